using System.Runtime.CompilerServices;
using NanoIir.Core;
using NanoIir.Signals.Recordings;
using static NanoIir.Tests.MadeLog;

namespace NanoIir.Tests;

public class RateTests
{
    [Theory]
    [InlineData(100, 9, 10)]
    [InlineData(30, 3, 33.33333)]
    [InlineData(1000 / 86.0, 2, 86)]
    [InlineData(100.2, 0, 9.98004)]
    public void A_rate_is_rounded_only_as_far_as_its_jitter_allows(double periodMs, double jitterMs, double rate) =>
        Assert.Equal(
        rate, Open("ms,v\n" + Of(500, n => $"{(periodMs * n) + (jitterMs * Math.Cos(n * n)):F3},{Near(5, n)}"))
        .SampleRateHz);

    [Fact]
    public void A_loop_that_runs_slow_keeps_its_own_rate() => Assert.Equal(
        1000 / 101.3,
        Open("ms,v\n" + Of(500, n => $"{(101.3 * n) + (9 * Math.Cos(n * n)):F0},{Near(5, n)}")).SampleRateHz.Value,
        0.005);

    /// <summary>Each could be at 0.2 Hz. In a form, {0} is the time in seconds.</summary>
    [Theory]
    [InlineData("time,v\n", "{0},{1}")]
    [InlineData("", "{0}000,{1}")]
    [InlineData("# Sampling interval: 5\n", "{1}")]
    [InlineData("# Sample rate: 10 Hz\n", "[{0}.000] {1}")]
    public void A_log_that_cannot_be_at_the_designs_rate_is_refused(string heading, string form)
    {
        string log = heading + Of(40, n => FormattableStringFactory.Create(form, 5 * (n + 1), Near(5, n)));

        Assert.Contains("--ignore-rate", Assert.Throws<RefusalException>(() => Open(log).RefuseIfFarFrom(10)).Message);
        Assert.Null(Record.Exception(() => Open(log).RefuseIfFarFrom(0.2)));
        Assert.Null(Record.Exception(() => Open(log, new() { SampleRateHz = 10 }).RefuseIfFarFrom(10)));
    }

    [Fact]
    public void The_filter_command_refuses_such_a_log_unless_told_to_go_on()
    {
        string design = Places.InRepository("firmware/App/filter.toml"), log = LogTests.Log("interval-no-unit.txt");

        Outcome.Of($"filter {design} {log}").WasRefused("Sampling interval: 5", "--ignore-rate");
        Outcome.Of($"filter {design} {log} --ignore-rate --target reference").Succeeded();
    }
}
