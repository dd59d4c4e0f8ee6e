using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;

namespace NanoIir.Benchmarks;

/// <summary>
/// Following steps, beside the filters that people paste. Each of those is tuned by a grid on the very signal that it is scored
/// on. Ours is given only the noise and the settling time.
/// </summary>
internal static class StepsBenchmark
{
    private const int Seed = 31_415, MedianLength = 5;

    private delegate double[] Filter(double[] readings);

    public static void Run()
    {
        (string Name, StepSignal Signal, bool HasSpikes)[] signals =
        [
            ("From 3 sigma", StepSignal.Plain(Seed, 3), false),
            ("From 1.5 sigma", StepSignal.Plain(Seed + 1, 1.5), false),
            ("Ringing", StepSignal.Ringing(Seed + 2, 3), false),
            ("Spikes", StepSignal.Spiky(Seed + 3, 3), true),
        ];
        void Row(string name, Func<StepSignal, bool, double> score) =>
            Console.WriteLine($"{name,-34}" + string.Concat(signals.Select(each => $"{score(each.Signal, each.HasSpikes),16:F2}")));
        void Peer(string name, IEnumerable<Filter> grid) => Row(name, (signal, hasSpikes) =>
        {
            double[] readings = hasSpikes ? Median(signal.Readings) : signal.Readings;
            return grid.Min(filter => signal.Score(filter(readings)));
        });

        Console.WriteLine($"{"RMS error against the oracle's",-34}" + string.Concat(signals.Select(each => $"{each.Name,16}")));
        Peer("A moving average", Enumerable.Range(1, 80).Select(MovingAverage));
        Peer("SimpleKalmanFilter", from r in Powers(-2, 3) from q in Powers(-4, 1) select Kalman(r, q));
        Peer("The 1 euro filter", from f in Powers(-4, -1) from beta in Powers(-3, 1) from d in Powers(-2.5, -0.5) select OneEuro(f, beta, d));
        Peer("A cut-out filter", from limit in Enumerable.Range(2, 19) from run in Enumerable.Range(1, 6) select CutOut(limit / 4.0, run));
        Row("NanoIir, untuned", (signal, hasSpikes) => signal.Score(Ours(signal.Readings, hasSpikes)));
        Row("The oracle", (signal, _) => signal.Score(signal.Oracle));
    }

    private static double[] Ours(double[] readings, bool hasSpikes)
    {
        SpecDocument document = SpecDocument.Of(
            ("fs", "1"), ("settle", $"{StepSignal.Span}"), ("follow-steps", "true"), ("noise", "1"), ("unit", "x"), ("input-range", "-5000:5000"));
        document = hasSpikes ? document.OverriddenBy(SpecTable.Empty.With("despike", $"{MedianLength}")) : document;
        using FilterTarget target = FilterTarget.Open(new DesignResult(new FilterSpec(document)).Design, new());
        return target.Run([Stimulus.Of(readings, Start.Zero)]).Single();
    }

    /// <summary>Powers of ten, three to a decade.</summary>
    private static IEnumerable<double> Powers(double from, double to) =>
        Enumerable.Range(0, (int)(3 * (to - from)) + 1).Select(k => Math.Pow(10, from + (k / 3.0)));

    private static double[] Median(double[] readings) =>
        [.. readings.Select((_, n) => readings[Math.Max(0, n + 1 - MedianLength)..(n + 1)]).Select(window => window.Order().ElementAt(window.Length / 2))];

    private static Filter MovingAverage(int length) => readings =>
    {
        double sum = 0;
        return [.. readings.Select((x, n) => (sum += x - (n >= length ? readings[n - length] : 0)) / Math.Min(n + 1, length))];
    };

    /// <summary>K = P/(P + R); y += K·(x − y); P = (1 − K)·P + q·|Δy|.</summary>
    private static Filter Kalman(double r, double q) => readings =>
    {
        double y = readings[0], p = r;
        return Array.ConvertAll(readings, x =>
        {
            double gain = p / (p + r), change = gain * (x - y);
            p = ((1 - gain) * p) + (q * Math.Abs(change));
            return y += change;
        });
    };

    /// <summary>One pole, whose cutoff is f + β·|slope|; the slope is smoothed by a pole at d. Frequencies are in cycles to a sample.</summary>
    private static Filter OneEuro(double f, double beta, double d) => readings =>
    {
        static double Share(double cutoff) => 1 / (1 + (1 / (2 * Math.PI * cutoff)));
        double y = readings[0], slope = 0;
        return Array.ConvertAll(readings, x =>
        {
            slope += Share(d) * (x - y - slope);
            return y += Share(f + (beta * Math.Abs(slope))) * (x - y);
        });
    };

    /// <summary>A weighing indicator's: a running mean that starts again after so many readings in a row beyond a limit.</summary>
    private static Filter CutOut(double limit, int run) => readings =>
    {
        var window = new Queue<double>([readings[0]]);
        double sum = readings[0];
        int beyond = 0;
        return Array.ConvertAll(readings, x =>
        {
            beyond = Math.Abs(x - (sum / window.Count)) > limit ? beyond + 1 : 0;
            if (beyond >= run)
            {
                window.Clear();
                (sum, beyond) = (0, 0);
            }

            window.Enqueue(x);
            sum += x - (window.Count > StepSignal.Span ? window.Dequeue() : 0);
            return sum / window.Count;
        });
    };
}
