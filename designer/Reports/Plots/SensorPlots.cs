using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;
using NanoIir.Signals.Benefits;
using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>Plots that only a design by settling time, or one with units, has.</summary>
internal static class SensorPlots
{
    /// <summary>The close-up runs for so many settling times, and is so many tolerances high each way.</summary>
    private const double Spans = 3, Bands = 3;

    private const int MostPoints = 1500;

    /// <summary>The rounded filter's step response near its end, in percent of the step, where the tolerance can be seen.</summary>
    public static void SettlingCloseUp(Plot plot, Theme theme, FilterDesign design, SettleStage asked)
    {
        FilterSpec spec = design.Spec;
        (string unit, double perSecond) = Theme.TimeUnit(Spans * asked.Seconds);
        theme.Begin(plot, $"Time ({unit})", "Off the final value (% of the step)");
        double tolerance = 100 * asked.Within, deadline = asked.Seconds * perSecond;
        var band = plot.Add.Rectangle(deadline, 2 * Spans * deadline, -tolerance, tolerance);
        (band.FillColor, band.LineColor, band.LineWidth) = (theme.Rounded.WithAlpha(0.15), theme.Rounded.WithAlpha(0.6), 1);
        band.LegendText = $"±{Show(tolerance)}% from {Duration(asked.Seconds)} on";

        int length = (int)(Spans * asked.Samples) + 1;
        double[] step = [.. design.Chain.Step(design.RoundedSections, length).Values.Take(length)];
        int[] drawn = [.. Enumerable.Range(0, step.Length).Where(n => n % (1 + (step.Length / MostPoints)) == 0)];
        IEnumerable<double> times = drawn.Select(n => (n + spec.Chain.Delay) / spec.SampleRateHz * perSecond);
        Theme.Curve(plot, $"Rounded ({design.Rounded.Format.Word()})", times, drawn.Select(n => 100 * (step[n] - 1)), theme.Digital);
        plot.Axes.SetLimits(0, Spans * deadline, -Bands * tolerance, Bands * tolerance);
    }

    /// <summary>A block at work on a made-up signal, through the unrounded chain.</summary>
    public static void Demonstration(
        Plot plot, Theme theme, IdealFilter filter, Demonstration shown, KeptCurves? kept = null)
    {
        SignalChain chain = filter.Chain;
        FilterTrace trace = new IdealChain(chain).Run(shown.Input);
        (string unit, double perSecond) = chain.Words.HasRate
            ? Theme.TimeUnit(shown.Input.Length / chain.Words.SampleRateHz)
            : ("samples", 1);
        double period = perSecond / chain.Words.SampleRateHz;
        theme.Begin(plot, $"Time ({unit})", $"Reading and output ({chain.InputUnit})");
        var marks = SampleMarks.Of(trace, shown.Input);
        double[] output = SampleMarks.Output(trace);
        double[] accepted = [.. shown.Input.Select((reading, n) => marks.IsRejected[n] ? double.NaN : reading)];
        MarkedSignal.Curve(plot, "Readings", accepted, 0, period, theme.Analog, 1);
        if (kept?.SamplesIn(filter.Spec) == 1)
        {
            double[] earlier = Through(kept.Filter.Chain, shown.Input);
            MarkedSignal.Curve(plot, KeptCurves.Name, earlier, 0, period, theme.Kept, KeptCurves.LineWidth);
        }

        MarkedSignal.Curve(plot, "Output", output, 0, period, theme.Digital, 2.2f);
        double[] drawn = [.. accepted.Concat(output).Where(double.IsFinite)];
        RecordingPlots.Frame(plot, 0, (shown.Input.Length - 1) * period, drawn.Min(), drawn.Max());
        MarkedSignal.Marks(plot, theme, marks, output, System.Range.All, period);
    }

    public static void Calibration(Plot plot, Theme theme, FilterSpec spec, Calibration calibration)
    {
        theme.Begin(plot, $"Filter output ({spec.InputUnit})", spec.Unit is null ? "Value" : $"Value ({spec.Unit})");
        double[] counts = [.. calibration.Points.Select(point => point.Counts)];
        double margin = (counts[^1] - counts[0]) / 20;
        double[] along = [counts[0] - margin, .. counts, counts[^1] + margin];
        Theme.Curve(plot, "ToUnits", along, along.Select(calibration.ToUnits), theme.Digital);
        var points = plot.Add.ScatterPoints(counts, calibration.Points.Select(point => point.Value).ToArray(), theme.Analog);
        (points.LegendText, points.MarkerSize) = ("Your points", 8);
        double[] values = [.. along.Select(calibration.ToUnits)];
        plot.Axes.SetLimits(along[0], along[^1], values.Min(), values.Max());
    }

    /// <summary>
    /// Another design may have no guard, so it gets the reading before in place of one that is missing.
    /// </summary>
    private static double[] Through(SignalChain chain, double[] readings)
    {
        double last = Array.Find(readings, double.IsFinite);
        double[] whole = Array.ConvertAll(readings, reading => last = double.IsFinite(reading) ? reading : last);
        return SampleMarks.Output(Smoother.Follow(chain, whole));
    }
}
