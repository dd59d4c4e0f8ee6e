using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Events;

/// <summary>Measures of noise that a few wild samples cannot move.</summary>
internal static class Spread
{
    /// <summary>Gaussian noise has an RMS of this many times the median of its magnitude.</summary>
    private const double RmsPerMedian = 1.4826;

    private const int MostLookedAt = 100_000;

    /// <summary>The RMS of values about zero, from their median magnitude.</summary>
    public static double Of(int count, Func<int, double> valueAt)
    {
        // An odd stride does not keep in step with hum.
        int stride = (count / MostLookedAt) | 1;
        double[] sizes = [.. Enumerable.Range(0, count / stride).Select(i => Math.Abs(valueAt(i * stride)))];
        return sizes.Length == 0 ? 0 : RmsPerMedian * ArrayStatistics.MedianInplace(sizes);
    }

    /// <summary>The noise on a slow signal, from the differences between neighbours.</summary>
    public static double OfNoise(double[] samples) =>
        Math.Max(Of(samples.Length - 1, n => samples[n + 1] - samples[n]) / Math.Sqrt(2), Resolution(samples) / 2);

    /// <summary>Whether noise comes and goes, so that its true RMS is well above what its median shows.</summary>
    public static bool ComesInBursts(double[] samples)
    {
        const double LeastExcess = 1.5;
        double power = samples.Zip(samples.Skip(1), (a, b) => (b - a) * (b - a) / 2).DefaultIfEmpty().Average();
        return Math.Sqrt(power) > LeastExcess * OfNoise(samples);
    }

    /// <summary>
    /// The step of a quiet signal that flickers between neighbouring counts. Its median difference is zero, though it is not
    /// free of noise. A signal that moves only once or twice shows no such step.
    /// </summary>
    public static double Resolution(double[] samples)
    {
        const int LeastMoves = 6;
        double least = double.PositiveInfinity, range = samples.Max() - samples.Min();
        int moves = 0;
        for (int n = 1; n < samples.Length; n++)
        {
            double move = Math.Abs(samples[n] - samples[n - 1]);
            if (move > 0)
            {
                (least, moves) = (Math.Min(least, move), moves + 1);
            }
        }

        bool flickers = moves >= LeastMoves && (least < range / 20 || moves > samples.Length / 20);
        return flickers ? least : 1e-9 * range;
    }
}
