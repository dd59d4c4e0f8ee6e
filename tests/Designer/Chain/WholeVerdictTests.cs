using System.Text.RegularExpressions;
using NanoIir.Core.Designs;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>A verdict is about all that the user asked for together.</summary>
public sealed class WholeVerdictTests : IDisposable
{
    private const string Slow = "fs = 100\n[[stage]]\norder = 2\ncutoff = 0.2\n[[stage]]\n";
    private const string Hum = "fs = 500\n[[stage]]\ntype = 'notch'\ncutoff = 50\nq = 1\n[[stage]]\n";
    private const string Scale = "fs = 100\norder = 2\ncutoff = 5\nlanguage = 'csharp,c'\n";
    private const string Grams = "calibration = '0:0,4000:500'\nunit = 'g'\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_slow_stage_beside_a_settling_time_is_a_miss_with_the_released_coefficients()
    {
        Outcome outcome = Outcome.Of($"design {_scratch.Write("a.toml", Slow + "settle = 0.5")} --json --out {_scratch.Folder}");

        Assert.Equal((1, false, "F7103252"), (outcome.Status, (bool)outcome.Json["meetsSpec"], (string)outcome.Json["fingerprint"]));
        Assert.Contains("after 5.49 s, and not 500 ms", outcome.Error);
        Assert.Contains("The whole MISSES", File.ReadAllText(_scratch["SensorFilter.g.cs"]));
        Assert.Equal(1, Outcome.Of($"verify {_scratch["design.json"]} --target kernel --length 200").Status);
    }

    [Theory]
    [InlineData(Slow, "0.5", 100)]
    [InlineData(Hum, "0.2", 500)]
    public void What_is_said_to_meet_it_does(string stages, string asked, double rate)
    {
        string advice = Outcome.Of($"design {_scratch.Write("a.toml", stages + "settle = " + asked)}").Error;
        string seconds = Regex.Match(advice, @"give settle ([\d.]+)") is { Success: true } longer ? longer.Groups[1].Value : asked;
        Assert.Contains("settle-fit whole", advice);

        Outcome met = Outcome.Of($"design {_scratch.Write("b.toml", $"{stages}settle = {seconds}\nsettle-fit = 'whole'")} --json").Succeeded();

        int deadline = (int)Math.Round(rate * double.Parse(seconds, System.Globalization.CultureInfo.InvariantCulture));
        Assert.All(Oracle.Filter(met.Sections, Enumerable.Repeat(1, 4 * deadline))[deadline..], y => Assert.Equal(1, y, 0.01));
    }

    [Fact]
    public void A_bent_calibration_has_its_settling_in_the_values_unit_and_a_tolerance_that_mends_it()
    {
        string thermistor = Places.InRepository("designer/examples/thermistor.toml");

        Outcome outcome = Outcome.Of($"design {thermistor}").Succeeded();

        Assert.Matches(@"Settling in °C +from 5 s on, off by 2\.9% of a step across", outcome.Output);
        string tighter = Regex.Match(outcome.Error, @"give settle-within ([\d.]+)\.").Groups[1].Value;
        Assert.InRange((double)Outcome.Of($"design {thermistor} --settle-within {tighter} --json").Json["settleErrorPercentOfValue"], 0.8, 1);
    }

    [Theory]
    [InlineData("--calibration 0:0,4000:500 --unit g", true)]
    [InlineData("--calibration 0:0,4000:5000 --unit g", false)]
    [InlineData("--calibration 0:0,4000:500 --unit kg", false)]
    [InlineData("", false)]
    public void A_board_with_another_calibration_fails_over_usb(string calibration, bool passes)
    {
        using var board = new UsbBoard(new Replay(GramsBoard.Value));

        VerificationReport report = new UsbVerifier(Given.Design("--fs 100 --order 2 --cutoff 5 " + calibration)).Run(board);

        Assert.Equal(passes ? [] : ["the whole chain is the design's"], report.Checks.Where(check => !check.Passed).Select(check => check.Name));
    }

    [Fact]
    public void A_board_that_reports_no_identity_passes_and_its_calibration_is_said_to_be_unchecked()
    {
        FilterDesign design = Given.Design("--fs 100 --order 2 --cutoff 5 --calibration 0:0,4000:500");
        SortedDictionary<string, string> files = FirmwareSources.Solution(design, new() { Usb = true });
        files["firmware/App/BoardState.cs"] = files["firmware/App/BoardState.cs"].Replace("{ ChainIdentity = Filter.ChainIdentity }", "");
        using var board = new UsbBoard(new Replay(Replay.Console(SimulatedLine.CompileApp(files), 3, (_, _) => 2000)));

        VerificationReport report = new UsbVerifier(design).Run(board);

        Assert.True(report.Passed);
        Assert.Contains("its calibration was not checked", Assert.Single(report.Doubts));
    }

    [Fact]
    public void Check_fails_a_design_json_with_another_calibration()
    {
        string spec = _scratch.Write("a.toml", Scale + Grams);
        Outcome.Of($"design {spec} --out {_scratch.Folder}").Succeeded();
        _scratch.Write("design.json", Outcome.Of($"design {spec} --calibration 0:0,4000:501 --json").Output);

        Outcome outcome = Outcome.Of($"design {spec} --check");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("another calibration", outcome.Error);
    }

    [Theory]
    [InlineData(Grams, "", "", 0)]
    [InlineData("calibration = '0:0,4000:500'\nunit = 'kg'", "", "", 1)]
    [InlineData("", "", "", 1)]
    [InlineData(Grams, "SensorFilter.h", "*f = copy;", 1)]
    public void Verify_fails_files_that_a_changed_spec_has_left_behind_and_a_broken_header(string units, string file, string cut, int status)
    {
        Outcome.Of($"design {_scratch.Write("a.toml", Scale + Grams)} --out {_scratch.Folder}").Succeeded();
        if (file != "")
        {
            _scratch.Write(file, File.ReadAllText(_scratch[file]).Replace(cut, ""));
        }

        Assert.Equal(status, Outcome.Of($"verify {_scratch.Write("a.toml", Scale + units)} --length 200").Status);
    }

    private static Lazy<string> GramsBoard { get; } = new(() => Replay.Console(
        Replay.App(Given.Design("--fs 100 --order 2 --cutoff 5 --calibration 0:0,4000:500 --unit g"), new() { Usb = true }), 3, (_, _) => 2000));
}
