namespace NanoIir.Signals.Recordings.Text;

/// <summary>Layouts that would give numbers, but the wrong ones. Each is refused with what to do about it.</summary>
internal static class Misreadings
{
    private const int MostChannels = 16;

    public static void Refuse(Layout layout, Heading heading, IReadOnlyList<HeadLine> head, ReadOptions options, string name)
    {
        if (layout.RowLines.Count <= 2 && layout.Columns.Count > MostChannels)
        {
            throw new RefusalException(
                $"Line {heading.FirstRow} of {name} has {layout.Columns.Count} numbers, and hardly a row follows. "
                + "Put one sample on each line.");
        }

        // "2,03" cut at its comma leaves a column that the heading has no name for, and leading zeros in it.
        bool IsFraction(Column column) => column.Cells.Any(cell => cell.Text is ['0', >= '0' and <= '9', ..]);
        if (heading.TooFewNames is { } names && layout.Splitter.Delimiter == ','
            && (Dialects.DecimalMark(options) is { } mark ? mark == Mark.Comma : IsFraction(layout.Columns[^1])))
        {
            throw new RefusalException(
                $"Line {names} of {name} has fewer names than its rows have values, so commas seem to mark both decimals and columns. "
                + "Export it with semicolons or decimal points; or add --decimal point if every comma starts a column.", "decimal");
        }

        if (ChannelsInTurn(layout, head) is { } labels)
        {
            throw new RefusalException(
                $"From line {heading.FirstRow} of {name}, the rows take turns between {string.Join(", ", labels.Select(Quoted))}, "
                + "and would be read as one signal. Keep one channel's rows, or give each channel a column.");
        }
    }

    /// <summary>Refuses a number in another multiple of its column's unit, such as mV among V.</summary>
    public static void RefuseOtherUnit(Cell cell, ReadOnlySpan<char> text, Column column, long line, string name)
    {
        static string Base(string unit) => unit is ['n' or 'u' or 'µ' or 'μ' or 'm' or 'k' or 'M', _, ..] ? unit[1..] : unit;
        if (column.Unit is { } own && cell is { Kind: CellKind.Number, Unit: { } unit } && unit != own && Base(unit) == Base(own))
        {
            throw new RefusalException(
                $"Line {line} of {name} has {Quoted(text.ToString())}, but the column is in {own}. Export it in one unit.");
        }
    }

    private static string[]? ChannelsInTurn(Layout layout, IReadOnlyList<HeadLine> head)
    {
        string WordsOf(HeadLine line)
        {
            layout.Splitter.Split(line.Text);
            return string.Join(' ', Enumerable.Range(0, layout.Columns[^1].Index)
                .Select(i => layout.Splitter[i].ToString()).Where(text => Cell.Parse(text).Kind == CellKind.Text));
        }

        string[] words = layout.IsLabelled
            ? []
            : [.. head.Where(line => layout.RowLines.Contains(line.Number)).TakeLast(200).Select(WordsOf)];
        string[] labels = [.. words.Distinct()];
        return labels.Length is > 1 and <= MostChannels && words.Length >= 4 * labels.Length
            && words.Zip(words.Skip(1)).Count(pair => pair.First != pair.Second) > 0.9 * (words.Length - 1) ? labels : null;
    }
}
