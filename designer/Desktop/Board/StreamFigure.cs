using NanoIir.Desktop.Plotting;
using NanoIir.Harness.Serial;
using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Desktop.Board;

/// <summary>The newest samples from a board, with the present at the right.</summary>
internal static class StreamFigure
{
    public static Figure Of(SampleRow[] samples, SampleRow[] kept, BoardIdentity board, int span) =>
        new("Live samples", (plot, theme) =>
    {
        (string unit, double perSecond) = Theme.TimeUnit(span / board.Filter.SampleRateHz);
        double period = perSecond / board.Filter.SampleRateHz;
        double[] times = [.. Enumerable.Range(1 - span, span).Select(n => n * period)];
        theme.Begin(plot, $"Time ({unit})", board.Filter.InputIsReal ? "Value" : "Value (counts)");

        Color[] colors = [theme.Digital, theme.Analog, theme.Rounded, theme.Other];
        List<double> values = [];
        for (int channel = 0; channel < board.Channels; channel++)
        {
            double[] raw = Placed(samples, span, row => row.Raw[channel]), filtered = Placed(samples, span, row => row.Filtered[channel]);
            bool isAlone = board.Channels == 1;
            string suffix = isAlone ? "" : $" {channel + 1}";
            if (kept is not [])
            {
                KeptCurves.Curve(plot, theme, times, Placed(kept, span, row => row.Filtered[channel])).LegendText =
                    channel == 0 ? KeptCurves.Name : "";
            }

            Theme.Curve(plot, "Raw" + suffix, times, raw, isAlone ? theme.Analog : colors[channel].WithAlpha(0.4)).LineWidth = 1;
            Theme.Curve(plot, "Filtered" + suffix, times, filtered, colors[channel]).LineWidth = 1.5f;
            values.AddRange(raw.Concat(filtered).Where(double.IsFinite));
        }

        // Round limits keep the axis from trembling.
        (double low, double high) = values.Count > 0 ? (values.Min(), values.Max()) : (0, 0);
        double leastSpan = board.Filter.InputIsReal ? (board.Filter.InputHigh - board.Filter.InputLow) / 512 : 8;
        double step = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(leastSpan, high - low) / 8)));
        plot.Axes.SetLimits(-span * period, 0, step * Math.Floor((low / step) - 0.3), step * Math.Ceiling((high / step) + 0.3));
    }, board.Filter.SampleRateHz);

    /// <summary>The values in their places in time. A sample that never came leaves a break in the line.</summary>
    private static double[] Placed(SampleRow[] samples, int span, Func<SampleRow, double> value)
    {
        double[] placed = [.. Enumerable.Repeat(double.NaN, span)];
        foreach (SampleRow sample in samples.Where(sample => samples[^1].Number - sample.Number < span))
        {
            placed[span - 1 - (samples[^1].Number - sample.Number)] = value(sample);
        }

        return placed;
    }
}
