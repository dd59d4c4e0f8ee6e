using MathNet.Numerics.Statistics;
using NanoIir.Core.Numerics;
using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// What is in a recording. Invalid readings, spikes and steps are found first, and kept out of the noise, the tones and
/// the drift. Without a sample rate, frequencies are in cycles per sample.
/// </summary>
public sealed class Analysis
{
    private readonly double[] _present;
    private double? _topHz;
    private bool? _isMains;

    /// <param name="samples">The readings, with NaN for any that is missing.</param>
    /// <param name="sampleRateHz">Null if it is unknown.</param>
    public Analysis(double[] samples, double? sampleRateHz)
        : this(samples, sampleRateHz, Zero.Doubtful, turn: null)
    {
    }

    private Analysis(double[] readings, double? sampleRateHz, Zero zero, Interval? turn)
    {
        _present = Array.TrueForAll(readings, double.IsFinite) ? readings : Array.FindAll(readings, double.IsFinite);
        if (_present is [])
        {
            throw new RefusalException("The recording holds no numbers.");
        }

        (Readings, Samples, SampleRateHz) = (readings, Bridging.Of(readings, double.IsFinite), sampleRateHz);
        (Mean, Min, Max) = (_present.Average(), _present.Min(), _present.Max());
        Rms = _present.PopulationStandardDeviation();
        Invalid = InvalidReadings.In(_present, turn is null && Angles.Crossed(_present) is null ? zero : Zero.True);
        Valid = Invalid is [] ? Samples : Bridging.Of(readings, IsValid);
        AreWholeNumbers = Valid.All(double.IsInteger);
        Turn = turn ?? Angles.Crossed(Valid);
        double[] samples = Turn is { } range ? Angles.Unwrapped(Valid, range) : Valid;
        Spectrum = new(samples, Rate);
        var events = EventSearch.In(samples, Spectrum, sampleRateHz);
        (Spikes, Steps, Despiked, Humless) = (events.Spikes, events.Steps, events.Despiked, events.Humless);
        HasBursts = events.HasBursts;
        double[] background = events.Background;
        Clipped = Turn is null ? new[] { Valid.Min(), Valid.Max() }.Distinct().Sum(CountClipped) : 0;

        Background = background == samples ? Spectrum : new(background, Rate);
        NoiseDensity = Math.Sqrt(Background.Floor());
        (DriftRms, DriftRange) = MeasureDrift(background);
        List<Tone> tones = Spectra.Tones.Find(Background);
        MainsHz = sampleRateHz is { } rate ? Spectra.Tones.MarkHum(tones, rate, Background.BinHz) : null;

        if (DriftRms > 0 && Spectra.Tones.FindSlow(background, Rate, Background.BinHz) is { } slow)
        {
            tones.RemoveAll(tone => Math.Abs(tone.FrequencyHz - slow.FrequencyHz) < Background.BinHz);
            tones = [.. tones.Append(slow).OrderByDescending(tone => tone.Amplitude)];
        }

        // A slow swell under a faster tone is reported as the drift.
        bool IsSwell(Tone tone) => DriftRms > 0 && tone.FrequencyHz < DriftBelowHz / 2;
        Tones = tones.Exists(tone => tone.HumHarmonic == 0 && tone.FrequencyHz > DriftBelowHz)
            ? tones.FindAll(tone => !IsSwell(tone))
            : tones;
    }

    /// <summary>The readings, where the one before stands in for any that is missing.</summary>
    public double[] Samples { get; }

    public double? SampleRateHz { get; }

    /// <summary>The unit of the samples, if it is known.</summary>
    public string? Unit { get; init; }

    public double Mean { get; }

    public double Min { get; }

    public double Max { get; }

    /// <summary>The RMS about the mean.</summary>
    public double Rms { get; }

    public bool AreWholeNumbers { get; }

    /// <summary>Samples that sit on a flat top or bottom, or on a converter's last count.</summary>
    public int Clipped { get; }

    public Spectrum Spectrum { get; }

    /// <summary>The floor of the spectrum without spikes and steps, in units per √Hz.</summary>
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
    public IEnumerable<(string Caption, string Value)> Facts => AnalysisFacts.Of(this);

    /// <summary>As they were recorded, with NaN for any that is missing.</summary>
    internal double[] Readings { get; }

    internal int Missing => Readings.Length - _present.Length;

    /// <summary>The values that mean failure, in order.</summary>
    internal IReadOnlyList<InvalidReading> Invalid { get; }

    /// <summary>The samples, where the one before stands in for any that is invalid too.</summary>
    internal double[] Valid { get; }

    /// <summary>
    /// The range of an angle. The samples that follow here have whole turns added, so as not to jump.
    /// </summary>
    internal Interval? Turn { get; }

