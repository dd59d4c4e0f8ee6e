using System.Globalization;

namespace NanoIir.Signals;

internal static class Rounding
{
    /// <summary>A value without the noise beyond so many digits.</summary>
    public static double Significant(double value, int digits) =>
        double.IsFinite(value) ? double.Parse(Show(value, digits), CultureInfo.InvariantCulture) : value;

    /// <summary>The largest of 1, 2, 5, 10, 20 and so on that is not above a value.</summary>
    public static double DownToRound(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value) + 1e-9));
        return Significant(decade * Array.Find([5.0, 2, 1], digit => digit * decade <= value * (1 + 1e-6)), 1);
    }
}
