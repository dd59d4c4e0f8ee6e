using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>The counts that the input can take, ends included.</summary>
public sealed record InputRange
{
    private const int Limit = 1 << 24;

    private InputRange(int min, int max) => (Min, Max) = (min, max);

    /// <summary>The lowest count.</summary>
    public int Min { get; }

    /// <summary>The highest count.</summary>
    public int Max { get; }

    /// <summary>The count in the middle.</summary>
    public int Middle => (int)Math.Ceiling((Min + Max) / 2.0);

    /// <summary>The range with zero in it, since a new filter behaves as if its input had always been zero.</summary>
    internal Interval WithZero => new(Math.Min(Min, 0), Math.Max(Max, 0));

    /// <summary>Reads <c>MIN:MAX</c>.</summary>
    public static InputRange Parse(string text)
    {
        const string Key = "input-range";
        string[] ends = SpecValue.Items(text.Replace(':', ','));
        if (ends.Length != 2)
        {
            throw new RefusalException($"{Key} {Quoted(text)} is not a range. Write MIN:MAX, such as 0:4095 or -32768:32767.", Key);
        }

        double min = SpecValue.Number(Key, ends[0]), max = SpecValue.Number(Key, ends[1]);
        string? fault =
            min != Math.Floor(min) || max != Math.Floor(max) ? "is not in whole counts. Give the converter's lowest and highest reading"
            : min >= max ? "is empty or reversed. Put the lower count first"
            : max - min >= Limit || min <= -Limit || max >= Limit ? "is wider than 24 bits. The widest are 0:16777215 and -8388608:8388607"
            : null;
        return fault is null ? new((int)min, (int)max) : throw new RefusalException($"{Key} {text} {fault}.", Key);
    }

    /// <summary>The range as <c>MIN:MAX</c>.</summary>
    public override string ToString() => $"{Exact(Min)}:{Exact(Max)}";
}
