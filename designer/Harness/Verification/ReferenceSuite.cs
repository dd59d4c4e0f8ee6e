using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Signals;

namespace NanoIir.Harness.Verification;

/// <summary>A band edge or cutoff at which gain is measured, after so many samples of settling.</summary>
internal sealed record Edge(int Stage, string Kind, double FrequencyHz, int Settling = 0);

/// <summary>One reference signal; a tone on an edge also measures the gain there.</summary>
internal sealed record ReferenceSignal(string Name, Stimulus Stimulus, Edge? Edge = null);

/// <summary>The signals that a design is tried with, each long enough for its transients to die away.</summary>
internal static class ReferenceSuite
{
    /// <summary>Section-samples for the whole suite, which keeps the slowest filters to seconds on a desktop.</summary>
    private const int Budget = 60_000_000;

    private static readonly double[] Beside = [0.9, 1.1];

    public static List<ReferenceSignal> For(FilterDesign design, int? longest)
    {
        FilterSpec spec = design.Spec;
        InputRange range = spec.InputRange;
        int sections = design.Ideal.Sections.Count, middle = range.Middle, rest = Math.Clamp(0, range.Min, range.Max),
            far = -range.Min > range.Max ? range.Min : range.Max;
        Edge[] edges = [.. spec.Stages.SelectMany((stage, i) =>
            new[] { ("passband edge", stage.Mask?.PassHz ?? []), ("stopband edge", stage.Mask?.StopHz ?? []), ("cutoff", stage.CutoffHz) }
            .SelectMany(kind => kind.Item2.Select(hz => new Edge(i, kind.Item1, hz))))];
        double sharpest = design.Ideal.Sections.SelectMany(section => section.Poles).Append(0).MaxBy(pole => pole.Magnitude) is var pole
            && pole != 0 ? System.Numerics.Complex.Log(pole).Magnitude : 1;
        double natural = Math.Clamp(sharpest / (2 * Math.PI), 1e-7, 0.4);
        edges = edges.Length > 0 ? edges : [new(0, "natural frequency", natural * spec.SampleRateHz)];
        int most = longest ?? Math.Min(250_000, Budget / (sections * (sections + 15 + (5 * edges.Length))));
        int length = (int)Math.Min(Math.Max(design.Ideal.Sections.DecaySamples(), 200), most);

        int[] Drive() => TestSignals.Square(range, natural, length);
        Stimulus Steady(int[] input) => new(input, Start.Steady, middle);
        Stimulus Tone(double hz) =>
            Steady(TestSignals.Tone(
                range, hz / spec.SampleRateHz, length + (int)Math.Min(Math.Max(4 * spec.SampleRateHz / hz, 200), most)));
        return
        [
            new("impulse", new([far, .. TestSignals.Constant(rest, length)], Start.Zero)),
            new("step", new(TestSignals.Constant(far, length), Start.Zero)),
            new(
                "constant, from a steady start",
                new(TestSignals.Constant(middle + ((range.Max - middle) / 3), length), Start.Steady, middle + ((range.Max - middle) / 3))),
            .. edges.SelectMany(edge =>
                Beside.Select(ratio => Math.Min(edge.FrequencyHz * ratio, (edge.FrequencyHz / 2) + (spec.SampleRateHz / 4)))
                .Select(hz => new ReferenceSignal($"tone at {Hz(hz)}", Tone(hz)))
                    .Prepend(new($"tone at {Hz(edge.FrequencyHz)}", Tone(edge.FrequencyHz), edge with { Settling = length }))),
            new("sweep", Steady(TestSignals.Sweep(range, natural / 8, 2 * length))),
            new("noise", Steady(TestSignals.Noise(range, 2 * length))),
            new("slow full-scale square wave", Steady(TestSignals.Square(range, 1.0 / length, 2 * length))),
            new("full-scale square wave at resonance", Steady(Drive())),
            new("full-scale square wave at fs/2", Steady(TestSignals.Square(range, 0.5, length))),
            .. Enumerable.Range(0, sections).Select(k =>
                new ReferenceSignal($"worst-case input for section {k + 1}", new(WorstCase.ForSection(design, k, length), Start.Zero))),
            new("worst-case input for the error", new(WorstCase.ForError(design, length), Start.Zero)),
            new("constant after full-scale drive", Steady([.. Drive(), .. TestSignals.Constant(middle, length)])),
            new(
                rest == 0 ? "zero after full-scale drive" : "the count nearest zero after full-scale drive",
                Steady([.. Drive(), .. TestSignals.Constant(rest, length)])),
            .. design.Rounded is FixedFilter
                ? [new ReferenceSignal(
                    "input out of range is clamped",
                    Steady([.. new[] { int.MaxValue, int.MinValue, range.Max + 1, range.Min - 1 }
                        .SelectMany(level => TestSignals.Constant(level, length / 4))]))]
                : Array.Empty<ReferenceSignal>(),
        ];
    }
}
