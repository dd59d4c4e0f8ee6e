using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Stages;

/// <summary>What a user should be told of a stage that has been designed.</summary>
internal static class StageAdvice
{
    /// <summary>A DC gain this far below 1 is by design, and not through rounding.</summary>
    private const double RealLossDb = 1e-6;

    /// <summary>Aliasing is worth a word where it moves the gain by so much, at a frequency that is not already stopped.</summary>
    private const double NotableShiftDb = 0.05, StoppedDb = -20;

    /// <summary>Printed coefficients are too short if the digits left off could move the response by this share of its peak.</summary>
    private const double NotableDoubt = 0.01;

    /// <summary>Why an unrounded stage misses its mask.</summary>
    public static string MissCause(StageSpec spec, StageWorking working, Margins margins)
    {
        if (MissesByAliasing(spec, working, margins))
        {
            return "The cause is aliasing: the analog filter meets it, but sampling folds its response above fs/2 back. "
                + "Use match auto or method bilinear.";
        }

        return spec.Kind switch
        {
            TransferStage => "Your H(s) itself, once made digital, does not fit these edges.",
            GivenStage => "The given coefficients themselves do not fit these edges. Check fs, and that type matches the edges.",
            EdgesStage { AnalogCutoff: not null } when (working as AnalogWorking)?.Solution?.CutoffRange(spec.SampleRateHz) is { } range =>
                $"The analog cutoff is outside its allowed range, {Show(range.Low, 8)} to {Show(range.High, 8)} rad/s.",
            _ => "The order is too low for these edges, or the cutoff is in the wrong place. Leave both out to have them chosen.",
        };
    }

    public static bool MissesByAliasing(StageSpec spec, StageWorking working, Margins margins) =>
        spec.Method == DesignMethod.Impulse && working is AnalogWorking analog && AnalogMeets(spec, analog, margins);

    public static IEnumerable<string> Notes(StageSpec spec, StageWorking working, Margins? margins)
    {
        // The mask allows a gain above 1, so only someone who asks in a book's terms needs telling at once.
        bool isFromBook = spec.Words.LevelsAreGains || spec.Words.Unit != FrequencyUnit.Hertz;
        return isFromBook && margins is { Met: true } && OfGainAboveOne(margins) is { } aboveOne
            ? [.. OfKind(spec, working), aboveOne]
            : OfKind(spec, working);
    }

    public static string? OfGainAboveOne(Margins margins) => margins.PassHigh.GainDb > Mask.ToleranceDb
        ? $"The passband's gain rises above 1, to {Show(Decibels.ToGain(margins.PassHigh.GainDb), 5)} at "
            + $"{margins.Mask.Words.Frequency(margins.PassHigh.FrequencyHz)}. NanoIir allows the ripple on both sides of 1, but many books do not."
        : null;

    private static IEnumerable<string> OfKind(StageSpec spec, StageWorking working) => (spec.Kind, working) switch
    {
        (EdgesStage { IsSearched: true } edges, AnalogWorking analog) => OfSearch(edges, analog),
        (OrderStage { Mask: null } byOrder, AnalogWorking analog) => [.. OfAliasing(spec, analog), .. OfUnusedLevels(byOrder)],
        (TransferStage transfer, AnalogWorking analog) =>
            [.. OfDigitalLook(spec, transfer), .. transfer.Mask is null ? OfAliasing(spec, analog) : []],
        (NotchStage notch, CombWorking comb) => OfHarmonics(spec, notch, comb),
        (SettleStage settle, _) => OfUnusedOrder(settle, working),
        (GivenStage, GivenWorking given) => OfFewDigits(given),
        _ => [],
    };

    private static bool AnalogMeets(StageSpec spec, AnalogWorking working, Margins margins)
    {
        double passDb = working.AnalogGainDb(spec.ToOmega(margins.PassWorst.FrequencyHz));
        double stopDb = working.AnalogGainDb(spec.ToOmega(margins.StopHigh.FrequencyHz));
        return Math.Abs(passDb) <= margins.Mask.RippleDb + Mask.ToleranceDb && stopDb <= Mask.ToleranceDb - margins.Mask.AttenDb;
    }

