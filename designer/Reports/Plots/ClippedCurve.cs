using ScottPlot;
using ScottPlot.DataSources;
using ScottPlot.Plottables;
using SkiaSharp;

namespace NanoIir.Reports.Plots;

/// <summary>
/// A line through points, broken where one is not finite. Only what can be seen is drawn: a stopband lies thousands of
/// pixels below a close-up of the passband, and Skia would work out every dash on the way there.
/// </summary>
internal sealed class ClippedCurve(Coordinates[] points) : Scatter(
    new ScatterSourceCoordinatesArray([.. points.Where(point => point.AreReal)]))
{
    private const float Overhang = 8, FinestStep = 0.6f;

    public override void Render(RenderPack rp)
    {
        PixelRect area = Axes.DataRect;
        (IXAxis x, IYAxis y) = (Axes.XAxis, Axes.YAxis);
        using var path = new SKPath();
        Coordinates from = Coordinates.NaN;
        bool joined = false;
        foreach (Coordinates point in points)
        {
            var to = new Coordinates(
                area.Left + ((point.X - x.Min) / x.Width * area.Width), area.Bottom - ((point.Y - y.Min) / y.Height * area.Height));
            if (Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y) < FinestStep)
            {
                continue;
            }

            (double enterX, double leaveX) = Inside(from.X, to.X, area.Left, area.Right);
            (double enterY, double leaveY) = Inside(from.Y, to.Y, area.Top, area.Bottom);
            (double enter, double leave) = (Math.Max(0, Math.Max(enterX, enterY)), Math.Min(1, Math.Min(leaveX, leaveY)));
            if (enter < leave)
            {
                if (!joined)
                {
                    path.MoveTo(Along(from, to, enter));
                }

                path.LineTo(Along(from, to, leave));
            }

            (from, joined) = (to, enter < leave && leave == 1);
        }

        Drawing.DrawPath(rp.Canvas, rp.Paint, path, LineStyle);
        rp.Paint.ForgetDashes();
    }

    /// <summary>The fractions of a step between which it is within two bounds.</summary>
    private static (double Enter, double Leave) Inside(double from, double to, double low, double high)
    {
        double first = (low - Overhang - from) / (to - from), second = (high + Overhang - from) / (to - from);
        return (Math.Min(first, second), Math.Max(first, second));
    }

    private static SKPoint Along(Coordinates from, Coordinates to, double share) =>
        new((float)double.Lerp(from.X, to.X, share), (float)double.Lerp(from.Y, to.Y, share));
}
