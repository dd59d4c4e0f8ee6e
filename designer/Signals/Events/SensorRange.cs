using NanoIir.Core.Numerics;

namespace NanoIir.Signals.Events;

/// <summary>What a sensor can give, as far as the lowest and the highest of its readings show.</summary>
internal static class SensorRange
{
    /// <summary>What a design's real-valued input may span.</summary>
    private const double LargestReal = 1e9, LeastReal = 1e-12;

    /// <summary>The room on each side: a share of the readings' spread, or of their size if that is more.</summary>
    private const double RoomBySpread = 0.25, RoomBySize = 0.01;

    private static readonly Interval[] Converters =
        [new(0, 4095), new(-2048, 2047), new(-32768, 32767), new(0, 65535), new(-8388608, 8388607), new(0, 16777215)];

    /// <summary>The smallest usual converter that gives such counts; null if none does.</summary>
    public static Interval? OfCounts(Interval seen) =>
        Array.Find(Converters, range => range.Contains(seen.Low) && range.Contains(seen.High)) is { Width: > 0 } fits
            ? fits
            : null;

    /// <summary>Round ends with room to spare; null if the readings are too large or too small for a design.</summary>
    public static Interval? OfReals(Interval seen)
    {
        double room = Math.Max(RoomBySpread * seen.Width, seen.Magnitude > 0 ? RoomBySize * seen.Magnitude : 1);
        double grain = Math.Pow(10, Math.Floor(Math.Log10(room)));
        double Round(double end, Func<double, double> outwards) =>
            Rounding.Significant(outwards(end / grain) * grain, 10) + 0.0;
        return seen.Magnitude + (2 * room) > LargestReal || room < LeastReal
            ? null
            : new(Round(seen.Low - room, Math.Floor), Round(seen.High + room, Math.Ceiling));
    }
}
