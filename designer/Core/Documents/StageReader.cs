using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>
/// Turns a stage's table into one kind of stage. A key that would be ignored is refused, so that nobody thinks it had
/// an effect.
/// </summary>
internal sealed class StageReader(SpecTable table, Vocabulary words, FilterSpec whole)
{
    private const int MostHarmonics = 50;

    private static readonly string[] Levels = ["ripple", "atten", "pass-gain", "stop-gain"];

    private readonly StageValues _values = new(table, words);

    private FilterFamily Family => _values.Choice<FilterFamily>("family");

    private DesignMethod Method => _values.Choice<DesignMethod>("method");

    public StageSpec Read()
    {
        BandType type = _values.Type;
        CheckLevels();
        StageKind kind = StageBases.Of(table) switch
        {
            StageBasis.Edges => ReadEdges(),
            StageBasis.Order => ReadOrder(),
            StageBasis.Notch => ReadNotch(),
            StageBasis.Transfer => ReadTransfer(),
            StageBasis.Settle => ReadSettle(),
            StageBasis.Given => ReadGiven(),
            _ when BlockKey() is { } key => throw new RefusalException(
                $"{key} needs a filter beside it. Add one, such as settle 0.5; or, to have no filter, give --b 1 --a "
                    + "1.", "settle"),
            _ => throw Missing("pass",
                "Give pass, stop, ripple and atten; or settle; or order and cutoff; or transfer; or sos, or b and a"),
        };
        return new(WithImpulseScale(kind), type, words, StageValues.EqualiserSections(table));
    }

    private static RefusalException Missing(string key, string why) => new($"{key} is missing. {why}.", key);

    /// <summary>A key that asks for something to be done to the readings, if there is one.</summary>
    private string? BlockKey() => whole.Chain.Blocks.Where(block => block.Fingerprint != "").Select(block => block.Name)
        .FirstOrDefault(
            name => whole.Document.Whole[name] is not null || name.StartsWith("type ", StringComparison.Ordinal));

    private EdgesStage ReadEdges()
    {
        TakeOnlyKeysOf(StageBasis.Edges, "on a design from band edges");
        var stage = new EdgesStage(
            _values.Type, Family, Method, _values.Mask()!, _values.Choice<EdgeMatch>("match"), _values.Order,
            ReadAnalogCutoff());
        CheckSampling();
        return stage;
    }

    private OrderStage ReadOrder()
    {
        TakeOnlyKeysOf(StageBasis.Order, "on a design by order");
        (ValueList<double> cutoffs, double? analogCutoff, Mask? mask) =
            (_values.EdgesHz("cutoff"), ReadAnalogCutoff(), _values.Mask());
        if (cutoffs.Count > 0)
        {
            Forbid("when cutoff is given", "analog-cutoff", "match");
        }

        int order = _values.Order
            ?? throw Missing(
                "order", "A design by cutoff needs an order; or give pass, stop, ripple and atten instead of cutoff");
        if (cutoffs.Count == 0 && analogCutoff is null)
        {
            throw Missing("cutoff", "A design by order needs a cutoff, or band edges");
        }

        if (Family.UsesRipple() && _values.RippleDb is null)
        {
            throw Missing("ripple", $"{Family.Title()} needs its passband ripple in dB");
        }

        if (Family.UsesAtten() && _values.AttenDb is null)
        {
            throw Missing("atten", $"{Family.Title()} needs its stopband attenuation in dB");
        }

        CheckSampling();
        return new(_values.Type, Family, Method, order, cutoffs, analogCutoff, _values.RippleDb, _values.AttenDb, mask);
    }

    private NotchStage ReadNotch()
    {
        TakeOnlyKeysOf(StageBasis.Notch, "on a notch, which takes cutoff, q and harmonics");
        double centreHz = _values.EdgesHz("cutoff") is [var centre]
            ? centre
            : throw Missing("cutoff", "A notch needs its centre frequency, as in cutoff 50");
        double q = _values.Positive("q")
            ?? throw Missing("q", "A notch needs its centre frequency over its width, as in q 30");
        if (centreHz / q >= words.SampleRateHz / 2)
        {
            throw new RefusalException(
                $"q {table["q"]} makes the notch wider than fs/2. Give a q above "
                    + $"{Show(2 * centreHz / words.SampleRateHz)}.", "q");
        }

        CheckSampling();
        return new(centreHz, q, SpecValue.Whole("harmonics", table["harmonics"] ?? "1", 1, MostHarmonics));
    }

    private TransferStage ReadTransfer()
    {
        (ValueList<double> numerator, ValueList<double> denominator) =
            (_values.Polynomial("numerator"), _values.Polynomial("denominator"));
        if (table["transfer"] is { } expression)
        {
            Forbid("when transfer is given", "numerator", "denominator");
            (numerator, denominator) = TransferExpression.Parse(expression);
        }

        if (numerator.Count == 0 || denominator.Count == 0)
        {
            throw Missing(numerator.Count == 0 ? "numerator" : "denominator",
                "Your own H(s) needs a numerator and a denominator");
        }

        TakeOnlyKeysOf(StageBasis.Transfer, "on your own H(s)");
        CheckDegrees(numerator.Count - 1, denominator.Count - 1);
        return new(Method, numerator, denominator, ReadOptionalMask());
    }

