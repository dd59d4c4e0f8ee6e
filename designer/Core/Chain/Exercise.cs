using NanoIir.Core.Kernels;

namespace NanoIir.Core.Chain;

/// <summary>
/// A signal that a block wants verify to try. On each, a target must give the kernel's bits, and must reject the
/// readings that the ideal model does.
/// </summary>
/// <param name="Name">What it is, for the table of checks.</param>
/// <param name="Input">The readings; NaN for one that failed.</param>
internal sealed record Exercise(string Name, double[] Input)
{
    /// <summary>The level of a steady start; null for a new instance.</summary>
    public double? Level { get; init; }

    /// <summary>
    /// Whether the output must stay within the error bound of the ideal model's. Near a threshold it need not.
    /// </summary>
    public bool KeepsBound { get; init; } = true;

    /// <summary>What is done after the sample at each of these places.</summary>
    public (int After, Order Order)[] Orders { get; init; } = [];

    /// <summary>
    /// Measures what the block promises, on a target's trace and the ideal model's. Outputs are in the input's unit.
    /// </summary>
    public Func<FilterTrace, FilterTrace, IEnumerable<Claim>> Judge { get; init; } = (_, _) => [];

    public static double[] Steady(double level, int length) => [.. Enumerable.Repeat(level, length)];

    /// <summary>Gaussian noise with an RMS of 1, the same for the same seed.</summary>
    public static double[] Noise(int length, int seed)
    {
        double[] noise = new double[length];
        MathNet.Numerics.Distributions.Normal.Samples(new Random(seed), noise, 0, 1);
        return noise;
    }
}

/// <summary>Something that a block promises, as measured.</summary>
/// <param name="Name">What was measured.</param>
/// <param name="Value">The measured value.</param>
/// <param name="Limit">The most that it may be; null for the error bound.</param>
/// <param name="Unit">The unit of both.</param>
internal sealed record Claim(string Name, double Value, double? Limit, string Unit)
{
    /// <summary>Whether the signal was too short to show this.</summary>
    public bool IsCutShort { get; init; }
}

/// <summary>A made-up signal that shows a block at work.</summary>
internal sealed record Demonstration(string Caption, double[] Input);
