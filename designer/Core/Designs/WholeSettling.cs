using NanoIir.Core.Chain;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>
/// How the whole rounded chain settles. A settling time is a promise about that, and not only about its own stage.
/// </summary>
internal sealed class WholeSettling
{
    /// <summary>The advice leaves the stage this share of the other stages' time for itself.</summary>
    private const double OwnShare = 0.3;

    /// <summary>A calibration is said to bend when it makes a step's error this much larger than was asked.</summary>
    private const double NotableBend = 1.1;

    private readonly IdealFilter _ideal;
    private readonly SignalChain _chain;
    private readonly StepResponse _step;

    /// <summary>
    /// What is left of a step from the time asked on, as shares of it; negative where it falls short.
    /// </summary>
    private readonly Interval _left;

    private WholeSettling(IdealFilter ideal, IReadOnlyList<Section> rounded, SettleStage asked)
    {
        (_ideal, _chain, Stage) = (ideal, ideal.Chain, asked);
        _step = _chain.Step(rounded, 3 * asked.Samples);

        // A stage alone is there a sample early: the first sample after a step is at time zero.
        _left = _step.ErrorsFrom(IsAlone ? asked.Samples - 1 : asked.Samples);
    }

    /// <summary>What was asked.</summary>
    public SettleStage Stage { get; }

    /// <summary>Whether the stage is the whole, so that its own verdict says all.</summary>
    public bool IsAlone => _ideal.Spec.Stages.Count == 1;

    /// <summary>The furthest that a step is from its end after the time asked, as a share of it.</summary>
    public double WorstError => _left.Magnitude;

    public bool Met => IsAlone || WorstError <= Stage.Within;

    /// <summary>The first sample from which it is within the tolerance; null if that is over a million.</summary>
    public int? SettledAt => _step.SettledAt(Stage.Within) + _chain.Spec.Delay;

    /// <summary>What is missed, and what would meet it.</summary>
    public string Miss => field ??=
        $"With the other stages, the whole settles later than asked: within {Percent(Stage.Within)} after "
            + $"{When(SettledAt)}, and not {Duration(Stage.Seconds)}. {Remedy()}";

    /// <summary>
    /// The same share in the value's unit, for a step across the whole of a calibration that bends; otherwise null.
    /// </summary>
    public double? ValueError => BentPoints is { } points ? WorstValueErrorAmong([points[0], points[^1]]) : null;

    /// <summary>The same for the worst step between any two of its points.</summary>
    public double? WorstValueError => BentPoints is { } points ? WorstValueErrorAmong(points) : null;

    /// <summary>What a user should be told though the design stands; null if nothing.</summary>
    public string? Warning
    {
        get
        {
            if (!_step.KeepsStep)
            {
                return "Another stage removes the constant part of the signal, so the whole never settles on a step's "
                    + "level, whatever settle says.";
            }

            if (!Met || WorstValueError is not { } inUnits || inUnits <= NotableBend * Stage.Within)
            {
                return null;
            }

            double tighter = Stage.Within * Stage.Within / inUnits;
            return $"settle-within is a share of the step in {_chain.InputUnit}. The calibration bends, so in "
                + $"{_chain.Out.Unit} a step can still be off by {Percent(inUnits, 2)} after "
                + $"{Duration(Stage.Seconds)}. To keep that within {Percent(Stage.Within)}, give settle-within "
                + $"{Show(RoundedDown(100 * tighter))}.";
        }
    }

    private IReadOnlyList<(double Counts, double Value)>? BentPoints =>
        _step.KeepsStep && _ideal.Spec.Calibration is { Points: { Count: > 2 } points } ? points : null;

    /// <summary>The shortest settling time in a specification; null if it has none.</summary>
    public static SettleStage? Asked(FilterSpec spec) => spec.SettleStages.MinBy(stage => stage.Samples);

    public static WholeSettling? Of(IdealFilter ideal, IReadOnlyList<Section> rounded) =>
        Asked(ideal.Spec) is { } asked ? new(ideal, rounded, asked) : null;

    private static string Percent(double share, int digits = 6) => Show(100 * share, digits) + "%";

    /// <summary>To two digits.</summary>
    private static double RoundedDown(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Floor(value / unit) * unit;
    }

    private double WorstValueErrorAmong(IReadOnlyList<(double Counts, double Value)> points)
    {
        IEnumerable<double> errors =
            from start in points
            from end in points
            where start.Value != end.Value
            from left in new[] { _left.Low, _left.High }
            let reached = _ideal.Spec.Calibration!.ToUnits(end.Counts + (left * (end.Counts - start.Counts)))
            select Math.Abs((reached - end.Value) / (end.Value - start.Value));
        return errors.DefaultIfEmpty(0).Max();
    }

    private string When(int? sample) => sample is { } known ? _chain.Words.ShortTime(known) : "over a million samples";

    /// <summary>
    /// Designs again with a stage that leaves room, unless the whole is so late that this is hopeless.
    /// </summary>
    private bool RoomWouldHelp(int stage)
    {
        const int Hopeless = 3;
        if (!(SettledAt < Hopeless * Stage.Samples))
        {
            return false;
        }

        SpecDocument document = _ideal.Spec.Document;
        IEnumerable<SpecTable> stages =
            document.Stages.Select((table, index) => index == stage ? table.With("settle-fit", "whole") : table);
        return SettleRoom.IsInTime(new Workings(new(document with { Stages = [.. stages] })).Filter, Stage);
    }

    private string Remedy()
    {
        const string Quicker = "quicker, with a higher cutoff, a lower order or a lower q";
        int index = _ideal.Spec.Stages.Index().First(stage => stage.Item.Kind == Stage).Index;
        StageSummary own = _ideal.Stages[index];
        Section[] others =
            [.. _ideal.Sections.Select((section, k) => own.SectionIndices.Contains(k) ? new(1, 0, 0, 0, 0) : section)];
        if (_chain.Step(others).SettledAt(Stage.Within) is not { } needed)
        {
            return $"Make the other stages {Quicker}.";
        }

        string fit = Stage.LeavesRoom
            ? ""
            : $"settle-fit whole in stage {index + 1}, which then leaves the others their time";
        double enough = ((1 + OwnShare) * needed) + (2 * SettleStage.FewestSamples);
        if (!Stage.LeavesRoom && (enough <= Stage.Samples || RoomWouldHelp(index)))
        {
            return $"To meet it, give {fit}.";
        }

        double seconds = (Math.Max(enough, Stage.Samples + 1) + _chain.Spec.Delay) / _ideal.Spec.SampleRateHz;
        return $"The others alone take {When(needed + _chain.Spec.Delay)}. To meet it, remove them or make them "
            + $"{Quicker}. Or give settle {Bound(seconds)}{(Stage.LeavesRoom ? "" : " and " + fit)}.";
    }
}
