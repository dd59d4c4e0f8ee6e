using System.Text;
using System.Xml.Linq;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Hosted;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>verify --live, on what the simulated board printed, played back on a clock of the test's own.</summary>
public class LiveTests
{
    private static readonly FilterDesign Design =
        Given.Design("--fs 200 --order 2 --cutoff 5 --valid 10:4000 --calibration 0:0,4000:100 --unit kPa");

    private static readonly Lazy<Action> App = new(() => Replay.App(Design, new() { Usb = true }));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1.005, 0.02)]
    [InlineData(1, 0.9)]
    public void A_sound_board_passes_however_late_this_computer_hears_it(double pace, double longestDelay)
    {
        VerificationReport report = Verify((_, time) => Wave(time), pace, longestDelay, "49:51");

        Assert.Equal(
            6, report.Checks.Count(check => check.Passed && check.Name.StartsWith("live", StringComparison.Ordinal)));
        Assert.Empty(report.Faults);
    }

    [Theory]
    [InlineData(1.05, 0, "samples at 190.")]
    [InlineData(0.95, 0, "samples at 210.")]
    [InlineData(1.05, 0.9, "samples at 190.")]
    public void A_rate_that_is_off_fails(double pace, double longestDelay, string words) =>
        Assert.Contains(words, Assert.Single(Verify((_, time) => Wave(time), pace, longestDelay).Faults));

    [Fact]
    public void A_stuck_sensor_fails() =>
        Assert.Contains("were 1234, so it looks stuck", Assert.Single(Verify((_, _) => 1234).Faults));

    [Fact]
    public void Missed_samples_fail()
    {
        bool hasStalled = false;
        double Stalling(SimulatedClock clock, double time)
        {
            // Three and a half periods, after which the third sample can still be taken.
            clock.Advance(time > 3 && !hasStalled ? 17_500 : 0);
            hasStalled = time > 3;
            return Wave(time);
        }

        Assert.StartsWith("2 samples of ", Assert.Single(Verify(Stalling).Faults));
    }

    [Theory]
    [InlineData(4095, 0.05, null)]
    [InlineData(double.NaN, 0.05, null)]
    [InlineData(4095, 0.5, "readings from the sensor failed, were rejected")]
    [InlineData(double.NaN, 0.5, "readings from the sensor failed, were rejected")]
    [InlineData(double.NaN, 1, "Every read of the sensor failed")]
    public void Only_many_bad_readings_fail(double bad, double share, string words)
    {
        // The app reads its ADC once to open it.
        IEnumerable<string> faults =
            Verify((_, time) => time > 0.01 && time * 10 % 1 < share ? bad : Wave(time)).Faults;

        Assert.Equal(words is null ? [] : [true], faults.Select(fault => fault.Contains(words ?? "")));
    }

    [Fact]
    public void A_value_outside_what_is_expected_fails() =>
        Assert.Matches(
            @"was 49\.\d+ to 50\.\d+ kPa", Assert.Single(Verify((_, time) => Wave(time), expect: "0:45").Faults));

    [Fact]
    public void The_junit_file_has_each_checks_time_and_the_console_without_frames()
    {
        string console = "";
        using var board =
            new UsbBoard(new Replay("my own text\r\n" + Replay.Console(App.Value, 1)), show: text => console += text);

        VerificationReport report = new UsbVerifier(Design).Run(board) with { Console = console };

        XElement suite = XElement.Parse(report.ToJUnit()).Element("testsuite");
        Assert.Contains("\n# NanoIir filter " + Design.Fingerprint, suite.Element("system-out").Value);
        Assert.DoesNotContain("@p", suite.Element("system-out").Value);
        Assert.All(suite.Elements("testcase"), each => Assert.InRange((double)each.Attribute("time"), 0, 600));
        Assert.True(report.Checks.Sum(check => check.Seconds) > 0);
    }

    [Theory]
    [InlineData("verify d.json --live 5", "--live is for a board")]
    [InlineData("verify d.json --target usb:COM4 --expect 1:2", "without --live")]
    [InlineData("run absent --verify --live soon", "live")]
    [InlineData("run absent --verify --live 5 --expect -2", "expect")]
    [InlineData("run absent --verify --length 5", "length")]
    [InlineData("run absent --verify --load", "cannot be loaded")]
    public void A_wrong_option_is_refused_before_anything_is_opened(string command, string words) =>
        Outcome.Of($"{command:words}").WasRefused(words);

    private static double Wave(double time) => 2000 + (10 * Math.Sin(20 * time));

    /// <param name="signal">The ADC's counts at a time.</param>
    /// <param name="pace">This computer's seconds for each of the board's.</param>
    /// <param name="longestDelay">This computer stops listening for up to so long, again and again.</param>
    /// <param name="expect">As --expect.</param>
    private static VerificationReport Verify(
        Func<SimulatedClock, double, double> signal, double pace = 1, double longestDelay = 0, string expect = null)
    {
        var line = new TimedLine();
        var clock = new SimulatedClock(20, keepsRealTime: false) { StopAt = 9e6 };
        var random = new Random(1);
        double deafUntil = 0;
        void Hear(string text)
        {
            double now = pace * clock.Now / 1e6;
            deafUntil = now > deafUntil + 0.05 ? now + (longestDelay * random.NextDouble()) : deafUntil;
            line.Pieces.Enqueue((Math.Max(now, deafUntil), text));
        }

        new SimulatedBoard(clock) { Signal = time => signal(clock, time), Console = Hear }.Run(App.Value);
        using var board = new UsbBoard(line);
        var watch = new LiveWatch(Design, LiveWish.Parse("5", expect)) { Clock = line };
        return new UsbVerifier(Design) { Watch = watch }.Run(board);
    }

    /// <summary>A line that never waits, and a clock that shows when its last piece arrived.</summary>
    private sealed class TimedLine : TimeProvider, ISerialLine
    {
        private double _seconds;

        public Queue<(double Seconds, string Text)> Pieces { get; } = [];

        public string Name => "replay";

        public override long GetTimestamp() => (long)(_seconds * TimestampFrequency);

        public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
        {
            (_seconds, string text) =
                Pieces.TryDequeue(out var piece) ? piece : throw new IOException("The playback has ended.");
            return Encoding.ASCII.GetBytes(text, buffer.AsSpan(offset, count));
        }

        public void Write(byte[] buffer, int offset, int count) =>
            Assert.Fail("Nothing may be sent to the USB socket.");

        public void Dispose()
        {
        }
    }
}
