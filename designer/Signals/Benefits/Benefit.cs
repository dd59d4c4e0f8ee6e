using MathNet.Numerics.Statistics;
using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Responses;
using NanoIir.Signals.Events;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Benefits;

/// <summary>One quantity in the recording, after the filter, and after its peer.</summary>
/// <param name="Name">Its caption.</param>
/// <param name="Before">In the recording's unit.</param>
/// <param name="After">After the filter.</param>
/// <param name="Averaged">After the peer.</param>
/// <param name="Subject">What a sentence calls it.</param>
internal sealed record Measure(string Name, double Before, double After, double Averaged, string Subject);

/// <summary>
/// What a filter does for a recording, beside what a careful user would paste: the same guard and median, and then a
/// moving average of the same delay. Every figure but the noise is measured on the whole of the outputs that are drawn.
/// </summary>
internal sealed class Benefit
{
    /// <summary>
    /// A reading is set beside the signal this far either side of it, which takes in the bounce after a step.
    /// </summary>
    private const int SpikeReach = 12;

    /// <summary>The error after a step is counted from so many samples after the recording has made it.</summary>
    private const int SoonAfter = 8;

    private const string AtOnce = "at once";

    private readonly SignalChain _chain;
    private readonly Smoother _filter, _average;
    private readonly double _within;
    private readonly List<Measure> _unwanted = [];
    private readonly Measure? _tone;

    /// <param name="before">The recording, in the unit that the user thinks in.</param>
    /// <param name="design">The filter.</param>
    /// <param name="passage">How the recording went through it; null to run the unrounded design on the samples as they
    /// are.</param>
    public Benefit(Analysis before, IdealFilter design, Passage? passage = null)
    {
        passage ??= new(before.Samples);
        (Before, _chain) = (before, design.Chain);
        PassesLevel = _chain.KeepsTones && Math.Abs(design.Sections.DcGain()) > 0.5;
        _within = design.Spec.SettleStages.Select(stage => stage.Within).DefaultIfEmpty(Behaviour.UsualTolerance).Min();
        Smoother forward = Smoother.Of(_chain);
        double ownDelay = forward.Delay - _chain.Spec.Delay;
        AverageLength = passage.WithoutDelay is null
            ? (int)Math.Round((2 * ownDelay) + 1)
            : (2 * (int)Math.Round(ownDelay)) + 1;
        _filter = passage.WithoutDelay is null ? forward : forward with { Run = passage.WithoutDelay, Delay = 0 };
        _average = Smoother.Pasted(_chain, AverageLength, isCentred: passage.WithoutDelay is not null);
        (Settling, AverageSettling) = _chain.KeepsTones
            ? (_filter.Settling(_within), _average.Settling(_within))
            : ((_chain.Step(_chain.Sections).SettledAt(_within) ?? _chain.Memory) + _chain.Spec.Delay, _average.Memory);

        FilterTrace unrounded = Smoother.Follow(_chain, passage.Readings);
        SampleMarks marks = SampleMarks.Of(unrounded, passage.Readings);
        Marks = marks with { IsStable = passage.IsStable ?? marks.IsStable, IsDue = passage.IsDue ?? marks.IsDue };
        Recorded = Array.ConvertAll(passage.Readings, reading => passage.ShowReading(reading));
        After = passage.After ?? Array.ConvertAll(SampleMarks.Output(unrounded), output => passage.ShowOutput(output));
        Averaged = Array.ConvertAll(_average.Run(passage.Readings), output => passage.ShowOutput(output));
        AfterSpectrum = new(Whole(After), before.Rate);
        _unwanted.AddRange(_chain.KeepsTones ? Unwanted() : [OfRipple()]);
        _tone = _chain.KeepsTones && before.OwnTones.FirstOrDefault() is { } own ? OfTone("Tone", own) : null;
    }

    public Analysis Before { get; }

    /// <summary>Every reading, rejected or not; NaN for one that is missing.</summary>
    public double[] Recorded { get; }

    /// <summary>NaN where there is no value.</summary>
    public double[] After { get; }

    /// <summary>NaN where there is no value.</summary>
    public double[] Averaged { get; }

