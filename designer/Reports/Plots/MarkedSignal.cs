using NanoIir.Signals.Benefits;
using ScottPlot;
using Range = System.Range;

namespace NanoIir.Reports.Plots;

/// <summary>Draws a signal that has gaps, and what a filter said of its samples.</summary>
internal static class MarkedSignal
{
    /// <summary>More marks than this would run together, so the nearer ones are merged.</summary>
    private const int MostMarks = 600;

    /// <summary>Draws the values from a place on, with a break at each NaN.</summary>
    public static void Curve(
        Plot plot, string name, double[] values, int first, double period, Color color, float width)
    {
        double held = Array.Find(values, double.IsFinite);
        double[] bridged = Array.ConvertAll(values, value => held = double.IsFinite(value) ? value : held);
        foreach ((int start, int end) in Stretches(Array.ConvertAll(values, double.IsFinite)))
        {
            var curve = Theme.Samples(plot, name, bridged[start..end], period, color);
            (curve.LineWidth, curve.Data.XOffset) = (width, (first + start) * period);
            name = "";
        }
    }

    /// <summary>
    /// Shades the stable stretches, rings the due values, and ticks the rejected readings along the foot of a framed
    /// plot.
    /// </summary>
    /// <param name="plot">The plot, with its limits set.</param>
    /// <param name="theme">Its colours.</param>
    /// <param name="marks">The marks of the whole signal.</param>
    /// <param name="output">The output of the part that is shown.</param>
    /// <param name="shown">That part.</param>
    /// <param name="period">The distance between two samples on the time axis.</param>
    public static void Marks(Plot plot, Theme theme, SampleMarks marks, double[] output, Range shown, double period)
    {
        const double FootShare = 0.025;
        int first = shown.GetOffsetAndLength(marks.IsRejected.Length).Offset;
        AxisLimits limits = plot.Axes.GetLimits();
        foreach ((int index, (int start, int end)) in Stretches(marks.IsStable?[shown] ?? []).Index())
        {
            var band = plot.Add.Rectangle(
                (first + start - 0.5) * period, (first + end - 0.5) * period, limits.Bottom - limits.VerticalSpan,
                limits.Top + limits.VerticalSpan);
            (band.FillColor, band.LineWidth, band.LegendText) =
                (theme.Rounded.WithAlpha(0.13), 0, index == 0 ? "Stable" : "");
            plot.MoveToBack(band);
        }

        void Points(string name, bool[] isMarked, Func<int, double> height, MarkerShape shape, Color color)
        {
            int spacing = 1 + (isMarked.Length / MostMarks);
            Coordinates[] points =
                [.. Enumerable.Range(0, isMarked.Length).Where(n => isMarked[n]).DistinctBy(n => n / spacing)
                .Select(n => new Coordinates((first + n) * period, height(n)))
                .Where(point => double.IsFinite(point.Y))];
            if (points is not [])
            {
                var dots = plot.Add.ScatterPoints(points, color);
                (dots.LegendText, dots.MarkerShape, dots.MarkerSize, dots.MarkerLineWidth) = (name, shape, 10, 1.8f);
            }
        }

        double foot = limits.Bottom + (FootShare * limits.VerticalSpan);
        Points("Rejected", marks.IsRejected[shown], _ => foot, MarkerShape.Eks, theme.Forbidden.WithAlpha(1.0));
        Points("Due", marks.IsDue?[shown] ?? [], n => output[n], MarkerShape.OpenCircle, theme.Text);
        plot.Axes.SetLimits(limits);
    }

    /// <summary>Where each run of true begins and ends. A gap too short to see is passed over.</summary>
    private static List<(int Start, int End)> Stretches(bool[] flags)
    {
        int unseen = flags.Length / (2 * MostMarks);
        List<(int Start, int End)> stretches = [];
        for (int n = 0; n < flags.Length; n++)
        {
            if (flags[n] && stretches is [.., var last] && n - last.End <= unseen)
            {
                stretches[^1] = (last.Start, n + 1);
            }
            else if (flags[n])
            {
                stretches.Add((n, n + 1));
            }
        }

        return stretches;
    }
}
