using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Harness.Verification;

/// <summary>Checks of what a design promises, other than its gains and its bound.</summary>
internal static class DesignChecks
{
    /// <summary>What the rounded coefficients show without being run.</summary>
    /// <param name="design">The design.</param>
    /// <param name="runsEarlierCode">Whether an earlier release wrote the code under test, which then passed, and still
    /// must.</param>
    public static IEnumerable<Check> OfCoefficients(FilterDesign design, bool runsEarlierCode)
    {
        foreach ((int index, StageVerdict verdict) in design.Verdicts.Index())
        {
            Check check = OfStage(verdict);
            yield return check with
            {
                Name = check.Name + (design.Verdicts.Count > 1 ? $" (stage {index + 1})" : ""),
                Detail = verdict.Met ? null : $"The design misses its specification: {verdict.Miss}.",
            };
        }

        if (design.Settling is { IsAlone: false } whole)
        {
            var check = new Check("settling of the whole chain", 100 * whole.WorstError, 100 * whole.Stage.Within, "%");
            bool isExcused = !whole.Met && (runsEarlierCode || design.IsFromEarlierRelease);
            yield return isExcused
                ? check.Inconclusive(
                    "An earlier release, which judged each stage alone, made this filter. " + whole.Miss)
                : check with { Detail = whole.Met ? null : whole.Miss };
        }

        foreach (string miss in design.Chain.Misses)
        {
            yield return Check.Fault("the chain keeps what was asked", miss);
        }

        if (design.Spec.StatesMaxError)
        {
            yield return new("the error bound is within max-error", design.Error.Worst, design.Spec.MaxErrorCounts, design.Spec.InputUnit);
        }
    }

    /// <summary>How far a step across the chain's plain inputs is from its end, once it should have settled.</summary>
    public static Check OfSettling(FilterDesign design, double[] output)
    {
        (SettleStage settle, Interval span) = (design.Settling!.Stage, design.Chain.Calm);
        int deadline = settle.Samples - 1 + design.Spec.Chain.Delay;
        double worst = output.Skip(Math.Min(deadline, output.Length - 1)).Select(y => Math.Abs(y - span.High))
            .Aggregate(Math.Max);
        var check = new Check(
            $"the step's error from {Duration(settle.Seconds)} on", 100 * worst / span.Width, 100 * settle.Within, "%");
        bool isCutShort = output.Length <= deadline || (check.Passed && output.Length < 2 * deadline);
        return isCutShort ? check.Inconclusive(
            "The run ends too soon to show the step settled. A larger --length would show it.") : check;
    }

    public static Check OfClaim(FilterDesign design, Claim claim)
    {
        var check = new Check(claim.Name, claim.Value, claim.Limit ?? design.Error.Worst, claim.Unit);
        return claim.IsCutShort
            ? check.Inconclusive("The run is too short to show this. A larger --length would show it.")
            : check;
    }

    /// <summary>The fingerprint leaves out what turns the output into a value. The identity has it all.</summary>
    /// <param name="design">The design.</param>
    /// <param name="found">What a board reports; null if it reports none.</param>
    public static Check OfBoardIdentity(FilterDesign design, string? found)
    {
        const string Name = "the whole chain is the design's";
        if (found is null)
        {
            return Check.Fault(Name, null).Inconclusive(
                "The board does not report the identity of its chain, so its calibration was not checked. "
                + "Firmware from this release does, except while a filter is on trial.");
        }

        return Check.Fault(Name, found == design.Identity
            ? null
            : $"The board's chain is {found}, and the design's is {design.Identity}. The filter is the same, but the "
                + "calibration, the unit, or what tares and marks the value is not. Deploy this design to it.");
    }

    /// <summary>The calibration is not part of the fingerprint, so the generated conversion is tried on and between its points.</summary>
    /// <param name="design">The design.</param>
    /// <param name="toUnits">The generated conversion, from an output in counts; null if the file has none.</param>
    public static IEnumerable<Check> OfUnits(FilterDesign design, Func<double, double>? toUnits)
    {
        if (design.Spec.Calibration is not { } calibration)
        {
            yield break;
        }

        double limit = Math.ScaleB(1, design.Rounded.OutputBits - 1);
        double AsOutput(double counts) => design.Spec.InputIsReal ? (float)counts : (float)Math.Round(Math.Clamp(counts, -limit, limit));
        IEnumerable<double> between = calibration.Points.Zip(calibration.Points.Skip(1), (a, b) => (a.Counts + b.Counts) / 2);
        double[] probes = [design.Spec.InputSpan.Low, design.Spec.InputSpan.High, .. calibration.Points.Select(point => point.Counts), .. between];
        bool agrees = toUnits is not null && probes.Select(AsOutput).All(counts => toUnits(counts) == calibration.ToUnits(counts));
        yield return Check.Fault(
            "the units follow the calibration",
            agrees ? null : "The generated file has another calibration, or none, so it is stale. Generate it again with nanoiir design.");
    }

    private static Check OfStage(StageVerdict verdict) => verdict switch
    {
        { Settling: { } settling } => new("settling of the rounded coefficients", 100 * settling.WorstError, 100 * settling.Stage.Within, "%"),
        { Margins: { } margins } =>
            new("least margin of the rounded coefficients", Math.Min(margins.PassDb, margins.StopDb), -Mask.ToleranceDb, "dB", IsFloor: true),
        _ => new("response moved by rounded coefficients", 100 * verdict.Deviation, 100 * StageVerdict.MaxDeviation, "% of peak"),
    };
}
