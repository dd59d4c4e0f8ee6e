using NanoIir.Signals.Recordings;
using static NanoIir.Tests.MadeLog;

namespace NanoIir.Tests;

public class MissingReadingTests
{
    private static readonly double[] WithHole =
        [.. Readings(640, 60).Select((value, n) => Fails(n) ? double.NaN : value)];

    /// <summary>In a form, {0} is the time in milliseconds and {1} the reading.</summary>
    [Theory]
    [InlineData("ms,range\n", "{0},{1}", "{0},")]
    [InlineData("ms,range\n", "{0},{1}", "{0},nan")]
    [InlineData("ms,range\n", "{0},{1}", "{0},timeout")]
    [InlineData("ms,range\n", "{0},{1}", "Kein Ziel")]
    [InlineData("", "{1}", "Out of range")]
    [InlineData("", "range: {1} mm", "no target")]
    [InlineData("", "range: {1} mm", "range: nan")]
    [InlineData("", "range: {1} mm", "range: ---")]
    [InlineData("", "range: {1}", "Failed to read from the sensor!")]
    [InlineData("", "I ({0}) tof: range={1}", "E ({0}) tof: nothing there")]
    [InlineData("", "temp: 21.5\nrange: {1} mm", "temp: 21.5\nno target")]
    public void A_missing_reading_keeps_its_place_and_is_counted(string heading, string good, string failed)
    {
        using Recording recording = Open(heading + Log(good, failed));

        Assert.Equal(WithHole, recording.ReadReadings()[0]);
        Assert.Contains("12 readings are missing", Assert.Single(recording.Findings));
    }

    [Fact]
    public void A_missing_reading_gets_the_time_of_its_place()
    {
        using Recording recording = Open("ms,range\n" + Log("{0},{1}", "no target"));

        Block block = Block.Read(recording, 100, keepsMissing: true);

        Assert.Equal(Enumerable.Range(0, 60).Select(n => 50.0 * n), block.First.Select(sample => sample.Time));
        Assert.Equal(WithHole, block.Inputs[0]);
    }

    [Fact]
    public void The_public_methods_give_the_value_before_in_its_place()
    {
        using Recording recording = Open("5\n7\nno echo\nnan\n4\n");

        Assert.Equal([5, 7, 7, 7, 4], recording.ReadAll());
        Assert.Contains(recording.Findings, finding => finding.Contains("stands in"));
    }

    [Theory]
    [InlineData("range: {1}", "WiFi connection failed\nrange: {1}")]
    [InlineData("range: {1}", "Button pressed\nrange: {1}")]
    [InlineData("DHT read failed\nrange: {1}", "DHT read failed\nrange: {1}")]
    [InlineData("I ({0}) tof: range={1}", "E ({0}) tof: timeout, trying again\nI ({0}) tof: range={1}")]
    [InlineData("range: {1}\ntemp: 21.5", "range: {1}\nsensor error")]
    public void A_message_that_took_no_readings_place_is_only_noted(string usual, string withMessage)
    {
        using Recording recording = Open(Log(usual, withMessage));

        Assert.Equal(Readings(640, 60), recording.ReadReadings()[0]);
        Assert.Contains("not rows of data", Assert.Single(recording.Findings));
    }

    private static bool Fails(int n) => n is >= 30 and < 42;

    private static string Log(string good, string failed) => Of(60, n =>
        System.Runtime.CompilerServices.FormattableStringFactory.Create(
            Fails(n) ? failed : good, 50 * n, Near(640, n)));
}
