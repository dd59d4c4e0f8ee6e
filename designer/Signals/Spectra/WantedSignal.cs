using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// The part of a recording that is taken to be wanted: whatever stands above the noise floor and is neither hum nor drift.
/// </summary>
/// <param name="Power">Its mean square.</param>
/// <param name="BandwidthHz">The frequency below which the share <see cref="Kept"/> of it lies; 0 if it is nothing but the
/// baseline.</param>
/// <param name="IsLevel">Whether the baseline itself is the signal, as on a scale or a thermometer, rather than drift under it.</param>
internal sealed record WantedSignal(double Power, double BandwidthHz, bool IsLevel)
{
    /// <summary>A level's steps have power at every frequency, so less of it is kept.</summary>
    public double Kept => IsLevel ? 0.99 : 0.999;

    public static WantedSignal In(Analysis analysis)
    {
        Spectrum spectrum = analysis.Spectrum;
        double[] density = spectrum.Density;
        double floor = Math.Pow(analysis.NoiseDensity, 2) * (1.5 + (12.0 / Math.Sqrt(spectrum.Segments)));
        int firstBin = analysis.DriftRms > 0 ? Math.Max(Tones.Lobe + 1, (int)Math.Ceiling(analysis.DriftBelowHz / spectrum.BinHz)) : 1;
        bool IsHum(int bin) =>
            analysis.Tones.Any(tone => tone.HumHarmonic > 0 && Math.Abs((tone.FrequencyHz / spectrum.BinHz) - bin) <= Tones.Lobe + 4);
        double[] excess =
            [.. density.Select((value, k) => k < firstBin || value < floor || IsHum(k) ? 0 : (value - floor) * spectrum.BinHz)];
        double power = excess.Sum(), baseline = analysis.DriftRms * analysis.DriftRms;
        if (power <= (spectrum.BinHz * ((1e-9 * density.Sum()) + (0.003 * density.Length * density.Median()))) + (0.02 * baseline))
        {
            return new(power, 0, IsLevel: true);
        }

        int BinReaching(double wanted)
        {
            double sum = 0;
            return Array.FindIndex(excess, value => (sum += value) >= wanted);
        }

        // Drift lies apart from the signal above it. A level's power just runs on from the baseline's, falling as 1/f²,
        // so that half of it lies within an octave.
        var signal = new WantedSignal(power, 0, IsLevel: baseline > 0 && BinReaching(power / 2) < 3 * firstBin);
        double dropped = (1 - signal.Kept) * (power + (signal.IsLevel ? baseline : 0));
        return signal with { BandwidthHz = spectrum.BinHz * BinReaching(power - dropped) };
    }
}
