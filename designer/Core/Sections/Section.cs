using NanoIir.Core.Numerics;

namespace NanoIir.Core.Sections;

/// <summary>H(z) = (B0 + B1·z⁻¹ + B2·z⁻²)/(1 + A1·z⁻¹ + A2·z⁻²). A first-order section has B2 = A2 = 0.</summary>
public readonly record struct Section(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>The gain for a constant input.</summary>
    public double DcGain => (B0 + B1 + B2) / (1 + A1 + A2);

    /// <summary>Whether both poles are strictly inside the unit circle.</summary>
    public bool IsStable => Math.Abs(A2) < 1 && 1 + A1 + A2 > 0 && 1 - A1 + A2 > 0;

    /// <summary>The poles, leaving out any at the origin.</summary>
    public IReadOnlyList<Complex> Poles => Roots(1, A1, A2);

    /// <summary>The finite zeros, leaving out any at the origin.</summary>
    public IReadOnlyList<Complex> Zeros => Roots(B0, B1, B2);

    /// <summary>The DC gain, read as exactly 1 where only the rounding of doubles says otherwise.</summary>
    internal double IntendedDcGain
    {
        get
        {
            // A numerator that nearly cancels at DC loses digits in proportion, up to the point where it cannot be trusted at all.
            const double Always = 1e-9, PerCancellation = 1e-15, Most = 1e-4;
            double sum = B0 + B1 + B2, size = Math.Abs(B0) + Math.Abs(B1) + Math.Abs(B2);
            double tolerance = Always + Math.Min(Most, PerCancellation * size / Math.Abs(sum));
            return sum != 0 && Math.Abs(DcGain - 1) <= tolerance ? 1 : DcGain;
        }
    }

    internal int Order => A2 != 0 || B2 != 0 ? 2 : 1;

    /// <summary>The first numerator coefficient that is not zero.</summary>
    internal double Leading => (B0, B1) switch { (not 0, _) => B0, (_, not 0) => B1, _ => B2 };

    /// <summary>cos θ of the poles, or ±1 where they are real.</summary>
    internal double PoleCosine => A1 * A1 < 4 * A2 ? -A1 / (2 * Math.Sqrt(A2)) : -Math.Sign(A1);

    /// <summary>The row that scipy's <c>sosfilt</c> takes.</summary>
    public double[] ToRow() => [B0, B1, B2, 1, A1, A2];

    internal Section Times(double gain) => new(B0 * gain, B1 * gain, B2 * gain, A1, A2);

    /// <summary>Another numerator over this section's denominator.</summary>
    internal Section Over(double b0, double b1 = 0, double b2 = 0) => new(b0, b1, b2, A1, A2);

    internal Complex At(in UnitPoint point) => UnitPoint.Divide(point.Polynomial(B0, B1, B2), point.Polynomial(1, A1, A2));

    private static Complex[] Roots(double a, double b, double c)
    {
        if (a == 0 || c == 0)
        {
            (double first, double second) = a == 0 ? (b, c) : (a, b);
            return first == 0 || second == 0 ? [] : [-second / first];
        }

        double half = -b / (2 * a), discriminant = Math.FusedMultiplyAdd(half, half, -c / a);
        if (discriminant < 0)
        {
            return [new(half, Math.Sqrt(-discriminant)), new(half, -Math.Sqrt(-discriminant))];
        }

        double larger = half + Math.CopySign(Math.Sqrt(discriminant), half);
        return [larger, c / a / larger];
    }
}
