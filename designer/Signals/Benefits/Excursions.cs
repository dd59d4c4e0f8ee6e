namespace NanoIir.Signals.Benefits;

/// <summary>Finds the spikes in any series, by setting it beside the signal that it should follow.</summary>
internal static class Excursions
{
    /// <summary>
    /// How far the series ever goes outside all that the signal has lately been. A load that bounces, or a filter that
    /// overshoots, goes outside by less than the signal has just moved, and that is no spike.
    /// </summary>
    /// <param name="series">Readings or an output; NaN is passed over.</param>
    /// <param name="signal">The recording without its spikes and its invalid readings.</param>
    /// <param name="back">For how many samples the series may remember the signal.</param>
    /// <param name="ahead">By how many it may be early.</param>
    public static double Largest(double[] series, double[] signal, int back, int ahead)
    {
        double[] highest = Running(signal, back, ahead, sign: 1), lowest = Running(signal, back, ahead, sign: -1);
        double largest = 0;
        for (int n = 0; n < series.Length; n++)
        {
            double beyond = Math.Max(series[n] - highest[n], lowest[n] - series[n]);
            largest = beyond > highest[n] - lowest[n] ? Math.Max(largest, beyond) : largest;
        }

        return largest;
    }

    /// <summary>
    /// The greatest value around each sample, or the least. The candidates wait in order, the best of them first.
    /// </summary>
    private static double[] Running(double[] signal, int back, int ahead, int sign)
    {
        double[] extremes = new double[signal.Length];
        int[] candidates = new int[signal.Length];
        int first = 0, end = 0, next = 0;
        for (int n = 0; n < signal.Length; n++)
        {
            for (; next < signal.Length && next <= n + ahead; next++)
            {
                while (end > first && sign * signal[candidates[end - 1]] <= sign * signal[next])
                {
                    end--;
                }

                candidates[end++] = next;
            }

            first += candidates[first] < n - back ? 1 : 0;
            extremes[n] = signal[candidates[first]];
        }

        return extremes;
    }
}