    public static IEnumerable<string> OfSearch(EdgesStage stage, AnalogWorking working)
    {
        if (working.Solution is { TextbookOrder: var textbook } && textbook < working.Order)
        {
            string cause = stage.Method == DesignMethod.Impulse
                ? "aliasing makes that order miss"
                : "with a DC gain of exactly 1 that order misses";
            yield return $"Order {working.Order} is {working.Order - textbook} more than the textbook's {textbook}: "
                + $"{cause} the specification.";
        }

        double dcDb = Decibels.FromGain(working.Sections.DcGain());
        if (stage.Type == BandType.Bandstop && dcDb < -RealLossDb)
        {
            yield return $"The gain at DC is {Db(dcDb)}, since making it exactly 1 would cost an order. "
                + "If a reading must not change scale, use family butterworth or chebyshev2.";
        }
    }

    private static IEnumerable<string> OfAliasing(StageSpec spec, AnalogWorking working)
    {
        if (spec.Method != DesignMethod.Impulse)
        {
            return [];
        }

        foreach (double hz in spec.CutoffHz.Prepend(0))
        {
            double analogDb = working.AnalogGainDb(spec.ToOmega(hz));
            double shiftDb = Decibels.FromGain(working.Sections.Response(spec.ToOmega(hz)).Magnitude) - analogDb;
            if (analogDb > StoppedDb && Math.Abs(shiftDb) > NotableShiftDb)
            {
                return [$"Aliasing moves the gain at {spec.Words.Frequency(hz)} by {Db(shiftDb)} from the analog filter's. Method bilinear has no aliasing."];
            }
        }

        return [];
    }

    private static IEnumerable<string> OfUnusedLevels(OrderStage stage)
    {
        bool ignoresRipple = stage.RippleDb is not null && !stage.Family.UsesRipple();
        bool ignoresAtten = stage.AttenDb is not null && !stage.Family.UsesAtten();
        if (ignoresRipple || ignoresAtten)
        {
            yield return $"{(ignoresRipple ? "ripple" : "atten")} has no effect on a {stage.Family.Title()} design by order and cutoff.";
        }
    }

    private static IEnumerable<string> OfDigitalLook(StageSpec spec, TransferStage stage)
    {
        if (!spec.Words.HasExpression && TransferRoots.LooksDigital(stage))
        {
            yield return "H(s) was taken as an analog filter, with every pole below 1 rad/s. " + TransferRoots.DigitalAdvice;
        }
    }

    private static IEnumerable<string> OfHarmonics(StageSpec spec, NotchStage stage, CombWorking working)
    {
        int first = working.Notches.Length + 1;
        if (first <= stage.Harmonics)
        {
            string which = first == stage.Harmonics ? $"Harmonic {first} is" : $"Harmonics {first} to {stage.Harmonics} are";
            yield return $"{which} left out, since {spec.Words.Frequency(first * stage.CentreHz)} is not below "
                + $"fs/2 = {spec.Words.Frequency(spec.SampleRateHz / 2)}.";
        }
    }

    private static IEnumerable<string> OfUnusedOrder(SettleStage stage, StageWorking working)
    {
        if (stage.MostOrder > SettleDesign.MostUsefulOrder)
        {
            yield return $"Order {working.Order} is used, of the {stage.MostOrder} allowed: more would barely lower the noise.";
        }
    }

    private static IEnumerable<string> OfFewDigits(GivenWorking working)
    {
        if (working.Uncertainty > NotableDoubt)
        {
            string extent = working.Uncertainty >= 1
                ? "change the response altogether"
                : $"move the response by {Show(100 * working.Uncertainty, 2)}% of its peak";
            yield return $"The coefficients have too few digits, which leaves their roots uncertain: what was rounded off could {extent}. "
                + "Print them in full (format long in MATLAB and Octave, tolist() in numpy), best as sos.";
        }
    }
}
