using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Transforms;

/// <summary>
/// The substitution that turns a low-pass prototype into the band asked for: s/W, W/s, (s² + Ω₀²)/(W·s) or
/// W·s/(s² + Ω₀²). The prototype's cutoff lands on W, or on two edges W apart about the centre Ω₀.
/// </summary>
internal sealed record BandTransform(BandType Type, double Width, double Centre)
{
    public bool HasTwoEdges => Type is not (BandType.Lowpass or BandType.Highpass);

    private bool Inverts => Type is not (BandType.Lowpass or BandType.Bandpass);

    /// <summary>The transform that puts the prototype's cutoff on these edges.</summary>
    public static BandTransform Onto(BandType type, IReadOnlyList<double> edges) =>
        edges.Count == 1 ? new(type, edges[0], 0) : new(type, edges[1] - edges[0], Math.Sqrt(edges[0] * edges[1]));

    /// <summary>
    /// The transform that puts the prototype's 1 rad/s on the tighter passband edge. Centring it on the inner
    /// pair of edges gives the widest transition, and so the lowest order.
    /// </summary>
    public static BandTransform Fitting(BandType type, IReadOnlyList<double> pass, IReadOnlyList<double> stop)
    {
        if (type != BandType.Bandstop)
        {
            return Onto(type, pass);
        }

        BandTransform centred = Onto(type, stop);
        return centred.WithCutoffAt(pass.Max(centred.ToPrototype));
    }

    /// <summary>The prototype frequency that an analog frequency stands for.</summary>
    public double ToPrototype(double omega)
    {
        double offset = Math.Abs(omega - (Centre * Centre / omega));
        return Inverts ? Width / offset : offset / Width;
    }

    /// <summary>This transform, for a prototype whose cutoff is to be at the given prototype frequency.</summary>
    public BandTransform WithCutoffAt(double frequency) => this with { Width = Inverts ? Width / frequency : Width * frequency };

    public Zpk Apply(Zpk prototype)
    {
        Zpk scaled = (Inverts ? Invert(prototype) : prototype).Stretched(Width);
        return HasTwoEdges
            ? scaled with { Zeros = [.. Split(scaled.Zeros), .. new Complex[scaled.Excess]], Poles = Split(scaled.Poles) }
            : scaled;
    }

    private static Zpk Invert(Zpk h) => new(
        [.. h.Zeros.Select(Complex.Reciprocal), .. new Complex[h.Excess]],
        [.. h.Poles.Select(Complex.Reciprocal)],
        h.LogGain + Zpk.LogProduct(h.Zeros) - Zpk.LogProduct(h.Poles));

    // Each root r becomes the two roots of s² − r·s + Ω₀². The larger is found first, as it suffers no cancellation.
    private Complex[] Split(IEnumerable<Complex> roots) =>
        Zpk.WithConjugates(roots.Where(root => root.Imaginary >= 0).SelectMany<Complex, Complex>(root =>
    {
        Complex half = root / 2;
        if (root.Imaginary == 0 && Math.Abs(half.Real) < Centre)
        {
            return [new(half.Real, Math.Sqrt((Centre - half.Real) * (Centre + half.Real)))];
        }

        Complex offset = Complex.Sqrt((half - Centre) * (half + Centre));
        Complex larger = (half + offset).Magnitude >= (half - offset).Magnitude ? half + offset : half - offset;
        return [larger, Centre * Centre / larger];
    }));
}
