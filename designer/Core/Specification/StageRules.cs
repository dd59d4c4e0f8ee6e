namespace NanoIir.Core.Specification;

/// <summary>Which keys go together. A key that would be ignored is refused, so that nobody thinks it had an effect.</summary>
internal static class StageRules
{
    private static readonly string[] Levels = ["ripple", "atten", "pass-gain", "stop-gain"];

    public static void Check(StageSpec stage, SpecTable table)
    {
        void Forbid(string because, params string[] keys)
        {
            if (keys.FirstOrDefault(key => table[key] is { } value && SpecKey.Fold(value) != SpecKey.Named(key).Default) is { } unused)
            {
                throw new RefusalException($"{unused} {table[unused]} has no effect {because}. Remove it.", unused);
            }
        }

        static void Require(bool present, string key, string because)
        {
            if (!present)
            {
                throw new RefusalException($"{key} is missing. {because}.", key);
            }
        }

        if (stage.Type == BandType.Notch)
        {
            Forbid(
                "on a notch, which takes cutoff and q",
                ["family", "pass", "stop", "match", "order", "analog-cutoff", "numerator", "denominator", .. Levels]);
            Require(stage.CutoffHz.Count > 0, "cutoff", "A notch needs its centre frequency, as in cutoff 50");
            Require(stage.Q is not null, "q", "A notch needs its centre frequency over its width, as in q 30");
            if (stage.CutoffHz[0] / stage.Q >= stage.SampleRateHz / 2)
            {
                throw new RefusalException(
                    $"q {table["q"]} makes the notch wider than fs/2. Give a q above {Show(2 * stage.CutoffHz[0] / stage.SampleRateHz)}.",
                    "q");
            }
        }
        else if (stage.Numerator.Count + stage.Denominator.Count > 0)
        {
            Require(stage.Numerator.Count > 0, "numerator", "Your own H(s) needs a numerator and a denominator");
            Require(stage.Denominator.Count > 0, "denominator", "Your own H(s) needs a numerator and a denominator");
            Forbid("on your own H(s)", "family", "match", "order", "cutoff", "analog-cutoff", "q");
            Forbid("without pass and stop", stage.Mask is null ? Levels : []);
            CheckDegrees(stage);
            return;
        }
        else
        {
            Forbid("except on type notch", "q");
            Forbid("on a filter with two edges", stage.Type is BandType.Bandpass or BandType.Bandstop ? ["analog-cutoff"] : []);
            Forbid("when cutoff is given", stage.CutoffHz.Count > 0 ? ["analog-cutoff", "match"] : []);
            Require(
                stage.Order is not null || stage.CutoffHz.Count == 0,
                "order",
                "A design by cutoff needs an order; or give pass, stop, ripple and atten instead of cutoff");
            if (stage.Mask is null)
            {
                Require(
                    stage.Order is not null,
                    "pass",
                    "Give pass, stop, ripple and atten; or order and cutoff; or numerator and denominator");
                Require(
                    stage.CutoffHz.Count > 0 || stage.AnalogCutoff is not null,
                    "cutoff",
                    "A design by order needs a cutoff, or band edges");
                bool usesRipple = stage.Family is FilterFamily.Chebyshev1 or FilterFamily.Elliptic;
                bool usesAtten = stage.Family is FilterFamily.Chebyshev2 or FilterFamily.Elliptic;
                Require(!usesRipple || stage.RippleDb is not null, "ripple", $"{stage.Family.Title()} needs its passband ripple in dB");
                Require(!usesAtten || stage.AttenDb is not null, "atten", $"{stage.Family.Title()} needs its stopband attenuation in dB");
            }
        }

        CheckMethod(stage);
    }

    private static void CheckDegrees(StageSpec stage)
    {
        int zeros = stage.Numerator.Count - 1, poles = stage.Denominator.Count - 1;
        if (zeros > poles)
        {
            throw new RefusalException(
                $"H(s) is improper: its numerator has degree {zeros} and its denominator {poles}, so its gain grows without limit. "
                + "Add poles above the band that you need, and use method bilinear.",
                "numerator");
        }

        if (poles == 0)
        {
            throw new RefusalException(
                "H(s) is a constant, which filters nothing. Give a denominator of degree 1 or more, as in 1,100.", "denominator");
        }

        if (zeros == poles && stage.Method == DesignMethod.Impulse)
        {
            throw new RefusalException(
                $"H(s) is not strictly proper (both degrees are {poles}), "
                + "so its impulse response holds an impulse that cannot be sampled. Use method bilinear.", "method");
        }
    }

    private static void CheckMethod(StageSpec stage)
    {
        string? shape =
            stage.Type is not (BandType.Lowpass or BandType.Bandpass) ? $"a {stage.Type.Title()}"
            : stage.Family is FilterFamily.Chebyshev2 or FilterFamily.Elliptic ? $"the {stage.Family.Title()} stopband"
            : null;
        if (stage.Method == DesignMethod.Impulse && shape is not null)
        {
            throw new RefusalException(
                $"Impulse invariance cannot give {shape}: the analog response does not die away, so aliasing swamps it. "
                + "Use method bilinear.",
                "method");
        }
    }
}
