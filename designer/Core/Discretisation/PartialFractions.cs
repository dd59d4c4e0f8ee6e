using NanoIir.Core.Numerics;

namespace NanoIir.Core.Discretisation;

/// <summary>One term Residue/(s − Pole)^Power. A complex pole's term stands for its conjugate too.</summary>
internal readonly record struct PartialFraction(Complex Pole, int Power, WideComplex Residue);

/// <summary>The expansion of a strictly proper H(s), repeated poles included.</summary>
internal static class PartialFractions
{
    public static PartialFraction[] Of(Zpk h)
    {
        int bits = BitsFor(h);
        int twos = (int)Math.Round(h.LogGain / Math.Log(2));
        WideComplex gain = WideComplex.From(new Complex(h.Sign * Math.Exp(h.LogGain - (twos * Math.Log(2))), 0), bits).Scaled(twos);
        return [.. h.Poles.Where(pole => pole.Imaginary >= 0).Distinct().SelectMany(pole => TermsAt(pole, h, gain, bits))];
    }

    /// <summary>
    /// Enough bits for the sum of the terms to keep full double precision: close poles make the residues large,
    /// and slow poles and high orders make the sum small.
    /// </summary>
    public static int BitsFor(Zpk h)
    {
        static double Lost(Complex value) => value == 0 ? 0 : Math.Max(0, -Math.Log2(value.Magnitude));
        double closeness = h.Poles.Max(pole => h.Poles.Sum(other => Lost(pole - other)));
        double slowness = h.Poles.Sum(Lost);
        return 160 + (int)(closeness + slowness + (h.Poles.Count * (2 + Math.Log2(h.Poles.Count))));
    }

    // With t = s − p, the residues are the first Taylor coefficients of t^m·H, found by dividing two series.
    private static IEnumerable<PartialFraction> TermsAt(Complex pole, Zpk h, WideComplex gain, int bits)
    {
        int m = h.Poles.Count(other => other == pole);
        WideComplex[] Series(IEnumerable<Complex> roots, WideComplex constant)
        {
            var series = new WideComplex[m];
            series[0] = constant;
            foreach (Complex root in roots)
            {
                WideComplex distance = WideComplex.From(pole, bits) - WideComplex.From(root, bits);
                for (int i = m - 1; i >= 0; i--)
                {
                    series[i] = (series[i] * distance) + (i > 0 ? series[i - 1] : default);
                }
            }

            return series;
        }

        WideComplex[] top = Series(h.Zeros, gain),
            bottom = Series(h.Poles.Where(other => other != pole), WideComplex.From(BigInteger.One, bits));
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j < i; j++)
            {
                top[i] -= top[j] * bottom[i - j];
            }

            top[i] /= bottom[0];
        }

        return top.Select((residue, i) => new PartialFraction(pole, m - i, pole.Imaginary == 0 ? residue.Real : residue)).Reverse();
    }
}
