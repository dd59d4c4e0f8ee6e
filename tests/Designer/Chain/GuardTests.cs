using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Tests;

public sealed class GuardTests : IDisposable
{
    private const string LowPass = "--fs 10 --order 2 --cutoff 1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_tank_with_dropouts_stays_between_its_true_levels()
    {
        string spec = _scratch.Write("tank.toml", "fs = 1\nvalid = '20:4000'\nsettle = 10\n");

        Outcome outcome = Outcome.Of($"filter {spec} {LogTests.Log("tank.csv")}").Succeeded();

        double[] input = Chained.Column(outcome.Output, "input");
        Assert.All(Chained.Column(outcome.Output, "output"), output => Assert.InRange(output, 260, 700));
        Assert.Equal(input.Select(reading => reading is >= 20 and <= 4000 ? 1.0 : 0), Chained.Column(outcome.Output, "accepted"));
        Assert.Contains(65535, input);
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("fixed32")]
    [InlineData("fixed64")]
    public void The_stages_get_the_medians_last_output_again_and_start_on_the_first_good_reading(string format)
    {
        FilterDesign design = Given.Design($"{LowPass} --despike 3 --valid 10:900 --invalid 85 --format {format}");
        double[] readings = [85, 5, 300, 320, 700, 901, 85, 340, 500, double.NaN, 510, 520];

        FilterTrace trace = Chained.Run(design, readings, "hosted");

        double[] staged = [300, 300, 320, 320, 320, 340, 500, 500, 500, 510];
        Assert.InRange(Oracle.LargestDifference(Oracle.Filter(design.Ideal.Sections, staged, 300), trace["Value"][2..]), 0, design.Error.Worst);
        Assert.Equal([0, 0, .. Chained.Steady(1, 10)], trace["HasValue"]);
        Assert.Equal([1, 2, 2, 2, 2, 3, 4, 4, 4, 5, 5, 5], trace["Rejected"]);
    }

    [Theory]
    [InlineData("--invalid 0", 50)]
    [InlineData("--invalid 0 --timeout 0.7", 7)]
    [InlineData("--invalid 0 --timeout 100ms", 1)]
    public void A_timeout_ends_the_value_and_the_next_good_reading_starts_it_afresh(string options, int samples)
    {
        double[] readings = [.. Chained.Steady(100, 5), .. Chained.Steady(0, samples - 1), 100, .. Chained.Steady(0, samples + 2), 3000];

        FilterTrace trace = Chained.Run(Given.Design($"{LowPass} {options}"), readings);

        Assert.Equal([.. Chained.Steady(1, 4 + (2 * samples)), 0, 0, 0, 1], trace["HasValue"]);
        Assert.Equal(3000, trace["Value"][^1], 0.01);
    }

    [Fact]
    public void Any_set_of_invalid_readings_is_rejected_and_nothing_else() => Assert.All(Enumerable.Range(1, 8), count =>
    {
        int[] invalid = [.. Enumerable.Range(0, count).Select(k => (k * k) + 2)];
        double[] readings = [double.NaN, .. Enumerable.Range(-2, 66).Select(n => (double)n), double.PositiveInfinity];

        double[] rejected = Chained.Run(Given.Design($"{LowPass} --valid 1:60 --invalid {string.Join(',', invalid)}"), readings)["Rejected"];

        Assert.Equal(
            readings.Select(reading => !(reading is >= 1 and <= 60) || invalid.Contains((int)reading)),
            rejected.Select((total, n) => total > rejected.ElementAtOrDefault(n - 1)));
    });

    [Theory]
    [InlineData("")]
    [InlineData("--despike 5")]
    public void A_released_design_with_real_input_outlives_NaN_and_gains_no_member(string options)
    {
        FilterDesign design = Given.Design($"{LowPass} --unit V --input-range 0:3.3 {options}");

        FilterTrace trace = Chained.Run(design, [.. Chained.Steady(2, 20), double.NaN, double.NegativeInfinity, 3e38, .. Chained.Steady(2, 40)], "hosted");

        Assert.Equal((2, 0), (design.Spec.Document.Version, trace.Named.Count));
        Assert.All(trace.Output[19..], output => Assert.Equal(2, output, 0.02));
    }

