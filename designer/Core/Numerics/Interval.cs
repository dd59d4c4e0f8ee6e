namespace NanoIir.Core.Numerics;

/// <summary>The numbers from one end to the other, ends included.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High)
{
    /// <summary>The distance between the ends.</summary>
    public double Width => High - Low;

    /// <summary>The largest absolute value inside.</summary>
    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    /// <summary>The value a fraction of the way from the lower end to the upper.</summary>
    public double At(double fraction) => Low + (fraction * Width);

    /// <summary>Whether a value is inside.</summary>
    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>This with zero in it.</summary>
    internal Interval WithZero => new(Math.Min(Low, 0), Math.Max(High, 0));

    /// <summary>What two sets of intervals have in common.</summary>
    internal static List<Interval> Overlap(IEnumerable<Interval> first, IEnumerable<Interval> second) =>
        [.. first.SelectMany(a =>
            second.Select(b => new Interval(Math.Max(a.Low, b.Low), Math.Min(a.High, b.High)))).Where(common => common.Width > 0)];

    /// <summary>Every sum of a number from each.</summary>
    internal Interval Plus(Interval other) => new(Low + other.Low, High + other.High);

    internal Interval Widened(double by) => new(Low - by, High + by);
}
