using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Judges what a target gave for each reference signal, and keeps the tallies that are judged at the end.
/// </summary>
/// <param name="design">The design.</param>
/// <param name="isReference">Whether the target is the unrounded design itself.</param>
internal sealed class SignalJudge(FilterDesign design, bool isReference)
{
    private const string SelfComparison =
        "Errors are measured against the unrounded design, so on target reference they show nothing. Target hosted "
            + "runs the generated file.";

    /// <summary>No rounding can change these, so the ideal model must agree on them exactly.</summary>
    private static readonly string[] Decisions = [Guard.HasValue, Guard.Rejected];

    private long _differing, _misjudged;
    private bool _hasSeenDecisions;

    /// <summary>The largest error so far, where the bound holds.</summary>
    public double LargestError { get; private set; }

    /// <param name="signal">The signal.</param>
    /// <param name="found">What the target gave.</param>
    /// <param name="ideal">What the unrounded design gives.</param>
    /// <param name="exact">The bits that the target must give.</param>
    public List<Check> Judge(ReferenceSignal signal, FilterTrace found, FilterTrace ideal, FilterTrace exact)
    {
        Tally(found, ideal, exact);
        List<Check> checks = [];
        if (signal.Exercise?.KeepsBound != false)
        {
            double error = found.Output.Zip(ideal.Output, design.Chain.Output.Distance).Aggregate(0.0, Math.Max);
            LargestError = Math.Max(LargestError, error);
            var withinBound = new Check(signal.Name, error, design.Error.Worst, design.Spec.InputUnit);
            checks.Add(isReference ? withinBound.Inconclusive(SelfComparison) : withinBound);
        }

        checks.AddRange(
            signal.Exercise?.Judge(found, ideal).Select(claim => DesignChecks.OfClaim(design, claim)) ?? []);
        if (signal.TimesSettling)
        {
            checks.Add(DesignChecks.OfSettling(design, found.Output));
        }

        if (signal.Edge is { } edge)
        {
            var gain = new EdgeGain(design, edge, signal.Parts[0]);
            checks.Add(isReference ? gain.OfReference(found.Output) : gain.OfFirmware(found.Output, ideal.Output));
        }

        return checks;
    }

    /// <summary>The checks of all the signals together.</summary>
    public IEnumerable<Check> Totals()
    {
        if (isReference)
        {
            yield break;
        }

        if (_hasSeenDecisions)
        {
            yield return new("rejects and times out as the ideal model does", _misjudged, 0, "samples differ");
        }

        string peer = design.Spec.Chain.BeyondTable is null ? "the table-driven cascade" : "the kernel";
        yield return new($"bit for bit with {peer}", _differing, 0, "samples differ");
    }

    /// <summary>Any NaN is as good as another: languages differ in its sign.</summary>
    private static int Differences(double[] one, double[] other) => one.Zip(other).Count(pair =>
        BitConverter.DoubleToInt64Bits(pair.First) != BitConverter.DoubleToInt64Bits(pair.Second)
        && !(double.IsNaN(pair.First) && double.IsNaN(pair.Second)));

    private void Tally(FilterTrace found, FilterTrace ideal, FilterTrace exact)
    {
        _differing += Differences(found.Output, exact.Output);
        foreach ((string name, double[] values) in found.Named)
        {
            _differing += Differences(values, exact.Named[name]);
            if (Decisions.Contains(name))
            {
                _misjudged += Differences(values, ideal.Named[name]);
                _hasSeenDecisions = true;
            }
        }
    }
}
