using System.Text.Json.Nodes;
using NanoIir.Core.Designs;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Tests;

/// <summary>The stage types rms and envelope, on a current clamp that rides on half of a 12-bit range.</summary>
public class DetectorTests
{
    private const int Rate = 2000;

    public static MatrixTheoryData<string, string, bool> Cases => new(["rms", "envelope"], ["float", "double"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_output_is_that_of_the_same_chain_computed_independently(string type, string format, bool isDistorted)
    {
        using var scratch = new Scratch();
        string spec = scratch.Write("a.toml", Spec(type, $"format = '{format}'\nmax-error = 1000", "order = 2\ncutoff = 4"));
        Outcome designed = Outcome.Of($"design {spec} --json").Succeeded();
        double[] input = [.. Enumerable.Range(0, 2 * Rate).Select(n => Math.Round(2048 + Wave(n, isDistorted)))];

        double[] output = Chained.Run(new DesignResult(new FilterSpec(SpecToml.Parse(File.ReadAllText(spec)))).Design, input).Output;

        JsonNode detector = designed.Json["detector"];
        (Section[] first, Section[] second) = (designed.Sections[..(int)detector["sectionsBefore"]], designed.Sections[(int)detector["sectionsBefore"]..]);
        double[] mean = Oracle.Filter(second, Oracle.Filter(first, input, input[0]).Select(x => type == "rms" ? x * x : Math.Abs(x)), 0);
        double[] expected = type == "rms" ? Array.ConvertAll(mean, square => Math.Sqrt(Math.Max(0, square))) : mean;
        Assert.All(output.Zip(expected).Skip(Rate / 10), pair => Assert.Equal(1, pair.First / pair.Second, 0.002));
    }

    [Theory]
    [InlineData("rms", false, 707.107)]
    [InlineData("rms", true, 754.983)]
    [InlineData("envelope", false, 636.620)]
    public void With_only_a_settling_time_the_size_is_the_true_one(string type, bool isDistorted, double size)
    {
        var result = new DesignResult(new FilterSpec(SpecToml.Parse(Spec(type, "", "settle = 0.5"))));

        double[] output = Chained.Run(result.Design, Enumerable.Range(0, 3 * Rate).Select(n => 2048 + Wave(n, isDistorted))).Output;

        // The high-pass takes 0.005% off 50 Hz, and 40 samples to a cycle take 0.2% off the mean magnitude.
        Assert.Empty(result.Failures);
        Assert.Equal(1, output[^Rate..].Average() / size, type == "rms" ? 0.001 : 0.003);
        Assert.All(output[(Rate / 2)..], each => Assert.Equal(1, each / size, 0.02));
    }

    [Fact]
    public void A_slow_rms_of_a_real_input_needs_no_max_error() =>
        Outcome.Of($"design --fs 2000 --input-range -30:30 --unit A --type rms --settle 5").Succeeded();

    [Fact]
    public void A_root_follows_a_jump_of_many_decades_at_once_and_ends_at_zero()
    {
        FilterDesign design = Given.Design("--fs 1 --type rms --b 1 --a 1 --input-range -1000.5:1000.5 --format double");
        double[] readings = [0, 1e-3, -1000, 0, 0, 3, -1e-4, 250];

        Assert.Equal(0, Oracle.LargestDifference([.. readings.Select(Math.Abs)], Chained.Run(design, readings, "hosted").Output), 1e-12);
    }

    [Theory]
    [InlineData("type = 'rectify'\nsettle = 1", "envelope")]
    [InlineData("type = 'rms'\nsettle = 1\nformat = 'fixed64'", "type rms needs format float or double")]
    [InlineData("type = 'rms'", "settle")]
    [InlineData("type = 'rms'\nsettle = 1\nfollow-steps = true\nnoise = 1", "follow-steps cannot be used with type rms")]
    [InlineData("type = 'envelope'\nb = [1, -1]\na = 1", "needs a low-pass")]
    [InlineData("[[stage]]\ntype = 'rms'\nsettle = 1\n[[stage]]\nsettle = 1", "must be the last")]
    public void What_cannot_be_done_is_refused_with_the_fix(string spec, string words)
    {
        using var scratch = new Scratch();

        Outcome.Of($"design {scratch.Write("a.toml", "fs = 100\n" + spec)}").WasRefused(words);
    }

    private static string Spec(string type, string whole, string lowPass) =>
        $"fs = {Rate}\n{whole}\n[[stage]]\ntype = 'highpass'\norder = 2\ncutoff = 5\n[[stage]]\ntype = '{type}'\n{lowPass}";

    /// <summary>50 Hz of 1,000 counts; distorted, with 300, 200 and 100 at the odd harmonics.</summary>
    private static double Wave(int n, bool isDistorted)
    {
        double Harmonic(int k) => double.SinPi(2.0 * 50 * k * n / Rate);
        return (1000 * Harmonic(1)) + (isDistorted ? (300 * Harmonic(3)) - (200 * Harmonic(5)) + (100 * Harmonic(7)) : 0);
    }
}
