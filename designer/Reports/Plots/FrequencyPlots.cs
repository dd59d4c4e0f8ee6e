using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>The views against frequency.</summary>
internal static class FrequencyPlots
{
    private const double FloorDb = -400;

    public static void Draw(Plot plot, PlotView view, PlotContent content)
    {
        (DesignCurves curves, Theme theme) = (content.Curves, content.Theme);
        FilterSpec spec = curves.Workings.Filter.Spec;
        theme.Begin(plot, $"Frequency ({content.Words.UnitName})", view switch
        {
            PlotView.LinearMagnitude => "Gain (linear)",
            PlotView.Phase => "Phase (degrees)",
            PlotView.GroupDelay => "Group delay (samples)",
            _ => "Gain (dB)",
        }, content.LogFrequency);

        double[] Values(FrequencyResponse response) => view switch
        {
            PlotView.LinearMagnitude => response.Gain,
            PlotView.Phase => response.PhaseDegrees,
            PlotView.GroupDelay => response.DelaySamples,
            _ => [.. response.Gain.Select(ToDb)],
        };
        double[] xs = [.. curves.FrequenciesHz.Select(content.ToAxis)], digital = Values(curves.Digital);
        var shown = new Interval(content.LogFrequency ? curves.LowestHz : 0, spec.SampleRateHz / 2);
        Interval[] passbands = [.. curves.Workings.Passbands.Select(band => new Interval(spec.ToHz(band.Low), spec.ToHz(band.High)))];
        double[] InBand(double[] values) =>
            [.. values.Where((value, i) =>
                double.IsFinite(value) && passbands.Any(band => band.Contains(curves.FrequenciesHz[i]))).DefaultIfEmpty()];
        double[] inBand = InBand(digital);
        double peakDb = ToDb(curves.Digital.Gain.Max()), ripple = spec.Stages.Sum(stage => stage.Mask?.RippleDb ?? 0);
        double nominalDb = NominalDb(spec), depth = spec.Stages.Max(stage => stage.AttenDb ?? 60) + 30;
        Interval range = view switch
        {
            PlotView.Magnitude => new(peakDb - depth, Math.Max(peakDb, nominalDb + ripple) + (depth / 15)),
            PlotView.Passband => Padded(Math.Min(inBand.Min(), nominalDb - ripple), Math.Max(inBand.Max(), nominalDb + ripple), 0.25),
            PlotView.LinearMagnitude => new(0, 1.08 * Math.Max(digital.Max(), Decibels.ToGain(nominalDb + ripple) * Math.Sign(ripple))),
            PlotView.Phase => Padded(digital.Min(), digital.Max(), 0.08),
            PlotView.GroupDelay =>
                Padded(Math.Min(0, inBand.Min()), Math.Min(digital.Where(double.IsFinite).Max(), 4 * inBand.Max(Math.Abs)), 0.08),
            _ => new(peakDb - 160, peakDb + 10),
        };
        shown = view == PlotView.Passband
            ? new(Math.Max(shown.Low, passbands[0].Low / 1.3), Math.Min(shown.High, passbands[^1].High * 1.3))
            : shown;

        if (view is PlotView.Magnitude or PlotView.Passband or PlotView.LinearMagnitude)
        {
            DrawMasks(plot, content, db => view == PlotView.LinearMagnitude ? Decibels.ToGain(nominalDb + db) : nominalDb + db);
        }

        if (content.Kept is { } kept)
        {
            double scale = view == PlotView.GroupDelay ? kept.SamplesIn(spec) : 1;
            double[] hz = [.. kept.FrequenciesBeside(spec)];
            double[] values = [.. Values(kept.Curves.Digital).Select(value => scale * value)];
            KeptCurves.Curve(plot, theme, hz.Select(content.ToAxis), values);
            double[] passed =
                [.. values.Where((value, i) => double.IsFinite(value) && passbands.Any(band => band.Contains(hz[i])))];
            if (view is PlotView.Phase or PlotView.GroupDelay && passed is not [])
            {
                range = Widened(range, view == PlotView.Phase ? values : passed);
            }
        }

        if (content.ShowDigital)
        {
            Theme.Curve(plot, view == PlotView.RoundingError ? "Unrounded" : content.DigitalName(), xs, digital, theme.Digital);
        }

        if (content.ShowAnalog && view != PlotView.RoundingError)
        {
            Theme.Curve(plot, "Analog", xs, Values(curves.Analog), theme.Analog, Theme.Dashes);
        }

        if (content.OtherMethod is { } other && view != PlotView.RoundingError)
        {
            double[] values = Values(curves.Of(other.Filter.Linear));
            Theme.Curve(plot, DesignPlots.MethodName(other), xs, values, theme.Other, Theme.DashesAndDots);
            range = view is PlotView.Phase or PlotView.GroupDelay
                ? Widened(range, view == PlotView.Phase ? values : InBand(values))
                : range;
        }

        if (content.Rounded is { } design)
        {
            Theme.Curve(
                plot,
                $"Rounded ({design.Rounded.Format.Word()})",
                xs,
                Values(curves.Of(design.RoundedLinear)),
                theme.Rounded,
                Theme.Dots).LineWidth = 4;
            if (view == PlotView.RoundingError)
            {
                double[] difference = [.. curves.FrequenciesHz.Select(spec.ToOmega).Select(omega =>
                    ToDb((design.RoundedLinear.Response(omega) - design.Ideal.Linear.Response(omega)).Magnitude))];
                bool differs = difference.Max() > FloorDb;
                Theme.Curve(plot, differs ? "Difference" : "Difference (none)", xs, difference, theme.Other, Theme.DashesAndDots);
                range = differs ? range with { Low = Math.Max(-340, Math.Min(range.Low, difference.Max() - 40)) } : range;
            }
        }

        plot.Axes.SetLimits(content.ToAxis(shown.Low), content.ToAxis(shown.High), range.Low, range.High);
    }

