using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>
/// Cuts a line into cells in one dialect: a delimiter, runs of spaces, or "label: value" pairs. It works a line at a
/// time, so that a stray quote in a log message cannot swallow the lines after it. A serial monitor's timestamp is set apart.
/// </summary>
internal sealed partial class Splitter(char delimiter)
{
    public const int MaxColumns = 1024;

    /// <summary>Stands for the dialect of labelled values.</summary>
    public const char Labelled = ':';

    private readonly List<(int Start, int Length)> _cells = [];
    private char[] _text = new char[256];
    private int _used;

    public char Delimiter => delimiter;

    /// <summary>Whether "- 12" is a separator and 12. Otherwise it is −12, as scales and meters print it.</summary>
    public bool DashSeparates { get; init; }

    /// <summary>In the labelled dialect, the labels met so far; each has its own column.</summary>
    public List<string> Labels { get; } = [];

    /// <summary>The timestamp at the start of the line, if it has one.</summary>
    public string? Stamp { get; private set; }

    public int Count => _cells.Count;

    /// <summary>A cell, without the spaces or single quotes around it.</summary>
    public ReadOnlySpan<char> this[int index] => index >= _cells.Count ? default
        : _text.AsSpan(_cells[index].Start, _cells[index].Length).Trim() is var cell && cell is ['\'', .. var inside, '\''] ? inside : cell;

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart().TrimStart('"') is var text
            && (text is ['%' or '*' or '!', ..] or ['/', '/', ..] || (text is ['#', ..] && !SpreadsheetError().IsMatch(text)));

    /// <summary>A sign would not stand in every row, and always one space from its number.</summary>
    public static bool DashSeparatesIn(IEnumerable<string> lines) =>
        lines.Where(line => line.Any(char.IsAsciiDigit)).TakeLast(200).ToList() is { Count: > 0 } rows
        && rows.Count(LoneDash().IsMatch) > 0.9 * rows.Count;

    public void Split(ReadOnlySpan<char> line)
    {
        (_used, Stamp) = (0, null);
        _cells.Clear();
        line = line.Trim("\uFEFF\u001A\0");
        if (line.ContainsAny('\u001B', '>', '[') || line is ['I' or 'W' or 'D' or 'V', ' ', '(', ..])
        {
            string plain = Colour().Replace(line.ToString(), "");
            Match stamp = Timestamp().Match(plain);
            Stamp = stamp.Success ? stamp.Groups["time"].Value + (stamp.Groups["log"].Success ? " ms" : "") : null;
            line = plain.AsSpan(stamp.Length);
        }

        if (!DashSeparates && (line.Contains("- ", StringComparison.Ordinal) || line.Contains("+ ", StringComparison.Ordinal)))
        {
            line = LooseSign().Replace(line.ToString(), "$1");
        }

        // Python prints rows as lists and tuples. One number in round brackets is a spreadsheet's negative.
        bool isList = line is ['[', .., ']'] || (line is ['(', .., ')'] && line.ContainsAny(", "));
        line = isList && line[1..^1].IndexOfAny("[]()") < 0 ? line[1..^1] : line;
        if (delimiter == Labelled)
        {
            SplitLabelled(line.ToString());
        }
        else if (line.Count('"') is > 0 and int quotes && quotes % 2 == 0)
        {
            SplitQuoted(line.ToString());
        }
        else
        {
            foreach (Range range in delimiter == ' ' ? line.SplitAny(" \t") : line.Split(delimiter))
            {
                Add(line[range]);
            }
        }
    }

    private void SplitQuoted(string line)
    {
        string tight = delimiter == ' ' ? line.Replace('\t', ' ') : line;
        using SepReader reader = Sep.New(delimiter).Reader(options =>
            options with { HasHeader = false, Unescape = true, Trim = delimiter == ' ' ? SepTrim.None : SepTrim.Outer }).FromText(tight);
        for (int i = 0, count = reader.MoveNext() ? reader.Current.ColCount : 0; i < count; i++)
        {
            Add(reader.Current[i].Span);
        }
    }

    private void SplitLabelled(string line)
    {
        foreach (Match pair in Pair().Matches(line))
        {
            string label = pair.Groups["label"].Value.Trim();
            if (!Labels.Contains(label) && Labels.Count < MaxColumns)
            {
                Labels.Add(label);
            }

            int column = Labels.IndexOf(label);
            while (_cells.Count <= column)
            {
                _cells.Add(default);
            }

            if (column >= 0)
            {
                _cells[column] = Keep(pair.Groups["value"].Value + pair.Groups["unit"].Value);
            }
        }
    }

    // One cell past the limit is enough to refuse the file.
    private void Add(ReadOnlySpan<char> cell)
    {
        if (_cells.Count <= MaxColumns && (delimiter != ' ' || !cell.IsWhiteSpace()))
        {
            _cells.Add(Keep(cell));
        }
    }

    private (int Start, int Length) Keep(ReadOnlySpan<char> cell)
    {
        if (_used + cell.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_used + cell.Length));
        }

        cell.CopyTo(_text.AsSpan(_used));
        return ((_used += cell.Length) - cell.Length, cell.Length);
    }

    [GeneratedRegex(@"(?<=^|[\s,;:=|""])([-+]) {1,16}(?=\.?[0-9])")]
    private static partial Regex LooseSign();

    [GeneratedRegex(@"(^|\s)- [-+]?\.?[0-9]")]
    private static partial Regex LoneDash();

    [GeneratedRegex(@"^#(N/A|NUM!|VALUE!|DIV/0!|REF!)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"\u001B\[[0-9;]{0,20}[A-Za-z]")]
    private static partial Regex Colour();

    // "12:00:01.250 -> ", "[12:00:01.250] ", "[  1.250] " and ESP-IDF's "I (1250) tag: ".
    [GeneratedRegex(@"^\s{0,8}((?<time>([0-9/.-]{8,10}[ T])?[0-9]{1,2}:[0-9:.,]{5,16})\s?-?>\s?"
        + @"|\[\s{0,8}(?<time>([0-9/.-]{8,10}[ T])?[0-9]{1,2}:[0-9:.,]{5,16}|[0-9]{1,9}\.[0-9]{1,9})\]:?\s?(?=\s*\S)"
        + @"|(?<log>[IWDV]) \((?<time>[0-9]{1,12})\) [\w.-]{1,32}: )", RegexOptions.ExplicitCapture)]
    private static partial Regex Timestamp();

    [GeneratedRegex(@"(?<![\p{L}_])(?<label>[\p{L}_][\w ./()\[\]°%-]{0,39}?)""?\s{0,8}[:=]\s{0,16}""?"
        + @"(?<value>0x[0-9a-fA-F]{1,8}|[-+\u2212]?[0-9]{1,20}([.,][0-9]{1,20})?([eE][-+]?[0-9]{1,3})?|(?i:nan|inf|ovf))(?![0-9:]|[.,][0-9])"
        + @"( ?(?<unit>[\p{L}%°][\p{L}%°/²]{0,5})(?=\s{0,8}(\z|[,;|\t])| {1,8}[\p{L}_]\w{0,20}\s?[:=]))?", RegexOptions.ExplicitCapture)]
    private static partial Regex Pair();
}
