using System.Numerics;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Signals;

namespace NanoIir.Harness.Verification;

/// <summary>A band edge or cutoff at which gain is measured, after so many samples of settling.</summary>
internal sealed record Edge(int Stage, string Kind, double FrequencyHz, int Settling = 0)
{
    public const string Passband = "passband edge", Stopband = "stopband edge";
}

/// <summary>
/// One reference signal, in as many parts as its orders cut it into. A tone on an edge also measures the gain there.
/// </summary>
internal sealed record ReferenceSignal(string Name, Stimulus[] Parts, Edge? Edge = null)
{
    public ReferenceSignal(string name, Stimulus stimulus, Edge? edge = null)
        : this(name, [stimulus], edge)
    {
    }

    /// <summary>What a block wanted of it, if it is a block's.</summary>
    public Exercise? Exercise { get; init; }

    /// <summary>Whether it is the step on which settling is timed.</summary>
    public bool TimesSettling { get; init; }

    /// <summary>Whether it has readings that only a guard can take.</summary>
    public bool NeedsGuard => Parts.Any(
        part => part.Values.Append(part.LevelValue).Any(value => !(Math.Abs(value) <= -(double)int.MinValue)));
}

/// <summary>The signals that a design is tried with, each long enough for its transients to die away.</summary>
internal sealed class ReferenceSuite
{
    /// <summary>Section-samples for the whole suite, which keeps the slowest filters to seconds on a desktop.</summary>
    private const int Budget = 60_000_000;

    private const int Shortest = 200, Longest = 250_000, CyclesFitted = 4, SettlingSpans = 3;

    /// <summary>A tone serves to measure gain while the median lets this share of it through.</summary>
    private const double ToneKept = 0.5;

    /// <summary>Real-valued signals are drawn on this grid, and then stretched over the input range.</summary>
    private static readonly InputRange FineGrid = InputRange.Parse("0:16777215");

    private static readonly double[] Beside = [0.9, 1.1];

    private readonly FilterDesign _design;
    private readonly FilterSpec _spec;
    private readonly InputRange _grid;

    /// <summary>The inputs in which the chain is a plain filter. For most designs that is the input range.</summary>
    private readonly Interval _span;
    private readonly Edge[] _edges;
    private readonly bool _isFine;
    private readonly int? _longest;
    private readonly int _most, _length;

    /// <summary>The sharpest pole's frequency, in cycles per sample.</summary>
    private readonly double _natural;

    private ReferenceSuite(FilterDesign design, int? longest, bool isFine)
    {
        (_design, _spec, _longest, _span) = (design, design.Spec, longest, design.Chain.Calm);
        _isFine = isFine || !TakesOnlyCounts;
        _grid = _isFine ? FineGrid : InputRange.Parse($"{Exact(_span.Low)}:{Exact(_span.High)}");
        Complex sharpest = design.Ideal.Sections.SelectMany(section => section.Poles).Append(0).MaxBy(pole => pole.Magnitude);
        _natural = Math.Clamp((sharpest == 0 ? 1 : Complex.Log(sharpest).Magnitude) / (2 * Math.PI), 1e-7, 0.4);
        _edges = [.. _spec.Stages.SelectMany(EdgesOf).DefaultIfEmpty(new(0, "natural frequency", _natural * _spec.SampleRateHz))];

        // Each section has a worst-case signal, each edge three tones of up to two lengths, and the rest add up to about fifteen.
        int sections = design.Ideal.Sections.Count, lengthsInAll = sections + 15 + (5 * _edges.Length);
        _most = longest ?? Math.Clamp(Budget / (sections * lengthsInAll), Shortest, Longest);
        _length = (int)Math.Min(Math.Max(design.Ideal.Sections.DecaySamples(), Shortest), _most);
    }

    private double Low => _span.Low;

    private double High => _span.High;

