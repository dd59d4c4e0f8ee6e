using System.Globalization;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;

namespace NanoIir.Core.CodeGeneration;

/// <summary>The member of the generated class that hands its coefficients to the native kernel.</summary>
internal static class CoefficientTable
{
    private const int FixedHeader = 3, FixedRow = 8, HalfAFloatingRow = 3;

    /// <summary>
    /// A table would leave out a block that it cannot run. And a member cannot have its class's name.
    /// </summary>
    public static IEnumerable<string> Lines(FilterDesign design) =>
        design.Spec.Chain.BeyondTable is not null || design.Spec.Name == nameof(CoefficientTable) ? [] :
    [
        "",
        "/// <summary>The same coefficients as NativeFilter and TableFilter take them.</summary>",
        "public static long[] CoefficientTable() => new long[]",
        "{",
        .. Rows(design.Rounded).Select(row => $"    {string.Join(", ", row.Select(entry => entry.ToString(CultureInfo.InvariantCulture)))},"),
        "};",
    ];

    private static IEnumerable<long[]> Rows(RoundedFilter filter)
    {
        long[] table = filter.ToTable();
        return filter is FixedFilter ? [table[..FixedHeader], .. table[FixedHeader..].Chunk(FixedRow)] : table.Chunk(HalfAFloatingRow);
    }
}
