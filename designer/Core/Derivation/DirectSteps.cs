using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Stages;
using static NanoIir.Core.Derivation.Notation;

namespace NanoIir.Core.Derivation;

/// <summary>The steps of stages that do not follow the textbook's thirteen, or go beyond them.</summary>
internal static class DirectSteps
{
    public static IEnumerable<DerivationStep> Settling(StageDesign stage, SettleWorking working)
    {
        var asked = (SettleStage)stage.Spec.Kind;
        double noiseGain = Math.Sqrt(working.Fit.NoisePower), ofAverage = 1 / Math.Sqrt(asked.Samples);
        return
        [
            new(1, "The deadline",
            [
                new($"{Duration(asked.Seconds)} leaves the cascade N samples, after any median's delay. A step can come just after a sample, "
                    + "so the response must be within the tolerance at the last of them, and ever after."),
                F($"N = {asked.Samples}, δ = {N(asked.Within)}"),
                F(@"|e[n]| ≤ δ\text{ for }n ≥ N − 1, \text{where the step response is }1 + e[n]"),
            ]),
            new(2, "The aim",
            [
                new("White noise comes out multiplied by G, which is to be as small as it can be."),
                F(@"G^{2} = Σh[n]^{2}, Σh[n] = 1"),
                F($@"\text{{A moving average of }}N\text{{ samples has }}G = \frac{{1}}{{\sqrt{{N}}}} = {N(ofAverage, 5)}"),
            ]),
            new(3, "Poles",
            [
                new("A simplex search moves the poles, starting from those that fit a moving average's rectangle, and tries each set with step 4."),
                .. Roots("p", working.Digital.Poles),
            ]),
            new(4, "Residues",
            [
                new("For given poles G² is quadratic in the residues c and the limits are linear, so one choice is best. "
                    + $"It keeps within {Show(100 * working.Tolerance, 3)}%, which leaves room for rounding."),
                F(@"e[n] = Σ\text{Re}(c_{k}·p_{k}^{n}), \text{over one pole of each pair}"),
                .. working.Fit.Residues.Select((c, k) => F($"c_{{{k + 1}}} = {N(c.Real)}" + Imaginary(c.Imaginary))),
                F($"G = {N(noiseGain, 5)}"),
                new($"That is {Show(noiseGain / ofAverage, 4)} times the moving average's noise, "
                    + $"from {Counted(working.Order, "word")} of memory instead of {asked.Samples}."),
            ]),
            new(5, "Zeros and sections",
            [
                new("The impulse response is the step's difference, which gives H(z) and so its zeros."),
                .. Roots(@"\text{zero}", working.Digital.Zeros),
                .. Sections(working.Sections),
            ]),
        ];
    }

    public static IEnumerable<DerivationStep> Given(StageDesign stage, GivenWorking working)
    {
        var given = (GivenStage)stage.Spec.Kind;
        Line[] asGiven = given.IsSections
            ? [new("Each row is divided by its a0.")]
            : [F(@"H(z) = \frac{B(z)}{A(z)}"), F("B(z) = " + InZ(given.Factors[0].B, 10)), F("A(z) = " + InZ(given.Factors[0].A, 10))];
        return
        [
            new(1, "The coefficients", asGiven),
            new(2, "Poles and zeros",
            [
                .. Roots(@"\text{pole}", working.Sections.AllPoles()),
                .. Roots(@"\text{zero}", working.Sections.AllZeros()),
                new("No pole is on or outside the unit circle, so the filter is stable."),
                .. stage.Notes.Select(note => new Line(note, IsWarning: true)),
            ]),
            new(3, "Sections", [.. Sections(working.Sections)]),
            stage.Margins is null
                ? DerivationStep.Skipped(4, "Check", "no band edges were given to judge it against")
                : new(4, "Check", [.. DigitalSteps.AgainstMask(stage)]),
        ];
    }

    public static DerivationStep Harmonics(StageDesign stage, CombWorking working) => new(0, "Harmonics",
    [
        new("The same steps give a notch at each multiple, with its −3 dB points as far apart as the first one's."),
        .. working.Notches.Skip(1).Select((notch, k) => F(
            $@"\text{{At {stage.Spec.Words.Frequency(notch.Terms.Cutoff[0].Hz)}: }}H_{{{k + 2}}}(z) = {Fraction(notch.Sections[0])}")),
        .. stage.Notes.Select(note => new Line(note)),
    ]);

    private static string Imaginary(double part) => part == 0 ? "" : $" {(part < 0 ? '−' : '+')} {N(Math.Abs(part))}j";

    private static IEnumerable<Line> Sections(IReadOnlyList<Section> sections) =>
        sections.Select((section, k) => F($"H_{{{k + 1}}}(z) = {Fraction(section)}")).Prepend(new("H(z) is the product of"));
}
