using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoIir.Reports.Plots;

/// <summary>Colours that colour-blind readers can tell apart, and the axes and legend that every plot shares.</summary>
public sealed record Theme(Color Background, Color Text, Color Grid, Color Digital, Color Analog, Color Rounded, Color Other, Color Forbidden)
{
    public static Theme Light { get; } = new(Colors.White, new("#1d2430"), new("#e4e7ec"), new("#0068b3"), new("#d98300"), new("#008f68"), new("#b8489a"), new Color("#d0342c").WithAlpha(0.13));

    public static Theme Dark { get; } = new(new("#1b1e24"), new("#e3e6ec"), new("#323741"), new("#5cb8ff"), new("#ffb83d"), new("#3ed6a4"), new("#f08fd2"), new Color("#ff6b61").WithAlpha(0.18));

    public float FontSize { get; init; } = 14;

    /// <summary>Empties a plot, and labels its axes. The legend goes below, where it hides nothing.</summary>
    public void Begin(Plot plot, string xLabel, string yLabel, bool logX = false)
    {
        plot.Clear();
        plot.Axes.Rules.Clear();
        plot.FigureBackground.Color = plot.DataBackground.Color = Background;
        plot.Axes.Color(Text);
        plot.Grid.MajorLineColor = Grid;
        foreach ((IAxis axis, string label) in new (IAxis, string)[] { (plot.Axes.Bottom, xLabel), (plot.Axes.Left, yLabel) })
        {
            (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (label, false, FontSize + 1, FontSize);
            axis.TickGenerator = logX && axis == plot.Axes.Bottom
                ? new NumericAutomatic { IntegerTicksOnly = true, MinorTickGenerator = new LogMinorTickGenerator(), LabelFormatter = decade => Show(Math.Pow(10, decade)) }
                : new NumericAutomatic { LabelFormatter = value => Show(Math.Abs(value) < 1e-15 ? 0 : value), MinimumTickSpacing = axis == plot.Axes.Bottom ? 60 : 30 };
        }

        plot.Axes.Right.MinimumSize = 22;
        if (!plot.Axes.GetPanels().OfType<LegendPanel>().Any())
        {
            plot.ShowLegend(Edge.Bottom).Padding = new(2);
        }

        (plot.Legend.BackgroundColor, plot.Legend.FontColor, plot.Legend.FontSize) = (Background, Text, FontSize);
        (plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (0, Colors.Transparent);
    }

    /// <summary>Adds a curve, leaving out any points that are not finite.</summary>
    public static Scatter Curve(Plot plot, string name, IEnumerable<double> xs, IEnumerable<double> ys, Color color, LinePattern? pattern = null)
    {
        Scatter curve = plot.Add.ScatterLine(xs.Zip(ys, (x, y) => new Coordinates(x, y)).Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)).ToArray(), color);
        (curve.LegendText, curve.LineWidth, curve.LinePattern) = (name, 2, pattern ?? LinePattern.Solid);
        return curve;
    }

    /// <summary>Adds evenly spaced samples, drawn so that millions of them stay quick.</summary>
    public static Signal Samples(Plot plot, string name, double[] values, double period, Color color)
    {
        Signal signal = plot.Add.Signal(values, period, color);
        (signal.LegendText, signal.LineWidth, signal.MaximumMarkerSize) = (name, 1.5f, 0);
        return signal;
    }

    /// <summary>A unit of time that keeps the labels of a span short, and how many of it make a second.</summary>
    public static (string Unit, double PerSecond) TimeUnit(double spanSeconds) => spanSeconds switch
    {
        >= 2 => ("s", 1),
        >= 2e-3 => ("ms", 1e3),
        >= 2e-6 => ("µs", 1e6),
        _ => ("ns", 1e9),
    };
}
