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
        FilterSpec spec = curves.Workings.Filter.Spec;
        int count = curves.Impulse.Length;
        (string unit, double perSecond) = spec.Words.HasRate ? Theme.TimeUnit(count / spec.SampleRateHz) : ("samples", 1);
        double period = perSecond / spec.SampleRateHz;

        // A median delays a step. It would erase an impulse, so that plot is of the cascade alone.
        double[] Delayed(double[] values) =>
            isStep ? [.. new double[spec.Chain.Delay], .. values.SkipLast(spec.Chain.Delay)] : values;
        bool isWhole = spec.Chain.Delay == 0 && curves.Workings.Filter.Chain.KeepsTones;
        string ofStep = curves.Workings.Filter.Chain.KeepsTones
            ? "Output for a unit step"
            : "Output for a tone that starts, of size 1";
        theme.Begin(plot, $"Time ({unit})",
            isStep ? ofStep : $"{(isWhole ? "Output" : "Cascade's output")} for a unit impulse");

        double[] Response(IdealFilter filter, IReadOnlyList<Section> sections) =>
            isStep ? Delayed([.. filter.Chain.Step(sections, count).Values.Take(count)]) : filter.Chain.Linear(
                sections).ImpulseResponse(count);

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

        double[] own = Delayed(isStep ? curves.Step : curves.Impulse);
        if (content.ShowAnalog && !isStep)
        {
            Theme.Curve(
                plot,
                spec.Stages.All(stage => stage.NominalGain == 1) ? "Analog, T·h(t)" : "Analog, h(t)",
                curves.AnalogImpulse.Select((_, i) => i * curves.AnalogSpacing * period),
                curves.AnalogImpulse,
                theme.Analog,
                count > MostDots ? Theme.Dashes : null);
        }

        if (isStep)
        {
            MarkSettling(plot, content, period);
        }

        double[] earlier = [];
        double end = count * period;
        if (content.Kept is { } kept)
        {
            // A faster rate divides the same impulse among more samples.
            double stretch = kept.SamplesIn(spec);
            earlier = isStep
                ? [.. new double[kept.Filter.Spec.Chain.Delay], .. kept.Curves.Step]
                : [.. kept.Curves.Impulse.Select(value => value / stretch)];
            end = Math.Max(end, kept.Curves.Impulse.Length * stretch * period);
            Theme.Samples(plot, KeptCurves.Name, earlier, stretch * period, theme.Kept).LineWidth =
                KeptCurves.LineWidth;
        }

        if (content.ShowDigital)
        {
            Add(content.DigitalName(), own, theme.Digital, 6, MarkerShape.FilledCircle, LinePattern.Solid);
        }

        if (content.OtherMethod is { } other)
        {
            Add(
                DesignPlots.MethodName(other),
                Response(other.Filter, other.Filter.Sections),
                theme.Other,
                7,
                MarkerShape.OpenSquare,
                Theme.DashesAndDots);
        }

        if (content.Rounded is { } design)
        {
            Add(
                $"Rounded ({design.Rounded.Format.Word()})",
                Response(design.Ideal, design.RoundedSections),
                theme.Rounded,
                10,
                MarkerShape.Cross,
                Theme.Dots);
        }

        double[] extent = [0, own.Min(), own.Max(), .. earlier,
            .. content.ShowAnalog && !isStep ? curves.AnalogImpulse.Where(double.IsFinite) : []];
        double margin = 0.08 * (extent.Max() - extent.Min());
        plot.Axes.SetLimits(-0.02 * end, end, extent.Min() - margin, extent.Max() + margin);
    }

    /// <summary>The band that a step must stay in, from when it does. For a design by settling time, also the time asked for.</summary>
    private static void MarkSettling(Plot plot, PlotContent content, double period)
    {
        (Behaviour behaviour, IdealFilter filter, Theme theme) = (content.Curves.Behaviour, content.Curves.Workings.Filter, content.Theme);
        if (behaviour.SettledAt is not { } settled)
        {
            return;
        }

        string within = $"{Show(100 * behaviour.Within)}%";
        plot.Add.VerticalLine(settled * period, 1.5f, theme.Text.WithAlpha(0.5)).LegendText = "Settled within " + within;
        if (behaviour.Overshoot is not null)
        {
            double final = filter.Chain.Step(filter.Sections).Final, band = behaviour.Within * Math.Abs(final);
            var area = plot.Add.Rectangle(0, 2 * content.Curves.Step.Length * period, final - band, final + band);
            (area.FillColor, area.LineColor, area.LineWidth) = (theme.Rounded.WithAlpha(0.2), theme.Rounded.WithAlpha(0.6), 1);
            area.LegendText = "±" + within;
        }

        foreach (SettleStage asked in filter.Spec.SettleStages)
        {
            double deadline = asked.Seconds * filter.Spec.SampleRateHz * period;
            plot.Add.VerticalLine(deadline, 1.5f, theme.Other).LegendText = "Asked: " + Duration(asked.Seconds);
        }
    }
}
