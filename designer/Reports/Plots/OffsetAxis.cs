using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>Keeps a plot's right axis at the left one's scale, however the plot is panned or zoomed.</summary>
/// <param name="zeroAt">The height on the left axis at which the right one reads zero.</param>
internal sealed class OffsetAxis(double zeroAt) : IAxisRule
{
    public void Apply(RenderPack rp, bool beforeLayout) => Align(rp.Plot.Axes);

    public void Align(AxisManager axes) => axes.Right.Range.Set(axes.Left.Min - zeroAt, axes.Left.Max - zeroAt);
}
