using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Responses;

namespace NanoIir.Core.CodeGeneration;

/// <summary>The vector that lets a board check its own filter: Reset on the first input, then give each input so many times.</summary>
/// <param name="Hold">How many times.</param>
/// <param name="Inputs">The inputs.</param>
/// <param name="Outputs">The last output for each.</param>
internal sealed record SelfTest(int Hold, double[] Inputs, double[] Outputs)
{
    /// <summary>Each input is held for this share of the filter's decay, so that a slow filter's output has time to move.</summary>
    private const int HoldsPerDecay = 40, ShortestHold = 3, LongestHold = 64;

    /// <summary>
    /// After so many, the inputs stay where no block takes a decision, so that the output is the cascade's.
    /// </summary>
    private const int LargeInputs = 3;

    /// <summary>The inputs, in sixteenths of the input range. Both ends are among them.</summary>
    private static readonly int[] Sixteenths = [5, 16, 16, 0, 11, 3, 14, 0, 0, 16, 7, 9];

    public static IEnumerable<string> Comment =>
    [
        "// For a self-test: settle on the first of these inputs, then give each input as many times as the hold says.",
        "// The last output for each must equal the designer's, exactly.",
    ];

    public static SelfTest Of(FilterDesign design)
    {
        int ofDecay = (int)Math.Clamp(design.Ideal.Sections.DecaySamples() / HoldsPerDecay, ShortestHold, LongestHold);
        int hold = ofDecay + design.Spec.Chain.Delay;
        double[] inputs = [.. Sixteenths.Select((level, n) => Input(design, level, isLarge: n < LargeInputs))];
        var runner = new KernelRunner(new(design.Kernel, isBrief: true));
        runner.Reset(inputs[0]);
        double[] outputs = runner.Run([.. inputs.SelectMany(input => Enumerable.Repeat(input, hold))]).Output;
        return new(hold, inputs, [.. outputs.Chunk(hold).Select(held => held[^1])]);
    }

    private static double Input(FilterDesign design, int sixteenths, bool isLarge)
    {
        double exact = (isLarge ? design.Chain.Plain : design.Chain.Calm).At(sixteenths / 16.0);
        return design.Spec.InputIsReal ? design.Chain.AsSample(exact) : Math.Floor(exact);
    }
}
