using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using ScottPlot;
using ScottPlot.Plottables;

namespace NanoIir.Reports.Plots;

/// <summary>The impulse and step responses.</summary>
internal static class TimePlots
{
    /// <summary>Up to so many samples are drawn as dots; more run together into a line.</summary>
    private const int MostDots = 160;

    public static void Draw(Plot plot, PlotContent content, bool isStep)
    {
        (DesignCurves curves, Theme theme) = (content.Curves, content.Theme);
        double rate = curves.Workings.Filter.Spec.SampleRateHz;
        int count = curves.Impulse.Length;
        (string unit, double perSecond) = Theme.TimeUnit(count / rate);
        double period = perSecond / rate;
        theme.Begin(plot, $"Time ({unit})", isStep ? "Output for a unit step" : "Output for a unit impulse");

        double[] Response(IReadOnlyList<Section> sections)
        {
            double sum = 0;
            return [.. sections.ImpulseResponse(count).Select(h => isStep ? sum += h : h)];
        }

        void Add(string name, double[] values, Color color, float size, MarkerShape shape, LinePattern pattern)
        {
            if (count > MostDots)
            {
                Signal line = Theme.Samples(plot, name, values, period, color);
                (line.LinePattern, line.LineWidth) = (pattern, pattern.Intervals is [] ? 2.3f : 1.5f);
                return;
            }

            var dots = plot.Add.ScatterPoints(values.Select((value, n) => new Coordinates(n * period, value)).ToArray(), color);
            (dots.LegendText, dots.MarkerSize, dots.MarkerShape, dots.MarkerLineWidth) = (name, size, shape, 1.3f);
        }

        double[] own = isStep ? curves.Step : curves.Impulse;
        if (content.ShowAnalog && !isStep)
        {
            Theme.Curve(
                plot,
                "Analog, T·h(t)",
                curves.AnalogImpulse.Select((_, i) => i * curves.AnalogSpacing * period),
                curves.AnalogImpulse,
                theme.Analog,
                count > MostDots ? Theme.Dashes : null);
        }

        if (isStep && curves.SettlingSamples is { } settling)
        {
            plot.Add.VerticalLine(settling * period, 1.5f, theme.Text.WithAlpha(0.5)).LegendText = "Settled within 1%";
        }

        if (content.ShowDigital)
        {
            Add(content.DigitalName(), own, theme.Digital, 6, MarkerShape.FilledCircle, LinePattern.Solid);
        }

        if (content.OtherMethod is { } other)
        {
            Add(
                DesignPlots.MethodName(other),
                Response(other.Filter.Sections),
                theme.Other,
                7,
                MarkerShape.OpenSquare,
                Theme.DashesAndDots);
        }

        if (content.Rounded is { } design)
        {
            Add(
                $"Rounded ({design.Rounded.Format.Word()})",
                Response(design.RoundedSections),
                theme.Rounded,
                10,
                MarkerShape.Cross,
                Theme.Dots);
        }

        double[] extent = [0, own.Min(), own.Max(), .. content.ShowAnalog && !isStep ? curves.AnalogImpulse.Where(double.IsFinite) : []];
        double margin = 0.08 * (extent.Max() - extent.Min());
        plot.Axes.SetLimits(-0.02 * count * period, count * period, extent.Min() - margin, extent.Max() + margin);
    }
}
