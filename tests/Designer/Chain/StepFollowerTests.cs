using NanoIir.Benchmarks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Tests;

/// <summary>With a noise of 1, and 160 samples to settle in.</summary>
public class StepFollowerTests
{
    private const string Plain = "--fs 1 --settle 160 --unit x --input-range -5000:5000", Follows = Plain + " --follow-steps true --noise 1";

    private static readonly FilterDesign Design = Given.Design(Follows), Despiked = Given.Design(Follows + " --despike 5");
    private static readonly FilterDesign Reporting = Given.Design(Follows + " --report-change 3");

    /// <summary>Others are tried with NANOIIR_TEST_SEED.</summary>
    private static int Seed => int.TryParse(Environment.GetEnvironmentVariable("NANOIIR_TEST_SEED"), out int seed) ? seed : 2026;

    [Theory]
    [InlineData("plain", 3, 1.10)]
    [InlineData("plain", 1.5, 1.15)]
    [InlineData("ringing", 3, 1.15)]
    [InlineData("spiky", 3, 1.30)]
    public void The_error_is_near_the_oracles(string kind, double smallestStep, double limit)
    {
        StepSignal signal = kind switch
        {
            "plain" => StepSignal.Plain(Seed, smallestStep),
            "ringing" => StepSignal.Ringing(Seed, smallestStep),
            _ => StepSignal.Spiky(Seed, smallestStep),
        };

        AtMost(limit, signal.Score(Chained.Run(kind == "spiky" ? Despiked : Design, signal.Readings).Output));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--despike 5")]
    [InlineData("--settle 1000")]
    public void At_rest_it_is_as_quiet_as_the_plain_filter(string options)
    {
        double[] noise = Chained.Noise(Seed, 103_000);
        double Rms(string design) => Math.Sqrt(Chained.Run(Given.Design($"{design} {options}"), noise).Output[3000..].Average(y => y * y));

        AtMost(1.10, Rms(Follows) / Rms(Plain));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void A_ramp_is_followed_closely_and_is_not_stable(double slope)
    {
        double[] readings = [.. Chained.Noise(Seed, 5000).Select((noise, n) => (slope * n) + noise)];

        FilterTrace trace = Chained.Run(Design, readings);

        AtMost(2.5, trace.Output.Select((y, n) => Math.Sign(slope) * ((slope * n) - y)).Average());
        AtMost(0.05, trace["IsStable"].Average());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1.5)]
    public void A_value_marked_stable_is_right_and_most_are_marked(double smallestStep)
    {
        StepSignal signal = StepSignal.Plain(Seed, smallestStep);

        FilterTrace trace = Chained.Run(Design, signal.Readings);

        IEnumerable<int> From(int sample) => Enumerable.Range(0, signal.Ages.Length).Where(n => signal.Ages[n] >= sample - 1);
        AtMost(0.002, From(8).Where(n => trace["IsStable"][n] == 1).Average(n => Math.Abs(trace["Value"][n] - signal.Levels[n]) > 1 ? 1 : 0));
        AtMost(0.03, From(30).Average(n => 1 - trace["IsStable"][n]));
    }

    [Fact]
    public void Five_loads_in_turn_give_five_due_values_after_the_first() => Assert.All(Enumerable.Range(Seed, 20), seed =>
    {
        double[] loads = [0, 200, 500, 490, 1500, 20];

        FilterTrace trace = Chained.Run(Reporting, Chained.Noise(seed, 300 * loads.Length).Select((noise, n) => loads[n / 300] + noise));

        double[] due = [.. trace["Value"].Where((_, n) => trace["IsDue"][n] == 1)];
        Assert.Equal(loads.Length, due.Length);
        Assert.InRange(Oracle.LargestDifference(loads, due), 0, 1.2);
    });

    [Fact]
    public void Rejected_readings_are_no_evidence_of_a_step_or_of_stability()
    {
        double[] readings = [.. Chained.Steady(0, 200), 2, double.NaN, double.NaN, 0, 0, 80, .. Chained.Steady(double.NaN, 40), 80, 80];

        FilterTrace trace = Chained.Run(Design, readings);

        Assert.All(trace.Output[..205], y => Assert.InRange(y, -0.01, 0.2));
        Assert.Equal([.. Chained.Steady(1, 6), .. Chained.Steady(0, 43)], trace["IsStable"][199..]);
    }

    [Fact]
    public void The_mark_ends_soon_when_the_readings_do()
    {
        FilterTrace trace = Chained.Run(Design, [.. Chained.Steady(7, 200), .. Chained.Steady(double.NaN, 20)]);

        Assert.Equal((1, 0, 1), (trace["IsStable"][200], trace["IsStable"][210], trace["HasValue"][^1]));
    }

    [Theory]
    [InlineData("creep", 0.4)]
    [InlineData("coarse steps", 0.2)]
    [InlineData("coloured", 0.2)]
    public void It_stays_near_the_level_and_mostly_stable_on_real_kinds_of_noise(string kind, double mostError)
    {
        // The coloured noise is the mean of four, scaled so that its sum over many samples is that of white noise of 1.
        double[] white = Chained.Noise(Seed, 20_004);
        double Level(int n) => (n < 10_000 ? 0.3 : 100.3) + (kind == "creep" && n >= 10_000 ? 5 * (1 - Math.Exp((10_000 - n) / 2000.0)) : 0);
        double Reading(int n) => kind switch
        {
            "coarse steps" => 1.5 * Math.Round((Level(n) + (0.9 * white[n])) / 1.5),
            "coloured" => Level(n) + white[n..(n + 4)].Average(),
            _ => Level(n) + white[n],
        };

        FilterTrace trace = Chained.Run(Design, Enumerable.Range(0, 20_000).Select(Reading));

        AtMost(mostError, Math.Sqrt(trace.Output.Select((y, n) => Math.Pow(y - Level(n), 2)).Average()));
        AtMost(0.03, 1 - trace["IsStable"].Average());
    }

    [Fact]
    public void The_kitchen_scale_gives_each_load_once_and_then_stands_still()
    {
        using var scratch = new Scratch();
        string spec = scratch.Write("a.toml", """
            fs = 10
            input-range = "-8388608:8388607"
            calibration = [[84213, 0], [294213, 500]]
            unit = "g"
            despike = 3
            settle = 4
            follow-steps = true
            noise = 150
            report-change = 2
            """);

        string csv = Outcome.Of($"filter {spec} {LogTests.Log("kitchen-scale.txt")}").Succeeded().Output;

        (double[] value, double[] due) = (Chained.Column(csv, "value"), Chained.Column(csv, "due"));
        Assert.Equal([0, 500, 0, 212, 272, 275, 0], value.Where((_, n) => due[n] == 1).Select(grams => Math.Round(grams) + 0.0));
    }

    [Fact]
    public void The_summary_and_the_report_say_what_is_promised()
    {
        using var scratch = new Scratch();

        Outcome outcome = Outcome.Of($"design {Follows:words} --out {scratch.Folder}").Succeeded();

        string[] words = ["Smallest step", "within 1 x and marked, 11 s", "0.079 x RMS", "frequency response"];
        Assert.All([outcome.Output, File.ReadAllText(scratch["report.html"])], text => Assert.All(words, each => Assert.Contains(each, text)));
    }

    [Theory]
    [InlineData("StepLimit = ", "StepLimit = 4", "what is left of the smallest step")]
    [InlineData("StepSlack = 0.", "StepSlack = 0.0", "the noise at rest")]
    [InlineData("StableWait = ", "StableWait = 1", "values not marked stable")]
    public void Verify_fails_each_promise_that_the_code_breaks(string right, string wrong, string check)
    {
        string source = Core.CodeGeneration.SourceFile.Write(Design).Replace(right, wrong);

        var report = new Harness.Verification.Verifier(Design).Run(new Harness.Targets.TargetOptions { Source = source });

        Assert.True(report.Checks.Single(each => each.Name.StartsWith(check, StringComparison.Ordinal)).Failed);
    }

    [Theory]
    [InlineData("--settle 160 --follow-steps", 2, "noise is missing")]
    [InlineData("--settle 160 --noise 1", 2, "noise has no effect without follow-steps")]
    [InlineData("--settle 160 --stable-within 1", 2, "stable-within has no effect")]
    [InlineData("--settle 160 --follow-steps --noise 1 --format fixed64", 2, "float or double")]
    [InlineData("--type highpass --order 1 --cutoff 0.1 --follow-steps --noise 1", 2, "needs a low-pass")]
    [InlineData("--b 1 --a 1 --follow-steps --noise 1", 2, "averages at least 2")]
    [InlineData("--settle 16 --follow-steps --noise 1 --stable-within 0.1", 1, "cannot stay within stable-within 0.1")]
    public void What_cannot_be_done_is_said(string options, int status, string words)
    {
        Outcome outcome = Outcome.Of($"design --fs 1 {options:words}");

        Assert.Equal(status, outcome.Status);
        Assert.Contains(words, outcome.Error);
    }

    private static void AtMost(double limit, double found)
    {
        TestContext.Current.TestOutputHelper.WriteLine($"{found:F4} against {limit}");
        Assert.InRange(found, 0, limit);
    }
}
