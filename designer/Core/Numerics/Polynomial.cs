namespace NanoIir.Core.Numerics;

/// <summary>Polynomials as arrays of coefficients. Expanded forms are for display: they lose all accuracy at low cutoffs.</summary>
internal static class Polynomial
{
    public static double[] Multiply(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        double[] product = new double[a.Count + b.Count - 1];
        for (int i = 0; i < a.Count; i++)
        {
            for (int j = 0; j < b.Count; j++)
            {
                product[i + j] += a[i] * b[j];
            }
        }

        return product;
    }

    public static double[] Product(IEnumerable<double[]> factors) => factors.Aggregate<double[], double[]>([1], Multiply);

    /// <summary>The real factors of Π(x − root), highest power first: one for each real root or conjugate pair.</summary>
    public static IEnumerable<double[]> RealFactors(IEnumerable<Complex> roots) => roots.Where(root => root.Imaginary >= 0).Select(root =>
        root.Imaginary == 0 ? [1, -root.Real] : new[] { 1, -2 * root.Real, (root.Real * root.Real) + (root.Imaginary * root.Imaginary) });
}
