using NanoIir.Core.Numerics;

namespace NanoIir.Core.Discretisation;

/// <summary>h[n] = h(n), with time in samples, turned into zeros and poles so that it can run as a cascade.</summary>
internal static class ImpulseInvariance
{
    /// <summary>The fastest pole, in rad/sample. Beyond it the response is over before the first sample.</summary>
    private const double FastestPole = 200;

    public static Zpk Apply(Zpk analog, PartialFraction[] terms, CancellationToken cancellation)
    {
        if (analog.Poles.Any(pole => pole.Magnitude > FastestPole))
        {
            throw new RefusalException(
                "H(s) has a pole over 30 times the sample rate, which impulse invariance cannot sample. Raise fs, or use method bilinear.",
                "method");
        }

        int order = analog.Poles.Count, bits = PartialFractions.BitsFor(analog);
        var steps = terms.Select(term => term.Pole).Distinct().ToDictionary(pole => pole, pole => WideComplex.From(pole, bits).Exp());

        // B(z) = A(z)·H(z) ends after N terms, so the first N samples of h, run through A, are all of it.
        WideComplex[] numerator = Samples(terms, steps, order, bits);
        numerator[0] = analog.Excess > 1 ? default : numerator[0];
        foreach (Complex pole in analog.Poles.Where(pole => pole.Imaginary >= 0))
        {
            WideComplex p = steps[pole];
            (WideComplex a1, WideComplex a2) = pole.Imaginary == 0 ? (-p, default) : (-p.Real.Scaled(1), (p * p.Conjugate).Real);
            for (int n = order - 1; n > 0; n--)
            {
                numerator[n] += (a1 * numerator[n - 1]) + (n > 1 ? a2 * numerator[n - 2] : default);
            }
        }

        numerator = [.. numerator.SkipWhile(c => c.IsZero)];
        int twos = numerator[0].Log2;
        Complex[] poles = [.. analog.Poles.Select(pole =>
            pole.Imaginary >= 0 ? steps[pole].ToComplex() : steps[Complex.Conjugate(pole)].Conjugate.ToComplex())];
        return new Zpk([.. PolynomialRoots.Find(numerator, cancellation), 0], poles, twos * Math.Log(2))
            .Times(numerator[0].Scaled(-twos).ToComplex().Real);
    }

    /// <summary>The analog impulse response h(t) = Σ A·t^(m−1)/(m−1)!·e^(p·t), at evenly spaced times from 0.</summary>
    public static double[] AnalogResponse(Zpk analog, double spacing, int count)
    {
        Zpk stretched = analog.Stretched(spacing);
        PartialFraction[] terms = PartialFractions.Of(stretched);

        // A curve needs few digits, but they must survive the cancellation between the residues.
        int bits = 48 + Math.Max(0, terms.Max(term => term.Residue.Log2));
        var steps = terms.Select(term => term.Pole).Distinct().ToDictionary(pole => pole, pole =>
            pole.Real < -FastestPole ? default : WideComplex.From(pole, bits).Exp());
        if (bits > 64 || terms.Any(term => term.Power > 1))
        {
            return [.. Samples(terms, steps, count, bits).Select(sample => sample.ToComplex().Real / spacing)];
        }

        double[] response = new double[count];
        foreach (PartialFraction term in terms)
        {
            Complex value = term.Residue.ToComplex() * (term.Pole.Imaginary == 0 ? 1 : 2) / spacing, step = steps[term.Pole].ToComplex();
            for (int n = 0; n < count; n++, value *= step)
            {
                response[n] += value.Real;
            }
        }

        return response;
    }

    private static WideComplex[] Samples(PartialFraction[] terms, Dictionary<Complex, WideComplex> steps, int count, int bits)
    {
        var samples = new WideComplex[count];
        foreach (PartialFraction term in terms)
        {
            WideComplex value = term.Residue.Scaled(term.Pole.Imaginary == 0 ? 0 : 1);
            for (int k = 2; k < term.Power; k++)
            {
                value /= WideComplex.From(new BigInteger(k), bits);
            }

            for (int n = 0; n < count; n++, value *= steps[term.Pole])
            {
                samples[n] += value.Real * WideComplex.From(BigInteger.Pow(n, term.Power - 1), bits);
            }
        }

        return samples;
    }
}
