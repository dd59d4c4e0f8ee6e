namespace NanoIir.Core.Prototypes;

/// <summary>
/// A modulus k with its complement √(1 − k²), and the Jacobi functions on it. Both are carried, since a sharp
/// filter has k so near 1 that the complement could not be recovered from it.
/// </summary>
internal readonly record struct EllipticModulus(double K, double Complement)
{
    /// <summary>K′(k)/K(k), from K(k) = π/(2·agm(1, k′)).</summary>
    public double PeriodRatio => Agm(Complement) / Agm(K);

    public static EllipticModulus Of(double k) => new(k, Math.Sqrt((1 - k) * (1 + k)));

    /// <summary>k = (θ₂/θ₃)² and k′ = (θ₄/θ₃)² at the nome q = exp(−π·K′/K), taken from the side where q is small.</summary>
    public static EllipticModulus WithPeriodRatio(double ratio)
    {
        double logQ = -Math.PI * Math.Max(ratio, 1 / ratio), theta2 = 0, theta3 = -1, theta4 = -1;
        for (int n = 0; n < 6; n++)
        {
            theta2 += 2 * Math.Exp(logQ * (n + 0.5) * (n + 0.5));
            theta3 += 2 * Math.Exp(logQ * n * n);
            theta4 += (n % 2 == 0 ? 2 : -2) * Math.Exp(logQ * n * n);
        }

        double small = Math.Pow(theta2 / theta3, 2), large = Math.Pow(theta4 / theta3, 2);
        return ratio >= 1 ? new(small, large) : new(large, small);
    }

    /// <summary>cd(u·K, k), by Landen's transformation up from the cosine.</summary>
    public Complex Cd(Complex u) =>
        Enumerable.Reverse(Descent()).Aggregate(Complex.Cos(u * Math.PI / 2), (w, k) => (1 + k) * w / (1 + (k * w * w)));

    /// <summary>The v for which sn(j·v·K, k) = j·x.</summary>
    public double ImaginaryArcSn(double x)
    {
        double previous = K;
        foreach (double k in Descent())
        {
            (x, previous) = (2 * x / ((1 + k) * (1 + Math.Sqrt(1 + (x * x * previous * previous)))), k);
        }

        return 2 / Math.PI * Math.Asinh(x);
    }

    private static double Agm(double b)
    {
        double a = 1;
        for (int i = 0; i < 40 && a - b > 1e-16 * a; i++)
        {
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        }

        return a;
    }

    private List<double> Descent()
    {
        var moduli = new List<double>();
        for ((double k, double c) = (K, Complement); k > 1e-40 && moduli.Count < 40;)
        {
            (k, c) = (Math.Pow(k / (1 + c), 2), 2 * Math.Sqrt(c) / (1 + c));
            moduli.Add(k);
        }

        return moduli;
    }
}
