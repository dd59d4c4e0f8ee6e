using System.Runtime.CompilerServices;

namespace NanoIir.Signals.Recordings;

/// <summary>The sample period that a clock shows, and the gaps, restarts and unevenness in it. Times are in the clock's own unit.</summary>
internal sealed class Timing
{
    /// <summary>Steps may differ from their mean by this share before the user is told.</summary>
    private const double MostJitter = 0.02;

    /// <summary>Against the usual step: one that is long, and one that has lost a row, which would make it 2.</summary>
    private const double LongStep = 1.5, GapStep = 1.6;

    /// <summary>Rows come in bunches if more than this share of the steps are none or long.</summary>
    private const double LeastBunchedShare = 0.1;

    /// <summary>Among bunches, a gap is so many times the step that this share of the steps stays under.</summary>
    private const double GapAmongBunches = 3, UsualShare = 0.95;

    private readonly Tally _gaps = new(
        "The samples either side of a gap in time at # are taken as neighbours", "The samples either side of # gaps in time are taken as neighbours");
    private readonly Tally _restarts = new("The clock restarts or steps back at #", "The clock restarts or steps back # times");
    private readonly double _gapAbove = double.PositiveInfinity;
    private readonly bool _isCoarse;
    private double _previous = double.NaN, _worst;

    /// <param name="times">The first times in the file.</param>
    public Timing(double[] times)
    {
        double[] all = new double[times.Length - 1];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = times[i + 1] - times[i];
        }

        double[] steps = Array.FindAll(all, step => step >= 0), forward = Array.FindAll(all, step => step > 0);
        RunsBackwards = all.Length - steps.Length > Math.Max(2, forward.Length);
        if (forward.Length == 0)
        {
            return;
        }

        // Coarse stamps, or those of a serial monitor, come in bunches; only a step well beyond the usual ones is then a gap.
        Array.Sort(forward);
        double median = forward[(forward.Length - 1) / 2];
        bool isBunched = Array.FindAll(steps, step => step == 0 || step > LongStep * median).Length
            > (LeastBunchedShare * steps.Length) + 1;
        _gapAbove = isBunched ? GapAmongBunches * forward[(int)(UsualShare * forward.Length)] : GapStep * median;
        _isCoarse = 2 * forward.Length <= steps.Length && forward[^1] - forward[0] < MostJitter * median;
        Period = forward.Length < steps.Length ? PeriodBetweenTicks(all) : null;
        double[] usual = Array.FindAll(steps, step => step <= _gapAbove);
        Period ??= usual.Average();
        Uncertainty = Wander(usual, Period.Value) / (Period.Value * usual.Length);
    }

    /// <summary>The mean step, leaving gaps out; null if time does not move.</summary>
    public double? Period { get; }

    /// <summary>The share by which the jitter could have moved the period.</summary>
    public double Uncertainty { get; }

    public bool RunsBackwards { get; }

    public IEnumerable<string> Findings => [.. _gaps.Report(), .. _restarts.Report(), .. Unevenness()];

    [MethodImpl(PerRow.Optimised)]
    public void Observe(double time, long line)
    {
        double step = time - _previous;
        _previous = time;
        if (step > _gapAbove)
        {
            _gaps.Add(line);
        }
        else if (step < 0)
        {
            _restarts.Add(line);
        }
        else if (step >= 0 && Period is { } period)
        {
            _worst = Math.Max(_worst, Math.Abs(step - period));
        }
    }

    // The times stray from an even pace by so much from earliest to latest, and the first and the last may each have.
    private static double Wander(double[] steps, double period)
    {
        double lateness = 0, earliest = 0, latest = 0;
        foreach (double step in steps)
        {
            lateness += step - period;
            (earliest, latest) = (Math.Min(earliest, lateness), Math.Max(latest, lateness));
        }

        return 2 * (latest - earliest);
    }

    private IEnumerable<string> Unevenness()
    {
        if (_isCoarse)
        {
            yield return "The clock ticks more slowly than the rows come, so the rate is their average. The samples are taken as evenly spaced.";
        }
        else if (Period is { } period && _worst > MostJitter * period)
        {
            yield return $"The timing is uneven: steps differ from their mean by up to {Show(100 * _worst / period, 2)}%. "
                + "The samples are taken as evenly spaced.";
        }
    }

    // Where rows share a time, the first and last bunch of a run may be partial, so only rows from one tick to the next count.
    private double? PeriodBetweenTicks(double[] steps)
    {
        double time = 0;
        int rows = 0, lastTick = -1;
        foreach ((int index, double step) in steps.Index().Where(each => each.Item != 0))
        {
            bool isBreak = step < 0 || step > _gapAbove;
            if (!isBreak && lastTick >= 0)
            {
                (time, rows) = (time + step, rows + index - lastTick);
            }

            lastTick = isBreak ? -1 : index;
        }

        return rows > 0 ? time / rows : null;
    }
}
