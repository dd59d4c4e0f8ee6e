using NanoIir.Core.Discretisation;
using NanoIir.Core.Numerics;
using NanoIir.Core.Prototypes;
using NanoIir.Core.Specification;
using NanoIir.Core.Transforms;

namespace NanoIir.Core.Designs;

/// <summary>Takes each way of stating a stage to its analog filter, and on to sections.</summary>
internal static class StageDesigner
{
    public static StageDesign Design(StageSpec spec, CancellationToken cancellation)
    {
        if (spec.IsCustom)
        {
            return new(spec, Attempt.Of(spec, FromPolynomials(spec), cancellation), null, cancellation);
        }

        if (spec.Mask is { } mask && spec.CutoffHz.Count == 0)
        {
            var edges = new EdgeDesign(spec, mask, cancellation);
            return new(spec, edges.Design(), edges, cancellation);
        }

        var shape = new Shape(spec.Order ?? 1, Decibels.ToEpsilon(spec.RippleDb ?? 1), Decibels.ToEpsilon(spec.AttenDb ?? 1));
        double[] cutoffs = spec.AnalogCutoff is { } analog ? [analog / spec.SampleRateHz] : AnalogEdges(spec, spec.CutoffHz);
        BandTransform transform = spec.Q is { } q ? Notch(spec, cutoffs[0], q) : BandTransform.Onto(spec.Type, cutoffs);
        return new(spec, Attempt.Of(spec, shape, transform, scalesToUnity: false, cancellation), null, cancellation);
    }

    /// <summary>The analog frequencies, in rad/sample, that the stage's method maps to these.</summary>
    public static double[] AnalogEdges(StageSpec spec, IEnumerable<double> frequenciesHz) =>
        [.. frequenciesHz.Select(spec.ToOmega).Select(omega => spec.Method == DesignMethod.Bilinear ? Bilinear.Prewarp(omega) : omega)];

    // A first-order band-stop whose digital −3 dB points are ω₀/Q apart.
    private static BandTransform Notch(StageSpec spec, double centre, double q) =>
        new(BandType.Notch, AnalogEdges(spec, [spec.CutoffHz[0] / q])[0] * (1 + (centre * centre / 4)), centre);

    private static Zpk FromPolynomials(StageSpec spec)
    {
        // Sixty-four bits for each root resolve even a root repeated to the full degree.
        static Complex[] Roots(IReadOnlyList<double> coefficients) =>
            PolynomialRoots.Find([.. coefficients.Select(c => WideComplex.FromDecimal(c, 128 + (64 * coefficients.Count)))]);
        Complex[] zeros =
            [.. Roots(spec.Numerator).Select(zero => Math.Abs(zero.Real) < 1e-14 * zero.Magnitude ? new Complex(0, zero.Imaginary) : zero)];
        Complex[] poles = Roots(spec.Denominator);
        foreach (Complex pole in poles.Where(pole => pole.Real >= -1e-14 * pole.Magnitude))
        {
            string place = Show(Math.Abs(pole.Real) < 1e-14 * pole.Magnitude ? 0 : pole.Real)
                + (pole.Imaginary == 0 ? "" : $" ± {Show(Math.Abs(pole.Imaginary))}j");
            throw new RefusalException(
                $"H(s) is unstable: it has a pole at s = {place}, which is not in the left half plane, so its output would never settle. "
                + "Check the denominator's signs and that the highest power is first, or add damping.", "denominator");
        }

        Zpk analog = new Zpk(zeros, poles, 0).Times(spec.Numerator[0]).Times(1 / spec.Denominator[0]).Stretched(1 / spec.SampleRateHz);
        double peak = poles.Select(pole => pole.Magnitude / spec.SampleRateHz).Append(0).Max(omega =>
            analog.At(new(0, omega * 1.001)).Magnitude);
        return peak is > 1e-15 and < 1e15
            ? analog
            : throw new RefusalException(
                $"H(s) has a gain of about {Show(peak, 2)}, which no format can run. Scale the numerator to bring it within 1e-15 to 1e15.",
                "numerator");
    }
}
