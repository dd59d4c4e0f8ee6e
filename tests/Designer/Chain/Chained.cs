using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Targets;

namespace NanoIir.Tests;

/// <summary>Runs a design's kernel, which other tests hold to the generated files.</summary>
internal static class Chained
{
    /// <summary>From a new instance.</summary>
    public static FilterTrace Run(FilterDesign design, IEnumerable<double> readings, string target = "kernel")
    {
        using var opened = FilterTarget.Open(design, new(target));
        return opened.Follow([Stimulus.Of([.. readings], Start.Zero) with { ReadsProperties = true }]).Single();
    }

    public static IEnumerable<double> Steady(double level, int length) => Enumerable.Repeat(level, length);

    public static double[] Noise(int seed, int length)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => Benchmarks.StepSignal.Gaussian(random))];
    }

    /// <summary>A CSV's column, with NaN for an empty cell.</summary>
    public static double[] Column(string csv, string name) => Outcome.Column(
        System.Text.RegularExpressions.Regex.Replace(csv.ReplaceLineEndings("\n"), @"(?m)(?<=^|,)(?=,)|(?<=,)$", "NaN"), name);
}
