using System.Text.RegularExpressions;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Where a table's data starts, and its columns' names and units from the lines above.</summary>
internal sealed partial class Heading
{
    /// <summary>How many rows of numbers may stand above a heading and still be taken for settings.</summary>
    private const int MostStrayRows = 3;

    private const int MostHeadingLines = 12, LongestName = 40;

    private readonly Fit _table;
    private readonly TableDialect _dialect;
    private readonly Splitter _splitter;
    private readonly HashSet<long> _rowLines;
    private string[]? _names, _units;

    public Heading(Fit table, IReadOnlyList<HeadLine> head)
    {
        (_table, _dialect, _splitter) = (table, (TableDialect)table.Dialect, table.Dialect.NewSplitter());
        _rowLines = [.. table.Rows.Select(row => row.Number)];
        FirstLine = FirstPlainRow(head);

        // Between spaces, any message with as many words as there are columns could pass for names.
        bool mayHaveStrayRows = table.Slots.Length > 1 && table.Rows.Length > 5 * MostStrayRows
            && (_dialect.Delimiter != ' ' || !IsLikeTheRest(table.Rows[0]));
        foreach (HeadRow row in table.From(FirstLine).Rows.Take(mayHaveStrayRows ? 1 + MostStrayRows : 1))
        {
            IEnumerable<HeadLine> upwards = head.TakeWhile(line => line.Number < row.Number).Reverse();
            foreach (HeadLine line in upwards.TakeWhile(line => !_rowLines.Contains(line.Number)).Take(MostHeadingLines))
            {
                Consider(line.Text);
            }

            if (HasNames)
            {
                FirstLine = row.Number;
                return;
            }
        }

        if (head.LastOrDefault(line => line.Number < FirstLine) is { Text: not null } above)
        {
            ConsiderShort(above);
        }
    }

    public bool HasNames => _names is not null || _units is not null;

    public long FirstLine { get; }

    /// <summary>The number of a line just above the data that is all names, but fewer of them than there are columns.</summary>
    public long? TooFewNames { get; private set; }

    private int Width => _table.Slots[^1].Place + 1;

    /// <summary>In a log such as "ADC 123 V", the fixed words around a number are its name and its unit.</summary>
    public Title TitleAt(int place)
    {
        string? WordAt(int at) => Array.Find(_dialect.FixedWords, word => word.Place == at).Text?.TrimEnd(':', '=', ',');
        string? UnitAfter(int at) =>
            WordAt(at + 1) is { } word && Units.IsUnit(word) && _table.Slots.Any(slot => slot.Place == at)
                ? word
                : null;
        string? unitRow = _units?.ElementAtOrDefault(place);
        string?[] names = [_names?.ElementAtOrDefault(place), WordAt(place - 1), unitRow];
        string? unit = unitRow?.Trim('(', ')', '[', ']') is { Length: > 0 } and not "-" and var stated ? stated : UnitAfter(place);
        return new(names.FirstOrDefault(name => !string.IsNullOrEmpty(name)), unit);
    }

    /// <summary>Whether each of a row's values is near the range of the later rows', as a setting's would not be.</summary>
    private bool IsLikeTheRest(HeadRow row) => _table.Slots.All(slot =>
    {
        Trend rest = new Series(slot, new(null), _table.From(_table.Rows[MostStrayRows].Number).RowsWith(slot)).Trend;
        return Math.Abs(row.CellAt(slot.Place).Value - ((rest.Min + rest.Max) / 2)) <= rest.Max - rest.Min;
    });

    private long FirstPlainRow(IReadOnlyList<HeadLine> head)
    {
        // A data frame's heading, ",0,1", looks like a row.
        HeadRow[] rows = _table.Rows;
        bool hasFirstColumn = _table.Slots[0].Place == 0;
        if (rows.Length > 1 && hasFirstColumn && Cells(rows[0].Text) is ["", _, ..] cells
            && cells[1..].SequenceEqual(Enumerable.Range(0, cells.Length - 1).Select(number => Exact(number))))
        {
            return rows[1].Number;
        }

        // Where the rows leave their first cell empty, "Samples,200" above them looks like a row. The data starts after the last break.
        if (!hasFirstColumn && Array.Find(rows, row => row.TextAt(0).Length == 0) is { } plain)
        {
            return head.TakeWhile(line => line.Number <= plain.Number).Reverse().TakeWhile(line => _rowLines.Contains(line.Number)).Last()
                .Number;
        }

        return rows[0].Number;
    }

