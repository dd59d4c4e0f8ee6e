using System.Collections.Concurrent;
using MathNet.Numerics.RootFinding;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Prototypes;

/// <summary>H(s) = θ_N(0)/θ_N(s), with θ_N the reverse Bessel polynomial, scaled to be 3 dB down at the cutoff.</summary>
internal sealed class Bessel : Family
{
    private static readonly ConcurrentDictionary<int, Zpk> Prototypes = new();

    public override Zpk Prototype(Shape shape) => Prototypes.GetOrAdd(shape.Order, order =>
    {
        // The coefficient of s^k is (2N − k)!/(2^(N−k)·k!·(N − k)!).
        var coefficients = new List<BigInteger> { 1 };
        for (int k = order; k > 0; k--)
        {
            coefficients.Add(coefficients[^1] * ((2 * order) - k + 1) * k / (2 * (order - k + 1)));
        }

        Complex[] poles = PolynomialRoots.Find([.. coefficients.Select(c => WideComplex.From(c, 320))]);
        return Zpk.WithDcGain([], poles, 1).Stretched(1 / FrequencyAt(poles, 1));
    });

    public override (double Pass, double Stop) Edges(Shape shape) =>
        (FrequencyAt(Prototype(shape).Poles, shape.PassEpsilon), FrequencyAt(Prototype(shape).Poles, shape.StopEpsilon));

    public override double? ExactOrder(double edgeRatio, double epsilonRatio) => null;

    // The loss rises steadily, so it passes each level once.
    private static double FrequencyAt(IReadOnlyList<Complex> poles, double epsilon)
    {
        double Excess(double logOmega) =>
            poles.Sum(p => 2 * Math.Log((1 - (new Complex(0, Math.Exp(logOmega)) / p)).Magnitude)) - Math.Log(1 + (epsilon * epsilon));
        return Math.Exp(Brent.FindRoot(Excess, -20, 45, accuracy: 1e-13, maxIterations: 500));
    }
}