    private SettleStage ReadSettle()
    {
        TakeOnlyKeysOf(StageBasis.Settle, "on a design by settling time");
        Forbid("on a design by settling time, which is a low-pass", "type");
        string time = table["settle"]
            ?? throw Missing("settle", "settle-within needs the time to settle in, as in settle 0.5");
        SettleStage stage =
            SettleValues.Read(time, table["settle-within"], _values.Order, words.SampleRateHz, whole.Chain.Delay);
        return stage with { LeavesRoom = LeavesRoom() };
    }

    /// <summary>
    /// Before format version 3 a stage took all of its time, and those designs keep their coefficients.
    /// </summary>
    private bool LeavesRoom()
    {
        if (whole.Document.Stages.Count == 1)
        {
            Forbid("without other stages", "settle-fit");
            return false;
        }

        return SpecKey.Fold(table["settle-fit"] ?? "auto") switch
        {
            "auto" => whole.Document.Version >= 3,
            "stage" => false,
            "whole" => true,
            _ => throw new RefusalException(
                $"Unknown settle-fit {Quoted(table["settle-fit"]!)}. Give auto, stage or whole.", "settle-fit"),
        };
    }

    private GivenStage ReadGiven()
    {
        TakeOnlyKeysOf(StageBasis.Given, "on coefficients that are already digital");
        if (table["sos"] is { } rows)
        {
            Forbid("when sos is given", "b", "a");
            return new(GivenValues.Sections(rows), IsSections: true, ReadOptionalMask());
        }

        string b = table["b"] ?? throw Missing("b", "A digital filter needs its numerator b beside a");
        string a = table["a"]
            ?? throw Missing("a", "A digital filter needs its denominator a beside b; without feedback that is 1");
        return new([GivenValues.Polynomials(b, a)], IsSections: false, ReadOptionalMask());
    }

    private StageKind WithImpulseScale(StageKind kind)
    {
        if (kind is not AnalogStage { Method: DesignMethod.Impulse } sampled)
        {
            Forbid("without method impulse", "impulse-scale");
            return kind;
        }

        return SpecKey.Fold(table["impulse-scale"] ?? "t") switch
        {
            "t" => sampled,
            "none" => sampled with { IsUnscaled = true },
            _ => throw new RefusalException(
                $"Unknown impulse-scale {Quoted(table["impulse-scale"]!)}. Give t for h[n] = T·h(nT), or none for h[n] "
                    + "= h(nT).", "impulse-scale"),
        };
    }

    private Mask? ReadOptionalMask()
    {
        Mask? mask = _values.Mask();
        if (mask is null)
        {
            Forbid("without pass and stop", Levels);
        }

        return mask;
    }

    private double? ReadAnalogCutoff()
    {
        if (_values.Type is BandType.Bandpass or BandType.Bandstop)
        {
            Forbid("on a filter with two edges", "analog-cutoff");
        }

        return _values.Positive("analog-cutoff", "rad/s");
    }

    private void TakeOnlyKeysOf(StageBasis basis, string where)
    {
        foreach (SpecKey key in SpecKey.All.Where(key => !key.IsWhole && !key.TakenBy.HasFlag(basis)))
        {
            Forbid(key.TakenBy == StageBasis.Notch ? "except on type notch" : where, key.Name);
        }
    }

    /// <summary>
    /// A key that only states its default is let through, since the top of a SPEC may state it for every stage.
    /// </summary>
    private void Forbid(string where, params string[] keys)
    {
        bool IsSet(string key) => table[key] is { } value && SpecKey.Fold(value) != SpecKey.Named(key).Default;
        if (keys.FirstOrDefault(IsSet) is { } unused)
        {
            throw new RefusalException($"{unused} {table[unused]} has no effect {where}. Remove it.", unused);
        }
    }

    private void CheckLevels()
    {
        if ((_values.RippleDb, _values.AttenDb) is ({ } ripple, { } atten) && ripple >= atten)
        {
            throw new RefusalException(
                $"ripple {Show(ripple)} dB is not below atten {Show(atten)} dB. Lower the ripple or raise the "
                    + "attenuation.",
                table["ripple"] is null ? "pass-gain" : "ripple");
        }
    }

    private void CheckDegrees(int zeros, int poles)
    {
        if (zeros > poles)
        {
            throw new RefusalException(
                $"H(s) is improper: its numerator has degree {zeros} and its denominator {poles}, so its gain grows "
                    + "without limit. Add poles above the band that you need, and use method bilinear.",
                words.KeyOf("numerator"));
        }

        if (poles == 0)
        {
            throw new RefusalException(
                "H(s) is a constant, which filters nothing. Give a denominator of degree 1 or more, as in 1/(s+100).",
                words.KeyOf("denominator"));
        }

        if (zeros == poles && Method == DesignMethod.Impulse)
        {
            throw new RefusalException(
                $"H(s) is not strictly proper (both degrees are {poles}), "
                + "so its impulse response holds an impulse that cannot be sampled. Use method bilinear.", "method");
        }
    }

    /// <summary>Impulse invariance needs an analog response that dies away at high frequencies.</summary>
    private void CheckSampling()
    {
        bool passesHighFrequencies = _values.Type is not (BandType.Lowpass or BandType.Bandpass);
        if (Method == DesignMethod.Impulse && (passesHighFrequencies || Family.UsesAtten()))
        {
            string shape = passesHighFrequencies ? $"a {_values.Type.Title()}" : $"the {Family.Title()} stopband";
            throw new RefusalException(
                $"Impulse invariance cannot give {shape}: the analog response does not die away, so aliasing swamps "
                    + "it. Use method bilinear.",
                "method");
        }
    }
}
