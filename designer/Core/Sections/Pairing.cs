using NanoIir.Core.Numerics;

namespace NanoIir.Core.Sections;

/// <summary>Groups poles in twos, and gives the sharpest pair the nearest zeros, which keeps each section's peak low.</summary>
internal static class Pairing
{
    private static readonly Complex Delay = double.PositiveInfinity;

    public static Section[] ToSections(Zpk digital)
    {
        List<Complex[]> zeros = Groups([.. digital.Zeros, .. Enumerable.Repeat(Delay, digital.Excess)], foldFrom: 0);
        var sections = new List<Section>();
        foreach (Complex[] poles in Groups(digital.Poles, foldFrom: 1).OrderByDescending(group => group.Max(pole => pole.Magnitude)))
        {
            Complex sharpest = poles.MaxBy(pole => pole.Magnitude);
            Complex[] nearest = zeros.Where(group => group.Length == poles.Length).MinBy(group =>
                group.Min(zero => (zero - sharpest).Magnitude))!;
            zeros.Remove(nearest);
            (double[] b, double[] a) = (Expand(nearest), Expand(poles));

            // Zeros on the unit circle must stay exactly there.
            b[2] = b[0] == 1 && Math.Abs(b[2] - 1) < 1e-14 ? 1 : b[2];
            sections.Add(new(b[0], b[1], b[2], a[1], a[2]));
        }

        double share = Math.Exp(digital.LogGain / sections.Count);
        return [.. sections.Select((section, i) => section.Times(i == 0 ? share * digital.Sign : share))];
    }

    // Real roots above foldFrom pair with their neighbours, so that two zeros at 1 make 1, −2, 1. The rest pair
    // largest with smallest: the zeros of impulse invariance span many decades, and a huge one offsets a tiny one.
    private static List<Complex[]> Groups(IReadOnlyList<Complex> roots, double foldFrom)
    {
        var groups = roots.Where(root => root.Imaginary > 0).Select(root => new[] { root, Complex.Conjugate(root) }).ToList();
        Complex[] real = [.. roots.Where(root => root.Imaginary == 0)];
        Complex[] neighbours = [.. real.Where(root => root.Real > foldFrom && root != Delay).OrderBy(root => Math.Abs(root.Real - 1))];
        groups.AddRange(neighbours.Chunk(2).Where(pair => pair.Length == 2));
        Complex[] rest = [.. real.Where(root => root.Real <= foldFrom || root == Delay)
            .Concat(neighbours.TakeLast(neighbours.Length % 2)).OrderBy(root => root.Magnitude)];
        for (int low = 0, high = rest.Length - 1; low <= high; low++, high--)
        {
            groups.Add(low == high ? [rest[low]] : [rest[low], rest[high]]);
        }

        return groups;
    }

    private static double[] Expand(Complex[] roots)
    {
        double[] product = Polynomial.Product(
            Polynomial.RealFactors(roots).Select(factor => double.IsInfinity(factor[1]) ? [0, 1] : factor));
        return [product[0] + 0.0, product[1] + 0.0, product.ElementAtOrDefault(2) + 0.0];
    }
}
