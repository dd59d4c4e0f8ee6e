using ScottPlot;
using ScottPlot.TickGenerators;

namespace NanoIir.Reports.Plots;

/// <summary>Ticks for an axis whose positions are decades, with labels however few or many decades are in view.</summary>
internal sealed class LogTicks(NumericAutomatic linear) : ITickGenerator
{
    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; } = 300;

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        (double low, double high) = (Math.Clamp(range.Min, -30, 29), Math.Clamp(range.Max, -29, 30));
        if (high - low < 0.8)
        {
            linear.Regenerate(new(Math.Pow(10, low), Math.Pow(10, high)), edge, new(size.Length / 2), paint, labelStyle);
            Ticks = [.. linear.Ticks.Select(tick => new Tick(Math.Log10(tick.Position), tick.Label, tick.IsMajor))];
            return;
        }

        double perDecade = size.Length / range.Span;
        int stride = (int)Math.Clamp(Math.Ceiling(linear.MinimumTickSpacing / perDecade), 1, 60);
        Ticks = [..
            from decade in Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)
            from digit in Enumerable.Range(1, stride > 1 ? 1 : 9)
            let position = decade + Math.Log10(digit)
            where range.Contains(position)
            select (digit == 1 && decade % stride == 0) || (digit is 2 or 5 && perDecade > 3 * linear.MinimumTickSpacing)
                ? Tick.Major(position, Show(digit * Math.Pow(10, decade)))
                : Tick.Minor(position)];
    }
}