    public SampleMarks Marks { get; }

    public Spectrum AfterSpectrum { get; }

    public int AverageLength { get; }

    /// <summary>In samples.</summary>
    public int Settling { get; }

    public int AverageSettling { get; }

    public double Delay => _filter.Delay;

    /// <summary>Whether the output keeps the input's level, so that the two can share an axis.</summary>
    public bool PassesLevel { get; }

    /// <summary>Whether the output is the signal itself, and not its size.</summary>
    public bool KeepsTones => _chain.KeepsTones;

    public IReadOnlyList<Measure> Measures => _tone is null ? _unwanted : [.. _unwanted, _tone];

    public string AverageName => $"Moving average of {AverageLength}";

    public IReadOnlyList<string> Headings => ["", "Before", "After", AverageName];

    public IReadOnlyList<string[]> Rows =>
    [
        .. Measures.Select(Row),
        ["Lowest", .. Series.Select(series => Extreme(series, Enumerable.Min))],
        ["Highest", .. Series.Select(series => Extreme(series, Enumerable.Max))],
        [Marks.IsStable is null ? "Delay" : "Delay at rest", Time(0), Time(_filter.Delay), Time(_average.Delay)],
        [$"Settling to {Show(100 * _within)}%", AtOnce, Time(Settling, AtOnce), Time(AverageSettling, AtOnce)],
    ];

    /// <summary>How the filter compares with its peer, in a sentence or two.</summary>
    public IReadOnlyList<string> Verdict => new BenefitVerdict(this, _chain, _unwanted, _tone).Sentences();

    public string Summary => string.Join(' ', Verdict);

    /// <summary>Beside the size of a wave, the bias on which it rides means nothing.</summary>
    private double[][] Series
    {
        get
        {
            double bias = KeepsTones ? 0 : Before.Despiked.Average();
            return [Array.ConvertAll(Recorded, reading => reading - bias), After, Averaged];
        }
    }

    /// <summary>
    /// A series as it lies beside the signal. That differs only for an angle, which is taken at the signal's own turn.
    /// </summary>
    public double[] Beside(double[] series) => _chain.Out.Circle is { } circle
        ? [.. series.Zip(Before.Despiked, (angle, signal) => signal + Math.IEEERemainder(angle - signal, circle.Turn))]
        : series;

    /// <summary>The series beside the signal, with the value before in place of each that is absent.</summary>
    private double[] Whole(double[] series)
    {
        double last = Array.Find(Beside(series), double.IsFinite);
        return Array.ConvertAll(Beside(series), value => last = double.IsFinite(value) ? value : last);
    }

    private IEnumerable<Measure> Unwanted()
    {
        yield return new("Noise, RMS", Before.NoiseRms, Before.NoiseRms * _filter.NoiseGain(),
            Before.NoiseRms * _average.NoiseGain(), "noise");
        if (Before.Tones.FirstOrDefault(tone => tone.HumHarmonic > 0) is { } hum)
        {
            yield return OfTone("Hum", hum);
        }

        if (OfSpikes() is not { Before: 0, After: 0, Averaged: 0 } and var spikes)
        {
            yield return spikes;
        }

        if (PassesLevel && Stays(Math.Max(Settling, AverageSettling)) is [_, ..] settled)
        {
            yield return OfError("Error once settled, RMS", settled, "the settled error");
        }

        if (Marks.IsStable is not null && Stays(SoonAfter) is [_, ..] whole)
        {
            yield return OfError("Error after steps, RMS", whole, "the error after steps");
        }
    }

    private Measure OfSpikes()
    {
        double[] signal = Before.Despiked;
        double Left(double[] output, Smoother smoother)
        {
            if (PassesLevel)
            {
                return Excursions.Largest(Beside(output), signal, smoother.Memory + SpikeReach,
                    smoother.Delay == 0 ? smoother.Memory : SpikeReach);
            }

            // Without a level to stay near, a spike is what the output would not have had without it.
            double[] clean = smoother.Run(signal), spiky = smoother.Run(Recorded);
            return spiky.Zip(clean, (x, y) => Math.Abs(x - y)).Where(double.IsFinite).DefaultIfEmpty().Max();
        }

        double before = Excursions.Largest(Beside(Recorded), signal, SpikeReach, SpikeReach);
        bool isWorthMeasuring = PassesLevel || before > 0;
        return new("Largest spike", before, isWorthMeasuring ? Left(After, _filter) : 0,
            isWorthMeasuring ? Left(Averaged, _average) : 0, "spikes");
    }

