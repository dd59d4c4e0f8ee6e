using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Feeds the reference signals to a target, and judges its output against the unrounded design and the error bound.
/// </summary>
/// <param name="design">The design.</param>
public sealed class Verifier(FilterDesign design)
{
    /// <summary>The most samples for a transient to die away in; null to choose from the filter.</summary>
    public int? Length { get; init; }

    /// <summary>Told the fraction done; it may throw to cancel.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>What to judge of a running board; null for nothing.</summary>
    internal LiveWish? Live { get; init; }

    /// <summary>How long a board may take to start; null for the usual time.</summary>
    internal TimeSpan? Wait { get; init; }

    /// <summary>Opens a target and verifies it. A generated file that is stale or does not compile is a failed check.</summary>
    public VerificationReport Run(TargetOptions options)
    {
        try
        {
            var wait = new BoardWait(Wait, () => Progress?.Invoke(0));
            LiveWatch? watch = Live is null ? null : new(design, Live) { Patience = wait.Limit, Progress = Progress };
            if (UsbVerifier.Handles(options))
            {
                return new UsbVerifier(design) { Watch = watch }.Run(options, wait);
            }

            using FilterTarget target = BoardWait.PortOf(options.Name, BoardWait.Serial) is { } port
                ? new SerialTarget(wait.Connect(port, options.BaudRate), options.Load ? design : null)
                : FilterTarget.Open(design, options);
            VerificationReport report = Run(target);
            var further = new TimedChecks();
            if (options.RunsSource)
            {
                further.AddRange(OfFile(target, options.Source));
                return report with { Checks = [.. further.All, .. report.Checks] };
            }

            if (watch is not null && target is SerialTarget serial && target.Fingerprint == design.Fingerprint)
            {
                further.AddRange(watch.Run(serial.Board));
            }

            return report with { Checks = [.. report.Checks, .. further.All] };
        }
        catch (RefusalException refusal) when (refusal.IsMiss)
        {
            return VerificationReport.OfRefusal(options.Name, design.Fingerprint, refusal);
        }
    }

    public VerificationReport Run(FilterTarget target)
    {
        var checks = new TimedChecks();
        var judge = new SignalJudge(design, isReference: target is ReferenceTarget);
        long done = 0;
        VerificationReport Report() =>
            new(target.Name, target.Description, design.Fingerprint, checks.All, done,
                judge.LargestError / design.Error.Worst);
        if (target.Fingerprint is { } found)
        {
            string? other = found == design.Fingerprint
                ? null
                : $"The fingerprint is {found}, and the design's is {design.Fingerprint}. {target.Remedy}";
            checks.Add(Check.Fault("the fingerprint is the design's", other));
            if (other is not null)
            {
                return Report();
            }
        }

        checks.AddRange(target is SerialTarget ? [DesignChecks.OfBoardIdentity(design, target.Identity)] : []);
        checks.AddRange(
            DesignChecks.OfCoefficients(design, runsEarlierCode: !target.HasGuard && target is not TableTarget));
        List<ReferenceSignal> signals = Signals(target, checks);
        Stimulus[] stimuli = [.. signals.SelectMany(signal => signal.Parts)];
        double total = stimuli.Sum(stimulus => (long)stimulus.Input.Length);
        using FilterTarget unrounded = new ReferenceTarget(design.Chain), exact = Exact(design);
        using FilterTarget? guarded = exact is KernelTarget ? null : new KernelTarget(design);
        try
        {
            // The unrounded design on its own clamps nothing, so it is taken here as the format would have it.
            using FilterTarget? clamping = target is ReferenceTarget ? new ReferenceTarget(design.Chain) : null;
            using IEnumerator<FilterTrace> traces = (clamping ?? target)
                .Follow(stimuli, count => Progress?.Invoke((done += count) / total)).GetEnumerator();
            foreach (ReferenceSignal signal in signals)
            {
                FilterTrace Whole(FilterTarget peer) => FilterTrace.Joined([.. peer.Follow(signal.Parts)]);
                FilterTrace trace =
                    FilterTrace.Joined([.. signal.Parts.Where(_ => traces.MoveNext()).Select(_ => traces.Current)]);
                checks.AddRange(
                    judge.Judge(signal, trace, Whole(unrounded), Whole(signal.NeedsGuard ? guarded ?? exact : exact)));
            }

            done = (long)total;
            checks.AddRange(judge.Totals());
        }
        catch (RefusalException lost) when (lost.IsMiss)
        {
            checks.Add(Check.Fault("the target answers to the end", lost.Message));
        }

        return Report();
    }

    /// <summary>
    /// What gives the bits that a target must. The table-driven cascade, where it can, shares no code with the kernel.
    /// </summary>
    internal static FilterTarget Exact(FilterDesign design) =>
        design.Spec.Chain.BeyondTable is null ? new TableTarget(design) : new KernelTarget(design);

    /// <summary>A board can be given no order, and an earlier release's code no NaN.</summary>
    private List<ReferenceSignal> Signals(FilterTarget target, TimedChecks checks)
    {
        List<ReferenceSignal> signals = ReferenceSuite.For(design, Length, isFine: target is ReferenceTarget);
        if (!target.HasGuard && signals.RemoveAll(signal => signal.NeedsGuard) > 0
            && target is not (SerialTarget or TableTarget))
        {
            checks.Add(Check.Fault($"{Guard.Caption.ToLowerInvariant()} are rejected", null).Inconclusive(
                "The file is from an earlier release, in which one NaN spoils the output. Write it again with nanoiir "
                    + "design."));
        }

        signals.RemoveAll(signal => target is SerialTarget && signal.Parts.Any(part => part.Last is not null));
        return signals;
    }

    private IEnumerable<Check> OfFile(FilterTarget target, string? source)
    {
        if (target is CTarget header)
        {
            string? fault = header.PassesSelfTest
                ? null
                : $"{design.Spec.Name}_self_test() returns 0, so the header does not give the designer's bits.";
            yield return Check.Fault("the header's own self-test passes", fault);
        }
        else
        {
            yield return FileChecks.OfCoreLibrary(source ?? SourceFile.Write(design));
        }

        // Another filter's code differs everywhere, and its fingerprint says so best.
        if (source is not null && target.Fingerprint == design.Fingerprint)
        {
            yield return FileChecks.OfCode(design, source, isHeader: target is CTarget) with { IsLastResort = true };
        }

        foreach (Check check in DesignChecks.OfUnits(design, target.ToUnits))
        {
            yield return check;
        }
    }
}
