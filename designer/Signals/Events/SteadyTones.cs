using System.Numerics;

namespace NanoIir.Signals.Events;

/// <summary>Measures a tone of known frequency, and takes it out of a signal, so that the spikes and steps under hum can be seen.</summary>
internal static class SteadyTones
{
    /// <summary>A tone's amplitude and phase are taken to hold for so many cycles.</summary>
    private const int CyclesPerBlock = 50;

    /// <summary>Differences between neighbours are cut off at so many times their usual size.</summary>
    private const double LargestDifference = 3;

    /// <summary>The amplitude at a frequency in cycles per sample, under one Hann window.</summary>
    public static double Amplitude(ReadOnlySpan<double> samples, double frequency) => Phasor(samples, 0, frequency).Magnitude;

    /// <summary>A tone's amplitude in one stretch of a few cycles after another.</summary>
    public static double[] Amplitudes(double[] samples, double frequency)
    {
        const int CyclesPerLook = 6;
        int length = (int)Math.Min(samples.Length, CyclesPerLook / Math.Min(frequency, 0.5001 - frequency));
        return [.. samples.Chunk(length).Where(part => part.Length == length)
            .Select(part => Amplitude(part, frequency))];
    }

    /// <summary>Whether a tone is there throughout, at much the same amplitude.</summary>
    public static bool IsSteady(double[] samples, double frequency)
    {
        // A step or a knock may upset one stretch in so many.
        const int StretchesPerUpset = 5;
        const double MostChange = 3;
        double[] sorted = [.. Amplitudes(samples, frequency).Order()];
        int upset = sorted.Length / StretchesPerUpset;
        return sorted[^(1 + upset)] <= MostChange * sorted[upset];
    }

    /// <summary>The tones are measured on the differences between neighbours, where a step is one outlier and is cut off.</summary>
    public static double[] Without(double[] samples, IEnumerable<double> frequencies)
    {
        double limit = LargestDifference * Spread.Of(samples.Length - 1, n => samples[n + 1] - samples[n]);
        double[] differences = new double[samples.Length], rest = [.. samples];
        for (int n = 1; n < samples.Length; n++)
        {
            differences[n] = Math.Clamp(samples[n] - samples[n - 1], -limit, limit);
        }

        foreach (double frequency in frequencies)
        {
            int block = (int)Math.Min(samples.Length, CyclesPerBlock / Math.Min(frequency, 0.5001 - frequency));
            Complex turn = Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency), gainOfDifference = 1 - Complex.Conjugate(turn);
            for (int start = 0, hop = Math.Max(1, block / 2); start < samples.Length; start += hop)
            {
                int from = Math.Clamp(start - (hop / 2), 0, samples.Length - block);
                Complex tone = Phasor(differences.AsSpan(from, block), start - from, frequency) / gainOfDifference;
                for (int n = start; n < Math.Min(samples.Length, start + hop); n++)
                {
                    rest[n] -= tone.Real;
                    tone *= turn;
                }
            }
        }

        return rest;
    }

    /// <summary>A·exp(jφ) for the tone A·cos(2πf·(n − origin) + φ).</summary>
    private static Complex Phasor(ReadOnlySpan<double> samples, int origin, double frequency)
    {
        Complex sum = 0, ofConstant = 0, turn = Complex.FromPolarCoordinates(1, -2 * Math.PI * frequency);
        Complex phase = Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency * origin);
        double weights = 0, weighted = 0;
        for (int n = 0; n < samples.Length; n++)
        {
            double weight = 1 - double.CosPi(2 * (n + 0.5) / samples.Length);
            sum += weight * samples[n] * phase;
            ofConstant += weight * phase;
            (weights, weighted) = (weights + weight, weighted + (weight * samples[n]));
            phase *= turn;
        }

        return 2 * (sum - (weighted / weights * ofConstant)) / weights;
    }
}
