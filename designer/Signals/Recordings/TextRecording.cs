using System.Text;
using NanoIir.Signals.Files;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;
using NanoIir.Signals.Sniffing;

namespace NanoIir.Signals.Recordings;

/// <summary>A recording saved as text or as a workbook. Its first lines give the layout, and its first rows the sample rate.</summary>
internal sealed class TextRecording : Recording
{
    private const int TimedRows = 50_000, MostOthersListed = 8;

    private readonly FrameReader _frames;
    private readonly Queue<(Sample Sample, long Line)> _ahead = [];
    private readonly Queue<double> _othersAhead = [];
    private readonly Timing? _timing;

    public TextRecording(PeekedStream stream, string name, ReadOptions options)
        : base(stream, name)
    {
        (ILineSource source, string kind) = OpenLines(stream, options);
        var lines = new HeadedLines(source, name);
        TextLayout layout = Layout = Sniffer.Sniff(lines.Head, options, name);
        Choose(layout.Columns, layout.Channels);
        TimeName = layout.Clock?.Name;
        Choices.Add(Describe(layout, kind));
        Choices.AddRange(layout.Notes);

        _frames = new(lines, layout, name);
        ReadAhead(layout.Clock is null ? 1 : TimedRows);
        _timing = layout.Clock is null ? null : new([.. _ahead.Select(row => row.Sample.Time)]);
        if (_timing is { RunsBackwards: true } && options.SampleRateHz is null)
        {
            throw new RefusalException(
                $"The times in {name} run backwards from line {layout.FirstLine}. "
                + "Sort the rows oldest first, or set --fs to take them as they stand.", "fs");
        }

        SampleRateHz = RateChoice.Make(layout, _timing, options, Choices);
        RateHint = options.SampleRateHz is null ? RateChoice.Hint(layout, _timing) : null;
    }

    public TextLayout Layout { get; }

    /// <summary>A workbook's sheets, and the one that is read; none for text.</summary>
    public IReadOnlyList<string> Sheets { get; private set; } = [];

    public string? Sheet { get; private set; }

    public override IEnumerable<string> Findings => [.. _frames.Findings, .. StandIns, .. _timing?.Findings ?? []];

    public override int Read(Span<Sample> buffer) => ReadHeld(buffer, []);

    internal override int Read(Span<Sample> first, double[][] others)
    {
        int count = 0;
        for (; count < first.Length && _ahead.TryDequeue(out (Sample Sample, long Line) row); count++)
        {
            first[count] = row.Sample;
            _timing?.Observe(row.Sample.Time, row.Line);
            for (int other = 0; other < Channels.Count - 1; other++)
            {
                double value = _othersAhead.Dequeue();
                if (other < others.Length)
                {
                    others[other][count] = value;
                }
            }
        }

        for (; count < first.Length && _frames.TryRead(); count++)
        {
            first[count] = new(_frames.Values[0], _frames.Time, _frames.TimeText);
            _timing?.Observe(_frames.Time, _frames.Line);
            for (int other = 0; other < others.Length; other++)
            {
                others[other][count] = _frames.Values[other + 1];
            }
        }

        return count;
    }

    private protected override bool IsAtEnd()
    {
        Queue(1);
        return _ahead.Count == 0;
    }

    private static string Describe(TextLayout layout, string kind)
    {
        static string Title(Column column) =>
            column.Name == $"column {column.Number}" ? $"{column.Number}" : $"{column.Number} {Quoted(column.Name)}";
        bool IsUsed(Column column) => layout.Channels.Any(channel => channel.Number == column.Number)
            || layout.Clock?.Parts.Any(part => part.Slot == column.Slot) is true;
        string others = string.Join(", ", layout.Columns.Where(column => !IsUsed(column)).Take(MostOthersListed).Select(column =>
            Quoted(column.Name)));
        string form =
            kind.Replace("#", layout.Dialect.Description + (layout.Channels[0].DecimalMark == Mark.Comma ? ", decimal commas" : ""));
        return $"{form}. Using column{(layout.Channels.Count > 1 ? "s" : "")} {string.Join(", ", layout.Channels.Select(Title))} "
            + $"from line {layout.FirstLine}" + (others.Length > 0 ? $"; not used: {others}." : ".");
    }

    /// <summary>The lines, and words for the kind of file, with # where the dialect's go.</summary>
    private (ILineSource Lines, string Kind) OpenLines(PeekedStream stream, ReadOptions options)
    {
        if (WorkbookLines.Recognises(stream.Start))
        {
            var workbook = new WorkbookLines(stream.Seekable(Name), Name, options.Sheet);
            (Sheets, Sheet) = (workbook.Sheets, workbook.Sheet);
            Choices.AddRange(Sheets.Count == 1 ? [] : [$"Reading sheet {Quoted(Sheet)} of {Sheets.Count}; --sheet chooses another."]);
            return (workbook, "A workbook");
        }

        Encoding encoding = TextDecoding.Detect(stream.Start, Name);
        var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
        return (new LineReader(reader, Name), encoding.CodePage == 1252 ? "Text, #, read as Windows-1252" : "Text, #");
    }

    private void Queue(int rows)
    {
        while (_ahead.Count < rows && _frames.TryRead())
        {
            _ahead.Enqueue((new(_frames.Values[0], _frames.Time, _frames.TimeText), _frames.Line));
            foreach (double value in _frames.Values.AsSpan(1))
            {
                _othersAhead.Enqueue(value);
            }
        }
    }

    private void ReadAhead(int rows)
    {
        Queue(rows);
        if (_ahead.Count == 0)
        {
            throw new RefusalException($"Column {Quoted(ColumnName)} of {Name} holds no numbers. Choose another with --column.", "column");
        }

        // Devices that are logged one after the other have no rows in common.
        const int MostLateRows = 10;
        if (_frames.Dropped > MostLateRows && Layout.Channels.Any(channel => !channel.Sources.SequenceEqual(Layout.Channels[0].Sources)))
        {
            throw new RefusalException(
                $"The chosen columns of {Name} were not sampled together: one starts {Counted(_frames.Dropped, "row")} after another. "
                + "Set --column to one of them at a time.", "column");
        }
    }
}
