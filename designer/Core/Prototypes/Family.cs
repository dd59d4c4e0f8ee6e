using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Prototypes;

/// <summary>A prototype's order and its ripple factors: the loss is 10·log10(1 + ε²) dB at each edge.</summary>
internal readonly record struct Shape(int Order, double PassEpsilon, double StopEpsilon);

/// <summary>A family of analog low-pass prototypes, each with its cutoff at 1 rad/s.</summary>
internal abstract class Family
{
    public static Family Of(FilterFamily family) => family switch
    {
        FilterFamily.Butterworth => new Butterworth(),
        FilterFamily.Chebyshev1 => new Chebyshev1(),
        FilterFamily.Chebyshev2 => new Chebyshev2(),
        FilterFamily.Elliptic => new Elliptic(),
        _ => new Bessel(),
    };

    public abstract Zpk Prototype(Shape shape);

    /// <summary>The frequencies at which the prototype's loss reaches the passband's and the stopband's level.</summary>
    public abstract (double Pass, double Stop) Edges(Shape shape);

    /// <summary>The order before rounding for Ωs/Ωp and εs/εp, or null if the family has no formula.</summary>
    public abstract double? ExactOrder(double edgeRatio, double epsilonRatio);

    /// <summary>The εs/εp that an order reaches across Ωs/Ωp, for the families whose shape depends on their ripple.</summary>
    public virtual double? EpsilonRatio(int order, double edgeRatio) => null;

    /// <summary>The angles (2k + 1)π/2N up to π/2: one for each conjugate pair, and for the real pole of an odd order.</summary>
    protected static IEnumerable<(double Sin, double Cos)> Angles(int order) => Enumerable.Range(0, (order + 1) / 2)
        .Select(k => (2 * k) + 1 == order ? (1, 0) : double.SinCosPi(((2 * k) + 1) / (2.0 * order)));

    /// <summary>An even order with passband ripple starts at the bottom of a ripple.</summary>
    protected static double RippledDcGain(Shape shape) => shape.Order % 2 == 1
        ? 1
        : 1 / Math.Sqrt(1 + (shape.PassEpsilon * shape.PassEpsilon));
}
