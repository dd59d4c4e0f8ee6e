using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>The values that the input can take, ends included: whole counts, or real numbers in the sensor's own unit.</summary>
public sealed record InputRange
{
    internal const string Key = "input-range";
    private const int CountLimit = 1 << 24;

    /// <summary>A real range stays within what an int holds, and is wide enough for a float to tell its values apart.</summary>
    private const double RealLimit = 1e9, LeastRealWidth = 1e-15, LeastRelativeWidth = 1e-6;

    private InputRange(Interval span, bool isReal) => (Span, IsReal) = (span, isReal);

    /// <summary>The two ends, exactly.</summary>
    public Interval Span { get; }

    /// <summary>Whether the input is a real number, and not whole counts.</summary>
    public bool IsReal { get; }

    /// <summary>The lowest count. For a real range, its lower end rounded down.</summary>
    public int Min => (int)Math.Floor(Span.Low);

    /// <summary>The highest count. For a real range, its upper end rounded up.</summary>
    public int Max => (int)Math.Ceiling(Span.High);

    /// <summary>The count in the middle.</summary>
    public int Middle => (int)Math.Ceiling((Min + Max) / 2.0);

    /// <summary>The range with zero in it, since a new filter behaves as if its input had always been zero.</summary>
    internal Interval WithZero => Span.WithZero;

    /// <summary>Reads <c>MIN:MAX</c>. A fraction in either makes the input a real number.</summary>
    public static InputRange Parse(string text) => Parse(text, isInUnits: false);

    /// <summary>The range as <c>MIN:MAX</c>.</summary>
    public override string ToString() => $"{Exact(Span.Low)}:{Exact(Span.High)}";

    /// <summary>Reads a range. The key is named in a refusal, since another may stand in for input-range.</summary>
    internal static InputRange Parse(string text, bool isInUnits, string key = Key)
    {
        Interval span = SpecValue.Range(key, text, "0:4095, -32768:32767 or 0:3.3");
        bool isReal = isInUnits || !double.IsInteger(span.Low) || !double.IsInteger(span.High);
        if ((isReal ? RealFault(span) : CountsFault(span)) is not { } fault)
        {
            return new(span, isReal);
        }

        string standIn = key == Key ? "" : $" It stands in for {Key}, so give that too.";
        throw new RefusalException($"{key} {text} {fault}.{standIn}", key);
    }

    /// <summary>The range of a signal inside the chain, which has none of the limits of a user's.</summary>
    internal static InputRange Inner(Interval span) => new(span, isReal: true);

    private static string? CountsFault(Interval span) => span.Width >= CountLimit || span.Magnitude >= CountLimit
        ? "is wider than 24 bits. The widest are 0:16777215 and -8388608:8388607"
        : null;

    private static string? RealFault(Interval span)
    {
        if (span.Magnitude > RealLimit)
        {
            return "goes beyond ±1e9. Use a larger unit";
        }

        return span.Width < Math.Max(LeastRealWidth, LeastRelativeWidth * span.Magnitude)
            ? "is too narrow for its size. Use a smaller unit, or take the offset off first"
            : null;
    }
}
