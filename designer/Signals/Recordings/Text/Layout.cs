namespace NanoIir.Signals.Recordings.Text;

/// <summary>A line from the start of a file.</summary>
internal readonly record struct HeadLine(long Number, string Text);

/// <summary>A column that holds numbers or clock times.</summary>
/// <param name="Index">Its place in a row, from 0.</param>
/// <param name="IsClock">Whether it holds clock times.</param>
/// <param name="Unit">The letters after each of its numbers, if any.</param>
/// <param name="Cells">Its cells in the rows that were looked at, with their lines' numbers and their text.</param>
internal sealed record Column(int Index, bool IsClock, string? Unit, IReadOnlyList<(long Line, string Text, Cell Cell)> Cells)
{
    public bool Holds(Cell cell) => IsClock ? cell.Kind == CellKind.Clock : cell.Kind == CellKind.Number && cell.Unit == Unit;
}

/// <summary>How the first lines of a file look in one dialect: which columns hold numbers, and which lines are rows of them.</summary>
internal sealed class Layout
{
    private readonly List<(int Index, string Text)> _fixedWords = [];
    private readonly int _width;
    private readonly bool _numberFollows;

    public Layout(char delimiter, IReadOnlyList<HeadLine> head, bool dashSeparates)
    {
        Splitter = new(delimiter) { DashSeparates = dashSeparates };
        List<(long Line, string? Stamp, string[] Texts, Cell[] Cells)> lines = [];
        foreach (HeadLine line in head.Where(line => !Splitter.IsComment(line.Text)))
        {
            Splitter.Split(line.Text);
            string[] texts = [.. Enumerable.Range(0, Splitter.Count).Select(i => Splitter[i].ToString())];
            lines.Add((line.Number, Splitter.Stamp, texts, [.. texts.Select(text => Cell.Parse(text))]));
        }

        // Settings above the data can outnumber the rows of a short file, so the later lines decide.
        var numeric = lines.Where(line => line.Cells.Any(cell => cell.HasValue)).ToList();
        var judges = numeric.Count >= 8 ? numeric[(numeric.Count / 3)..] : numeric;
        double quorum = IsLabelled ? Math.Max(Math.Min(2, lines.Count), judges.Count / 40.0) : judges.Count / 2.0;
        for (int i = 0, most = judges.Select(line => line.Cells.Length).DefaultIfEmpty().Max(); i < most; i++)
        {
            var present = judges.Where(line => i < line.Cells.Length).Select(line => (Text: line.Texts[i], Cell: line.Cells[i])).ToList();
            var kind = present.Where(item => item.Cell.HasValue).CountBy(item => (item.Cell.Kind, item.Cell.Unit))
                .DefaultIfEmpty().MaxBy(group => group.Value);
            int blank = IsLabelled ? 0 : present.Count(item => item.Cell.Kind is CellKind.Missing or CellKind.Empty);
            if (kind.Value > 0 && kind.Value + blank >= quorum && (IsLabelled || kind.Value >= judges.Count / 10.0))
            {
                Columns.Add(new(
                    i,
                    kind.Key.Kind == CellKind.Clock,
                    kind.Key.Unit,
                    [.. numeric.Where(line => i < line.Cells.Length).Select(line => (line.Line, line.Texts[i], line.Cells[i]))]));
                _width = blank == 0 ? i + 1 : _width;
            }
            else if (delimiter == ' ' && judges.Count > 2 && present.CountBy(item => item.Text).MaxBy(group => group.Value) is var word
                && word.Value > 0.8 * judges.Count && word.Key.Any(char.IsLetter))
            {
                _fixedWords.Add((i, word.Key));
            }
        }

        int after = Columns.Count == 0 ? 0 : Columns[^1].Index + 1;
        _numberFollows = judges.Count(line => after < line.Cells.Length && line.Cells[after].HasValue) > judges.Count / 10.0;
        foreach (HeadLine line in Columns.Any(column => !column.IsClock) ? head : [])
        {
            if (IsRow(line.Text))
            {
                RowLines.Add(line.Number);
                Score += Columns.Where(column =>
                    column.Holds(Cell.Parse(Splitter[column.Index]))).Sum(column => Splitter[column.Index].Length + 1);
            }
        }

        HasStamps = RowLines.Count > 0 && lines.Count(line =>
            line.Stamp is not null && RowLines.Contains(line.Line)) > 0.9 * RowLines.Count;
        Columns = [.. Columns.Select(column =>
            column with { Cells = [.. column.Cells.Where(cell => RowLines.Contains(cell.Line) && column.Holds(cell.Cell))] })
            .Where(column => column.Cells.Count > 0)];
    }

    public Splitter Splitter { get; }

    public bool IsLabelled => Splitter.Delimiter == Splitter.Labelled;

    public List<Column> Columns { get; } = [];

    /// <summary>The numbers of the lines that are rows.</summary>
    public SortedSet<long> RowLines { get; } = [];

    /// <summary>Whether a serial monitor has put its time before each row.</summary>
    public bool HasStamps { get; }

    /// <summary>How many characters this dialect reads as values.</summary>
    public long Score { get; }

    /// <summary>Splits a line, and says whether it is a row of data rather than a heading, a message, a total or a fragment.</summary>
    public bool IsRow(ReadOnlySpan<char> line)
    {
        if (Splitter.IsComment(line))
        {
            return false;
        }

        Splitter.Split(line);
        if (IsLabelled)
        {
            return Columns.Any(column => !Splitter[column.Index].IsEmpty);
        }

        foreach ((int index, string word) in _fixedWords)
        {
            if (!Splitter[index].SequenceEqual(word))
            {
                return false;
            }
        }

        if (Splitter.Count < _width
            || (!_numberFollows && Splitter.Count > Columns[^1].Index + 1 && Cell.Parse(Splitter[Columns[^1].Index + 1]).HasValue))
        {
            return false;
        }

        Cell first = Cell.Parse(Splitter[Columns[0].Index]);
        return Columns[0].Holds(first) || first.Kind == CellKind.Missing
            || (first.Kind == CellKind.Empty && Columns.Skip(1).Any(column => column.Holds(Cell.Parse(Splitter[column.Index]))));
    }

    /// <summary>The fixed word just before a column, which in a log such as "ADC 123" is its name.</summary>
    public string? WordBefore(Column column) => _fixedWords.Find(word => word.Index == column.Index - 1).Text?.TrimEnd(':', '=');
}