    private void Consider(string line)
    {
        if (NameList().Match(line) is { Success: true } list && list.Groups["name"].Captures.Count == Width)
        {
            _names ??= [.. list.Groups["name"].Captures.Select(name => name.Value)];
            return;
        }

        string text = Lead().Replace(line, "");
        string[] cells = Cells(text);
        string[] overValues = [.. _table.Slots.Select(slot => cells.ElementAtOrDefault(slot.Place) ?? "")];
        if (_units is null && AreUnits(overValues))
        {
            _units = cells;
            return;
        }

        // A row that was taken for names, with a unit in it and names above it, was the units.
        bool wereUnits = _units is null && cells.Length > 1 && cells.Length == _names?.Length && _names.Any(IsUnit);
        bool linesUp = _dialect.Delimiter != ' ' || cells.Length == Width;
        if ((_names is null || wereUnits) && linesUp && AreNames(overValues, text))
        {
            (_units, _names) = (_names ?? _units, cells);
        }
    }

    private static bool IsUnit(string cell) => UnitWord().IsMatch(cell);

    private static bool AreUnits(string[] cells) =>
        2 * cells.Count(IsUnit) > cells.Length && !cells.Contains("t") && cells.All(cell => Cell.Parse(cell).Kind != CellKind.Number);

    // The first column may have no name, and later ones may be numbered.
    private static bool AreNames(string[] cells, string line)
    {
        bool IsName(string cell, int index) => Cell.Parse(cell).Kind switch
        {
            CellKind.Empty => index == 0,
            CellKind.Text => (cell.Any(char.IsLetter) && !Assignment().IsMatch(cell)) || cell == "#",
            _ => index > 0 && cell.Length == 1,
        };
        bool isProse = line.Length > LongestName || line.AsSpan().ContainsAny(":=") || line.EndsWith("..", StringComparison.Ordinal);
        return !(cells.Length == 1 && (isProse || Banner().IsMatch(line)))
            && cells.Index().All(cell => IsName(cell.Item, cell.Index))
            && cells.Any(cell => cell.Any(char.IsLetter))
            && !StatedRate.IsSetting(line);
    }

    private void ConsiderShort(HeadLine line)
    {
        string[] cells = Splitter.IsComment(line.Text) ? [] : Cells(line.Text);
        int missing = Width - cells.Length;
        if (missing < 1 || cells.Length < 2 || cells.Any(cell => Cell.Parse(cell).Kind != CellKind.Text))
        {
            return;
        }

        // R gives the column of row numbers no name.
        Slot first = _table.Slots[0];
        if (missing == 1 && first.Place == 0 && line.Text.StartsWith('"')
            && new Series(first, new(null), _table.RowsWith(first)).Trend.CountsRows)
        {
            _names = ["", .. cells];
        }
        else if (_dialect.Delimiter != ' ')
        {
            TooFewNames = line.Number;
        }
    }

    // Between spaces, "Time (s)" is one name; and names that hold spaces are set apart by two or more.
    private string[] Cells(string line)
    {
        bool isSpaced = _dialect.Delimiter == ' ';
        _splitter.Split(isSpaced ? SpaceBeforeBracket().Replace(line, "\u00A0") : line);
        string[] cells = [.. Enumerable.Range(0, _splitter.Count).Select(i => _splitter[i].ToString().Replace('\u00A0', ' '))];
        return isSpaced && cells.Length > Width ? WideGap().Split(line.Trim()) : cells;
    }

    // What may stand before the first name: "# ", ";Headers," or "# Labels:= ".
    [GeneratedRegex(@"^\s*([#;%] ?headers?[,:])?(#(?![,;\t])|%|//)*[ ]*((labels|columns|fields|units)\s*:=?[ ]*)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Lead();

    // Names among settings in JSON:  "column": ["nSeq", "A2"]
    [GeneratedRegex("""(columns?|fields|names|labels|headers?)["']?\s*[:=]\s*\[(\s*["'](?<name>[^"']*)["']\s*,?)+\]""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex NameList();

    // "boot:0x13" is from a message. "Unnamed: 0" is what pandas calls a column.
    [GeneratedRegex(@"^(?!Unnamed)[\p{L}_]+ ?[:=] ?[0-9]")]
    private static partial Regex Assignment();

    // What a sketch prints before its loop.
    [GeneratedRegex(
        @"\b(ready|start(ing|ed)?|begin|init\w*|boot\w*|setup|hello|ok|done|connected|found)[.!]?\s*\z|!\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Banner();

    [GeneratedRegex(@"(?<=\w) (?=[(\[])")]
    private static partial Regex SpaceBeforeBracket();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"^([(\[].*[)\]]|[mµμunk]?(s|V|A|g|Pa|N|Hz)|(?i:sec|seconds?|volts?|amps?|amperes?|counts?|sequence|lsb)"
        + @"|°[CF]|deg ?[CF]?|m/s(\^?2|²)?|rad/s|%|-)\z")]
    private static partial Regex UnitWord();
}
