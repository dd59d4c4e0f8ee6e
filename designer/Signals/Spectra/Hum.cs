namespace NanoIir.Signals.Spectra;

/// <summary>The mains hum of some channels that are to share their notches.</summary>
internal static class Hum
{
    /// <summary>A notch this wide still takes 30 dB off when the mains is 0.06 Hz away.</summary>
    private const double UsualWidthHz = 4, LeastWidthHz = 1;

    /// <summary>
    /// A tone that is a whole width away from a notch loses 1 dB, so the width is a little less than that.
    /// </summary>
    private const double ShareOfClearance = 0.8;

    /// <summary>A notch is no wider than these shares of its own frequency and of the sample rate.</summary>
    private const double WidestOfFrequency = 0.5, WidestOfRate = 0.05;

    /// <summary>A notch cannot stand nearer to DC or to fs/2 than this share of the sample rate.</summary>
    private const double LeastRoom = 0.001;

    /// <summary>A harmonic below this share of the noise is not worth a notch.</summary>
    private const double Faintest = 0.5;

    private const int MostHarmonics = 12;

    /// <summary>Each harmonic once, as measured in the channel where it is strongest.</summary>
    public static Tone[] In(IEnumerable<Analysis> channels)
    {
        static IEnumerable<Tone> Heard(Analysis found) => found.Tones.Where(tone =>
            tone.HumHarmonic == 1 || (tone.HumHarmonic > 1 && tone.Amplitude > Faintest * found.NoiseRms));
        IEnumerable<Tone> strongest = channels.SelectMany(Heard).OrderByDescending(tone => tone.Amplitude);
        return [.. strongest.DistinctBy(tone => tone.HumHarmonic).Take(MostHarmonics)
            .OrderBy(tone => tone.HumHarmonic)];
    }

    public static bool HasRoom(Tone hum, double rate) =>
        Math.Min(hum.FrequencyHz, (rate / 2) - hum.FrequencyHz) > Math.Min(LeastRoom * rate, LeastWidthHz);

    /// <summary>How wide a notch may be without touching the tones that are to be kept.</summary>
    public static double WidthHz(Tone hum, IEnumerable<Tone> kept, double rate)
    {
        double clearance = kept.Select(tone => Math.Abs(tone.FrequencyHz - hum.FrequencyHz)).Append(rate).Min();
        double widest = Math.Min(WidestOfFrequency * hum.FrequencyHz, WidestOfRate * rate);
        return Math.Min(Math.Clamp(ShareOfClearance * clearance, LeastWidthHz, UsualWidthHz), widest);
    }

    /// <summary>The samples for which a notch rings after a step: about 2Q cycles, and longer close to fs/2.</summary>
    public static double Ringing(Tone hum, double q, double rate) =>
        2 * q * rate / Math.Min(hum.FrequencyHz, rate - (2 * hum.FrequencyHz));
}
