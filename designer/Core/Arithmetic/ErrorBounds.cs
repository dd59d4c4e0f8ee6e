namespace NanoIir.Core.Arithmetic;

/// <summary>
/// How far the firmware's output can be from the unrounded filter's, in counts, for any input in range and from either
/// start.
/// </summary>
/// <param name="Coefficients">The worst case from rounding the coefficients.</param>
/// <param name="Arithmetic">The worst case from rounding while running, which covers any limit cycle.</param>
/// <param name="RmsNoise">The typical noise from rounding while running: an estimate, not a bound.</param>
public sealed record ErrorBounds(double Coefficients, double Arithmetic, double RmsNoise)
{
    /// <summary>The worst case of both together.</summary>
    public double Worst => Coefficients + Arithmetic;
}
