using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using ScottPlot;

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

        void Add(string name, double[] values, Color color, float size)
        {
            if (count > MostDots)
            {
                Theme.Samples(plot, name, values, period, color).LineWidth = size / 3;
                return;
            }

            var dots = plot.Add.ScatterPoints(values.Select((value, n) => new Coordinates(n * period, value)).ToArray(), color);
            (dots.LegendText, dots.MarkerSize) = (name, size);
        }

        double[] own = isStep ? curves.Step : curves.Impulse;
        if (content.ShowAnalog && !isStep)
        {
            Theme.Curve(plot, "Analog, T·h(t)", curves.AnalogImpulse.Select((_, i) => i * curves.AnalogSpacing * period), curves.AnalogImpulse, theme.Analog);
        }

        if (isStep && curves.SettlingSamples is { } settling)
        {
            plot.Add.VerticalLine(settling * period, 1.5f, theme.Text.WithAlpha(0.5), LinePattern.DenselyDashed).LegendText = "Settled within 1%";
        }

        if (content.ShowDigital)
        {
            Add(content.DigitalName(), own, theme.Digital, 6);
        }

        if (content.OtherMethod is { } other)
        {
            Add(DesignPlots.MethodName(other), Response(other.Filter.Sections), theme.Other, 5);
        }

        if (content.Rounded is { } design)
        {
            Add($"Rounded ({design.Rounded.Format.Word()})", Response(design.RoundedSections), theme.Rounded, 3);
        }

        double[] extent = [0, own.Min(), own.Max(), .. content.ShowAnalog && !isStep ? curves.AnalogImpulse.Where(double.IsFinite) : []];
        double margin = 0.08 * (extent.Max() - extent.Min());
        plot.Axes.SetLimits(-0.02 * count * period, count * period, extent.Min() - margin, extent.Max() + margin);
    }
}
