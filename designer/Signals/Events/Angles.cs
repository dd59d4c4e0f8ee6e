using NanoIir.Core.Numerics;

namespace NanoIir.Signals.Events;

/// <summary>Readings that go round, such as a heading.</summary>
internal static class Angles
{
    /// <summary>A reading that crosses the seam jumps by at least this share of a turn.</summary>
    private const double LeastJump = 0.9;

    /// <summary>An angle that crosses its seam comes within this share of a turn of both ends.</summary>
    private const double NearEnd = 0.02;

    /// <summary>Rounding may put a reading this share of a turn outside the range.</summary>
    private const double Slack = 0.001;

    private static readonly Interval[] Degrees = [new(0, 360), new(-180, 180)];

    private static readonly Interval[] Radians = [new(0, Math.Tau), new(-Math.PI, Math.PI)];

    /// <summary>The turns of magnetic encoders, in counts.</summary>
    private static readonly Interval[] Counts = [new(0, 1024), new(0, 4096), new(0, 16384), new(0, 65536)];

    /// <summary>The range of degrees or radians whose seam the readings cross; null if they show none.</summary>
    public static Interval? Crossed(double[] readings) =>
        Degrees.Concat(Radians).Cast<Interval?>().FirstOrDefault(turn => Crosses(readings, turn!.Value));

    /// <summary>The range of readings that are known to be an angle; null if they fit none.</summary>
    public static Interval? RangeOf(double[] readings, string? unit)
    {
        Interval[] turns = unit switch
        {
            "rad" => Radians,
            null when readings.All(double.IsInteger) => [.. Degrees, .. Counts],
            _ => Degrees,
        };
        (double min, double max) = (readings.Min(), readings.Max());
        return Crossed(readings) ?? turns.Cast<Interval?>().FirstOrDefault(turn => Holds(turn!.Value, min, max));
    }

    /// <summary>The readings with whole turns added, so that each is the short way round from the one before.</summary>
    public static double[] Unwrapped(double[] readings, Interval turn)
    {
        double[] unwrapped = [.. readings];
        for (int n = 1; n < readings.Length; n++)
        {
            unwrapped[n] += turn.Width * Math.Round((unwrapped[n - 1] - readings[n]) / turn.Width);
        }

        return unwrapped;
    }

    private static bool Holds(Interval turn, double min, double max) =>
        min >= turn.Low - (Slack * turn.Width) && max <= turn.High + (Slack * turn.Width);

    private static bool Crosses(double[] readings, Interval turn)
    {
        (double min, double max) = (readings.Min(), readings.Max());
        if (!Holds(turn, min, max) || min > turn.At(NearEnd) || max < turn.At(1 - NearEnd))
        {
            return false;
        }

        // A fast wave of the same size makes long jumps of every length.
        double[] jumps =
            [.. readings.Zip(readings.Skip(1), (a, b) => Math.Abs(b - a) / turn.Width).Where(jump => jump > 0.5)];
        return 2 * jumps.Count(jump => jump >= LeastJump) > jumps.Length;
    }
}