    /// <summary>
    /// What an RMS or an envelope has left of the waveform: how far it is from its own mean over a part of its
    /// settling.
    /// </summary>
    private Measure OfRipple()
    {
        int reach = Math.Max(1, AverageLength / 8);
        double Ripple(double[] series)
        {
            double[] whole = Whole(series);
            double[] sums = [0, .. whole];
            for (int n = 1; n < sums.Length; n++)
            {
                sums[n] += sums[n - 1];
            }

            IEnumerable<int> inner = Enumerable.Range(reach, Math.Max(0, whole.Length - (2 * reach)))
                .Where(n => n >= Math.Min(Settling, whole.Length / 2));
            return inner.Select(n => whole[n] - ((sums[n + reach + 1] - sums[n - reach]) / ((2 * reach) + 1)))
                .DefaultIfEmpty().RootMeanSquare();
        }

        return new("Ripple, RMS", Ripple(Recorded), Ripple(After), Ripple(Averaged), "ripple");
    }

    private Measure OfTone(string kind, Tone tone)
    {
        // The start is left out while the filter settles, and the rest is short enough for the mains to hold its frequency.
        const int MostSamples = 1 << 16;
        int start = Math.Min(Settling, After.Length / 2), length = Math.Min(After.Length - start, MostSamples);
        double Amplitude(double[] samples) => SteadyTones.Amplitude(samples.AsSpan(start, length), tone.FrequencyHz / Before.Rate);
        double scale = tone.Amplitude / Math.Max(Amplitude(Before.Despiked), double.Epsilon);
        string name = $"{kind} at {Before.Frequency(Rounding.Significant(tone.FrequencyHz, 3))}";
        return new(name, tone.Amplitude, scale * Amplitude(Whole(After)), scale * Amplitude(Whole(Averaged)),
            kind.ToLowerInvariant());
    }

    /// <summary>
    /// The part of each stay at one level from so long after its step. A level that drifts or swings has none.
    /// </summary>
    private List<Range> Stays(int wait)
    {
        if (Before.Steps.Count == 0 || Before.OwnTones.Any() || Before.DriftRms > Before.NoiseRms)
        {
            return [];
        }

        int lead = _filter.Delay == 0 ? wait : 0;
        int[] starts = [0, .. Before.Steps.Select(step => step.Index + step.Reach + wait)];
        int[] ends = [.. Before.Steps.Select(step => step.Index - step.Reach - lead), After.Length];
        return [.. starts.Zip(ends).Where(stay => stay.Second > stay.First).Select(stay => new Range(stay.First, stay.Second))];
    }

    private Measure OfError(string name, List<Range> stays, string subject)
    {
        double Error(double[] series) => stays.SelectMany(stay =>
        {
            double level = Before.Despiked[stay].Average();
            return series[stay].Select(value => value - level);
        }).Where(double.IsFinite).DefaultIfEmpty().RootMeanSquare();
        return new(name, Error(Beside(Recorded)), Error(Beside(After)), Error(Beside(Averaged)), subject);
    }

    private string Extreme(double[] series, Func<IEnumerable<double>, double> pick)
    {
        const int Digits = 5;
        return Array.Exists(series, double.IsFinite)
            ? Before.Amount(pick(Beside(series).Where(double.IsFinite)), Digits)
            : "no value";
    }

    private string[] Row(Measure measure)
    {
        string Amount(double value) => Before.Amount(value < 1e-9 * measure.Before ? 0 : value);
        return [measure.Name, Amount(measure.Before), Amount(measure.After), Amount(measure.Averaged)];
    }

    private string Time(double samples, string ifZero = "none") =>
        samples == 0 ? ifZero : Before.Span(Rounding.Significant(samples, 3));
}
