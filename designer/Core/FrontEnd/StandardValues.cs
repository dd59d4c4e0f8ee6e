using System.Globalization;

namespace NanoIir.Core.FrontEnd;

/// <summary>The values that parts are sold in, rising: E24 resistors and E6 capacitors.</summary>
internal static class StandardValues
{
    private static readonly int[] E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
    private static readonly int[] E6 = [10, 15, 22, 33, 47, 68];

    public static double[] Resistors(double leastOhms, double mostOhms) => Between(E24, leastOhms, mostOhms);

    /// <summary>Large enough to swamp stray capacitance, and small enough to be had in film or C0G.</summary>
    public static double[] Capacitors { get; } = Between(E6, 330e-12, 4.7e-6);

    /// <summary>So many values that are nearest to an ideal one by ratio, nearest first.</summary>
    public static double[] Around(this IEnumerable<double> values, double ideal, int count) =>
        [.. values.OrderBy(value => Math.Abs(Math.Log(value / ideal))).Take(count)];

    // Parsing gives the double that the literal 4.7e-6 has; multiplying by a power of ten may not.
    private static double[] Between(int[] series, double least, double most) =>
    [
        .. from exponent in Enumerable.Range(-12, 19)
           from digits in series
           let value = double.Parse($"{Exact(digits)}e{Exact(exponent)}", CultureInfo.InvariantCulture)
           where value >= least && value <= most
           select value,
    ];
}
