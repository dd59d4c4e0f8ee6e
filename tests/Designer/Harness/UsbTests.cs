using System.Globalization;
using System.Text;
using NanoIir.Core;
using NanoIir.Core.Designs;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>The host against what the real firmware prints on the simulated board's console.</summary>
public class UsbTests
{
    private const string Options = "--fs 100 --order 4 --cutoff 10";

    private static readonly FilterDesign Design = Given.Design(Options);
    private static readonly FirmwareOptions Usb = new() { Usb = true };
    private static readonly Lazy<Action> App = new(() => Replay.App(Design, Usb));

    /// <summary>Ten seconds of a ramp that rises by one count for each sample.</summary>
    private static readonly Lazy<string> Ramp = new(() => Replay.Console(App.Value, 10, (_, time) => Math.Floor(100 * time)));

    [Fact]
    public void An_hour_of_three_channels_has_every_sample_in_its_channel_and_a_damaged_line_gives_no_wrong_value()
    {
        // Each channel counts the samples, in its own part of the range and with its own period.
        const int Rate = 50, Periods = 3600 * Rate;
        int[] bases = [100, 1400, 2700], lengths = [997, 1009, 1013];
        double Signal(int adcChannel, double time) =>
            Chip.All[0].PlaceOf(adcChannel) is var i ? bases[i] + (Math.Floor(Rate * time) % lengths[i]) : 0;
        FilterDesign design = Given.Design($"--fs {Rate} --order 4 --cutoff 5");
        string console = Replay.Console(Replay.App(design, Usb with { Channels = 3 }), 3602, Signal, step: 100);

        (CaptureResult result, string csv) = Captured(new Replay(console), Periods);

        Assert.Equal((Periods, 0, 0, null), (result.Samples, result.Absent, result.Counters.Missed, result.Failure));
        string[] lines = csv.Split('\n');
        double[][] rows = [.. lines[1..^1].Select(line =>
            Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
        for (int i = 0; i < 3; i++)
        {
            int[] raw = Array.ConvertAll(rows, row => (int)row[1 + (2 * i)]);
            Assert.True(raw.Index().All(sample => sample.Item == bases[i] + ((raw[0] - bases[i] + sample.Index) % lengths[i])));
            double[] expected = new ReferenceTarget(design).Run([new(raw, Start.Steady, raw[0])]).Single();
            Assert.InRange(rows.Zip(expected, (row, value) => Math.Abs(row[2 + (2 * i)] - value)).Skip(200).Max(), 0, design.Error.Worst);
        }

        var damaging = new FaultyLine(new Replay(console), 5000);
        (CaptureResult damaged, string rest) = Captured(damaging, Periods);

        Assert.True(damaging.Faults > 1000 && damaged.Absent > 1000, $"{damaging.Faults} faults lost {damaged.Absent} samples.");
        Assert.InRange(damaged.Samples, 0.97 * Periods, Periods - damaged.Absent);
        Assert.True(lines.ToHashSet().IsSupersetOf(rest.Split('\n')));
    }

    [Fact]
    public void Boot_messages_the_users_own_text_and_debugger_packets_cost_nothing()
    {
        string[] lines = Ramp.Value.Split('\n');
        string chatty = string.Concat(lines.Select((line, i) => (i % 3 == 0 ? "me@planet.example says " : "") + line + "\n"));
        byte[] text = Encoding.ASCII.GetBytes(chatty);
        byte[] wire =
        [
            .. "ets Jun  8 2016 00:22:57\r\nrst:0x1 (POWERON_RESET),boot:0x13\r\n"u8, 0xFE, 0x00, 0x80, .. Packet("NFDBGV1", 0, new byte[8]),
            .. text[..1234],
            .. text[1234..].Chunk(81).SelectMany(part => Packet("NFPKTV1", 1, part).Concat(Packet("NFPKTV1", 0x20000, [64, 10, 112, 0]))),
        ];

        Assert.Equal(Captured(new Replay(Ramp.Value), 900).Csv, Captured(new Replay(wire), 900).Csv);
        Assert.Equal(900, Captured(new Replay(wire), 900).Result.Samples);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_reset_in_mid_run_is_a_reported_gap_and_time_goes_on(bool hearsBoot)
    {
        string first = Ramp.Value[..(Ramp.Value.Length / 2)], second = hearsBoot ? Ramp.Value : Ramp.Value[(Ramp.Value.Length / 10)..];
        using var board = new UsbBoard(new Replay(first + "ets Jun  8 2016\r\n" + second));
        using var csv = new StringWriter();

        CaptureResult result = Capture.Run(board, csv, 1000, null, default);

        (double[] times, double[] raw) = (Outcome.Column(csv.ToString(), "time_s"), Outcome.Column(csv.ToString(), "raw"));
        int reset = (int)Assert.Single(board.Resets);
        Assert.Equal(reset / 100.0, Assert.Single(result.Gaps).Seconds);
        Assert.Equal([reset], Enumerable.Range(1, raw.Length - 1).Where(n => raw[n] != raw[n - 1] + 1));
        Assert.Equal(times.Order().Distinct(), times);
    }

    [Fact]
    public void Other_firmware_after_a_reset_ends_the_capture_with_its_rows_kept()
    {
        string other = Replay.Console(Replay.App(Given.Design("--fs 50 --order 2 --cutoff 5"), Usb), 2);

        CaptureResult result = Captured(new Replay(Ramp.Value + other), 5000).Result;

        Assert.Contains("has restarted with other firmware: 1 channel at 50 Hz", result.Failure);
        Assert.InRange(result.Samples, 980, 1000);
    }

    [Fact]
    public void A_sensor_of_the_users_own_is_recorded_exactly_whatever_the_designs_range()
    {
        Action app = Replay.App(Design, Usb with { ReadsSimulatedSensor = true, Channels = 2 });

        string csv = Captured(new Replay(Replay.Console(app, 2, (channel, _) => channel == 0 ? -8_388_607 : 0.1)), 100).Csv;

        Assert.Equal([(-8_388_607, 0.1)], Outcome.Column(csv, "raw_1").Zip(Outcome.Column(csv, "raw_2")).Distinct());
        Assert.All(Outcome.Column(csv, "filtered_2"), value => Assert.Equal(0.1, value, 1e-6));
    }

    [Fact]
    public void A_rate_that_the_consoles_baud_cannot_carry_is_warned_of()
    {
        // Three samples of four channels make a line of about 120 characters, and 921600 baud carries 92,160 a second.
        Action app = Replay.App(Given.Design("--fs 4000 --order 2 --cutoff 100"), Usb with { Channels = 4 });

        using var board = new UsbBoard(new Replay(Replay.Console(app, 1, step: 0.1).Split("highest rate")[1]));

        Assert.InRange(board.Identity.HighestRateHz, 2000, 2400);
        Assert.Contains("samples will be missed", board.Identity.Warnings.Single());
    }

    [Fact]
    public void The_boards_counters_reach_the_host()
    {
        string console = Replay.Console(App.Value, 5, (_, time) => time is >= 1 and < 1.5 ? 5000 : 2048);

        Assert.Equal(50, Captured(new Replay(console), 300).Result.Counters.Clipped);
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("fixed32")]
    [InlineData("fixed32 --despike 7 --calibration 0:0,4000:500 --input-range 500:3500")]
    [InlineData("float --input-range -0.1:3.3 --despike 3")]
    [InlineData("fixed64 --input-range -8388608:8388607")]
    public void A_host_that_connects_late_verifies_the_board(string format)
    {
        FilterDesign design = Given.Design($"{Options} --format {format}");
        string console = Replay.Console(Replay.App(design, Usb), 10);

        VerificationReport report = Verify(design, console[(console.Length * 9 / 10)..]);

        Assert.Empty(report.Faults);
        Assert.Equal((1800, 9), (report.Samples, report.Checks.Count(check => check.Name.EndsWith("bit for bit", StringComparison.Ordinal))));
        Assert.InRange(report.BoundReached, 1e-6, 1);
    }

    [Fact]
    public void A_wrong_filter_fails_by_name() => Assert.Contains(
        $"The fingerprint is {Design.Fingerprint}", Verify(Given.Design(Options + " --format double"), Ramp.Value).Faults.Single());

    [Fact]
    public void One_wrong_output_fails_by_the_signals_name()
    {
        Action app = Replay.App(Design, Usb, source => source.Replace(
            "return channel.Process;",
            """int n = 0; return x => channel.Process(x) + (signal.Name == "spikes and bursts" && n++ == 90 ? 1e-9 : 0);"""));

        VerificationReport report = Verify(Design, Replay.Console(app, 2));

        Assert.Equal(["spikes and bursts, bit for bit"], report.Checks.Where(check => !check.Passed).Select(check => check.Name));
    }

    [Fact]
    public void An_edited_coefficient_fails_though_the_fingerprint_is_right()
    {
        Action app = Replay.App(Design, Usb, source => source.Replace("S1A2 = ", "S1A2 = 1e-6f + "));

        Assert.Contains(Verify(Design, Replay.Console(app, 2)).Faults, fault => fault.Contains("wrong for the signal 'step': it ends at"));
    }

    [Fact]
    public void Firmware_that_is_set_up_for_an_adapter_is_told_apart()
    {
        string plot = Replay.Console(Replay.App(Design, new()), 1);

        Assert.Contains("sends no frames through USB",
            Assert.Throws<RefusalException>(() => new UsbBoard(new Replay(plot) { Repeats = true })).Message);
    }

    [Theory]
    [InlineData("--format fixed64", 1, 1, 0)]
    [InlineData("--format float --despike 5 --input-range 0:4.095 --calibration 0:0,4:100", 2, 0.001, 2)]
    public void The_apps_console_on_the_real_interpreter_is_captured_and_verified(
        string options, int channels, double perCount, int medianDelay)
    {
        NanoClr clr = InterpreterTests.RequireInterpreter();
        FilterDesign design = Given.Design("--fs 400 --order 4 --cutoff 40 " + options);
        var files = FirmwareSources.Solution(design, Usb with { Channels = channels });
        string[] Project(string name) => [.. files.Where(file => file.Key.StartsWith($"firmware/{name}/", StringComparison.Ordinal)
            && file.Key.EndsWith(".cs", StringComparison.Ordinal)).Select(file => file.Value)];
        string[] devices = [File.ReadAllText(Places.InRepository("tests/Designer/Data/InterpreterBoard.cs.txt"))];

        string console = clr.Run(
            [("Devices", devices), ("Dsp", Project("Dsp")), ("Link", Project("Link")), ("Sampling", Project("Sampling"))], Project("App"), []).Output;
        (CaptureResult result, string csv) = Captured(new Replay(console), 800);

        Assert.Empty(Verify(design, console).Faults);
        Assert.Equal((800, null), (result.Samples, result.Failure));
        string last = channels == 1 ? "" : $"_{channels}";
        double[] raw = [.. Outcome.Column(csv, "raw" + last).Select(value => Math.Round(value / perCount, 6))];
        Assert.Equal(Enumerable.Range((int)raw[0], 800).Select(count => (double)count), raw);
        Assert.Equal(5 + channels, (int)raw[0] / 100);

        // A ramp comes out late by the delay at DC, which is 4.02 samples.
        Assert.Equal(raw[^1] - 4.02 - medianDelay, Outcome.Column(csv, "filtered" + last)[^1] / perCount, 0.01);
    }

    private static byte[] Packet(string marker, uint command, byte[] payload) =>
    [
        .. Encoding.ASCII.GetBytes(marker), 0, .. "@p\n\0crc!"u8, .. BitConverter.GetBytes(command), 10, 0, 64, 0, 1, 32, 0, 0,
        .. BitConverter.GetBytes(payload.Length), .. payload,
    ];

    private static VerificationReport Verify(FilterDesign design, string console) =>
        new UsbVerifier(design).Run(new UsbBoard(new Replay(console)));

    private static (CaptureResult Result, string Csv) Captured(ISerialLine line, long periods)
    {
        using var board = new UsbBoard(line);
        using var csv = new StringWriter();
        return (Capture.Run(board, csv, periods, null, default), csv.ToString());
    }
}
