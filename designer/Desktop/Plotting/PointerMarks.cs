using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Desktop.Plotting;

/// <summary>What a pane draws over its figure, and leaves out of a file: the grips of the band edges, and the points under the cursor.</summary>
internal sealed class PointerMarks(Figure figure, Theme theme) : IPlottable
{
    private const float Reach = 7;

    private IReadOnlyList<(BandEdge Edge, PixelRect Area)> _grips = [];

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    /// <summary>The edge under the pointer, or in its grasp.</summary>
    public BandEdge? Active { get; set; }

    public IReadOnlyList<(Coordinates Point, Color Color)> Points { get; set; } = [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public BandEdge? EdgeAt(Plot plot, Pixel pixel)
    {
        float Distance(BandEdge edge) => Math.Abs(plot.GetPixel(new(figure.ToAxis(edge.Hz), 0)).X - pixel.X);
        return _grips.FirstOrDefault(grip => grip.Area.Contains(pixel)).Edge ?? figure.Edges.Where(edge => Distance(edge) <= Reach).MinBy(Distance);
    }

    public void Render(RenderPack rp)
    {
        List<(BandEdge Edge, PixelRect Area)> grips = [];
        foreach (BandEdge edge in figure.Edges.Select(edge => Active is not null && edge.Identity == Active.Identity ? Active : edge))
        {
            float x = Axes.GetPixelX(figure.ToAxis(edge.Hz));
            if (!rp.DataRect.ContainsX(x))
            {
                continue;
            }

            Color color = edge == Active ? theme.Digital : theme.Text.MixedWith(theme.Background, 0.25);
            Drawing.DrawLine(rp.Canvas, rp.Paint, new Pixel(x, rp.DataRect.Top), new Pixel(x, rp.DataRect.Bottom), new LineStyle(edge == Active ? 2 : 1, color));

            // Grips that would cover each other are stacked.
            LabelStyle label = theme.Write(new() { Alignment = Alignment.MiddleCenter }, theme.Background, -1);
            float half = (label.Measure(edge.Label, rp.Paint).Width / 2) + 6;
            float middle = Math.Max(rp.DataRect.Left + half, Math.Min(x, rp.DataRect.Right - half));
            var grip = new PixelRect(middle - half, middle + half, rp.DataRect.Bottom - 6, rp.DataRect.Bottom - 24);
            while (grips.Any(other => other.Area.Top == grip.Top && other.Area.Left < grip.Right && grip.Left < other.Area.Right))
            {
                grip = grip.WithOffset(new(0, -21));
            }

            grips.Add((edge, grip));
            using var fill = new SkiaSharp.SKPaint { Color = color.ToSKColor(), IsAntialias = true };
            rp.Canvas.DrawRoundRect(grip.ToSKRect(), 4, 4, fill);
            label.Render(rp.Canvas, new Pixel(middle, grip.VerticalCenter - 1), rp.Paint, edge.Label);
        }

        _grips = grips;
        foreach ((Coordinates point, Color color) in Points)
        {
            Drawing.DrawMarker(rp.Canvas, rp.Paint, Axes.GetPixel(point), new(MarkerShape.OpenCircle, 12, color) { LineWidth = 2 });
        }
    }
}
