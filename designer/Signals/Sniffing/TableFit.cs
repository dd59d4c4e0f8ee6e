using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Reads the first lines as a table with one delimiter: which places hold numbers, and which lines are rows of them.</summary>
internal static class TableFit
{
    /// <summary>Shares of the deciding lines. A column may be mostly empty, but must be there in half of them.</summary>
    private const double LeastPresent = 0.5, LeastFilled = 0.1, LeastWithFixedWord = 0.8;

    /// <summary>Null if no place holds numbers.</summary>
    public static Fit? Of(char delimiter, bool dashSeparates, HeadLine[] lines)
    {
        var splitter = new TableSplitter(delimiter, dashSeparates);
        HeadRow[] rows = Array.ConvertAll(lines, line => new HeadRow(line, splitter));
        HeadRow[] deciding = Fit.Deciding(Array.FindAll(rows, row => row.HasValue));
        List<Slot> slots = [];
        List<(int, string)> fixedWords = [];
        int width = 0, places = deciding.Length == 0 ? 0 : deciding.Max(row => row.Count);
        for (int place = 0; place < places; place++)
        {
            (Slot slot, int filled) = CommonestAt(place, deciding);
            int blank = deciding.Count(row => place < row.Count && row.CellAt(place).Kind is CellKind.Missing or CellKind.Empty);

            // A sensor that seldom answers says so in the other rows.
            bool Fails(HeadRow row) => row.CellAt(place).Kind == CellKind.Missing;
            bool seldomAnswers = filled > 0 && deciding.Count(Fails) >= LeastPresent * deciding.Length;
            if (filled + blank >= LeastPresent * deciding.Length
                && (filled >= LeastFilled * deciding.Length || seldomAnswers))
            {
                slots.Add(slot);
                width = blank == 0 ? place + 1 : width;
            }
            else if (delimiter == ' ' && FixedWordAt(place, deciding) is { } word)
            {
                fixedWords.Add((place, word));
            }
        }

        if (!slots.Exists(slot => slot.Kind == CellKind.Number))
        {
            return null;
        }

        int longer = deciding.Count(row => row.CellAt(slots[^1].Place + 1).HasValue);
        var dialect = new TableDialect(delimiter, dashSeparates, [.. slots])
        {
            Width = width,
            EndsAtLastSlot = longer <= LeastFilled * deciding.Length,
            FixedWords = [.. fixedWords],
        };
        var fit = new Fit(dialect, dialect.Slots, Array.FindAll(rows, dialect.IsRow));
        return fit.Score() > 0 ? fit : null;
    }

    /// <summary>The kind of value that most rows have at a place, and how many have it.</summary>
    public static (Slot Slot, int Count) CommonestAt(int place, HeadRow[] rows)
    {
        Dictionary<Slot, int> counts = [];
        (Slot Slot, int Count) commonest = (new(place, CellKind.Number), 0);
        foreach (HeadRow row in rows)
        {
            if (row.CellAt(place) is { HasValue: true } cell)
            {
                var slot = new Slot(place, cell.Kind, cell.Unit);
                int count = counts[slot] = counts.GetValueOrDefault(slot) + 1;
                commonest = count > commonest.Count ? (slot, count) : commonest;
            }
        }

        return commonest;
    }

    // AM and PM belong to the clock, and change at noon.
    private static string? FixedWordAt(int place, HeadRow[] rows)
    {
        (string word, int count) = rows.CountBy(row => row.TextAt(place)).MaxBy(group => group.Value);
        bool isWord = word.Any(char.IsLetter) && !ClockTime.IsHalfOfDay(word);
        return isWord && rows.Length > 2 && count > LeastWithFixedWord * rows.Length ? word : null;
    }
}
