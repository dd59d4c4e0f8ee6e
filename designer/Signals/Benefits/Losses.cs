using MathNet.Numerics.Statistics;
using NanoIir.Core.Designs;
using NanoIir.Signals.Events;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Benefits;

/// <summary>What a filter took away from a recording, as measured in its output.</summary>
internal sealed class Losses
{
    /// <summary>
    /// A tone with less than this share of its amplitude left, which is 3 dB down, has been taken away.
    /// </summary>
    private const double LeastKept = 0.7;

    /// <summary>A tone of so many times the noise is plainly a part of the signal.</summary>
    private const double PlainTone = 2;

    /// <summary>A change below this share of the noise is none to speak of.</summary>
    private const double LeastChange = 0.1;

    private const int MostTones = 4, MostMeasuredSamples = 1 << 16;

    private readonly List<string> _items = [];
    private readonly Analysis _before;
    private readonly double[] _after;

    public Losses(Benefit benefit, IdealFilter filter)
    {
        _before = benefit.Before;
        _after = Bridging.Of(benefit.Beside(benefit.After), double.IsFinite);
        if (filter.Spec.Document.Whole["invalid"] is not null && _before.Invalid is not [])
        {
            string values = string.Join(" or ", _before.Invalid.Select(invalid => Exact(invalid.Value)));
            _items.Add($"{Counted(_before.Invalid.Sum(invalid => invalid.Count), "invalid reading")} of {values}");
        }

        int spikes = _before.Spikes.Count(spike => spike.Index > 0 && spike.Length <= filter.Spec.MedianLength / 2);
        if (spikes > 0)
        {
            _items.Add($"{Counted(spikes, "spike")}, such as the {AnalysisFacts.LargestSpike(_before)}, as it would "
                + "a real impact");
        }

        if (!benefit.PassesLevel)
        {
            string drift = _before.DriftRms > 0 ? $" and the drift of {_before.Amount(_before.DriftRange)}" : "";
            _items.Add($"the mean of {_before.Amount(_before.Valid.Average(), 4)}{drift}");
        }

        if (!benefit.KeepsTones)
        {
            double usual = _after.Skip(_after.Length / 2).Median();
            _items.Add($"the waveform, leaving its RMS, which is {_before.Amount(usual, 4)}");
            return;
        }

        AddTones(benefit.Settling);
        double change = new[] { 0, (int)Math.Round(benefit.Delay) }.Min(Change);
        if (benefit.PassesLevel && change > LeastChange * _before.NoiseRms)
        {
            _items.Add($"{_before.Amount(change)} RMS of noise and quick movement, where the noise floor is "
                + $"{_before.Amount(_before.NoiseRms)}");
        }
    }

    /// <summary>Each thing that went, in words that follow "took away".</summary>
    public IReadOnlyList<string> Items => _items;

    /// <summary>Whether a tone went that is no hum, and stands well above the noise.</summary>
    public bool IncludeSignal { get; private set; }

    public string Sentence =>
        $"Tried on the recording, it took away {(_items is [] ? "nothing" : string.Join("; ", _items))}.";

    private void AddTones(int settling)
    {
        int start = Math.Min(settling, _after.Length / 2);
        int length = Math.Min(_after.Length - start, MostMeasuredSamples);
        foreach (Tone tone in _before.Tones.Take(MostTones))
        {
            double Amplitude(double[] samples) =>
                SteadyTones.Amplitude(samples.AsSpan(start, length), tone.FrequencyHz / _before.Rate);
            double kept = Amplitude(_after) / Amplitude(_before.Despiked);
            if (kept < LeastKept)
            {
                IncludeSignal |= tone.HumHarmonic == 0 && tone.Amplitude > PlainTone * _before.NoiseRms;
                string frequency = _before.Frequency(Rounding.Significant(tone.FrequencyHz, 3));
                string kind = tone.HumHarmonic > 0 ? "hum" : "tone";
                _items.Add($"{Show(100 * (1 - kept), 3)}% of the {kind} at {frequency}");
            }
        }
    }

    // The spikes and the hum are named apart, or were kept.
    private double Change(int delay) => delay < _after.Length
        ? new[] { _before.Humless, _before.Despiked, _before.Valid }
            .Min(readings =>
                readings.Zip(_after.Skip(delay), (reading, output) => output - reading).PopulationStandardDeviation())
        : double.PositiveInfinity;
}
