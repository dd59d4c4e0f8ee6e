using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Desktop.Plotting;

/// <summary>
/// What a pane draws over its figure, and leaves out of a file: the grips of the band edges, and the points under the
/// cursor.
/// </summary>
internal sealed class PointerMarks(Figure figure, Theme theme) : IPlottable
{
    private const float Reach = 7;

    private IReadOnlyList<(BandEdge Edge, PixelRect Area)> _grips = [];

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    /// <summary>The edge under the pointer, or in its grasp.</summary>
    public BandEdge? Active { get; set; }

    public IReadOnlyList<Coordinates> Points { get; set; } = [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public BandEdge? EdgeAt(Plot plot, Pixel pixel)
    {
        float Distance(BandEdge edge) => Math.Abs(plot.GetPixel(new(figure.ToAxis(edge.Hz), 0)).X - pixel.X);
        return _grips.FirstOrDefault(grip => grip.Area.Contains(pixel)).Edge
            ?? figure.Edges.Where(edge => Distance(edge) <= Reach).MinBy(Distance);
    }

    public void Render(RenderPack rp)
    {
        BandEdge[] edges = [.. figure.Edges.Select(edge =>
            Active is not null && edge.Identity == Active.Identity ? Active : edge).Where(edge => rp.DataRect.ContainsX(XOf(edge)))];
        foreach (BandEdge edge in edges)
        {
            Drawing.DrawLine(
                rp.Canvas,
                rp.Paint,
                new Pixel(XOf(edge), rp.DataRect.Top),
                new Pixel(XOf(edge), rp.DataRect.Bottom),
                new LineStyle(edge == Active ? 2 : 1, ColorOf(edge)));
        }

        List<(BandEdge Edge, PixelRect Area)> grips = [];
        Array.ForEach(edges, edge => grips.Add((edge, DrawGrip(rp, edge, grips.Select(grip => grip.Area)))));
        _grips = grips;
        Drawing.DrawMarkers(
            rp.Canvas, rp.Paint, Points.Select(Axes.GetPixel), new(MarkerShape.OpenCircle, 12, theme.Text) { LineWidth = 1.5f });
    }

    private float XOf(BandEdge edge) => Axes.GetPixelX(figure.ToAxis(edge.Hz));

    private Color ColorOf(BandEdge edge) => edge == Active ? theme.Digital : theme.Text.MixedWith(theme.Background, 0.25);

    // A grip that would cover another goes above it.
    private PixelRect DrawGrip(RenderPack rp, BandEdge edge, IEnumerable<PixelRect> others)
    {
        LabelStyle label = theme.Write(new() { Alignment = Alignment.MiddleCenter }, theme.Background, -1);
        float half = (label.Measure(edge.Label, rp.Paint).Width / 2) + 6,
            middle = Math.Max(rp.DataRect.Left + half, Math.Min(XOf(edge), rp.DataRect.Right - half));
        var grip = new PixelRect(middle - half, middle + half, rp.DataRect.Bottom - 6, rp.DataRect.Bottom - 24);
        while (others.Any(other => other.Top == grip.Top && other.Left < grip.Right && grip.Left < other.Right))
        {
            grip = grip.WithOffset(new(0, -21));
        }

        using var fill = new SkiaSharp.SKPaint { Color = ColorOf(edge).ToSKColor(), IsAntialias = true };
        rp.Canvas.DrawRoundRect(grip.ToSKRect(), 4, 4, fill);
        label.Render(rp.Canvas, new Pixel(middle, grip.VerticalCenter - 1), rp.Paint, edge.Label);
        return grip;
    }
}