    [Fact]
    public void Filter_leaves_the_output_and_the_value_empty_while_there_is_none()
    {
        string spec = _scratch.Write("a.toml", "fs = 1\norder = 1\ncutoff = 0.1\ninvalid = -127\ntimeout = 2\ncalibration = '0:0,10:1'");

        Outcome outcome = Outcome.Of($"filter {spec} {_scratch.Write("a.csv", "x\n-127\n20\nnan\n-127\n40\n")}").Succeeded();

        string[][] rows = [.. outcome.Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["input", "output", "value", "accepted"], rows[0]);
        Assert.Equal([["-127", "", "", "0"], ["-127", "", "", "0"]], [rows[1], rows[4]]);
        Assert.Equal([double.NaN, 2, 2, double.NaN, 4], Chained.Column(outcome.Output, "value").Select(value => Math.Round(value, 4)));
        Assert.Contains("rejected 3 readings, and had no value for 2 samples", outcome.Error);
    }

    [Theory]
    [InlineData("", "kernel")]
    [InlineData("--target hosted", "hosted")]
    public void Readings_outside_the_input_range_get_advice_and_keep_the_target(string option, string target)
    {
        string recording = _scratch.Write("a.csv", "x\n" + string.Join('\n', Enumerable.Range(0, 40).Select(n => n % 2 == 0 ? 65535 : 500)));
        string spec = _scratch.Write("a.toml", "fs = 10\norder = 2\ncutoff = 1");

        Outcome outcome = Outcome.Of($"filter {spec} {recording} {option:words} --out {_scratch["out.csv"]} --json").Succeeded();

        Assert.Equal(target, (string)outcome.Json["target"]);
        Assert.Matches("leaves out 20 samples.*--valid", outcome.Error);
    }

    [Fact]
    public void Zero_phase_runs_behind_the_guard()
    {
        string spec = _scratch.Write("tank.toml", "fs = 1\nvalid = '20:4000'\ndespike = 3\nsettle = 10\n");

        Outcome outcome = Outcome.Of($"filter {spec} {LogTests.Log("tank.csv")} --zero-phase").Succeeded();

        Assert.All(Chained.Column(outcome.Output, "output"), output => Assert.InRange(output, 260, 700));
    }

    [Theory]
    [InlineData("--format fixed64", "taken as its nearer end")]
    [InlineData("--format float", "spoils the output")]
    [InlineData("--valid 20:4000 --invalid 85", "all outside 20 to 4000 counts, 85, NaN and infinity are rejected")]
    public void The_generated_files_say_what_a_bad_reading_does(string options, string words)
    {
        FilterDesign design = Given.Design($"{LowPass} {options}");

        Assert.All([Core.CodeGeneration.SourceFile.Write(design), Core.CodeGeneration.HeaderFile.Write(design)], text => Assert.Contains(words, text));
    }

    [Theory]
    [InlineData("--valid 4000:20", "valid 4000:20", "reversed")]
    [InlineData("--valid 20", "valid '20'", "MIN:MAX")]
    [InlineData("--valid 0:99999999", "valid 0:99999999", "input-range")]
    [InlineData("--valid 5000:6000 --input-range 0:4095", "outside input-range")]
    [InlineData("--invalid 1,2,3,4,5,6,7,8,9", "limit is 8", "valid")]
    [InlineData("--invalid nan", "invalid 'nan'")]
    [InlineData("--invalid 85.5", "whole counts")]
    [InlineData("--timeout 10ms", "less than a sample", "100 ms")]
    [InlineData("--invalid 0 --name HasValue", "taken by a member")]
    public void What_cannot_be_done_is_refused_with_the_fix(string options, params string[] words) =>
        Outcome.Of($"design {LowPass:words} {options:words}").WasRefused(words);

    [Fact]
    public void The_native_kernel_refuses_a_guard_by_name() =>
        Outcome.Of($"init {_scratch["app"]} {_scratch.Write("a.toml", "fs = 10\nsettle = 1\nvalid = '1:9'")} --native").WasRefused("valid", "--native");
}
