using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Spectra;

/// <summary>A steady sine wave in a recording.</summary>
/// <param name="FrequencyHz">Its frequency.</param>
/// <param name="Amplitude">Its peak, in the recording's units.</param>
/// <param name="HumHarmonic">1 for mains hum, 2 and up for its harmonics, 0 for any other tone.</param>
public sealed record Tone(double FrequencyHz, double Amplitude, int HumHarmonic = 0);

/// <summary>Finds the peaks of a spectrum that stand clear of their surroundings, and the mains hum among them.</summary>
internal static class Tones
{
    /// <summary>A Hann window spreads a tone over this many bins on each side.</summary>
    public const int Lobe = 2;

    private const int Surroundings = 20, MostTones = 24, HighestHarmonic = 15;

    /// <summary>The tones, strongest first.</summary>
    public static List<Tone> Find(Spectrum spectrum)
    {
        double[] p = spectrum.Density;

        // Noise alone rarely rises this far above its median; it rises less the more segments were averaged.
        double clearance = 6 + (30.0 / spectrum.Segments), least = 1e-12 * p.Max();
        var tones = new List<Tone>();
        for (int k = 2; k < p.Length; k++)
        {
            ArraySegment<double> Around(int reach) =>
                new(p, Math.Max(1, k - reach), Math.Min(p.Length, k + reach + 1) - Math.Max(1, k - reach));
            if (p[k] <= least || p[k] <= p[k - 1] || p[k] < Around(Lobe).Max())
            {
                continue;
            }

            double floor = Around(Surroundings).Median();
            if (p[k] > clearance * floor && (k <= Lobe + 2 || p[k] > 3 * p[(k - Lobe - 1)..k].Min()))
            {
                double power = Around(Lobe).Sum(value => Math.Max(0, value - floor));
                double centre = Around(Lobe).Select((value, i) => (Around(Lobe).Offset + i) * Math.Max(0, value - floor)).Sum() / power;
                tones.Add(new(centre * spectrum.BinHz, Math.Sqrt(2 * power * spectrum.BinHz)));
            }
        }

        return [.. tones.OrderByDescending(tone => tone.Amplitude).Take(MostTones)];
    }

    /// <summary>
    /// A tone that is too slow for a spectrum with bins this wide, looked for in the whole recording at once. It must have three
    /// cycles and be most of the slow movement, which a wandering baseline is not. Null if there is none.
    /// </summary>
    public static Tone? FindSlow(double[] samples, double sampleRateHz, double binHz)
    {
        const int MostPoints = 256, LeastCycles = 3;
        const double LeastShare = 0.7;
        int block = (samples.Length + MostPoints - 1) / MostPoints;
        double[] means = [.. samples.Chunk(block).Where(part => part.Length == block).Select(part => part.Average())];
        (double start, double slope) = MathNet.Numerics.Fit.Line([.. means.Select((_, i) => (double)i)], means);
        double[] swing = [.. means.Select((mean, i) => mean - start - (slope * i))];
        var whole = new Spectrum(swing, sampleRateHz / block);
        return Find(whole).Find(tone => tone.FrequencyHz >= LeastCycles * whole.BinHz && tone.FrequencyHz < (Lobe + 2) * binHz
            && tone.Amplitude * tone.Amplitude / 2 > LeastShare * swing.PopulationVariance());
    }

    /// <summary>Whether a tone lies where a rectifier's ripple or a lamp's flicker would.</summary>
    public static bool CouldBeRipple(Tone tone) =>
        Math.Abs(tone.FrequencyHz - 100) < 0.6 || Math.Abs(tone.FrequencyHz - 120) < 0.6;

    /// <summary>Marks the hum and its harmonics, where they are or where sampling has folded them to. Returns 50, 60 or null.</summary>
    public static int? MarkHum(List<Tone> tones, double sampleRateHz, double binHz)
    {
        bool IsAt(Tone tone, double hz, double tolerance) =>
            Math.Abs(tone.FrequencyHz - Math.Abs(Math.IEEERemainder(hz, sampleRateHz))) <= tolerance;
        int[] mains = [50, 60];
        (Tone Tone, int Mains)[] found = binHz > 8 || sampleRateHz < 70 ? [] :
            [.. tones.SelectMany(tone =>
                mains.Where(hz => IsAt(tone, hz, (hz < sampleRateHz / 2 ? 0.6 : 0.2) + (binHz / 8))).Select(hz => (tone, hz)))];
        if (found is not [var (hum, nominal), ..])
        {
            return null;
        }

        double actual = nominal < sampleRateHz / 2 ? hum.FrequencyHz : nominal;

        // Harmonics fold to so many places that a wanted tone may well lie on one. The third and the fifth are the strong ones,
        // and sensors' signals are mostly slow, so any other that has folded must be faint to count as hum.
        double MostShare(int harmonic, Tone tone)
        {
            if (harmonic * actual < sampleRateHz / 2)
            {
                return 3;
            }

            return harmonic is 3 or 5 && tone.FrequencyHz > actual / 2 ? 0.5 : 0.02;
        }

        for (int i = 0; i < tones.Count; i++)
        {
            Tone tone = tones[i];

            bool IsHarmonic(int h) => IsAt(tone, h * actual, (0.03 * h) + (binHz / 4)) && tone.Amplitude < MostShare(h, tone) * hum.Amplitude;
            int harmonic = tone == hum ? 1 : Enumerable.Range(2, HighestHarmonic - 1).FirstOrDefault(IsHarmonic);
            tones[i] = tone with { HumHarmonic = harmonic };
        }

        return nominal;
    }
}
