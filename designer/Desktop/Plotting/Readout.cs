using System.Numerics;
using ScottPlot;

namespace NanoIir.Desktop.Plotting;

/// <summary>The values under the cursor. They are points that were drawn, and never an interpolation.</summary>
internal sealed record Readout(string Text, IReadOnlyList<Coordinates> Points)
{
    public static Readout None { get; } = new("", []);

    public static Readout At(Plot plot, Figure figure, Pixel pixel)
    {
        if (!plot.LastRender.DataRect.Contains(pixel))
        {
            return None;
        }

        Coordinates cursor = plot.GetCoordinates(pixel);
        (string Name, Coordinates Point)[] found = [..
            from plottable in plot.GetPlottables()
            where plottable is IGetNearest and IHasLegendText && (!figure.IsPlane || plottable is IHasLine { LineWidth: 0 })
            let curve = (IGetNearest)plottable
            let nearest = figure.IsPlane ? curve.GetNearest(cursor, plot.LastRender, 25) : curve.GetNearestX(cursor, plot.LastRender, 40)
            where nearest.IsReal
            select (((IHasLegendText)plottable).LegendText, nearest.Coordinates)];
        if (figure.IsPlane)
        {
            (string name, Coordinates point) = found.DefaultIfEmpty((Name: "Cursor", Point: cursor)).MinBy(root => root.Point.Distance(cursor));
            var value = new Complex(point.X, point.Y);
            return new($"{name.Split(" (")[0]}: {Show(value.Real, 5)} {(value.Imaginary < 0 ? '−' : '+')} {Show(Math.Abs(value.Imaginary), 5)}j, "
                + $"size {Show(value.Magnitude, 5)}, {Show(double.RadiansToDegrees(value.Phase), 4)}°", [point]);
        }

        if (found is [])
        {
            return None;
        }

        // A marked peak is read only where the cursor is right on it.
        double x = found.MinBy(curve => Math.Abs(curve.Point.X - cursor.X)).Point.X;
        found = [.. found.Where(curve => Math.Abs(plot.GetPixel(curve.Point).X - plot.GetPixel(new(x, 0)).X) < 3)];
        string unit = Unit(plot.Axes.Left) is ("dB" or "degrees" or "samples" or "counts") and var known ? " " + known : "";
        return new(
            $"{Show(figure.FromAxis(x))} {Unit(plot.Axes.Bottom)}:   " + string.Join(",   ", found.Select(curve => $"{curve.Name.Split(" (")[0]} {Show(curve.Point.Y, 5)}{unit}")),
            [.. found.Select(curve => curve.Point)]);
    }

    private static string Unit(IAxis axis) => axis.Label.Text.Split('(', ',', ')').ElementAtOrDefault(1) ?? "";
}
