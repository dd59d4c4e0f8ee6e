using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoIir.Signals.Recordings.Text;

internal enum CellKind
{
    Empty,
    Number,

    /// <summary>NaN, infinity, or one of the words that programs write for a missing value.</summary>
    Missing,
    Clock,
    Text,
}

/// <summary>The decimal mark that a number's text shows. "1,234" could have either.</summary>
internal enum Mark
{
    None,
    Point,
    Comma,
    PointOrThousands,
    CommaOrThousands,
}

/// <summary>What one cell of a text recording holds.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Value">Its number, reading a doubtful mark as a decimal one; seconds for a clock time.</param>
/// <param name="Mark">Its decimal mark.</param>
/// <param name="Unit">Letters after the number, as in "3.3 V".</param>
internal readonly partial record struct Cell(CellKind Kind, double Value = double.NaN, Mark Mark = Mark.None, string? Unit = null)
{
    public bool HasValue => Kind is CellKind.Number or CellKind.Clock;

    public static Cell Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.IsEmpty)
        {
            return new(CellKind.Empty);
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return Number(
                value,
                text.IndexOf('.') is >= 0 and int point ? (CouldBeThousands(text, point) ? Mark.PointOrThousands : Mark.Point) : Mark.None);
        }

        if (text.Length > 64)
        {
            return new(CellKind.Text);
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return Number(value, CouldBeThousands(text, text.IndexOf(',')) ? Mark.CommaOrThousands : Mark.Comma);
        }

        return MissingWord().IsMatch(text) ? new(CellKind.Missing)
            : !text.ContainsAnyInRange('0', '9') ? new(CellKind.Text)
            : ParseRare(text.ToString());
    }

    /// <summary>The number, given the file's decimal mark.</summary>
    public double Read(Mark decimalMark) =>
        (Mark, decimalMark) is (Mark.PointOrThousands, Mark.Comma) or (Mark.CommaOrThousands, Mark.Point)
            ? Math.Round(Value * 1000)
            : Value;

    // Instruments that speak SCPI write 9.9e37 for an overload and 9.91e37 for NaN.
    private static Cell Number(double value, Mark mark) =>
        Math.Abs(value) is < 1e150 and not (9.9e37 or 9.91e37) ? new(CellKind.Number, value, mark) : new(CellKind.Missing);

    private static bool CouldBeThousands(ReadOnlySpan<char> text, int mark) =>
        text.Length - mark == 4 && text[..mark].TrimStart("+-") is { Length: >= 1 and <= 3 } whole && whole[0] != '0'
            && !text[(mark + 1)..].ContainsAnyExceptInRange('0', '9');

    private static Cell ParseRare(string text)
    {
        if (text.Contains('\u2212') || text[0] == '\'')
        {
            return Parse(text.Replace('\u2212', '-').TrimStart('\''));
        }

        if (text is ['(', >= '0' and <= '9', .., ')'] && Parse(text.AsSpan()[1..^1]) is { Kind: CellKind.Number, Unit: null } inside)
        {
            return inside with { Value = -inside.Value };
        }

        if (ClockTime.Seconds(text) is { } seconds)
        {
            return new(CellKind.Clock, seconds);
        }

        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            && uint.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out uint hex))
        {
            return new(CellKind.Number, hex);
        }

        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["mark"].Value != grouped.Groups["group"].Value)
        {
            string group = grouped.Groups["group"].Value, mark = grouped.Groups["mark"].Value;
            return Parse(text.Replace(group, "")) with
            {
                Mark = mark == "," || group == "." ? Mark.Comma : mark == "." || group == "," ? Mark.Point : Mark.None,
            };
        }

        return WithUnit().Match(text) is { Success: true } match && Parse(match.Groups[1].ValueSpan) is { Kind: CellKind.Number } number
            ? number with { Unit = match.Groups[2].Value }
            : new(CellKind.Text);
    }

    [GeneratedRegex(@"^([-+]?(nan|inf|ovf|∞)|#?n/?a|null|none|-+|#(NUM|VALUE|DIV/0|REF)!|-?1\.#(IND|INF|QNAN)0*)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MissingWord();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[,. '’\u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*((?<mark>[.,])[0-9]+)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(.*[0-9])\s?([\p{L}%°][\p{L}%°/²^]{0,7})\z")]
    private static partial Regex WithUnit();
}