    /// <summary>In order of time. One at the very start is a bad first reading.</summary>
    internal IReadOnlyList<Spike> Spikes { get; }

    internal IReadOnlyList<Step> Steps { get; }

    internal double[] Despiked { get; }

    /// <summary>The samples without spikes and hum.</summary>
    internal double[] Humless { get; }

    internal Rests Rests => field ??= new(Humless);

    /// <summary>The highest frequency of the signal; 0 if nothing stands above the noise floor.</summary>
    internal double TopHz => _topHz ??= SignalBand.TopHz(this, Humless);

    /// <summary>Whether the mains is all there is, and so no hum.</summary>
    internal bool IsMains => _isMains ??= SignalBand.IsMains(this);

    /// <summary>The spectrum without spikes and steps.</summary>
    internal Spectrum Background { get; }

    internal bool HasBursts { get; }

    internal bool StartsBadly => Spikes is [{ Index: 0 }, ..];

    /// <summary>The tones that are not hum.</summary>
    internal IEnumerable<Tone> OwnTones => Tones.Where(tone => tone.HumHarmonic == 0);

    public string Frequency(double hz) => Show(hz, 5) + (SampleRateHz is null ? " cycles/sample" : " Hz");

    /// <summary>A value with the recording's unit.</summary>
    internal string Amount(double value, int digits = 3) => $"{Show(value, digits)} {Unit}".TrimEnd();

    /// <summary>A span of so many samples, as a time if the rate is known.</summary>
    internal string Span(double samples) =>
        SampleRateHz is null ? $"{Show(samples, 4)} sample{(samples == 1 ? "" : "s")}" : Duration(samples / Rate);

    internal string Moment(int index) => SampleRateHz is null ? $"sample {index + 1}" : Duration(index / Rate);

    internal bool IsValid(double reading) =>
        double.IsFinite(reading) && !Invalid.Any(invalid => invalid.Value == reading);

    /// <summary>
    /// The same recording, where more is known of it. It is analysed again only if that makes a difference.
    /// </summary>
    internal Analysis Knowing(Zero zero, bool isAngle)
    {
        // Raw counts lie so far from 0 that even an empty scale does not read it.
        const double LeastRawCount = 10_000;
        bool areRawCounts = Unit is null && AreWholeNumbers
            && Valid.All(value => value == 0 || Math.Abs(value) > LeastRawCount);
        zero = zero == Zero.True && areRawCounts && !isAngle ? Zero.Doubtful : zero;
        Interval? turn = isAngle ? Angles.RangeOf(Valid, Unit) : null;
        bool isSame = (turn is null || turn == Turn)
            && (zero == Zero.Doubtful || InvalidReadings.In(_present, zero).SequenceEqual(Invalid));
        return isSame ? this : new(Readings, SampleRateHz, zero, turn) { Unit = Unit };
    }

    // A converter that clips gives its extreme value many times in a row; a signal that merely peaks there does not.
    private int CountClipped(double extreme)
    {
        double range = Valid.Max() - Valid.Min();
        int count = Valid.Count(value => value == extreme), run = 0, longest = 0;
        double next =
            Valid.Where(value => value != extreme).DefaultIfEmpty(extreme).MinBy(value => Math.Abs(value - extreme));
        foreach (double value in Valid)
        {
            run = value == extreme ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        bool isRail = AreWholeNumbers && range > 16
            && extreme is 1023 or 4095 or 32767 or -32768 or 65535 or 8388607 or -8388608;
        bool isFlatTop = longest >= 3 && range > 16 * Math.Abs(next - extreme)
            && count > 3 * Valid.Count(value => value == next);
        return isRail || isFlatTop ? count : 0;
    }

    // The baseline is the signal averaged under windows one drift period long; a window keeps faster waves out of it.
    private (double Rms, double Range) MeasureDrift(double[] background)
    {
        int length = (int)(Rate / DriftBelowHz);
        if (length < 8)
        {
            return default;
        }

        double[] window = MathNet.Numerics.Window.Hann(length);
        double weight = window.Sum();
        double[] baseline = [.. Enumerable.Range(0, 1 + ((background.Length - length) / (length / 2))).Select(k =>
            window.Select((w, i) => w * background[(k * (length / 2)) + i]).Sum() / weight)];
        double rms = baseline.PopulationStandardDeviation();
        bool matters = rms > 0.15 * background.PopulationStandardDeviation() && rms > 4 * NoiseRms / Math.Sqrt(length)
            && rms > 1e-9 * (Max - Min);
        return matters && Max > Min ? (rms, baseline.Max() - baseline.Min()) : default;
    }
}
