using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;

namespace NanoIir.Tests;

/// <summary>Designs whose response is known in closed form.</summary>
public class ShapeTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Places.InRepository("designer/examples"), "*.toml").Select(Path.GetFileName)
            .Where(name => name != "textbook-c.toml")];

    [Theory]
    [InlineData(40, 0.0001)]
    [InlineData(33, 0.003)]
    [InlineData(12, 0.01)]
    public void Impulse_invariance_holds_the_Butterworth_curve_at_high_orders_and_low_cutoffs(int order, double cutoff)
    {
        var sections = Given.Workings(
            FormattableString.Invariant($"--fs 1 --method impulse --order {order} --cutoff {cutoff}")).Filter.Sections;

        Assert.All([0, 0.5, 0.95, 1, 1.05, 2], ratio =>
            Assert.Equal(-10 * Math.Log10(1 + Math.Pow(ratio, 2 * order)), Oracle.GainDb(sections, ratio * cutoff), 1e-5));
    }

    [Fact]
    public void Impulse_invariance_holds_the_Butterworth_band_pass_curve_too() =>
        Seeded.Check(Gen.Select(Gen.Int[8, 40], Gen.Int[-40, -20], Gen.Int[12, 40]), 12, sample =>
    {
        (int order, double low) = (sample.Item1, Math.Pow(10, sample.Item2 / 10.0));
        double high = low * sample.Item3 / 10;
        var sections = Given.Workings(
            FormattableString.Invariant($"--fs 1 --method impulse --type bandpass --order {order} --cutoff {low},{high}")).Filter.Sections;

        Assert.All([0.9 * low, low, (low + high) / 2, high, 1.1 * high], f =>
            Assert.Equal(
                -10 * Math.Log10(1 + Math.Pow(((f * f) - (low * high)) / (f * (high - low)), 2 * order)),
                Oracle.GainDb(sections, f),
                1e-4));
    });

    [Fact]
    public void Repeated_real_poles_are_sampled_exactly() =>
        IsSampled("--numerator 1 --denominator 1,9,27,27", t => t * t * Math.Exp(-3 * t) / 2);

    [Fact]
    public void Repeated_complex_poles_are_sampled_exactly() =>
        IsSampled("--numerator 1 --denominator 1,4,14,20,25", t => Math.Exp(-t) * (Math.Sin(2 * t) - (2 * t * Math.Cos(2 * t))) / 16);

    [Fact]
    public void With_one_pole_in_excess_the_first_sample_is_the_limit_from_above() =>
        IsSampled("--numerator 1,1 --denominator 1,2,5", t => Math.Exp(-t) * Math.Cos(2 * t));

    [Fact]
    public void A_notch_is_silent_at_its_centre_and_as_wide_as_its_q_says()
    {
        var sections = Given.Workings("--fs 1000 --type notch --cutoff 50 --q 10").Filter.Sections;

        Assert.True(Oracle.GainDb(sections, 0.05) < -200);
        Assert.Equal(
            5, Enumerable.Range(40_000, 20_000).Count(millihertz => Oracle.GainDb(sections, millihertz / 1e6) < -3.0103) / 1000.0, 0.002);
    }

    [Theory]
    [InlineData(39, 2, true)]
    [InlineData(30, 2, false)]
    public void A_band_stop_has_unit_DC_gain_unless_that_would_cost_an_order(int atten, int order, bool isScaled)
    {
        Outcome outcome = Outcome.Of(
            $"design --fs 1 --type bandstop --family elliptic --pass 0.00778595,0.08276923 --stop 0.02133018,0.0309814 --ripple 0.578 --atten {atten} --json")
            .Succeeded();

        Assert.Equal(order, (int)outcome.Json["stages"][0]["order"]);
        Assert.Equal(
            (isScaled, isScaled),
            (Math.Abs(Oracle.GainDb(outcome.Sections, 0)) > 1e-8, outcome.Error.Contains("The gain at DC is", StringComparison.Ordinal)));
    }

    [Fact]
    public void One_all_pass_section_flattens_the_delay_and_leaves_the_gain()
    {
        const string Plain = "--fs 1 --order 6 --cutoff 0.1";
        (IdealFilter before, IdealFilter after) = (Given.Workings(Plain).Filter, Given.Workings(Plain + " --equalize-delay 1").Filter);
        static double Spread(IdealFilter filter) => Enumerable.Range(0, 201).Select(i =>
            Oracle.Delay(filter.Sections, i / 2000.0)).ToList() is var delays ? delays.Max() - delays.Min() : 0;

        Assert.Equal(5.0, Spread(before), 0.05);
        Assert.InRange(Spread(after), 0, 0.835);
        Assert.All([0.01, 0.1, 0.3], f => Assert.Equal(Oracle.GainDb(before.Sections, f), Oracle.GainDb(after.Sections, f), 1e-9));
        Assert.Matches(@"Delay equaliser .*adds", Outcome.Of($"design {Plain:words} --equalize-delay 1").Output);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(200, false)]
    public void Stages_that_share_no_passband_are_warned_of(int cutoff, bool warns)
    {
        using var scratch = new Scratch();
        string spec = scratch.Write(
            "a.toml", $"fs = 1000\norder = 4\n[[stage]]\ntype = 'highpass'\ncutoff = 100\n[[stage]]\ncutoff = {cutoff}");

        Assert.Equal(warns, Outcome.Of($"design {spec}").Error.Contains("little or nothing gets through", StringComparison.Ordinal));
    }

    [Fact]
    public void A_design_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        new Workings(Given.Spec("--fs 1 --method impulse --order 40 --cutoff 0.1"), new CancellationToken(canceled: true)));

    [Fact]
    public void The_analog_impulse_response_of_a_long_ringing_is_not_aliased()
    {
        var curves = new DesignCurves(Given.Workings("--fs 1 --numerator 1 --denominator 1,0.002,1.000001"));

        Assert.InRange(curves.AnalogSpacing, 0, 1);
        Assert.All(curves.AnalogImpulse.Select((h, i) => (h, t: i * curves.AnalogSpacing)), point =>
            Assert.Equal(Math.Exp(-0.001 * point.t) * Math.Sin(point.t), point.h, 1e-8));
    }

    [Fact]
    public void Stages_in_series_multiply()
    {
        string[] stages = ["--type highpass --order 2 --cutoff 0.5", "--type notch --cutoff 50 --q 8",
            "--pass 40 --stop 100 --ripple 1 --atten 40"];
        var whole = Outcome.Of($"design {Places.InRepository("designer/examples/ecg.toml")} --json").Sections;

        Assert.All([0.001, 0.02, 0.13, 0.3], f =>
            Assert.Equal(
                stages.Sum(stage => Oracle.GainDb(Given.Workings("--fs 360 " + stage).Filter.Sections, f)), Oracle.GainDb(whole, f), 1e-8));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_meets_its_specification_and_verifies(string name) =>
        Assert.True((bool)Outcome.Of($"design {Places.InRepository("designer/examples/" + name)} --verify --json")
            .Succeeded().Json["verification"]["passed"]);

    [Theory]
    [InlineData("--order 12 --cutoff 0.005", true)]
    [InlineData("--order 2 --cutoff 0.2", false)]
    public void The_derivation_warns_when_the_direct_form_is_unsafe(string options, bool warns) =>
        Assert.Equal(warns, Outcome.Of($"design --fs 1 {options:words} --explain").Output.Contains("unsafe", StringComparison.Ordinal));

    [Fact]
    public void Every_derivation_ends_in_equations_that_do_what_was_asked() => Seeded.Check(RandomSpec.Any(0.002, 2), 60, spec =>
    {
        // The equations have eight digits, which a narrow filter's gain feels.
        const double PrintedDb = 0.01;
        string text = string.Concat(Core.Derivation.Explanation.Of(Given.Workings(spec.Options)).Select(stage => stage.ToText()));

        Section[] printed = PrintedCascade(text);

        Assert.Equal(Enumerable.Range(1, 14), Regex.Matches(text, @"(?m)^Step (\d+)\b").Select(step => (int)Number(step.Groups[1].Value)));
        Assert.All(spec.Pass, edge => Assert.InRange(Math.Abs(Oracle.GainDb(printed, edge)), 0, spec.RippleDb + PrintedDb));
        Assert.All(spec.Stop, edge => Assert.True(-Oracle.GainDb(printed, edge) >= spec.AttenDb - PrintedDb, $"at {edge}"));
        Assert.DoesNotMatch("NaN|Infinity", text);
    });

    private static double Number(string text) => double.Parse(text.Replace('−', '-').Replace(" ", ""), CultureInfo.InvariantCulture);

    /// <summary>Reads lines such as w1[n] = 0.3·x[n] − 0.6·x[n−1] + 1.4·w1[n−1] as a reader would.</summary>
    private static Section[] PrintedCascade(string derivation)
    {
        List<Section> sections = [];
        foreach (Match line in Regex.Matches(derivation.Split("Step 14")[1], @"(?m)^ *(\w+)\[n\] = (.*)$"))
        {
            double[] b = new double[3], a = new double[3];
            foreach (Match term in Regex.Matches(line.Groups[2].Value, @"(− ?)?(?:(\d[\d.]*(?:e[-−]?\d+)?)·)?([a-z]\d*)\[n(?:−(\d))?\]"))
            {
                double factor = Number(term.Groups[1].Value + (term.Groups[2].Success ? term.Groups[2].Value : "1"));
                double[] side = term.Groups[3].Value == line.Groups[1].Value ? a : b;
                side[term.Groups[4].Success ? (int)Number(term.Groups[4].Value) : 0] = factor;
            }

            sections.Add(new(b[0], b[1], b[2], -a[1], -a[2]));
            if (line.Groups[1].Value == "y")
            {
                break;
            }
        }

        return [.. sections];
    }

    // h[n] = T·h(nT), against the inverse Laplace transform from a table.
    private static void IsSampled(string options, Func<double, double> analog) => Assert.Equal(
        0, Oracle.LargestDifference(
            [.. Enumerable.Range(0, 80).Select(n => analog(n / 10.0) / 10)],
            Given.Workings("--fs 10 --method impulse " + options).Filter.Sections.ImpulseResponse(80)), 1e-13);
}