    /// <summary>A block that needs floating point takes fractions too, whatever the range says.</summary>
    private bool TakesOnlyCounts => !_spec.InputIsReal && !_spec.Chain.Blocks.Any(block => block.NeedsFloatingPoint);

    private double Middle => Value(_grid.Middle);

    /// <param name="design">The design.</param>
    /// <param name="longest">The most samples for a transient to die away in; null to choose from the filter.</param>
    /// <param name="isFine">Whether signals may lie between whole counts, as they always may for a real input.</param>
    public static List<ReferenceSignal> For(FilterDesign design, int? longest, bool isFine = false) =>
        [.. new ReferenceSuite(design, longest, isFine).Signals()];

    private static IEnumerable<Edge> EdgesOf(StageSpec stage, int index) =>
    [
        .. (stage.Mask?.PassHz ?? []).Select(hz => new Edge(index, Edge.Passband, hz)),
        .. (stage.Mask?.StopHz ?? []).Select(hz => new Edge(index, Edge.Stopband, hz)),
        .. (stage.Kind is NotchStage notch ? notch.CentresHz(stage.SampleRateHz) : stage.CutoffHz).Select(hz => new Edge(index, "cutoff", hz)),
    ];

    private static double[] Constant(double level, int length) => [.. Enumerable.Repeat(level, length)];

    private IEnumerable<ReferenceSignal> Signals()
    {
        double rest = Math.Clamp(0, Low, High), far = -Low > High ? Low : High;
        double level = Value(_grid.Middle + ((_grid.Max - _grid.Middle) / 3));
        double[] drive = Square(_natural, _length);
        string restName = rest == 0 ? "zero" : $"the {(_spec.InputIsReal ? "value" : "count")} nearest zero";
        string size = _design.Chain.HasThreshold ? "small" : "full-scale";
        return
        [
            new("impulse", Stimulus.Of([far, .. Constant(rest, _length)], Start.Zero)),
            new("step", Stimulus.Of(Constant(far, _length), Start.Zero)),
            new("constant, from a steady start", Stimulus.Of(Constant(level, _length), Start.Steady, level)),
            .. _edges.SelectMany(Tones),
            new("sweep", Steady(Values(TestSignals.Sweep(_grid, _natural / 8, 2 * _length)))),
            new("noise", Steady(Values(TestSignals.Noise(_grid, 2 * _length)))),
            new($"slow {size} square wave", Steady(Square(1.0 / _length, 2 * _length))),
            new($"{size} square wave at resonance", Steady(drive)),
            new($"{size} square wave at fs/2", Steady(Square(0.5, _length))),
            .. _design.Ideal.Sections.Select((_, k) => Worst($"section {k + 1}", WorstCase.ForSection(_design, k, _length))),
            Worst("the error", WorstCase.ForError(_design, _length)),
            new($"constant after {size} drive", Steady([.. drive, .. Constant(Middle, _length)])),
            new($"{restName} after {size} drive", Steady([.. drive, .. Constant(rest, _length)])),
            .. SettlingStep(),
            .. _design.Chain.Sites.SelectMany(site => site.Block.Exercises(site, _most)).Select(Of),
        ];
    }

    private IEnumerable<ReferenceSignal> Tones(Edge edge)
    {
        double[] onEdge = Tone(edge.FrequencyHz);
        bool isMeasured = _design.Chain.KeepsTones, survives = Survives(onEdge, edge);
        yield return new($"tone at {Hz(edge.FrequencyHz)}", Steady(onEdge),
            isMeasured && survives ? edge with { Settling = _length } : null);
        if (isMeasured && !survives)
        {
            // A square wave with long enough halves passes a median unchanged, and has the edge as an odd harmonic.
            double cycles = edge.FrequencyHz / _spec.SampleRateHz;
            int harmonic = (int)Math.Ceiling(2 * cycles * (_spec.Chain.Delay + 1)) | 1;
            yield return new(
                $"square wave with a harmonic at {Hz(edge.FrequencyHz)}",
                Steady(Square(cycles / harmonic, _length + Fitted(edge.FrequencyHz / harmonic))),
                edge with { Settling = _length });
        }

        foreach (double ratio in Beside)
        {
            double hz = Math.Min(edge.FrequencyHz * ratio, (edge.FrequencyHz / 2) + (_spec.SampleRateHz / 4));
            yield return new($"tone at {Hz(hz)}", Steady(Tone(hz)));
        }
    }

