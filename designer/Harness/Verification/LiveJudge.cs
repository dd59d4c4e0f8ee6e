using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Harness.Serial;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Judges the samples of a running board: their rate, their gaps, the sensor behind them, and the value.
/// </summary>
internal sealed class LiveJudge(FilterDesign design, int channels, Interval? expected)
{
    public const string KeepsRunning = "live: the board keeps running";

    /// <summary>
    /// A crystal is right to 0.01%, so more than this is a fault, and it leaves room for the measuring.
    /// </summary>
    private const double MostRatePercent = 2;

    /// <summary>How much even the promptest arrivals differ: the board's tick, and a USB bridge's buffering.</summary>
    private const double ArrivalSpreadSeconds = 0.02;

    /// <summary>A guard is there for the odd bad reading. A sensor that gives more than this share is faulty.</summary>
    private const double MostBadPercent = 25;

    /// <summary>Fewer samples say nothing of a rate, and fewer readings may be equal by chance.</summary>
    private const int FewestArrivals = 3, FewestReadings = 10;

    private const string WatchLonger = "Too few samples came to tell. Give --live more seconds.";

    private readonly ArrivalRate _rate = new();
    private readonly Seen[] _channels = [.. Enumerable.Range(0, channels).Select(_ => new Seen(design))];
    private long _samples, _absent;
    private long? _next;
    private double _lastArrival;

    /// <summary>Takes the samples that have just arrived.</summary>
    public void Add(SampleRow[] rows, double seconds)
    {
        if (rows is [])
        {
            return;
        }

        _absent += rows[^1].Number + 1 - (_next ?? rows[0].Number) - rows.Length;
        (_next, _samples, _lastArrival) = (rows[^1].Number + 1, _samples + rows.Length, seconds);
        _rate.Add(rows[^1].Number, seconds);
        foreach ((int i, Seen channel) in _channels.Index())
        {
            channel.Add([.. rows.Select(row => row.Raw[i])], rows.Select(row => row.Filtered[i]));
        }
    }

    /// <param name="counters">The board's own, over the same time.</param>
    /// <param name="seconds">How long it was watched.</param>
    public IEnumerable<Check> Checks(BoardCounters counters, double seconds)
    {
        if (_samples == 0 && counters.Failed > 0)
        {
            yield return Check.Fault(
                "live: the sensor can be read", "Every read of the sensor failed. Check its wiring.");
            yield break;
        }

        yield return Rate(seconds);

        // A read that fails leaves a gap too.
        long missed = Math.Max(0, _absent - counters.Failed);
        yield return Explained(
            new("live: missed samples", missed, 0, "samples"),
            $"{Counted(missed, "sample")} of {_samples + _absent} never came: missed by the board, "
            + "or lost on the line. "
            + "Lower fs, or do less in the sampler's thread and in threads that never sleep.");
        foreach ((int i, Seen channel) in _channels.Index())
        {
            string sensor = channels == 1 ? "the sensor" : $"channel {i + 1}";
            yield return Stuck(channel, sensor);
            double bad = 100.0 * (channel.Rejected + counters.Failed) / Math.Max(1, _samples + counters.Failed);
            yield return Explained(
                new($"live: bad readings from {sensor}", bad, MostBadPercent, "%"),
                $"{Show(bad, 3)}% of the readings from {sensor} failed, were rejected or were out of range. "
                + "Check its wiring, and valid and input-range.");
            if (expected is { } range)
            {
                yield return Within(range, channel, sensor);
            }
        }
    }

    private static Check Explained(Check check, string why) => check.Passed ? check : check with { Detail = why };

    private Check Rate(double seconds)
    {
        const string Name = "live: the sample rate, by this computer's clock";
        double wanted = design.Spec.SampleRateHz, percent = 100 * Math.Abs((_rate.Hz / wanted) - 1);

        // Silence leaves no gap in the numbers. Half of the time is more than a busy computer would hold them back.
        if ((seconds - _lastArrival) * wanted > FewestArrivals && _lastArrival < seconds / 2 && seconds >= 1)
        {
            return Check.Fault(
                Name, "The samples have stopped. A read of the sensor may be waiting for ever; check its wiring.");
        }

        if (_rate.Arrivals < FewestArrivals || double.IsNaN(percent))
        {
            return Check.Fault(Name, null).Inconclusive(WatchLonger);
        }

        Check check = Explained(
            new(Name, percent, MostRatePercent, "%"),
            $"The board samples at {Show(_rate.Hz, 4)} Hz, and the design is for {Hz(wanted)}. "
            + "The filter's frequencies and times are off by as much.");
        double doubt = 100 * ArrivalSpreadSeconds / _rate.Seconds;
        return check.Failed && percent - doubt <= MostRatePercent ? check.Inconclusive(WatchLonger) : check;
    }

    private Check Stuck(Seen channel, string sensor)
    {
        string name = $"live: {sensor} is not stuck";
        if (channel.Readings is { Width: > 0 })
        {
            return Check.Fault(name, null);
        }

        return _samples < FewestReadings
            ? Check.Fault(name, null).Inconclusive(WatchLonger)
            : Check.Fault(
                name,
                $"All {_samples} readings from {sensor} were {Exact(channel.Readings!.Value.Low)}, so it looks stuck. "
                + "Check its wiring and its power. A sensor that is truly so steady must be disturbed during --live.");
    }

    private Check Within(Interval range, Seen channel, string sensor)
    {
        string name = $"live: how far the value from {sensor} is outside {Exact(range.Low)}:{Exact(range.High)}";
        if (channel.Values is not { } values)
        {
            return Check.Fault(name, $"No value came from {sensor}.");
        }

        string unit = design.Chain.Out.Unit;
        double beyond = Math.Max(0, Math.Max(range.Low - values.Low, values.High - range.High));
        return Explained(
            new(name, beyond, 0, unit),
            $"The value from {sensor} was {Show(values.Low)} to {Show(values.High)} {unit}, before any tare. "
            + $"Expected was {Exact(range.Low)} to {Exact(range.High)}.");
    }

    /// <summary>What one channel has given.</summary>
    private sealed class Seen(FilterDesign design)
    {
        /// <summary>The design's own guard says which readings the board rejected.</summary>
        private readonly KernelRunner? _guard =
            design.Kernel.Properties.Any() ? new(new(design.Kernel, isBrief: true)) : null;

        public Interval? Readings { get; private set; }

        public Interval? Values { get; private set; }

        public long Rejected { get; private set; }

        public void Add(double[] readings, IEnumerable<double> outputs)
        {
            Readings = Widened(Readings, readings);
            Values = Widened(Values, outputs.Select(output => design.Spec.Calibration?.ToUnits(output) ?? output));
            Rejected = _guard is null
                ? Rejected + readings.Count(reading => !design.Spec.InputSpan.Contains(reading))
                : (long)_guard.Run(Array.ConvertAll(readings, design.Chain.AsSample))[Guard.Rejected]![^1];
        }

        private static Interval? Widened(Interval? range, IEnumerable<double> values) =>
            values.Aggregate(range, (seen, x) =>
                new Interval(Math.Min(seen?.Low ?? x, x), Math.Max(seen?.High ?? x, x)));
    }
}
