using System.Numerics;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>Poles and zeros in the s-plane and the z-plane.</summary>
internal static class PlanePlots
{
    /// <summary>
    /// Zeros further out than this many times the outermost pole are named in the legend instead of drawn.
    /// </summary>
    private const double Reach = 3;

    /// <summary>The legend has room for so many values, and only counts any more.</summary>
    private const int MostNamed = 3;

    public static void SPlane(Plot plot, PlotContent content, bool withMirror)
    {
        Theme theme = content.Theme;
        Zpk analog = content.Curves.Workings.Analog.Stretched(content.Curves.Workings.Filter.Spec.SampleRateHz);
        theme.Begin(plot, "Real part σ (rad/s)", "Imaginary part Ω (rad/s)");
        Zpk? kept = content.Kept?.Curves.Workings.Analog.Stretched(
            content.Curves.Workings.Filter.Spec.SampleRateHz / content.Kept.SamplesIn(
                content.Curves.Workings.Filter.Spec));
        double radius = analog.Poles.Concat(kept?.Poles ?? []).Select(pole => pole.Magnitude).DefaultIfEmpty(1).Max();
        MarkKept(plot, theme, kept?.Poles ?? [], withMirror ? [] : kept?.Zeros ?? [], radius);
        if (analog.Poles.Count == 0)
        {
            var remark = plot.Add.Text("This filter was never analog.", 0, radius / 2);
            theme.Write(remark.LabelStyle, theme.Text).Alignment = Alignment.MiddleCenter;
            Frame(plot, theme, [], radius);
            return;
        }

        if (content.Curves.Workings.Stages is [{ AnalogCutoff: { } cutoff }])
        {
            Circle(plot, theme, cutoff, "|s| = Ωc");
        }

        Mark(plot, theme, withMirror ? "Stable poles" : "Poles", analog.Poles, MarkerShape.Eks, theme.Digital, radius);
        Mark(plot, theme, "Mirrored poles", withMirror ? analog.Poles.Select(pole => -pole) : [], MarkerShape.Cross, theme.Other, radius);
        Mark(plot, theme, "Zeros", withMirror ? [] : analog.Zeros, MarkerShape.OpenCircle, theme.Analog, radius);
        if (content.OtherMethod is { } other && !withMirror)
        {
            Mark(plot, theme, $"Poles for {OtherName(other)}", other.Analog.Stretched(
                other.Filter.Spec.SampleRateHz).Poles, MarkerShape.Asterisk, theme.Other, radius);
        }

        Frame(plot, theme, withMirror ? [] : analog.Zeros, radius);
    }

    public static void ZPlane(Plot plot, PlotContent content)
    {
        Theme theme = content.Theme;
        IReadOnlyList<Section> sections = content.Curves.Workings.Filter.Sections;
        theme.Begin(plot, "Real part of z", "Imaginary part of z");
        Circle(plot, theme, 1, "Unit circle");
        IReadOnlyList<Section> kept = content.Kept?.Filter.Sections ?? [];
        MarkKept(plot, theme, kept.AllPoles(), kept.AllZeros(), 1);
        Mark(plot, theme, "Poles", sections.AllPoles(), MarkerShape.Eks, theme.Digital, 1);
        Mark(plot, theme, "Zeros", sections.AllZeros(), MarkerShape.OpenCircle, theme.Analog, 1);
        Mark(plot, theme, $"Poles in {content.Rounded?.Rounded.Format.Word()}", content.Rounded?.RoundedSections.SelectMany(s => s.Poles)
            ?? [], MarkerShape.Cross, theme.Rounded, 1);
        if (content.OtherMethod is { } other)
        {
            Mark(plot, theme, $"Poles by {OtherName(other)}", other.Filter.Sections.AllPoles(), MarkerShape.Asterisk,
                theme.Other, 1);
            Mark(plot, theme, $"Zeros by {OtherName(other)}", other.Filter.Sections.AllZeros(),
                MarkerShape.OpenSquare, theme.Other, 1);
        }

        Frame(plot, theme, sections.SelectMany(s => s.Zeros), 1);
    }

    private static string OtherName(Workings other) => DesignPlots.MethodName(other).ToLowerInvariant();

    private static void Circle(Plot plot, Theme theme, double radius, string name)
    {
        double[] turns = [.. Enumerable.Range(0, 721).Select(i => i / 360.0)];
        Theme.Curve(
            plot,
            name,
            turns.Select(t => radius * double.CosPi(t)),
            turns.Select(t => radius * double.SinPi(t)),
            theme.Text.WithAlpha(0.45)).LineWidth = 1;
    }

    private static void MarkKept(
        Plot plot, Theme theme, IEnumerable<Complex> poles, IEnumerable<Complex> zeros, double radius)
    {
        Mark(plot, theme, $"{KeptCurves.Name} poles", poles, MarkerShape.Eks, theme.Kept, radius);
        Mark(plot, theme, $"{KeptCurves.Name} zeros", zeros, MarkerShape.OpenCircle, theme.Kept, radius);
    }

    private static string OffThePlot(Complex[] roots)
    {
        const int Digits = 4;
        static string Value(Complex root) =>
            Show(root.Real, Digits) + (root.Imaginary == 0 ? "" : $" ± {Show(root.Imaginary, Digits)}j");
        string[] values = [.. roots.Where(root => root.Imaginary >= 0).OrderBy(root => root.Magnitude).Select(Value)];
        return values.Length switch
        {
            0 => "",
            <= MostNamed => $" (further out: {string.Join(", ", values)})",
            _ => $" ({roots.Length} further out)",
        };
    }

    private static void Mark(Plot plot, Theme theme, string name, IEnumerable<Complex> roots, MarkerShape shape, Color color, double radius)
    {
        Complex[] all = [.. roots];
        if (all.Length == 0)
        {
            return;
        }

        var marks = plot.Add.ScatterPoints(all.Select(root => new Coordinates(root.Real, root.Imaginary)).ToArray(), color);
        bool isKept = color == theme.Kept;
        (marks.MarkerShape, marks.MarkerSize, marks.MarkerLineWidth) = (shape, isKept ? 15 : 10, isKept ? 3 : 2);
        marks.LegendText = name + OffThePlot([.. all.Where(root => root.Magnitude > Reach * radius)]);
        foreach (var repeated in all.CountBy(root =>
            (Math.Round(root.Real / radius, 6) + 0.0, Math.Round(root.Imaginary / radius, 6) + 0.0)).Where(group =>
                group.Value > 1 && !isKept && color != theme.Rounded && color != theme.Other))
        {
            var label = plot.Add.Text($"×{repeated.Value}", repeated.Key.Item1 * radius, repeated.Key.Item2 * radius);
            theme.Write(label.LabelStyle, color);
            (label.OffsetX, label.OffsetY) = (7, -20);
        }
    }

    private static void Frame(Plot plot, Theme theme, IEnumerable<Complex> zeros, double radius)
    {
        plot.Add.HorizontalLine(0, 1, theme.Text.WithAlpha(0.3));
        plot.Add.VerticalLine(0, 1, theme.Text.WithAlpha(0.3));
        double half = 1.2 * zeros.Select(zero => zero.Magnitude).Where(size => size <= Reach * radius).Append(radius).Max();
        plot.Axes.SetLimits(-half, half, -half, half);
        plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(plot.Axes.Bottom, plot.Axes.Left));
    }
}
