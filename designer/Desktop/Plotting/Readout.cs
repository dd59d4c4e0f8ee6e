using System.Numerics;
using ScottPlot;

namespace NanoIir.Desktop.Plotting;

/// <summary>The values under the cursor. They are points that were drawn, and never an interpolation.</summary>
internal sealed record Readout(string Text, IReadOnlyList<Coordinates> Points)
{
    /// <summary>How many pixels away a point can be read.</summary>
    private const float Reach = 20;

    public static Readout None { get; } = new("", []);

    public static Readout At(Plot plot, Figure figure, Pixel pixel) =>
        !plot.LastRender.DataRect.Contains(pixel) ? None
            : figure.IsPlane ? InPlane(plot, plot.GetCoordinates(pixel))
            : OnCurves(plot, figure, plot.GetCoordinates(pixel));

    private static Readout InPlane(Plot plot, Coordinates cursor)
    {
        (string name, Coordinates point, _) = Nearest(plot, roots =>
            roots is IHasLine { LineWidth: 0 } ? roots.GetNearest(cursor, plot.LastRender, Reach) : DataPoint.None)
            .DefaultIfEmpty(new("Cursor", cursor, plot.Axes.Left)).MinBy(root => root.Point.Distance(cursor));
        var value = new Complex(point.X, point.Y);
        return new($"{name}: {Show(value.Real, 5)} {(value.Imaginary < 0 ? '−' : '+')} {Show(Math.Abs(value.Imaginary), 5)}j, "
            + $"size {Show(value.Magnitude, 5)}, {Show(double.RadiansToDegrees(value.Phase), 4)}°", [point]);
    }

    // The cursor snaps to the curve whose points lie furthest apart, such as samples over an analog curve, and all are read there.
    private static Readout OnCurves(Plot plot, Figure figure, Coordinates cursor)
    {
        if (Nearest(plot, curve => curve.GetNearestX(cursor, plot.LastRender, Reach)) is not [_, ..] near)
        {
            return None;
        }

        Coordinates at = near.MaxBy(curve => Math.Abs(curve.Point.X - cursor.X)).Point;
        Found[] found = Nearest(plot, curve => curve.GetNearestX(at, plot.LastRender, 1));
        static string UnitOf(Found curve) =>
            Unit(curve.Axis) is ("dB" or "degrees" or "samples" or "counts") and var known ? " " + known : "";
        IYAxis left = plot.Axes.Left;
        Coordinates OnLeftAxis(Found curve) =>
            new(curve.Point.X, double.Lerp(left.Min, left.Max, (curve.Point.Y - curve.Axis.Min) / curve.Axis.Height));
        return new(
            $"{Show(figure.FromAxis(at.X))} {Unit(plot.Axes.Bottom)}:   "
                + string.Join(",   ", found.Select(curve => $"{curve.Name} {Show(curve.Point.Y, 5)}{UnitOf(curve)}")),
            [.. found.Select(OnLeftAxis)]);
    }

    private static Found[] Nearest(Plot plot, Func<IGetNearest, DataPoint> find) => [..
        from curve in plot.GetPlottables().OfType<IGetNearest>()
        let nearest = find(curve)
        where nearest.IsReal
        select new Found(((IHasLegendText)curve).LegendText.Split(" (")[0], nearest.Coordinates,
            ((IPlottable)curve).Axes.YAxis ?? plot.Axes.Left)];

    private static string Unit(IAxis axis) => axis.Label.Text.Split('(', ',', ')').ElementAtOrDefault(1) ?? "";

    private readonly record struct Found(string Name, Coordinates Point, IYAxis Axis);
}
