using ScottPlot;
using ScottPlot.Panels;

namespace NanoIir.Reports.Plots;

/// <summary>
/// The legend, below the plot, in as many rows as it needs. ScottPlot's own panel drops whatever does not fit on its first
/// row.
/// </summary>
internal sealed class LegendStrip : PanelBase, IRenderAction
{
    private const float SymbolWidth = 26, SymbolGap = 5, ItemGap = 16;

    private readonly List<List<(LegendItem Item, float Width)>> _rows = [];

    public LabelStyle Label { get; } = new() { Alignment = Alignment.MiddleLeft };

    private float RowHeight => 1.45f * Label.FontSize;

    /// <summary>Breaks the items into rows. It runs before the layout, which asks for the height.</summary>
    public void Render(RenderPack rp)
    {
        _rows.Clear();
        foreach (LegendItem item in rp.Plot.GetPlottables().SelectMany(plottable => plottable.LegendItems)
            .Where(item => !string.IsNullOrEmpty(item.LabelText)))
        {
            float width = SymbolWidth + SymbolGap + Label.Measure(item.LabelText, rp.Paint).Width + ItemGap;
            if (_rows is [] || _rows[^1].Sum(placed => placed.Width) + width > rp.FigureRect.Width / rp.Plot.ScaleFactor)
            {
                _rows.Add([]);
            }

            _rows[^1].Add((item, width));
        }
    }

    public override float Measure(Paint paint) => (_rows.Count * RowHeight) + 4;

    public override void Render(RenderPack rp, float size, float offset)
    {
        float y = rp.DataRect.Bottom + offset + (RowHeight / 2);
        foreach (List<(LegendItem Item, float Width)> row in _rows)
        {
            float total = row.Sum(placed => placed.Width),
                x = Math.Min(rp.DataRect.HorizontalCenter - (total / 2), rp.ScaledFigureRect.Right - total) + (ItemGap / 2);
            foreach ((LegendItem item, float width) in row)
            {
                DrawSymbol(rp, item, new(x, x + SymbolWidth, y + 6, y - 6));
                Label.Render(rp.Canvas, new Pixel(x + SymbolWidth + SymbolGap, y), rp.Paint, item.LabelText);
                x += width;
            }

            y += RowHeight;
        }
    }

    private static void DrawSymbol(RenderPack rp, LegendItem item, PixelRect box)
    {
        if (item.FillStyle.CanBeRendered)
        {
            item.FillStyle.Render(rp.Canvas, box, rp.Paint);
            return;
        }

        Drawing.DrawPath(rp.Canvas, rp.Paint, [box.LeftCenter, box.RightCenter], item.LineStyle);
        rp.Paint.ForgetDashes();
        Drawing.DrawMarker(rp.Canvas, rp.Paint, box.Center, item.MarkerStyle);
    }
}
