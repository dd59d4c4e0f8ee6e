using NanoIir.Core.Numerics;

namespace NanoIir.Core.Prototypes;

/// <summary>
/// Equal ripple in both bands. The cutoff is the passband edge. With k = Ωp/Ωs and k₁ = εp/εs, the degree
/// equation N·K′(k)/K(k) = K′(k₁)/K(k₁) ties the order to both.
/// </summary>
internal sealed class Elliptic : Family
{
    public override Zpk Prototype(Shape shape)
    {
        int n = shape.Order;
        var k1 = EllipticModulus.Of(shape.PassEpsilon / shape.StopEpsilon);
        EllipticModulus k = Selectivity(shape);
        double v0 = k1.ImaginaryArcSn(1 / shape.PassEpsilon) / n;
        double[] u = [.. Enumerable.Range(0, n / 2).Select(i => ((2.0 * i) + 1) / n)];

        // zero = j/(k·cd(uK)), pole = j·cd((u − j·v₀)K); u = 1 gives the real pole of an odd order.
        IEnumerable<Complex> zeros = u.Select(ui => new Complex(0, 1 / (k.K * k.Cd(ui).Real)));
        IEnumerable<Complex> poles = u.Select(ui => Complex.ImaginaryOne * k.Cd(new Complex(ui, -v0)));
        Complex[] real = n % 2 == 1 ? [-Math.Abs(k.Cd(new Complex(1, -v0)).Imaginary)] : [];
        return Zpk.WithDcGain(Zpk.WithConjugates(zeros), Zpk.WithConjugates(poles.Concat(real)), RippledDcGain(shape));
    }

    public override (double Pass, double Stop) Edges(Shape shape) => (1, 1 / Selectivity(shape).K);

    public override double? ExactOrder(double edgeRatio, double epsilonRatio) =>
        EllipticModulus.Of(1 / epsilonRatio).PeriodRatio / EllipticModulus.Of(1 / edgeRatio).PeriodRatio;

    public override double? EpsilonRatio(int order, double edgeRatio) =>
        1 / EllipticModulus.WithPeriodRatio(order * EllipticModulus.Of(1 / edgeRatio).PeriodRatio).K;

    private static EllipticModulus Selectivity(Shape shape) =>
        EllipticModulus.WithPeriodRatio(EllipticModulus.Of(shape.PassEpsilon / shape.StopEpsilon).PeriodRatio / shape.Order);
}
