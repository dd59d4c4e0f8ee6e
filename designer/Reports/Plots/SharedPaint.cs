using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>ScottPlot draws a whole plot with one paint.</summary>
internal static class SharedPaint
{
    /// <summary>
    /// To follow any patterned line. When it writes SVG, Skia complains on standard error of dashes that are left on for a
    /// marker or a label.
    /// </summary>
    public static void ForgetDashes(this Paint paint) => paint.SKPathEffect = null!;
}