    /// <summary>The level that the masks are drawn from.</summary>
    public static double NominalDb(FilterSpec spec) => spec.Stages.Sum(stage => Decibels.FromGain(stage.NominalGain));

    private static double ToDb(double gain) => Math.Max(Decibels.FromGain(gain), FloorDb);

    private static Interval Padded(double low, double high, double share) =>
        new(low - (share * Math.Max(high - low, 1e-3)), high + (share * Math.Max(high - low, 1e-3)));

    private static Interval Widened(Interval range, double[] values) =>
        new(Math.Min(range.Low, values.Min()), Math.Max(range.High, values.Max() + (0.04 * range.Width)));

    // Each stage's stopband holds for the whole; their ripples add up over the band that all of them pass.
    private static void DrawMasks(Plot plot, PlotContent content, Func<double, double> level)
    {
        FilterSpec spec = content.Curves.Workings.Filter.Spec;
        bool named = false;
        void Forbid(Interval hz, double fromDb, double toDb)
        {
            var area = plot.Add.Rectangle(content.ToAxis(hz.Low), content.ToAxis(hz.High), level(fromDb), level(toDb));
            (area.FillColor, area.LineColor, area.LineWidth) = (content.Theme.Forbidden, content.Theme.Forbidden.WithAlpha(0.5), 1);
            (area.LegendText, named) = (named ? "" : "Outside the mask", true);
        }

        double ripple = spec.Stages.Sum(stage => stage.Mask?.RippleDb ?? 0);
        foreach (Mask mask in spec.Stages.Select(stage => stage.Mask).OfType<Mask>())
        {
            mask.StopbandsHz.ToList().ForEach(band => Forbid(band, ripple - mask.RippleDb - mask.AttenDb, 60));
        }

        foreach (Interval band in spec.Stages.All(stage => stage.Mask is not null) ? content.Curves.Workings.Passbands : [])
        {
            var hz = new Interval(spec.ToHz(band.Low), spec.ToHz(band.High));

            // Someone who gives a least gain has given no greatest.
            if (!spec.Stages.All(stage => stage.Words.LevelsAreGains))
            {
                Forbid(hz, ripple, 60);
            }

            Forbid(hz, FloorDb, -ripple);
        }
    }
}
