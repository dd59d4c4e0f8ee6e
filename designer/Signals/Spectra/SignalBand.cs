using MathNet.Numerics.Statistics;
using NanoIir.Core.Sections;
using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>How far up a signal stands above its noise floor, apart from any hum.</summary>
internal static class SignalBand
{
    /// <summary>Above this share of the sample rate, a low-pass removes too little to be worth its cost.</summary>
    public const double HighestCutoff = 0.42;

    /// <summary>
    /// A fourth-order low-pass at twice the signal's top takes nothing from it. At 1.3 times it takes 0.5 dB.
    /// </summary>
    private const double UsualMargin = 2, LeastMargin = 1.3;

    /// <summary>
    /// A cutoff of so many cycles in the whole recording delays it by under 2% of its length, or 1% if it drifts.
    /// </summary>
    private const double FewestCycles = 25, FewestCyclesOfDrift = 50, LowestCutoff = 0.002;

    /// <summary>No real floor is flat, so nothing stands out by less than this factor in power.</summary>
    private const double LeastExcess = 3;

    /// <summary>So far below a spectrum's peak there is only the window's leakage.</summary>
    private const double Leakage = 1e-9;

    /// <summary>A broad hump is looked for over so many bins at once, of which about half are independent.</summary>
    private const int HumpBins = 8;

    /// <summary>Mains takes up this share of its frequency on each side, as its load changes.</summary>
    private const double HumWidth = 0.03;

    /// <summary>Beside anything fainter than this share of its amplitude, mains is the signal.</summary>
    private const double LeastBesideHum = 0.03;

    /// <summary>
    /// A load that is switched right off spills up to this share of its amplitude into other frequencies.
    /// </summary>
    private const double SpillOfSwitching = 0.3;

    /// <summary>
    /// Block lengths, and the factor over the quiet blocks' power that noise alone does not reach in one.
    /// </summary>
    private static readonly (int Length, double Excess)[] Bursts = [(16, 8), (128, 3)];

    /// <summary>
    /// The highest frequency at which anything stands out, steadily or for a moment; 0 if nothing does.
    /// </summary>
    /// <param name="found">The recording.</param>
    /// <param name="samples">The part of it that is to be kept, without its hum.</param>
    public static double TopHz(Analysis found, double[] samples)
    {
        const double Raise = 1.3, Lowest = 0.001, Highest = 0.4;
        var spectrum = new Spectrum(samples, found.Rate);
        int lastBin = Array.FindLastIndex(Excess(found, spectrum), excess => excess > 0);
        double top = found.OwnTones.Select(tone => tone.FrequencyHz).Append(lastBin * spectrum.BinHz).Append(0)
            .Max() / found.Rate;
        while (top < Highest && HasBurstAbove(samples, Math.Max(top, Lowest)))
        {
            top = Raise * Math.Max(top, Lowest);
        }

        return top * found.Rate;
    }

    /// <summary>
    /// The lowest cutoff that leaves the signal whole, with any impacts and sharp steps, and the mains unless that is
    /// hum.
    /// </summary>
    public static double CutoffAboveHz(Analysis found, bool hasHum)
    {
        double topHz = found.Tones.Where(_ => found.IsMains || !hasHum).Select(tone => tone.FrequencyHz)
            .Append(found.TopHz).Max();
        bool hasEdges = Glitches.MayBeImpacts(found) || found.Steps.Any(step => step.Reach <= 1);
        double top = hasEdges ? 1 : topHz / found.Rate;
        double lowest =
            Math.Max(LowestCutoff, (found.DriftRms > 0 ? FewestCyclesOfDrift : FewestCycles) / found.Samples.Length);
        return found.Rate * Math.Max(Math.Min(Math.Max(UsualMargin * top, lowest), HighestCutoff), LeastMargin * top);
    }

    /// <summary>Whether a recording holds nothing but mains, as that of a current does, whatever its load.</summary>
    public static bool IsMains(Analysis found)
    {
        if (found.Tones.FirstOrDefault(tone => tone.HumHarmonic == 1) is not { } mains)
        {
            return false;
        }

        // Bursts of noise have no band of their own, but lift the floor.
        var spectrum = new Spectrum(found.Despiked, found.Rate);
        double ofBursts = found.HasBursts ? found.NoiseRms : 0;
        double power = (Excess(found, spectrum).Sum() * spectrum.BinHz) + Math.Pow(found.DriftRms, 2);
        double[] amplitudes = SteadyTones.Amplitudes(found.Despiked, mains.FrequencyHz / found.Rate);
        double loadChange = 1 - (amplitudes.Min() / amplitudes.Max());
        double allowed = (LeastBesideHum + (SpillOfSwitching * loadChange)) * mains.Amplitude;
        return Math.Sqrt(power + (ofBursts * ofBursts)) < allowed;
    }

