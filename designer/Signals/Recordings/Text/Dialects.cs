namespace NanoIir.Signals.Recordings.Text;

/// <summary>Chooses a file's delimiter and decimal mark. Where the file does not settle them, it asks instead of guessing.</summary>
internal static class Dialects
{
    /// <summary>In order of preference, for when several read a file equally well.</summary>
    private static readonly (string Name, char Delimiter)[] Delimiters = [("tab", '\t'), ("semicolon", ';'),
        ("comma", ','), ("pipe", '|'), ("space", ' ')];

    public static Layout Choose(IReadOnlyList<HeadLine> head, ReadOptions options, string name)
    {
        char? given = options.Delimiter is { } word ? Delimiter(word) : null;
        bool dashSeparates = Splitter.DashSeparatesIn(head.Select(line => line.Text));
        Layout[] layouts = [.. Delimiters.Select(d => d.Delimiter)
            .Where(d => given is not null ? d == given : d == '\t' || head.Any(line => line.Text.Contains(d)))
            .Select(d => new Layout(d, head, dashSeparates))];
        Layout best = layouts.MaxBy(layout => layout.Score)!;
        if (given is null && head.Any(line => line.Text.AsSpan().ContainsAny(':', '='))
            && new Layout(Splitter.Labelled, head, dashSeparates) is { Score: > 0 } labelled
            && labelled.RowLines.Count >= 0.9 * best.RowLines.Count
            && (labelled.RowLines.Count > best.RowLines.Count + 8 || best.Score == 0
                || labelled.RowLines.Overlaps(best.RowLines.TakeLast(3)))
            && !best.Columns.Any(column => column.IsClock && labelled.Columns.Count < best.Columns.Count))
        {
            return labelled;
        }

        if (best.Score == 0)
        {
            throw new RefusalException(head.Count == 0
                ? $"{name} is empty."
                : $"{name} has no column of numbers in its first {Counted(head.Count, "line")}; "
                    + $"line {head[^1].Number} is {Quoted(head[^1].Text)}. Give a file with one sample to a row, or name its --delimiter.");
        }

        // "12,5" on each line is one column or two, and "1,2,3,4" may be "1,234,567".
        Layout whole = layouts[0];
        Layout? split = Array.Find(layouts, layout => layout.Splitter.Delimiter == ',');
        if (given is not null || split is not { Score: > 0 } || whole.Columns.Count != 1
            || whole.Score < 0.7 * best.Score || (best != whole && best != split)
            || !whole.Columns[0].Cells.Any(cell => cell.Text.Contains(',')))
        {
            return best;
        }

        return (DecimalMark(options) is { } mark
            ? mark == Mark.Point && !IsGrouped(whole.Columns[0])
            : AreTwoColumns(whole, split, head, name)) ? split : whole;
    }

    /// <summary>The decimal mark of a column: from its own numbers, or else from the file's.</summary>
    public static Mark MarkOf(Column column, Layout layout, ReadOptions options, string name)
    {
        static Mark? Shown(IEnumerable<Column> columns) =>
            columns.SelectMany(c => c.Cells).Select(c => c.Cell.Mark).Where(mark => mark is Mark.Point or Mark.Comma)
                .Distinct().ToList() is [var only] ? only : null;
        if ((DecimalMark(options) ?? Shown([column])) is { } known)
        {
            return known;
        }

        // "3.823" is taken as decimal unless it stands among whole numbers such as "912". "3,823" is, only between semicolons.
        bool hasWholeNumbers = column.Cells.Any(cell => cell.Cell is { Mark: Mark.None, Value: >= 100 and < 1000 or <= -100 and > -1000 });
        bool pointIsDoubtful = hasWholeNumbers && layout.Splitter.Delimiter != ',' && column.Cells.All(cell =>
            cell.Cell.Mark == Mark.None || Math.Abs(cell.Cell.Value) < 100);
        var doubtful = column.Cells.FirstOrDefault(cell =>
            cell.Cell.Mark == Mark.CommaOrThousands || (cell.Cell.Mark == Mark.PointOrThousands && pointIsDoubtful));
        return Shown(layout.Columns.Where(other => !other.IsClock))
            ?? (doubtful.Text is null ? Mark.None
            : layout.Splitter.Delimiter == ';' && !hasWholeNumbers ? Mark.Comma
            : throw new RefusalException(
                $"Line {doubtful.Line} of {name} has {Quoted(doubtful.Text)}, "
                + $"whose {(doubtful.Cell.Mark == Mark.CommaOrThousands ? "comma" : "point")} could mark decimals or thousands. "
                + "Say which is the decimal mark with --decimal comma or --decimal point.", "decimal"));
    }

    public static string Describe(Layout layout) => layout.IsLabelled ? "labelled values"
        : layout.Columns is [{ Index: 0 }] ? "one value to a line"
        : Array.Find(Delimiters, d => d.Delimiter == layout.Splitter.Delimiter).Name + "-separated";

    private static bool IsGrouped(Column column) =>
        column.Cells.Where(cell => cell.Text.Contains(',')).All(cell => cell.Cell.Mark is Mark.CommaOrThousands or Mark.Point);

    private static bool AreTwoColumns(Layout whole, Layout split, IReadOnlyList<HeadLine> head, string name)
    {
        var cells = whole.Columns[0].Cells;
        if (split.Columns.Count == 1 || cells.Any(cell => head.Any(line => line.Number == cell.Line && line.Text.Contains('"'))))
        {
            return false;
        }

        if (Heading.Find(split, head).HasNames)
        {
            return true;
        }

        string[] fractions = [.. cells.Select(cell => cell.Text.Split(',')).Where(parts => parts.Length > 1).Select(parts => parts[1])];
        bool looksDecimal = fractions.Any(text => text is ['0', >= '0' and <= '9', ..] || text.Contains('e') || text.Contains('E'))
            || cells.Any(cell => cell.Text.StartsWith("-0,", StringComparison.Ordinal)) || fractions.Length < 0.95 * cells.Count;
        bool looksSplit = split.RowLines.Except(whole.RowLines).Count() > Math.Min(2, split.RowLines.Count / 20)
            || (cells.Count > 3 && TimeAxis.RisesEvenly(split.Columns[0]))
            || (fractions.Select(text => text.Length).Distinct().Count() > 1 && fractions.Any(text => text is [_, .., '0']));
        if (looksSplit != looksDecimal || (!looksSplit && Heading.Find(whole, head).HasNames))
        {
            return looksSplit;
        }

        var first = cells.First(cell => cell.Text.Contains(','));
        throw new RefusalException(
            $"Line {first.Line} of {name} is {Quoted(first.Text)}, which could be two columns or one number with a decimal comma. "
            + "Say which with --delimiter comma or --decimal comma.", "delimiter");
    }

    private static char Delimiter(string word) =>
        Array.Find(Delimiters, d =>
            d.Name.Equals(word, StringComparison.OrdinalIgnoreCase) || word == d.Delimiter.ToString()) is { Name: not null } found
            ? found.Delimiter
            : throw new RefusalException(
                $"Unknown delimiter {Quoted(word)}. The choices are {string.Join(", ", Delimiters.Select(d => d.Name))}.", "delimiter");

    public static Mark? DecimalMark(ReadOptions options) => options.DecimalMark?.ToLowerInvariant() switch
    {
        null => null,
        "point" or "." => Mark.Point,
        "comma" or "," => Mark.Comma,
        var other => throw new RefusalException($"Unknown decimal mark {Quoted(other)}. The choices are point and comma.", "decimal"),
    };
}
