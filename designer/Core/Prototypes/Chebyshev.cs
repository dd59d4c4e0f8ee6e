using NanoIir.Core.Numerics;

namespace NanoIir.Core.Prototypes;

/// <summary>What both kinds share: the polynomial T_N(x) = cosh(N·acosh x), and poles on an ellipse.</summary>
internal abstract class Chebyshev : Family
{
    public override double? ExactOrder(double edgeRatio, double epsilonRatio) => Math.Acosh(epsilonRatio) / Math.Acosh(edgeRatio);

    public override double? EpsilonRatio(int order, double edgeRatio) => Math.Cosh(order * Math.Acosh(edgeRatio));

    protected static double EdgeRatio(Shape shape) => Math.Cosh(Math.Acosh(shape.StopEpsilon / shape.PassEpsilon) / shape.Order);

    // p = −sinh μ·sin θ + j·cosh μ·cos θ, with μ = asinh(1/ε)/N
    protected static IEnumerable<Complex> Ellipse(int order, double epsilon)
    {
        double mu = Math.Asinh(1 / epsilon) / order;
        return Angles(order).Select(a => new Complex(-Math.Sinh(mu) * a.Sin, Math.Cosh(mu) * a.Cos));
    }
}

/// <summary>|H(jΩ)|² = 1/(1 + εp²·T_N(Ω)²). The cutoff is the passband edge.</summary>
internal sealed class Chebyshev1 : Chebyshev
{
    public override Zpk Prototype(Shape shape) =>
        Zpk.WithDcGain([], Zpk.WithConjugates(Ellipse(shape.Order, shape.PassEpsilon)), RippledDcGain(shape));

    public override (double Pass, double Stop) Edges(Shape shape) => (1, EdgeRatio(shape));
}

/// <summary>|H(jΩ)|² = 1/(1 + εs²/T_N(1/Ω)²). The cutoff is the stopband edge.</summary>
internal sealed class Chebyshev2 : Chebyshev
{
    public override Zpk Prototype(Shape shape) => Zpk.WithDcGain(
        Zpk.WithConjugates(Angles(shape.Order).Where(a => a.Cos != 0).Select(a => new Complex(0, 1 / a.Cos))),
        Zpk.WithConjugates(Ellipse(shape.Order, 1 / shape.StopEpsilon).Select(Complex.Reciprocal)),
        1);

    public override (double Pass, double Stop) Edges(Shape shape) => (1 / EdgeRatio(shape), 1);
}
