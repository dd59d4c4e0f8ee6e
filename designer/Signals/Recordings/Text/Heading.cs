using System.Text.RegularExpressions;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>The columns' names and units, from the lines above the data.</summary>
internal sealed partial class Heading
{
    /// <summary>How many rows of numbers may stand above a heading and still be taken for settings.</summary>
    private const int MostStrayRows = 3;

    private readonly Layout _layout;
    private string[]? _names, _units;

    private Heading(Layout layout) => _layout = layout;

    public bool HasNames => _names is not null || _units is not null;

    /// <summary>The number of the first line of data.</summary>
    public long FirstRow { get; private set; }

    /// <summary>The number of a line just above the data that is all names, but fewer of them than there are columns.</summary>
    public long? TooFewNames { get; private set; }

    public static Heading Find(Layout layout, IReadOnlyList<HeadLine> head)
    {
        var heading = new Heading(layout) { FirstRow = layout.RowLines.Min };
        if (layout.IsLabelled)
        {
            heading._names = [.. layout.Splitter.Labels];
            return heading;
        }

        // A data frame's heading can look like a row: ",0" or "0,1" above numbers of another shape.
        HeadLine first = head.First(line => line.Number == heading.FirstRow);
        string[] cells = heading.Cells(first.Text);
        if (layout.RowLines.Count > 1 && cells is ["", _, ..] && layout.Columns[0].Index == 0
            && cells.Skip(1).Select((text, i) => text == Exact(i)).All(same => same))
        {
            heading.FirstRow = layout.RowLines.ElementAt(1);
            return heading;
        }

        // Where the rows leave their first cell empty, "Samples,200" above them looks like a row. The data starts after the last break.
        if (layout.Columns[0].Index > 0 && head.FirstOrDefault(line =>
            layout.RowLines.Contains(line.Number) && heading.Cells(line.Text) is ["", ..]) is { Text: not null } plain)
        {
            heading.FirstRow = head.Where(line => line.Number <= plain.Number).Reverse()
                .TakeWhile(line => layout.RowLines.Contains(line.Number)).Last().Number;
        }

        foreach (long row in layout.RowLines.Where(row => row >= heading.FirstRow)
            .Take(layout.Columns.Count > 1 && layout.RowLines.Count > 5 * MostStrayRows ? 1 + MostStrayRows : 1))
        {
            foreach (HeadLine line in head.Where(line => line.Number < row).Reverse()
                .TakeWhile(line => !layout.RowLines.Contains(line.Number)).Take(12))
            {
                heading.Consider(line.Text);
            }

            if (heading.HasNames)
            {
                heading.FirstRow = row;
                break;
            }
        }

        if (!heading.HasNames && head.LastOrDefault(line => line.Number < heading.FirstRow) is { Text: not null } above)
        {
            heading.ConsiderShort(above);
        }

        return heading;
    }

    /// <summary>A name without a unit in brackets at its end.</summary>
    public static string WithoutUnit(string name) => Bracketed().Replace(name, "").Trim();

    /// <summary>The column's name, or null if the file gives none.</summary>
    public string? NameOf(Column column) =>
        new[] { _names?.ElementAtOrDefault(column.Index), _layout.WordBefore(column), _units?.ElementAtOrDefault(column.Index) }
        .FirstOrDefault(name => !string.IsNullOrEmpty(name));

    public string? UnitOf(Column column) => column.Unit ?? _units?.ElementAtOrDefault(column.Index)?.Trim('(', ')', '[', ']');

    private void Consider(string line)
    {
        string text = Lead().Replace(line, "");
        string[] cells = Cells(text);
        string[] over = [.. _layout.Columns.Select(column => cells.ElementAtOrDefault(column.Index) ?? "")];
        bool IsName(string cell, int i) => cell.Length == 0 ? i == 0 && over.Length > 1
            : Cell.Parse(cell).Kind == CellKind.Text ? cell.Any(char.IsLetter) || cell == "#"
            : i > 0 && cell.Length == 1;
        bool isProse = over.Length == 1
            && (text.Length > 40 || text.AsSpan().ContainsAny(":=") || text.EndsWith("..", StringComparison.Ordinal));
        bool areUnits = over.Count(UnitWord().IsMatch) > over.Length / 2.0 && !over.Contains("t")
            && over.All(cell => Cell.Parse(cell).Kind != CellKind.Number);
        bool areNames = !isProse && over.Select(IsName).All(isName => isName) && over.Any(cell => cell.Any(char.IsLetter))
            && !StatedRate.IsSetting(text) && (_layout.Splitter.Delimiter != ' ' || cells.Length == _layout.Columns[^1].Index + 1);
        bool wereUnits = _units is null && cells.Length > 1 && cells.Length == _names?.Length && _names.Any(UnitWord().IsMatch);
        if (_units is null && areUnits)
        {
            _units = cells;
        }
        else if (areNames && (_names is null || wereUnits))
        {
            // A row that was taken for names, with a unit in it and names above it, was the units.
            (_units, _names) = (_names ?? _units, cells);
        }
    }

    private void ConsiderShort(HeadLine line)
    {
        string[] cells = Splitter.IsComment(line.Text) ? [] : Cells(line.Text);
        int missing = _layout.Columns[^1].Index + 1 - cells.Length;
        if (missing < 1 || cells.Length < 2 || cells.Any(cell => Cell.Parse(cell).Kind != CellKind.Text))
        {
            return;
        }

        // R gives the column of row numbers no name.
        if (missing == 1 && _layout.Columns[0] is { Index: 0 } first && TimeAxis.IsIndex(first, null, isFirst: true)
            && line.Text.StartsWith('"'))
        {
            _names = ["", .. cells];
        }
        else if (_layout.Splitter.Delimiter != ' ')
        {
            TooFewNames = line.Number;
        }
    }

    // Between spaces, "Time (s)" is one name; and names that hold spaces are set apart by two or more.
    private string[] Cells(string line)
    {
        Splitter splitter = _layout.Splitter;
        splitter.Split(splitter.Delimiter == ' ' ? SpaceBeforeBracket().Replace(line, "\u00A0") : line);
        string[] cells = [.. Enumerable.Range(0, splitter.Count).Select(i => splitter[i].ToString().Replace('\u00A0', ' '))];
        return splitter.Delimiter == ' ' && cells.Length > _layout.Columns[^1].Index + 1 ? WideGap().Split(line.Trim()) : cells;
    }

    [GeneratedRegex(@"^\s*([#;%] ?headers?[,:])?(#(?![,;\t])|%|//)*[ ]*((labels|columns|fields|units)\s*:=?[ ]*)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Lead();

    [GeneratedRegex(@"\s?[(\[][^(\[]*[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(?<=\w) (?=[(\[])")]
    private static partial Regex SpaceBeforeBracket();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"^([(\[].*[)\]]|[mµμunk]?(s|V|A|g|Pa|N|Hz)|(?i:sec|seconds?|volts?|amps?|amperes?|counts?|sequence|lsb)|°[CF]|deg ?[CF]?|m/s(\^?2|²)?|rad/s|%|-)\z")]
    private static partial Regex UnitWord();
}