    /// <summary>Whether enough of a tone reaches the stages.</summary>
    private bool Survives(double[] tone, Edge edge)
    {
        if (_spec.Chain.Delay == 0)
        {
            return true;
        }

        var fit = new SineFit(_spec.ToOmega(edge.FrequencyHz), _length, tone.Length);
        return fit.Phasor(_design.Chain.Staged(Middle, tone)).Magnitude >= ToneKept * fit.Phasor(tone).Magnitude;
    }

    private ReferenceSignal Of(Exercise exercise)
    {
        double AsReading(double value) => TakesOnlyCounts && double.IsFinite(value) ? Math.Round(value) : value;
        double[] input = Array.ConvertAll(exercise.Input, value => _design.Chain.AsSample(AsReading(value)));
        double level = _design.Chain.AsSample(AsReading(exercise.Level ?? 0));

        // A start that is rejected leaves the state as it was, so each begins on a new instance.
        List<Stimulus> parts = [Stimulus.Of([], Start.Zero) with { ReadsProperties = true }];
        int done = 0;
        foreach ((int after, Order? order) in exercise.Orders.Select(each => (each.After, (Order?)each.Order))
            .Append((input.Length - 1, null)))
        {
            Start start = done == 0 && exercise.Level is not null ? Start.Steady : Start.Continue;
            Stimulus part = Stimulus.Of(input[done..(after + 1)], start, level);
            parts.Add(part with { ReadsProperties = true, Last = order });
            done = after + 1;
        }

        return new(exercise.Name, [.. parts]) { Exercise = exercise };
    }

    /// <summary>Only a stage that stands alone can be seen to settle; among others it is judged on its coefficients.</summary>
    private IEnumerable<ReferenceSignal> SettlingStep()
    {
        if (_spec is { Stages: [{ Kind: SettleStage settle }], EqualiserSections: 0 } && _design.Chain.IsPlainFilter)
        {
            int length = Math.Min(SettlingSpans * (settle.Samples + _spec.Chain.Delay), _longest ?? int.MaxValue);
            yield return new(
                "full-scale step from a steady start", Stimulus.Of(Constant(High, length), Start.Steady, Low))
            {
                TimesSettling = true,
            };
        }
    }

    private ReferenceSignal Worst(string of, int[] ends) =>
        new($"worst-case input for {of}",
            Stimulus.Of(Array.ConvertAll(ends, end => end == _spec.InputRange.Min ? Low : High), Start.Zero));

    private int Fitted(double hz) => (int)Math.Min(Math.Max(CyclesFitted * _spec.SampleRateHz / hz, Shortest), _most);

    private double[] Tone(double hz) => Values(TestSignals.Tone(_grid, hz / _spec.SampleRateHz, _length + Fitted(hz)));

    private double[] Square(double cycles, int length) => Values(TestSignals.Square(_grid, cycles, length));

    private Stimulus Steady(double[] input) => Stimulus.Of(input, Start.Steady, Middle);

    private double[] Values(int[] counts) => Array.ConvertAll(counts, Value);

    private double Value(int count)
    {
        if (!_isFine)
        {
            return count;
        }

        // The bound covers the rounding of a real input to the format, but not that of a count with a fraction.
        double value = Math.Clamp(_span.At((double)count / FineGrid.Max), Low, High);
        return _spec.InputIsReal || TakesOnlyCounts ? value : _design.Chain.AsSample(value);
    }
}
