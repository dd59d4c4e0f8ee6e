using NanoIir.Desktop.Plotting;
using NanoIir.Harness.Serial;
using NanoIir.Reports.Plots;

namespace NanoIir.Desktop.Board;

/// <summary>The newest samples from a board, with the present at the right.</summary>
internal static class StreamFigure
{
    public static Figure Of(StreamedSample[] samples, double sampleRateHz, int span) => new("Live samples", (plot, theme) =>
    {
        (string unit, double perSecond) = Theme.TimeUnit(span / sampleRateHz);
        double period = perSecond / sampleRateHz;

        // A sample that never came leaves a break in the line.
        double[] raw = [.. Enumerable.Repeat(double.NaN, span)], filtered = [.. raw],
            times = [.. raw.Select((_, i) => (i + 1 - span) * period)];
        foreach (StreamedSample sample in samples.Where(sample => samples[^1].Number - sample.Number < span))
        {
            long place = span - 1 - (samples[^1].Number - sample.Number);
            (raw[place], filtered[place]) = (sample.Raw, sample.Filtered);
        }

        theme.Begin(plot, $"Time ({unit})", "Value (counts)");
        Theme.Curve(plot, "Raw", times, raw, theme.Analog).LineWidth = 1;
        Theme.Curve(plot, "Filtered", times, filtered, theme.Digital).LineWidth = 1.5f;

        // Round limits keep the axis from trembling.
        double[] values = [.. raw.Concat(filtered).Where(double.IsFinite).DefaultIfEmpty()];
        double step = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(8, values.Max() - values.Min()) / 8)));
        plot.Axes.SetLimits(
            -span * period, 0, step * Math.Floor((values.Min() / step) - 0.3), step * Math.Ceiling((values.Max() / step) + 0.3));
    }, sampleRateHz);
}