    /// <summary>Each bin's density above the floor, where chance cannot have lifted it there; otherwise 0.</summary>
    private static double[] Excess(Analysis found, Spectrum spectrum)
    {
        double[] density = [.. spectrum.Density];
        double floor = Math.Max(Math.Min(spectrum.Floor(), QuietestBand(density)), Leakage * density.Max());
        foreach (Tone hum in found.Tones.Where(tone => tone.HumHarmonic > 0))
        {
            int middle = (int)Math.Round(hum.FrequencyHz / spectrum.BinHz);
            int reach = (2 * Tones.Lobe) + (int)(HumWidth * hum.FrequencyHz / spectrum.BinHz);
            density.AsSpan(Math.Max(0, middle - reach)..Math.Min(density.Length, middle + reach + 1)).Fill(floor);
        }

        // The mean of so many independent estimates passes this about once in a million.
        double Ceiling(double estimates) =>
            floor * Math.Max(LeastExcess, 1 + (5 / Math.Sqrt(estimates)) + (9 / estimates));
        (double ofOne, double ofHump) = (Ceiling(spectrum.Segments), Ceiling(spectrum.Segments * HumpBins / 2.0));
        double[] humps = [.. density.Chunk(HumpBins).Select(bins => bins.Length < HumpBins ? 0 : bins.Median())];
        return [.. density.Select(
            (value, k) => k > 0 && (value > ofOne || humps[k / HumpBins] > ofHump) ? Math.Max(0, value - floor) : 0)];
    }

    // A signal that fills most of the band lifts the median, but leaves some stretch to the noise.
    private static double QuietestBand(double[] density)
    {
        const double ChanceDip = 2;
        const int Bands = 16, LeastBins = 16;
        int width = Math.Max(LeastBins, density.Length / Bands);
        return ChanceDip * density.Chunk(width).Where(band => band.Length == width).Select(band => band.Average())
            .DefaultIfEmpty(double.MaxValue / 4).Min();
    }

    /// <summary>Whether what lies above a frequency, in cycles per sample, is at some moment more than noise.</summary>
    private static bool HasBurstAbove(double[] samples, double frequency)
    {
        // A fourth-order Butterworth high-pass, a little above the frequency so as to pass nothing of what is below.
        const double Margin = 1.5, Highest = 0.45;
        double k = Math.Tan(Math.PI * Math.Min(Margin * frequency, Highest));
        Section Highpass(double damping)
        {
            double gain = 1 / (1 + (2 * damping * k) + (k * k));
            return new(gain, -2 * gain, gain, 2 * ((k * k) - 1) * gain, (1 - (2 * damping * k) + (k * k)) * gain);
        }

        // The start is continued backwards by its own reflection, so that the filter has no jolt there.
        int lead = (int)Math.Min(samples.Length - 1, 3 / frequency);
        double[] fast = [.. samples.Skip(1).Take(lead).Reverse().Select(value => (2 * samples[0]) - value), .. samples];
        var filter = new ReferenceFilter([Highpass(double.CosPi(1 / 8.0)), Highpass(double.CosPi(3 / 8.0))]);
        filter.Reset(fast[0]);
        filter.Process(fast);

        // A narrow band holds fewer independent samples, so its blocks are longer.
        double share = 1 - (2 * Math.Min(Margin * frequency, Highest));
        double least = share * Math.Pow(Spread.Resolution(samples) / 2, 2);
        return Bursts.Any(burst =>
        {
            int length = (int)(burst.Length / share);
            double[] powers =
                [.. fast.Skip(lead + Bursts[0].Length).Chunk(length).Where(block => block.Length == length)
                .Select(block => block.Sum(value => value * value) / length)];
            return powers.Length > 1 && powers.Max() > burst.Excess * Math.Max(least, powers.LowerQuartile());
        });
    }
}
