using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Spectra;

/// <summary>What is in a recording. Without a sample rate, frequencies are in cycles per sample.</summary>
public sealed class Analysis
{
    public Analysis(double[] samples, double? sampleRateHz)
    {
        (Samples, SampleRateHz) = (samples, sampleRateHz);
        (Mean, Min, Max) = (samples.Average(), samples.Min(), samples.Max());
        Rms = samples.PopulationStandardDeviation();
        AreWholeNumbers = samples.All(double.IsInteger);
        Clipped = CountClipped(Min) + (Max > Min ? CountClipped(Max) : 0);
        Spectrum = new(samples, Rate);
        NoiseDensity = Math.Sqrt(Spectrum.Density.Median());
        List<Tone> tones = Spectra.Tones.Find(Spectrum);
        MainsHz = sampleRateHz is { } rate ? Spectra.Tones.MarkHum(tones, rate, Spectrum.BinHz) : null;
        Tones = tones;
        (DriftRms, DriftRange) = MeasureDrift();
    }

    public double[] Samples { get; }

    public double? SampleRateHz { get; }

    public double Mean { get; }

    public double Min { get; }

    public double Max { get; }

    /// <summary>The RMS about the mean.</summary>
    public double Rms { get; }

    public bool AreWholeNumbers { get; }

    /// <summary>Samples that sit on a flat top or bottom, or on a converter's last count.</summary>
    public int Clipped { get; }

    public Spectrum Spectrum { get; }

    /// <summary>The spectrum's median, in units per √Hz.</summary>
    public double NoiseDensity { get; }

    /// <summary>The RMS that this floor adds up to from DC to fs/2.</summary>
    public double NoiseRms => NoiseDensity * Math.Sqrt(Rate / 2);

    /// <summary>Strongest first.</summary>
    public IReadOnlyList<Tone> Tones { get; }

    /// <summary>50 or 60 if there is hum.</summary>
    public int? MainsHz { get; }

    /// <summary>The RMS of the baseline's slow movement; 0 if it is too small to matter.</summary>
    public double DriftRms { get; }

    /// <summary>From the baseline's lowest to its highest.</summary>
    public double DriftRange { get; }

    /// <summary>The frequency below which movement counts as drift.</summary>
    public double DriftBelowHz => Math.Max(SampleRateHz is > 20 ? 0.5 : Rate / 200, Math.Max(Rate / 20_000, 3 * Rate / Samples.Length));

    /// <summary>The sample rate, or 1 if it is unknown.</summary>
    public double Rate => SampleRateHz ?? 1;

    /// <summary>The findings as captions and values, for the terminal, the page and the window alike.</summary>
    public IEnumerable<(string Caption, string Value)> Facts =>
    [
        ("Sample rate", SampleRateHz is { } rate ? Hz(rate) : "unknown"),
        ("Length", Counted(Samples.Length, "sample") + (SampleRateHz is null ? "" : $", {Duration(Samples.Length / Rate)}")),
        ("Mean", Show(Mean, 7)),
        ("Range", $"{Show(Min, 8)} to {Show(Max, 8)}, {Show(Rms, 4)} RMS about the mean"),
        ("Clipping", Clipped == 0 ? "none" : $"{Counted(Clipped, "sample")} at the ends of the range; no filter can restore them"),
        ("Noise floor", $"{Show(NoiseRms, 3)} RMS" + (SampleRateHz is null ? "" : $", {Show(NoiseDensity, 3)} per √Hz")),
        ("Mains hum", MainsHz is { } mains ? Hum(mains) : SampleRateHz is null ? "cannot be told without the sample rate" : "none found"),
        ("Drift", DriftRms > 0 ? $"the baseline moves by {Show(DriftRange, 3)}, below {Frequency(DriftBelowHz)}" : "none to speak of"),
        .. Tones.Take(6).Select((tone, i) => ($"Tone {i + 1}", $"{Frequency(tone.FrequencyHz)}, amplitude {Show(tone.Amplitude, 4)}"
            + tone.HumHarmonic switch { 0 => "", 1 => " (hum)", var h => $" (hum, harmonic {h})" })),
    ];

    public string Frequency(double hz) => Show(hz, 5) + (SampleRateHz is null ? " cycles/sample" : " Hz");

    private string Hum(int mainsHz) => $"{mainsHz} Hz, amplitude {Show(Tones.First(tone => tone.HumHarmonic == 1).Amplitude, 4)}"
        + (Tones.Count(tone => tone.HumHarmonic > 1) is > 0 and int harmonics ? $", with {Counted(harmonics, "harmonic")}" : "");

    // A converter that clips gives its extreme value many times in a row; a signal that merely peaks there does not.
    private int CountClipped(double extreme)
    {
        int count = Samples.Count(value => value == extreme), run = 0, longest = 0;
        double next = Samples.Where(value => value != extreme).DefaultIfEmpty(extreme).MinBy(value => Math.Abs(value - extreme));
        foreach (double value in Samples)
        {
            longest = Math.Max(longest, run = value == extreme ? run + 1 : 0);
        }

        bool isRail = AreWholeNumbers && Max - Min > 16 && extreme is 1023 or 4095 or 32767 or -32768 or 65535 or 8388607 or -8388608;
        return isRail || (longest >= 3 && Max - Min > 16 * Math.Abs(next - extreme) && count > 3 * Samples.Count(value => value == next))
            ? count
            : 0;
    }

    // The baseline is the signal averaged under windows one drift period long; a window keeps faster waves out of it.
    private (double Rms, double Range) MeasureDrift()
    {
        int length = (int)(Rate / DriftBelowHz);
        if (length < 8)
        {
            return default;
        }

        double[] window = MathNet.Numerics.Window.Hann(length);
        double weight = window.Sum();
        double[] baseline = [.. Enumerable.Range(0, 1 + ((Samples.Length - length) / (length / 2))).Select(k =>
            window.Select((w, i) => w * Samples[(k * (length / 2)) + i]).Sum() / weight)];
        double rms = baseline.PopulationStandardDeviation();
        return rms > 0.15 * Rms && rms > 4 * NoiseRms / Math.Sqrt(length) && Max > Min ? (rms, baseline.Max() - baseline.Min()) : default;
    }
}
