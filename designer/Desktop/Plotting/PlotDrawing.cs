using Avalonia;
using Avalonia.Media;
using Avalonia.Rendering.SceneGraph;
using Avalonia.Skia;
using ScottPlot;
using SkiaSharp;

namespace NanoIir.Desktop.Plotting;

/// <summary>
/// Draws a plot straight onto the window. ScottPlot's own drawing goes through a transparent layer, which an opaque plot
/// does not need.
/// </summary>
internal sealed class PlotDrawing(IPlotControl control, Rect bounds) : ICustomDrawOperation
{
    public Rect Bounds => bounds;

    public bool HitTest(Point p) => bounds.Contains(p);

    public bool Equals(ICustomDrawOperation? other) => false;

    public void Render(ImmediateDrawingContext context)
    {
        using ISkiaSharpApiLease? lease = context.TryGetFeature<ISkiaSharpApiLeaseFeature>()?.Lease();
        if (lease is not null)
        {
            var area = new ScottPlot.PixelRect(0, (float)bounds.Width, (float)bounds.Height, 0);
            using var restore = new SKAutoCanvasRestore(lease.SkCanvas);
            control.Plot.RenderManager.ClearCanvasBeforeEachRender = false;
            control.Plot.Render(lease.SkCanvas, area);

            // This is how the library finds the plot under the pointer.
            control.Multiplot.LastRender.Remember(control.Plot, area);
        }
    }

    public void Dispose()
    {
    }
}
