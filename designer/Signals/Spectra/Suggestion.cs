using MathNet.Numerics.Statistics;
using NanoIir.Core.Specification;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// A specification proposed from a recording. No program can know which part of a recording is wanted, so the rule is
/// stated with it: whatever stands above the noise floor and is neither hum nor drift is the signal.
/// </summary>
public sealed class Suggestion
{
    /// <summary>The share of the wanted power that the passband must hold.</summary>
    private const double Kept = 0.999;

    private const int MostNotches = 4;

    private readonly Analysis _analysis;
    private readonly List<SpecTable> _stages = [];
    private readonly List<string> _assumptions = [];

    public Suggestion(Analysis analysis)
    {
        _analysis = analysis;
        double rate = analysis.Rate;
        (double power, double bandwidth) = Wanted();
        bool isLevel = bandwidth == 0 || power < 0.02 * analysis.DriftRms * analysis.DriftRms;
        double pass = isLevel
            ? Math.Min(Math.Max(2 * analysis.DriftBelowHz, rate / 500), rate / 10)
            : Math.Max(1.25 * bandwidth, rate / 500), stop = Math.Min(2 * pass, 0.48 * rate);
        bool hasLowpass = stop > 1.3 * pass;
        _assumptions.Add(isLevel
            ? "Little but noise and hum is faster than the baseline, so the signal is taken to be the slow level itself."
            : $"The signal is taken to be everything above the noise floor that is neither hum nor drift; {Show(100 * Kept)}% "
                + $"of it lies below {analysis.Frequency(Round(bandwidth))}.");
        if (analysis.DriftRms > 0 && !isLevel)
        {
            _assumptions.Add(
                "The drift is taken to be unwanted, and the mean goes with it. If the level matters, delete the high-pass stage.");

            // An octave below the slowest part of the signal, which then loses 0.3 dB rather than 3.
            Add(
                "Removes the mean and the slow drift. Raise the cutoff for a flatter baseline and more distortion.",
                ("type", "highpass"),
                ("order", "2"),
                ("cutoff", Edge(Round(analysis.DriftBelowHz / 2))));
        }

        // A harmonic deep in the low-pass stage's stopband needs no stage of its own, nor does one lost in the signal.
        foreach (Tone hum in analysis.Tones.Where(tone =>
            tone.HumHarmonic == 1 || (tone.HumHarmonic > 1 && tone.Amplitude > 0.02 * Math.Sqrt(power)))
            .Where(tone => !hasLowpass || tone.FrequencyHz < stop).Take(MostNotches).OrderBy(tone => tone.FrequencyHz))
        {
            AddHumStage(hum);
        }

        if (hasLowpass || _stages.Count == 0)
        {
            _assumptions.AddRange(
                hasLowpass ? [] : ["The signal fills the band, so there is little to remove. This low-pass only trims the top of it."]);
            (pass, stop) = hasLowpass ? (pass, stop) : (0.38 * rate, 0.48 * rate);
            Add(
                "Removes what lies above the signal. Lower both edges for a smoother, slower output.",
                ("pass", Edge(Round(pass))),
                ("stop", Edge(Math.Min(Round(stop), 0.48 * rate))),
                ("ripple", "0.5"),
                ("atten", "40"));
        }

        SpecTable whole = SpecTable.Empty.WithComment(
            "Suggested by nanoiir analyze. It rests on these assumptions:\n" + string.Join('\n', _assumptions.Select(line => "- " + line)));
        whole = analysis.SampleRateHz is null
            ? whole.WithComment("The sample rate is unknown, so the edges are in rad/sample. Add fs, in Hz.")
            : whole.With("fs", Exact(rate));
        Spec = new(WithInputRange(whole), _stages);
    }

    public SpecDocument Spec { get; }

    /// <summary>What was assumed about the signal that is wanted.</summary>
    public IReadOnlyList<string> Assumptions => _assumptions;

    private static double Round(double value) => double.Parse(Show(value, 2), System.Globalization.CultureInfo.InvariantCulture);

    private string Edge(double hz) => _analysis.SampleRateHz is null ? Show(2 * hz) + "pi" : Show(hz);

    private void Add(string comment, params (string Key, string Value)[] entries) =>
        _stages.Add(entries.Aggregate(SpecTable.Empty.WithComment(comment), (table, entry) => table.With(entry.Key, entry.Value)));

    // The stopband is wide enough for the mains frequency to wander.
    private void AddHumStage(Tone hum)
    {
        double centre = Math.Round(hum.FrequencyHz, 1), wander = 0.2 * hum.HumHarmonic,
            room = 0.9 * Math.Min(centre, (_analysis.Rate / 2) - centre);
        double clear = Math.Min(Math.Max(4, 10 * wander), room);
        if (clear < 3 * wander)
        {
            _assumptions.Add(
                $"The hum at {_analysis.Frequency(hum.FrequencyHz)} is too near DC or fs/2 for a stage of its own, and is left. "
                + "Sample at another rate.");
            return;
        }

        Add(
            $"Removes {(hum.HumHarmonic == 1 ? "the mains hum" : $"the hum's harmonic {hum.HumHarmonic}")} "
            + $"(amplitude {Show(hum.Amplitude, 3)}).",
            ("type", "bandstop"), ("pass", $"{Edge(centre - clear)},{Edge(centre + clear)}"),
            ("stop", $"{Edge(centre - wander)},{Edge(centre + wander)}"), ("ripple", "1"), ("atten", "40"));
    }

    /// <summary>
    /// The power above the noise floor that is neither hum nor drift, and the frequency below which nearly all of it lies.
    /// </summary>
    private (double Power, double BandwidthHz) Wanted()
    {
        Spectrum spectrum = _analysis.Spectrum;
        double[] density = spectrum.Density;
        double floor = Math.Pow(_analysis.NoiseDensity, 2) * (1.5 + (12.0 / Math.Sqrt(spectrum.Segments)));
        double[] excess = [.. density.Select((value, k) =>
        {
            double hz = k * spectrum.BinHz;
            bool isHum = _analysis.Tones.Any(tone =>
                tone.HumHarmonic > 0 && Math.Abs(tone.FrequencyHz - hz) <= (Tones.Lobe + 4) * spectrum.BinHz);
            bool isDrift = _analysis.DriftRms > 0 && (hz < _analysis.DriftBelowHz || k <= Tones.Lobe);
            return isHum || isDrift || k == 0 || value < floor ? 0 : value - floor;
        })];
        double total = excess.Sum(), sum = 0;
        return total <= 1e-9 * density.Sum() + (0.003 * density.Length * density.Median())
            ? default
            : (total * spectrum.BinHz, spectrum.BinHz * Array.FindIndex(excess, value => (sum += value) >= Kept * total));
    }

    private SpecTable WithInputRange(SpecTable whole)
    {
        (int Min, int Max)[] usual = [(0, 4095), (-2048, 2047), (-32768, 32767), (0, 65535), (-8388608, 8388607), (0, 16777215)];
        return _analysis.AreWholeNumbers && Array.Find(usual, range =>
            range.Min <= _analysis.Min && _analysis.Max <= range.Max) is { Max: > 0 } fits
            ? whole.With("input-range", $"{Exact(fits.Min)}:{Exact(fits.Max)}")
                .WithComment("The smallest usual converter range that holds the recording.", "input-range")
            : whole.With("input-range", "0:4095")
                .WithComment("The recording is not in counts. This is the ESP32's ADC; change it for another converter.", "input-range");
    }
}
