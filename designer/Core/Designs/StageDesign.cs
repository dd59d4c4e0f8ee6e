using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>One stage as it was worked out, before it is merged with the others and rounded.</summary>
public sealed class StageDesign
{
    internal StageDesign(StageSpec spec, Attempt attempt, EdgeDesign? edges, CancellationToken cancellation)
    {
        (Spec, Attempt, Edges) = (spec, attempt, edges);
        Passbands = spec.PassbandsHz?.Select(band => new Interval(Spec.ToOmega(band.Low), Spec.ToOmega(band.High))).ToList()
            ?? attempt.Sections.HalfPowerBands();
        Equaliser = spec.EqualiserSections > 0
            ? DelayEqualiser.Design(attempt.Sections, Passbands, spec.EqualiserSections, cancellation)
            : null;
    }

    /// <summary>What was asked for.</summary>
    public StageSpec Spec { get; }

    /// <summary>The prototype's order, or the degree of the user's H(s).</summary>
    public int Order => Attempt.Placement?.Shape.Order ?? Attempt.Analog.Poles.Count;

    /// <summary>The analog filter, in rad/s.</summary>
    public Zpk Analog => Attempt.Analog.Stretched(Spec.SampleRateHz);

    /// <summary>The analog cutoff of a low-pass or high-pass, in rad/s.</summary>
    public double? AnalogCutoff => Attempt.Placement?.Transform is { HasTwoEdges: false } transform
        ? transform.Width * Spec.SampleRateHz
        : null;

    /// <summary>The analog cutoffs, in rad/s, at which this order meets both edges; null if there are none, or two cutoffs.</summary>
    public Interval? AnalogCutoffRange
    {
        get
        {
            if (Edges is not { Transform.HasTwoEdges: false })
            {
                return null;
            }

            (double forPass, double forStop) = Edges.Cutoffs(Edges.ShapeAt(Order));
            double[] ends =
                [.. new[] { forPass, forStop }.Select(cutoff => Edges.Transform.WithCutoffAt(cutoff).Width * Spec.SampleRateHz)];
            return forPass > forStop * (1 + 1e-9) ? null : new(ends.Min(), ends.Max());
        }
    }

    /// <summary>The stage's own all-pass sections, if it asked for any.</summary>
    public Equalisation? Equaliser { get; }

    /// <summary>The sections, all-pass ones last.</summary>
    public IReadOnlyList<Section> Sections => [.. Attempt.Sections, .. Equaliser?.Sections ?? []];

    /// <summary>How the unrounded digital stage sits in its mask, if it has one.</summary>
    public Margins? Margins => Attempt.Margins;

    /// <summary>Why the unrounded stage misses its mask, or null if it does not.</summary>
    public string? MissCause
    {
        get
        {
            if (Margins is not { Met: false } margins)
            {
                return null;
            }

            bool AnalogMeets(WorstPoint point, Func<double, bool> rule) => rule(AnalogGainDb(point.FrequencyHz));
            bool aliased = Spec.Method == DesignMethod.Impulse
                && AnalogMeets(margins.PassWorst, db => Math.Abs(db) <= margins.Mask.RippleDb + Mask.ToleranceDb)
                && AnalogMeets(margins.StopHigh, db => db <= Mask.ToleranceDb - margins.Mask.AttenDb);
            return aliased ? "The cause is aliasing: the analog filter meets it, but sampling folds its response above fs/2 back. "
                + "Use match auto or method bilinear."
                : Spec.IsCustom ? "Your H(s) itself, once made digital, does not fit these edges."
                : Spec.AnalogCutoff is not null && AnalogCutoffRange is { } range
                    ? $"The analog cutoff is outside its allowed range, {Show(range.Low, 8)} to {Show(range.High, 8)} rad/s."
                : "The order is too low for these edges, or the cutoff is in the wrong place. Leave both out to have them chosen.";
        }
    }

    /// <summary>Things that the user would want to be told about this stage.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (!Spec.IsTextbook && Edges?.TextbookOrder() is { } textbook && textbook < Order)
            {
                string cause = Spec.Method == DesignMethod.Impulse
                    ? "aliasing makes that order miss"
                    : "with a DC gain of exactly 1 that order misses";
                yield return $"Order {Order} is {Order - textbook} more than the textbook's {textbook}: {cause} the specification.";
            }

            if (Spec is { IsTextbook: false, Type: BandType.Bandstop }
                && Decibels.FromGain(Attempt.Sections.DcGain()) is < -1e-6 and double dcDb)
            {
                yield return $"The gain at DC is {Db(dcDb)}, since making it exactly 1 would cost an order. "
                    + "If a reading must not change scale, use family butterworth or chebyshev2.";
            }

            if (Spec is { Method: DesignMethod.Impulse, Mask: null })
            {
                double[] probesHz = [0, .. Spec.CutoffHz];
                double Shift(double hz) => Decibels.FromGain(Attempt.Sections.Response(Spec.ToOmega(hz)).Magnitude) - AnalogGainDb(hz);
                foreach (double hz in probesHz.Where(hz => AnalogGainDb(hz) > -20 && Math.Abs(Shift(hz)) > 0.05).Take(1))
                {
                    yield return $"Aliasing moves the gain at {Hz(hz)} by {Db(Shift(hz))} from the analog filter's. "
                        + "Method bilinear has no aliasing.";
                }
            }

            bool ignoresRipple = Spec.RippleDb is not null && Spec.Family is not (FilterFamily.Chebyshev1 or FilterFamily.Elliptic);
            bool ignoresAtten = Spec.AttenDb is not null && Spec.Family is not (FilterFamily.Chebyshev2 or FilterFamily.Elliptic);
            if (Spec.Mask is null && (ignoresRipple || ignoresAtten))
            {
                yield return $"{(ignoresRipple ? "ripple" : "atten")} has no effect on a {Spec.Family.Title()} design by order and cutoff.";
            }
        }
    }

    internal Attempt Attempt { get; }

    /// <summary>The working from band edges, if the stage came from them.</summary>
    internal EdgeDesign? Edges { get; }

    /// <summary>The passbands in rad/sample: as stated, or else where the gain is within 3 dB of its peak.</summary>
    internal IReadOnlyList<Interval> Passbands { get; }

    internal double AnalogGainDb(double frequencyHz) => Decibels.FromGain(Attempt.Analog.At(new(0, Spec.ToOmega(frequencyHz))).Magnitude);
}
