using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;
using NanoIir.Harness.Serial;

namespace NanoIir.Harness.Verification;

/// <summary>What a user wants judged of a running board.</summary>
/// <param name="Seconds">How long to watch it.</param>
/// <param name="Expected">Where its value must stay; null for anywhere.</param>
internal sealed record LiveWish(double Seconds, Interval? Expected = null)
{
    public static LiveWish Parse(string seconds, string? expected) => new(
        SpecValue.Positive("live", seconds, "s"),
            expected is null ? null : SpecValue.Range("expect", expected, "-2:2"));
}

/// <summary>Listens to a running board's samples, for a <see cref="LiveJudge"/>.</summary>
internal sealed class LiveWatch(FilterDesign design, LiveWish wish)
{
    /// <summary>What comes first was waiting in the port, and may have gaps that are not the board's.</summary>
    private const double BacklogSeconds = 0.3;

    /// <summary>A board that has sent no sample for so long is asked whether its reads fail.</summary>
    private const double QuietSeconds = 1;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>How long the first sample may take, beyond a period.</summary>
    public TimeSpan Patience { get; init; } = BoardWait.Usual;

    /// <summary>Told the fraction done; it may throw to cancel.</summary>
    public Action<double>? Progress { get; init; }

    public IEnumerable<Check> Run(IBoard board)
    {
        var judge = new LiveJudge(design, board.Identity.Channels, wish.Expected);
        try
        {
            board.ReadCounters(clear: true);
            board.StartStream();
            AwaitSampling(board);
            long start = Clock.GetTimestamp();
            int resets = board.Resets.Count;
            for (double seconds = 0; seconds < wish.Seconds; Progress?.Invoke(Math.Min(1, seconds / wish.Seconds)))
            {
                SampleRow[] rows = board.ReadRows(Glance);
                seconds = Clock.GetElapsedTime(start).TotalSeconds;
                judge.Add(rows, seconds);
            }

            string? fault = board.Resets.Count > resets
                ? $"{board.Subject()} restarted while it was watched. Its console may say why; check the power too."
                : null;
            board.StopStream();
            return [Check.Fault(LiveJudge.KeepsRunning, fault), .. judge.Checks(board.ReadCounters(), wish.Seconds)];
        }
        catch (RefusalException lost) when (lost.IsMiss)
        {
            return [Check.Fault(LiveJudge.KeepsRunning, lost.Message)];
        }
    }

    private void AwaitSampling(IBoard board)
    {
        long start = Clock.GetTimestamp();
        double limit = Patience.TotalSeconds + (1 / design.Spec.SampleRateHz);
        bool hasSampled = false;
        for (double seconds = 0; seconds < BacklogSeconds || (!hasSampled && seconds < limit); Progress?.Invoke(0))
        {
            hasSampled |= board.ReadRows(Glance).Length > 0;
            seconds = Clock.GetElapsedTime(start).TotalSeconds;
            if (!hasSampled && seconds > QuietSeconds && board.ReadCounters().Failed > 0)
            {
                return;
            }
        }
    }
}
