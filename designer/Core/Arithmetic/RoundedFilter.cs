using System.Security.Cryptography;
using System.Text;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Arithmetic;

/// <summary>A cascade exactly as the firmware runs it.</summary>
/// <param name="Format">The arithmetic.</param>
/// <param name="Range">The input that it was proved for.</param>
/// <param name="OutputBits">The output stays within ±2^OutputBits counts.</param>
public abstract record RoundedFilter(NumberFormat Format, InputRange Range, int OutputBits)
{
    /// <summary>Output = counts · 2^OutputFractionBits; 0 for float and double.</summary>
    public abstract int OutputFractionBits { get; }

    /// <summary>The samples in the running median before the cascade; 0 if there is none.</summary>
    public int MedianLength { get; internal init; }

    /// <summary>The coefficients in the layout that the table-driven cascades take; floating-point ones as the bits of a double.</summary>
    public abstract long[] ToTable();

    /// <summary>
    /// The outputs that the firmware must give, bit for bit, after settling on <paramref name="steadyInput"/>. This is
    /// the median and the sections alone, which is the whole of a design of format version 1 or 2.
    /// </summary>
    /// <exception cref="OverflowException">A fixed-point sum left its accumulator, which a proved filter never does.</exception>
    public abstract double[] Run(int steadyInput, IReadOnlyList<int> inputs);

    /// <summary>The same for inputs that may be real numbers. Fixed point takes only whole ones.</summary>
    internal virtual double[] RunOn(double steadyInput, IReadOnlyList<double> inputs) =>
        Run((int)steadyInput, [.. inputs.Select(input => (int)input)]);

    /// <summary>This filter's sections, scaled to lie beside the unrounded ones.</summary>
    internal abstract Alignment AlignTo(IReadOnlyList<Section> ideal);

    /// <summary>Eight hex digits that stand for a text.</summary>
    internal static string Digest(string text) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4);

    /// <param name="sampleRateHz">The rate.</param>
    /// <param name="ofBlocks">What the chain's other blocks add.</param>
    internal string Fingerprint(double sampleRateHz, string ofBlocks) => Digest(
        $"{Format.Word()} {Exact(sampleRateHz)} {Range} {OutputFractionBits} "
            + $"{string.Join(' ', ToTable().Select(word => (ulong)word))}"
        + ofBlocks + (Range.IsReal ? " real" : ""));
}

/// <summary>Rounded sections beside the unrounded ones.</summary>
/// <param name="Sections">The rounded sections, each at the scale of its unrounded twin.</param>
/// <param name="Differences">Rounded minus unrounded, coefficient by coefficient, found without cancellation.</param>
/// <param name="Units">For each section, the counts that one unit of the firmware's y stands for.</param>
/// <param name="GainError">The relative error of any gain after the last section.</param>
internal sealed record Alignment(Section[] Sections, Section[] Differences, double[] Units, double GainError)
{
    public static Alignment Of(IReadOnlyList<Section> ideal, Section[] rounded, double[] scales, double[] units, double gainError) => new(
        [.. rounded.Zip(scales, (section, scale) => section.Times(scale))],
        [.. rounded.Select((s, k) => new Section(
            Math.FusedMultiplyAdd(s.B0, scales[k], -ideal[k].B0),
            Math.FusedMultiplyAdd(s.B1, scales[k], -ideal[k].B1),
            Math.FusedMultiplyAdd(s.B2, scales[k], -ideal[k].B2),
            s.A1 - ideal[k].A1,
            s.A2 - ideal[k].A2))],
        units,
        gainError);
}
