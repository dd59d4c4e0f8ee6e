using System.ComponentModel;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace NanoIir.Reports.Plots;

/// <summary>Colours that colour-blind readers can tell apart, and the axes and legend that every plot shares.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Theme(
    Color Background, Color Text, Color Grid, Color Digital, Color Analog, Color Rounded, Color Other, Color Forbidden)
{
    public static Theme Light { get; } = new(
        Colors.White, new("#1d2430"), new("#e4e7ec"), new("#0068b3"), new("#d98300"), new("#008f68"),
        new("#b8489a"), new Color("#d0342c").WithAlpha(0.09));

    public static Theme Dark { get; } = new(
        new("#1b1e24"), new("#e3e6ec"), new("#323741"), new("#5cb8ff"), new("#ffb83d"), new("#3ed6a4"),
        new("#f08fd2"), new Color("#ff6b61").WithAlpha(0.12));

    /// <summary>Curves that can overlap differ in pattern as well as in colour, for print in black and white.</summary>
    internal static LinePattern Dashes { get; } = new([7, 5], 0, nameof(Dashes));

    internal static LinePattern Dots { get; } = new([2.5f, 5], 0, nameof(Dots));

    internal static LinePattern DashesAndDots { get; } = new([11, 3, 2, 3], 0, nameof(DashesAndDots));

    public float FontSize { get; init; } = 14;

    /// <summary>An earlier design, which lies behind the present one.</summary>
    internal Color Kept => Text.WithAlpha(0.3);

    /// <summary>Empties a plot, and labels its axes. The legend goes below, where it hides nothing.</summary>
    public void Begin(Plot plot, string xLabel, string yLabel, bool logX = false)
    {
        plot.Clear();
        plot.Axes.Rules.Clear();
        plot.FigureBackground.Color = plot.DataBackground.Color = Background;
        plot.Axes.Color(Text.WithAlpha(0.6));
        plot.Grid.MajorLineColor = Grid;
        Write(plot.Axes.Title.Label, Text, 3);
        foreach (IAxis axis in plot.Axes.GetAxes())
        {
            Write(axis.Label, Text, 1);
            Write(axis.TickLabelStyle, Text);
        }

        static NumericAutomatic Ticks(float spacing) =>
            new() { LabelFormatter = value => Show(Math.Abs(value) < 1e-15 ? 0 : value, 10), MinimumTickSpacing = spacing };
        (plot.Axes.Bottom.Label.Text, plot.Axes.Bottom.TickGenerator) = (xLabel, logX ? new LogTicks(Ticks(50)) : Ticks(48));
        (plot.Axes.Left.Label.Text, plot.Axes.Left.TickGenerator) = (yLabel, Ticks(26));
        (plot.Axes.Right.Label.Text, plot.Axes.Right.TickGenerator, plot.Axes.Right.MinimumSize) = ("", Ticks(26), 22);
        plot.Axes.Right.Range.Reset();
        if (plot.Axes.GetPanels().OfType<LegendStrip>().FirstOrDefault() is not { } legend)
        {
            plot.Axes.AddPanel(legend = new() { Edge = Edge.Bottom });
            plot.RenderManager.RenderActions.Insert(0, legend);
            plot.HideLegend();
        }

        Write(legend.Label, Text);
    }

    /// <summary>Gives a label the plots' font, so many points above the usual size.</summary>
    public LabelStyle Write(LabelStyle label, Color color, float larger = 0) => PlotFont.Apply(label, FontSize + larger, color);

    /// <summary>Adds a curve, with a break at any point that is not finite.</summary>
    public static Scatter Curve(
        Plot plot, string name, IEnumerable<double> xs, IEnumerable<double> ys, Color color, LinePattern? pattern = null)
    {
        var curve = new ClippedCurve([.. xs.Zip(ys, (x, y) => new Coordinates(x, y))])
        {
            LegendText = name,
            Color = color,
            LineWidth = pattern is null ? 2.3f : 1.7f,
            LinePattern = pattern ?? LinePattern.Solid,
            MarkerStyle = MarkerStyle.None,
        };
        plot.Add.Plottable(curve);
        return curve;
    }

    /// <summary>Adds evenly spaced samples, drawn so that millions of them stay quick.</summary>
    public static Signal Samples(Plot plot, string name, double[] values, double period, Color color)
    {
        var signal = new DenseSignal(values, period)
        {
            LegendText = name,
            Color = color,
            LineWidth = 1.5f,
            MaximumMarkerSize = 0,
            MarkerShape = MarkerShape.None,
        };
        plot.Add.Plottable(signal);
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
