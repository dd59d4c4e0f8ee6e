using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Events;

/// <summary>How many samples of a signal can be averaged before the average falls behind it.</summary>
internal static class Averaging
{
    /// <summary>
    /// An average may foretell the next reading so many times worse than the best does. Its lag is then about the
    /// noise.
    /// </summary>
    private const double MostLoss = 1.4;

    /// <summary>
    /// Where steps are followed they bound the lag, and noise that wanders costs a long average up to this factor.
    /// </summary>
    private const double MostLossWhenFollowed = 4;

    private const double Lengthening = 1.25;

    /// <summary>The longest average, up to a limit, that foretells each next reading nearly as well as any.</summary>
    /// <param name="samples">Without spikes and hum.</param>
    /// <param name="limit">The most that is wanted.</param>
    /// <param name="ignoresSteps">Whether only the usual error counts, since steps are followed in another way.</param>
    public static int Longest(double[] samples, double limit, bool ignoresSteps)
    {
        double[] sums = new double[samples.Length + 1];
        for (int n = 0; n < samples.Length; n++)
        {
            sums[n + 1] = sums[n] + (samples[n] - samples[0]);
        }

        double Error(int length)
        {
            double At(int n) => samples[n + length] - samples[0] - ((sums[n + length] - sums[n]) / length);
            int count = samples.Length - length;
            return ignoresSteps ? Spread.Of(count, At) : Enumerable.Range(0, count).Select(At).RootMeanSquare();
        }

        int most = (int)Math.Min(limit, samples.Length - 1), longest = 1;
        double least = double.PositiveInfinity, resolution = Spread.Resolution(samples);
        while (longest < most)
        {
            int longer = Math.Min(most, (int)Math.Ceiling(Lengthening * longest));
            double error = Math.Max(Error(longer), resolution / 2);
            least = Math.Min(least, error);
            if (error > (ignoresSteps ? MostLossWhenFollowed : MostLoss) * least)
            {
                break;
            }

            longest = longer;
        }

        return longest;
    }
}
