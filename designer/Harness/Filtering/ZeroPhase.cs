using NanoIir.Core.Chain;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Sections;

namespace NanoIir.Harness.Filtering;

/// <summary>
/// Filters forward and then back, which cancels the phase and squares the gain. It needs the whole signal, so no board can
/// do it.
/// </summary>
public static class ZeroPhase
{
    /// <summary>
    /// Each end is continued by its own reflection through the end point, over the same length as scipy's sosfiltfilt uses.
    /// </summary>
    public static double[] Filter(IReadOnlyList<Section> sections, IReadOnlyList<double> input)
    {
        int taps = (2 * sections.Count) + 1 - Math.Min(sections.Count(s => s.B2 == 0), sections.Count(s => s.A2 == 0)),
            pad = Math.Min(3 * taps, input.Count - 1);
        double[] samples =
        [
            .. Enumerable.Range(0, pad).Select(i => (2 * input[0]) - input[pad - i]),
            .. input,
            .. Enumerable.Range(0, pad).Select(i => (2 * input[^1]) - input[^(i + 2)]),
        ];
        var filter = new ReferenceFilter(sections);
        for (int pass = 0; pass < 2; pass++)
        {
            filter.Reset(samples[0]);
            filter.Process(samples);
            Array.Reverse(samples);
        }

        return samples[pad..^pad];
    }

    /// <summary>
    /// A whole design. Its guard runs forward, and its median once, centred on each sample, so that it too has no
    /// delay.
    /// </summary>
    internal static FilterTrace Run(IdealFilter design, double[] readings)
    {
        var guard = new IdealChain(design.Chain.Only(block => block is Guard));
        guard.Reset(Array.Find(readings, double.IsFinite));
        FilterTrace guarded = guard.Run(readings);
        double[] input = guarded.Output;
        if (guarded[Guard.HasValue] is { } hasValue && Array.IndexOf(hasValue, 1) is > 0 and int first)
        {
            Array.Fill(input, input[first], 0, first);
        }

        (int length, int delay) = (design.Spec.MedianLength, design.Spec.Chain.Delay);
        if (length > 0)
        {
            double last = RunningMedian.StartLevel(input.AsSpan(Math.Max(0, input.Length - length)), length);
            input = RunningMedian.Of(length, RunningMedian.StartLevel(input, length), input.Concat(Enumerable.Repeat(last, delay)))[delay..];
        }

        double[] output = input is [] ? [] : Filter(design.Sections, input);
        var whole = new IdealChain(design.Chain);
        Dictionary<string, double[]> named = new(guarded.Named);
        if (guarded[Guard.Value] is { } held)
        {
            named[Guard.Value] = [.. output.Zip(held, (y, value) => double.IsNaN(value) ? value : whole.ValueOf(y))];
        }

        return new(output, named);
    }
}
