using MathNet.Numerics.Statistics;
using NanoIir.Core.Sections;

namespace NanoIir.Signals.Events;

/// <summary>A few samples that leap away from their neighbours and back.</summary>
/// <param name="Index">Its first sample.</param>
/// <param name="Length">How many samples it lasts.</param>
/// <param name="Height">Its furthest sample, less the level around it.</param>
internal sealed record Spike(int Index, int Length, double Height)
{
    /// <summary>
    /// Whether it rises and falls over its samples, as an impact does. A glitch is all there at once.
    /// </summary>
    public bool HasShape { get; init; }
}

/// <summary>Finds spikes as outliers from a running median.</summary>
internal static class Spikes
{
    /// <summary>The longest median that a design can have. It removes bursts of up to four samples.</summary>
    public const int Window = 9;

    private const int Reach = Window / 2;

    /// <summary>In multiples of the noise. Gaussian noise passes the first about once in 10¹⁰ samples.</summary>
    private const double LeastHeight = 6.5, LeastShoulder = 4;

    /// <summary>A spike leaps this many times further than the samples around it move. The tip of a pulse does not.</summary>
    private const double LeastAbruptness = 5;

    /// <summary>
    /// Samples beside a spike that are off by less than this share of its height are the signal's own movement.
    /// </summary>
    private const double LeastShareOfHeight = 0.15;

    /// <summary>Each sample of a glitch is at least this share of its height.</summary>
    private const double LeastShareOfGlitch = 0.5;

    /// <summary>A pan that is loaded swings past its new level by less than this share of the step.</summary>
    private const double MostBounce = 0.5;

    public static List<Spike> In(double[] samples)
    {
        if (samples.Length < 2 * Window)
        {
            return [];
        }

        double[] level = Levels(samples);
        double noise = Math.Max(Spread.OfNoise(samples), Spread.Of(samples.Length, n => samples[n] - level[n]));
        double Excess(int n) => samples[n] - level[n];
        List<Spike> spikes = [];
        int start = 0;
        while (start < samples.Length)
        {
            int end = start;
            double height = 0;
            while (end < samples.Length && Math.Abs(Excess(end)) > LeastShoulder * noise)
            {
                height = double.MaxMagnitude(height, Excess(end));
                end++;
            }

            int next = end + 1;
            while (start < end && Math.Abs(Excess(start)) < LeastShareOfHeight * Math.Abs(height))
            {
                start++;
            }

            while (start < end && Math.Abs(Excess(end - 1)) < LeastShareOfHeight * Math.Abs(height))
            {
                end--;
            }

            bool isOutlier = Math.Abs(height) > LeastHeight * noise && end - start <= Reach;
            if (isOutlier && StandsAlone(samples, start, end, Math.Abs(height)) && !IsBounce(level, start, height))
            {
                bool hasShape = Enumerable.Range(start, end - start).Any(n => Excess(n) / height < LeastShareOfGlitch);
                spikes.Add(new(start, end - start, height) { HasShape = hasShape });
            }

            start = next;
        }

        return AreHeartbeats(spikes) ? [] : spikes;
    }

    /// <summary>The samples with each spike bridged by a straight line.</summary>
    public static double[] Without(double[] samples, IReadOnlyList<Spike> spikes)
    {
        double[] mended = spikes.Count == 0 ? samples : [.. samples];
        foreach ((int start, int length, _) in spikes)
        {
            int end = start + length;
            double before = samples[start > 0 ? start - 1 : end], after = end < samples.Length ? samples[end] : before;
            for (int i = 0; i < length; i++)
            {
                mended[start + i] = before + ((after - before) * (i + 1) / (length + 1));
            }
        }

        return mended;
    }

    /// <summary>
    /// The shortest median that outvotes the spikes in every window, or else the longest; 0 if there are none.
    /// </summary>
    public static int MedianFor(IReadOnlyList<Spike> spikes)
    {
        int length = 3;
        while (length < Window && MostWithin(spikes, length) > length / 2)
        {
            length += 2;
        }

        return spikes.Count > 0 ? length : 0;
    }

    /// <summary>The most spiked samples that any window of this length holds.</summary>
    private static int MostWithin(IReadOnlyList<Spike> spikes, int window)
    {
        int[] spiked = [.. spikes.SelectMany(spike => Enumerable.Range(spike.Index, spike.Length))];
        return spiked.Select((first, i) => spiked.Skip(i).TakeWhile(index => index < first + window).Count()).DefaultIfEmpty().Max();
    }

    /// <summary>The median of the window centred on each sample. The ends take that of the nearest whole window.</summary>
    private static double[] Levels(double[] samples)
    {
        double[] trailing = RunningMedian.Of(Window, samples[0], samples), level = new double[samples.Length];
        for (int n = 0; n < level.Length; n++)
        {
            level[n] = trailing[Math.Clamp(n + Reach, Window - 1, level.Length - 1)];
        }

        return level;
    }

    private static bool IsBounce(double[] level, int start, double height) =>
        Math.Abs(height) < MostBounce * Math.Abs(level[start] - level[Math.Max(0, start - Window)]);

    // Noise that comes in bursts, as a muscle's does, is judged by the burst's own size.
    private static bool StandsAlone(double[] samples, int start, int end, double height)
    {
        const int Neighbourhood = 24;
        double Movement(IEnumerable<int> places) => places.Where(n => n >= 1 && n < samples.Length)
            .Select(n => Math.Abs(samples[n] - samples[n - 1])).DefaultIfEmpty().Median();
        IEnumerable<int> Before(int count) => Enumerable.Range(start - count, count);
        IEnumerable<int> After(int count) => Enumerable.Range(end + 1, count);
        return height > LeastAbruptness * Movement(Before(Reach).Concat(After(Reach)))
            && height > LeastAbruptness * Math.Max(Movement(Before(Neighbourhood)), Movement(After(Neighbourhood)));
    }

    // Narrow pulses that have a shape, and come at a steady pace and height, are the signal.
    private static bool AreHeartbeats(List<Spike> spikes)
    {
        const int LeastBeats = 5;

        // A beat of two samples may well have both near its top.
        const double LeastShaped = 0.25;
        static bool AreAlike(IEnumerable<double> values) => values.Median() is var usual
            && values.Count(value => Math.Abs(value - usual) <= 0.25 * Math.Abs(usual)) >= 0.75 * values.Count();
        return spikes.Count >= LeastBeats
            && 2 * spikes.Count(spike => spike.Length > 1) > spikes.Count
            && spikes.Count(spike => spike.HasShape) >= LeastShaped * spikes.Count
            && AreAlike(spikes.Zip(spikes.Skip(1), (first, next) => (double)(next.Index - first.Index)))
            && AreAlike(spikes.Select(spike => spike.Height));
    }
}
