using NanoIir.Core.Numerics;

namespace NanoIir.Core.Prototypes;

/// <summary>|H(jΩ)|² = 1/(1 + Ω^2N): poles evenly spaced on the unit circle.</summary>
internal sealed class Butterworth : Family
{
    public override Zpk Prototype(Shape shape) =>
        new([], Zpk.WithConjugates(Angles(shape.Order).Select(a => new Complex(-a.Sin, a.Cos))), 0);

    public override (double Pass, double Stop) Edges(Shape shape) =>
        (Math.Pow(shape.PassEpsilon, 1.0 / shape.Order), Math.Pow(shape.StopEpsilon, 1.0 / shape.Order));

    public override double? ExactOrder(double edgeRatio, double epsilonRatio) => Math.Log(epsilonRatio) / Math.Log(edgeRatio);
}
