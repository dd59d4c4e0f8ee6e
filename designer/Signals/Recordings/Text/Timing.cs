namespace NanoIir.Signals.Recordings.Text;

/// <summary>The sample period that a time column shows, and the gaps and unevenness in it. Times are in the column's own unit.</summary>
internal sealed class Timing
{
    private readonly Tally _gaps = new("Gaps in time, across which the samples are taken as neighbours"),
        _backwards = new("Steps back in time");
    private readonly double _gapAbove;
    private double _previous = double.NaN, _worst;

    /// <param name="times">The first times in the file.</param>
    public Timing(double[] times)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step >= 0).Order()],
            forward = [.. steps.Where(step => step > 0)];
        RunsBackwards = times.Length - 1 - steps.Length > Math.Max(2, forward.Length);
        if (forward.Length == 0)
        {
            _gapAbove = double.PositiveInfinity;
            return;
        }

        // Coarse stamps, or those of a serial monitor, come in bunches; only a step well beyond the usual ones is then a gap.
        double median = forward[(forward.Length - 1) / 2];
        bool bunched = steps.Count(step => step == 0 || step > 1.5 * median) > 0.1 * steps.Length + 1;
        _gapAbove = bunched ? 3 * forward[(int)(0.95 * forward.Length)] : 1.6 * median;
        double[] regular = [.. steps.Where(step => step <= _gapAbove)];
        int first = Array.FindIndex(times, time => time != times[0]), last = Array.IndexOf(times, times[^1]);
        Period = steps[0] == 0 && regular.Length == times.Length - 1 && last > first
            ? (times[last] - times[first]) / (last - first)
            : regular.Average();
    }

    /// <summary>The mean step, leaving gaps out; null if time does not move.</summary>
    public double? Period { get; }

    public bool RunsBackwards { get; }

    public IEnumerable<string> Findings =>
    [
        .. _gaps.Report(),
        .. _backwards.Report(),
        .. _worst > 0.02
            ? [$"The timing is uneven: steps differ from their mean by up to {Show(100 * _worst, 2)}%. "
                + "The samples are taken as evenly spaced."]
            : Array.Empty<string>(),
    ];

    public void Observe(double time, long line)
    {
        double step = time - _previous;
        _gaps.AddIf(step > _gapAbove, line);
        _backwards.AddIf(step < 0, line);
        _worst = step >= 0 && step <= _gapAbove && Period is { } period ? Math.Max(_worst, Math.Abs((step / period) - 1)) : _worst;
        _previous = time;
    }
}
