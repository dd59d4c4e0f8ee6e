using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using NanoIir.Signals.Files;

namespace NanoIir.Signals.Lines;

internal enum CellKind
{
    Empty,
    Number,

    /// <summary>NaN, infinity, or one of the words that programs write for a missing value.</summary>
    Missing,

    /// <summary>A time of day, with or without a date.</summary>
    Clock,

    /// <summary>A date alone.</summary>
    Date,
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
/// <param name="Value">Its number, reading a doubtful mark as a decimal one; seconds for a time or a date.</param>
/// <param name="Mark">Its decimal mark.</param>
/// <param name="Unit">Letters after the number, as in "3.3 V".</param>
internal readonly partial record struct Cell(CellKind Kind, double Value = double.NaN, Mark Mark = Mark.None, string? Unit = null)
{
    private const int LongestValue = 64;

    private static readonly HashSet<string> MissingWords = new(
        "nan inf ovf ∞ na n/a #n/a #na null none unknown unavailable #NUM! #VALUE! #DIV/0! #REF! 1.#IND 1.#INF 1.#QNAN".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public bool HasValue => Kind is CellKind.Number or CellKind.Clock or CellKind.Date;

    [MethodImpl(PerRow.Optimised)]
    public static Cell Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.IsEmpty)
        {
            return new(CellKind.Empty);
        }

        if (NumberText.TryParse(text, out double value))
        {
            return Number(value, MarkIn(text, '.', Mark.Point, Mark.PointOrThousands));
        }

        return text.Length > LongestValue ? new(CellKind.Text) : ParseOtherForms(text.ToString());
    }

    public static bool IsMissingWord(string text) =>
        MissingWords.Contains(text.TrimStart('-', '+').TrimEnd('0')) || text.All(c => c == '-');

    /// <summary>The number, given the file's decimal mark.</summary>
    public double Read(Mark decimalMark)
    {
        bool marksThousands = (Mark, decimalMark) is (Mark.PointOrThousands, Mark.Comma) or (Mark.CommaOrThousands, Mark.Point);
        return marksThousands ? Math.Round(Value * 1000) : Value;
    }

    // Instruments that speak SCPI write 9.9e37 for an overload and 9.91e37 for NaN.
    private static Cell Number(double value, Mark mark) =>
        Math.Abs(value) is < 1e150 and not (9.9e37 or 9.91e37) ? new(CellKind.Number, value, mark) : new(CellKind.Missing);

    [MethodImpl(PerRow.Optimised)]
    private static Mark MarkIn(ReadOnlySpan<char> number, char mark, Mark sure, Mark doubtful)
    {
        int at = number.IndexOf(mark);
        if (at < 0)
        {
            return Mark.None;
        }

        bool threeDigitsFollow = number.Length - at == 4 && !number[(at + 1)..].ContainsAnyExceptInRange('0', '9');
        return threeDigitsFollow && number[..at].TrimStart("+-") is [not '0', ..] and { Length: <= 3 } ? doubtful : sure;
    }

    private static Cell ParseOtherForms(string text)
    {
        if (text[^1] != ',' && double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return Number(value, MarkIn(text, ',', Mark.Comma, Mark.CommaOrThousands));
        }

        if (IsMissingWord(text))
        {
            return new(CellKind.Missing);
        }

        if (Plain(text) is var plain && plain != text)
        {
            return Parse(plain);
        }

        if (!text.Any(char.IsAsciiDigit))
        {
            return new(CellKind.Text);
        }

        if (text is ['(', >= '0' and <= '9', .., ')'] && Parse(text.AsSpan()[1..^1]) is { Kind: CellKind.Number, Unit: null } inside)
        {
            return inside with { Value = -inside.Value };
        }

        if (text is ['0', 'x' or 'X', ..] && uint.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out uint hex))
        {
            return new(CellKind.Number, hex);
        }

        return ParseTime(text) ?? ParseGrouped(text) ?? ParseWithUnit(text) ?? new(CellKind.Text);
    }

    /// <summary>Without typographic minus signs, spaces and digits, padding, a spreadsheet's apostrophe, or a sign at the end.</summary>
    private static string Plain(string text)
    {
        static char PlainCharacter(char c) => c switch
        {
            '\u2212' => '-',
            '\u00A0' or '\u202F' => ' ',
            >= '＋' and <= '：' => (char)(c - '０' + '0'),
            _ => c,
        };
        string plain = (Ascii.IsValid(text) ? text : string.Concat(text.Select(PlainCharacter))).TrimStart('\'').TrimEnd('\0');
        return plain is [>= '0' and <= '9', .., '-'] && plain.AsSpan().Count('-') == 1 ? "-" + plain[..^1] : plain;
    }

    private static Cell? ParseTime(string text)
    {
        if (ClockTime.Seconds(text) is { } time)
        {
            return new(CellKind.Clock, time);
        }

        return ClockTime.DateSeconds(text) is { } date ? new(CellKind.Date, date) : null;
    }

    private static Cell? ParseGrouped(string text)
    {
        Match match = Grouped().Match(text);
        (string group, string mark) = (match.Groups["group"].Value, match.Groups["mark"].Value);
        if (!match.Success || group == mark)
        {
            return null;
        }

        Mark shown = (group, mark) switch
        {
            (".", _) or (_, ",") => Mark.Comma,
            (",", _) or (_, ".") => Mark.Point,
            _ => Mark.None,
        };
        return Parse(text.Replace(group, "")) with { Mark = shown };
    }

    private static Cell? ParseWithUnit(string text) =>
        WithUnit().Match(text) is { Success: true } match
        && Parse(match.Groups["number"].ValueSpan) is { Kind: CellKind.Number, Unit: null } number
            ? number with { Unit = match.Groups["unit"].Value }
            : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[,. '’])[0-9]{3}(\k<group>[0-9]{3})*((?<mark>[.,])[0-9]+)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(?<number>.*?[0-9])\s?(?<unit>[\p{L}%°*][\p{L}%°/²^]{0,9}((?<=s\^?)2)?)\z")]
    private static partial Regex WithUnit();
}
