using NanoIir.Core.Arithmetic;
using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain;

/// <summary>A block's place in a designed chain.</summary>
/// <param name="Block">The block.</param>
/// <param name="Chain">The chain.</param>
/// <param name="In">The signal that reaches it.</param>
internal sealed record Site(ChainBlock Block, SignalChain Chain, SignalTraits In)
{
    /// <summary>A time, in the user's words.</summary>
    public string Time(double samples) => Chain.Words.Time(samples);

    /// <summary>So much of the input, with its unit.</summary>
    public string Reading(double amount) => $"{Show(amount)} {Chain.InputUnit}";

    /// <summary>So much of the value, with its unit.</summary>
    public string Value(double amount, int digits = 3) => $"{Show(amount, digits)} {Chain.Out.Unit}";
}

/// <summary>What is known of the signal at one place in the chain.</summary>
/// <param name="Unit">What it is measured in.</param>
internal sealed record SignalTraits(string Unit)
{
    /// <summary>The most that one unit of the input is worth.</summary>
    public double PerInput { get; init; } = 1;

    /// <summary>How much noisier the mean of many samples is than that of as many readings.</summary>
    public double NoiseFactor { get; init; } = 1;

    /// <summary>For an angle, its whole turn.</summary>
    public Circle? Circle { get; init; }

    /// <summary>How far apart two values are.</summary>
    public double Distance(double one, double other) => Circle?.Distance(one, other) ?? Math.Abs(one - other);
}

/// <summary>The signal at one place in a rounded chain.</summary>
/// <param name="Range">What it can be, its errors included.</param>
/// <param name="Error">How far it can be from the ideal model's.</param>
internal sealed record Reach(Interval Range, ErrorBounds Error)
{
    /// <summary>How many times a later cascade's own rounding errors count.</summary>
    public double RoundingFactor { get; init; } = 1;

    /// <summary>After so many more roundings of a value in this range.</summary>
    public Reach Rounded(double times, NumberFormat format)
    {
        double halfUlp = Math.ScaleB(Range.Magnitude, format == NumberFormat.Float ? -24 : -53);
        return this with { Error = Error with { Arithmetic = Error.Arithmetic + (times * halfUlp) } };
    }
}
