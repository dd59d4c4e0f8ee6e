using MathNet.Numerics.Statistics;
using NanoIir.Core.Specification;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// A specification proposed from a recording. No program can know which part of a recording is wanted, so the rule is
/// stated with it: whatever stands above the noise floor and is neither hum nor drift is the signal.
/// </summary>
public sealed class Suggestion
{
    private const int MostNotches = 4;

    private readonly Analysis _analysis;
    private readonly List<SpecTable> _stages = [];
    private readonly List<string> _assumptions = [];

    public Suggestion(Analysis analysis)
    {
        _analysis = analysis;
        double rate = analysis.Rate;
        var wanted = WantedSignal.In(analysis);
        double pass = wanted.BandwidthHz == 0
            ? Math.Min(Math.Max(2 * analysis.DriftBelowHz, rate / 500), rate / 10)
            : Math.Max(1.25 * wanted.BandwidthHz, rate / 500);

        // A level should settle without overshoot, which takes a Bessel filter and room for its gentle fall.
        bool isBessel = wanted.IsLevel && pass <= rate / 25;
        double stop = Math.Min((isBessel ? 10 : 2.5) * pass, 0.48 * rate);
        bool hasLowpass = stop > 1.3 * pass;
        string share = $"{Show(100 * wanted.Kept)}% of it lies below {analysis.Frequency(Round(wanted.BandwidthHz))}.";
        _assumptions.Add(
            wanted.BandwidthHz == 0
                ? "Little but noise and hum is faster than the baseline, so the signal is taken to be the slow level itself."
            : wanted.IsLevel ? "The signal is taken to be the level itself, with its steps and swings; " + share
            : "The signal is taken to be everything above the noise floor that is neither hum nor drift; " + share);
        _assumptions.AddRange(analysis.Tones
            .Where(tone => tone.HumHarmonic == 0 && tone.FrequencyHz < stop && Math.Abs(Math.Abs(tone.FrequencyHz - 110) - 10) < 0.6)
            .Select(tone => $"The tone at {analysis.Frequency(tone.FrequencyHz)} is taken as signal, but rectifier ripple and lamp flicker "
                + "look the same. If it is one of those, keep only a low-pass, with its stop edge below that."));
        if (analysis.DriftRms > 0 && !wanted.IsLevel)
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
            tone.HumHarmonic == 1 || (tone.HumHarmonic > 1 && tone.Amplitude > 0.02 * Math.Sqrt(wanted.Power)))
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
                ("family", isBessel ? "bessel" : "butterworth"),
                ("pass", Edge(Round(pass))),
                ("stop", Edge(Math.Min(Round(stop), 0.48 * rate))),
                ("ripple", isBessel ? "1" : "0.5"),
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
