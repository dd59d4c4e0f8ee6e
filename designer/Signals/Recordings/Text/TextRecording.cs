using NanoIir.Signals.Files;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>
/// A recording saved as text. The first lines show its layout; the rest is then streamed, and whatever does not fit is
/// reported.
/// </summary>
internal sealed class TextRecording : Recording
{
    private const int HeadLines = 3000, HeadCharacters = 1 << 20, TimedRows = 50_000;

    private readonly LineReader _lines;
    private readonly Queue<HeadLine> _head = [];
    private readonly Queue<(Sample Sample, long Line)> _ahead = [];
    private readonly Layout _layout;
    private readonly Column _column;
    private readonly Column? _time;
    private readonly Mark _mark, _timeMark;
    private readonly long _firstRow;
    private readonly Timing? _timing;
    private readonly Tally _above = new("Lines above the data"), _stray = new("Lines skipped, as they are not rows of data"),
        _blank = new("Blank rows skipped");
    private readonly Tally _held = new("Empty, NaN or unreadable values, replaced by the value before"),
        _leading = new("Rows dropped before the first value");
    private double _last = double.NaN, _lastTime = double.NaN, _days;
    private long _blankRun, _firstBlank;

    public TextRecording(PeekedStream stream, string name, ReadOptions options)
        : base(stream, name)
    {
        System.Text.Encoding encoding = TextDecoding.Detect(stream.Start, name);
        _lines = new(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16), name);
        for (int characters = 0; _head.Count < HeadLines && characters < HeadCharacters
            && _lines.TryRead(out ReadOnlySpan<char> line); characters += line.Length)
        {
            RefuseIfTooWide(line, _lines.Number);
            _head.Enqueue(new(_lines.Number, line.ToString()));
        }

        HeadLine[] head = [.. _head.Where(line => !IsBlank(line.Text))];
        _layout = Dialects.Choose(head, options, name);
        var heading = Heading.Find(_layout, head);
        _firstRow = heading.FirstRow;
        Misreadings.Refuse(_layout, heading, head, options, name);
        Column[] columns = [.. _layout.Columns.Select(c =>
            c with { Cells = [.. c.Cells.Where(cell => cell.Line >= _firstRow)] }).Where(c => c.Cells.Count > 0)];
        string Title(Column column) => heading.NameOf(column) ?? $"column {column.Index + 1}";

        // A file's only column is its signal, however it rises.
        bool IsFirst(Column column) => column == columns[0] && columns.Length > 1;
        Column[] times = columns.Length == 1
            ? []
            : [.. columns.Where(c => TimeAxis.IsTime(c, heading.NameOf(c), heading.UnitOf(c), IsFirst(c)))];
        Column[] signals = [.. columns.Except(times).Where(c =>
            !c.IsClock && (columns.Length == 1 || !TimeAxis.IsIndex(c, heading.NameOf(c), IsFirst(c))))];
        string?[] names = [.. Enumerable.Range(0, _layout.Columns[^1].Index + 1).Select(i =>
            Array.Find(columns, c => c.Index == i && !c.IsClock) is { } c ? Title(c) : null)];
        int wanted = options.Column is { } given ? Find(given, names) : -1;
        _column = Array.Find(columns, c => c.Index == wanted) ?? signals.FirstOrDefault() ?? columns.LastOrDefault(c => !c.IsClock)
            ?? throw new RefusalException($"{name} has no rows of numbers below its heading.");
        _time = times.Where(c => c != _column).OrderBy(c => c.IsClock).FirstOrDefault();
        _mark = Dialects.MarkOf(_column, _layout, options, name);
        _timeMark = _time is null ? Mark.None : Dialects.MarkOf(_time, _layout, options, name);
        (ColumnName, Columns) = (Title(_column), [.. signals.Union([_column]).Select(Title)]);
        TimeName = _time is not null ? heading.NameOf(_time) ?? "time" : _layout.HasStamps ? "time" : null;

        string others = string.Join(", ", columns.Where(c => c != _column && c != _time).Take(8).Select(c => Quoted(Title(c))));
        Choices.Add($"Text, {Dialects.Describe(_layout)}{(_mark == Mark.Comma ? ", decimal commas" : "")}"
            + (encoding.CodePage == 1252 ? ", read as Windows-1252" : "")
            + $". Using column {_column.Index + 1}{(heading.NameOf(_column) is { } title ? " " + Quoted(title) : "")} from line {_firstRow}"
            + (others.Length > 0 ? $"; not used: {others}." : "."));
        Choices.AddRange(
            heading.TooFewNames is { } unused ? [$"Line {unused} has fewer names than the rows have values, so they are not used."] : []);
        Choices.AddRange(
            _layout.Splitter.DashSeparates ? ["The dash that stands apart in every row is taken as a separator, not a minus sign."] : []);

        while (_ahead.Count < (TimeName is null ? 1 : TimedRows) && Next() is { } row)
        {
            _ahead.Enqueue(row);
        }

        if (_ahead.Count == 0)
        {
            throw new RefusalException($"Column {Quoted(ColumnName)} of {name} holds no numbers. Choose another with --column.", "column");
        }

        _timing = TimeName is null ? null : new([.. _ahead.Select(row => row.Sample.Time)]);
        if (_timing is { RunsBackwards: true } && options.SampleRateHz is null)
        {
            throw new RefusalException(
                $"The times in {name} run backwards from line {_firstRow}. "
                + "Sort the rows oldest first, or give --fs to take them as they stand.");
        }

        TimeSource? timeSource = _timing?.Period is not { } period ? null
            : _time is null ? new(null, period, (1, false), _firstRow)
            : new(TimeName, period, TimeAxis.Unit(_time, heading.NameOf(_time), heading.UnitOf(_time)), _firstRow);
        SampleRateHz = RateChoice.Make(timeSource, StatedRate.Find(head, _layout, _firstRow), options, Choices);
    }

    public override IEnumerable<string> Findings =>
        new[] { _above, _stray, _blank, _leading, _held }.SelectMany(tally => tally.Report()).Concat(_timing?.Findings ?? []);

    public override int Read(Span<Sample> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (_ahead.Count > 0 ? _ahead.Dequeue() : Next()) is { } row)
        {
            _timing?.Observe(row.Sample.Time, row.Line);
            buffer[count++] = row.Sample;
        }

        return count;
    }

    private static bool IsBlank(ReadOnlySpan<char> line) => line.Trim(" \t,;|\"\u00A0\uFEFF\u001A\0").IsEmpty;

    private void RefuseIfTooWide(ReadOnlySpan<char> line, long number)
    {
        if (line.Length > Splitter.MaxColumns
            && Math.Max(Math.Max(line.Count(','), line.Count(';')), Math.Max(line.Count('\t'), line.Count('|'))) > Splitter.MaxColumns
            || (line.Length > 2 * Splitter.MaxColumns
                && line.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).Length > Splitter.MaxColumns))
        {
            throw new RefusalException(
                $"Line {number} of {Name} has more than the limit of {Counted(Splitter.MaxColumns, "column")}. "
                + "Put one sample on each line.");
        }
    }

    private (Sample Sample, long Line)? Next()
    {
        while (true)
        {
            bool inHead = _head.TryDequeue(out HeadLine early);
            ReadOnlySpan<char> line = early.Text;
            if (!inHead && !_lines.TryRead(out line))
            {
                return null;
            }

            long number = inHead ? early.Number : _lines.Number;
            RefuseIfTooWide(line, number);
            if (IsBlank(line))
            {
                // Blank rows at the very start or end are not worth a word.
                _firstBlank = _blankRun++ == 0 ? number : _firstBlank;
                continue;
            }

            for (; _blankRun > 0; _blankRun--)
            {
                _blank.AddIf(_firstBlank > _firstRow, _firstBlank++);
            }

            if (number < _firstRow)
            {
                _above.AddIf(true, number);
            }
            else if (!_layout.IsRow(line))
            {
                ReadValue(number);
                _stray.AddIf(true, number, line);
            }
            else if (ReadRow(line, number) is { } sample)
            {
                return (sample, number);
            }
        }
    }

    /// <summary>The chosen cell of the line last split. A stray line's is read too, since another unit can be what makes it stray.</summary>
    private Cell ReadValue(long number)
    {
        ReadOnlySpan<char> text = _layout.Splitter[_column.Index];
        var cell = Cell.Parse(text);
        Misreadings.RefuseOtherUnit(cell, text, _column, number, Name);
        return cell;
    }

    private Sample? ReadRow(ReadOnlySpan<char> line, long number)
    {
        Splitter cells = _layout.Splitter;
        if (_layout.IsLabelled && cells[_column.Index].IsEmpty)
        {
            // Labels may take turns, one to a line.
            _lastTime = _time is not null && Cell.Parse(cells[_time.Index]) is var early && _time.Holds(early) ? early.Value : _lastTime;
            return null;
        }

        ReadOnlySpan<char> timeText = _time is not null ? cells[_time.Index] : TimeName is null ? default : cells.Stamp;
        Cell time = Cell.Parse(timeText), cell = ReadValue(number);
        if (TimeName is not null && !(_time?.Holds(time) ?? time.HasValue)
            && !(_layout.IsLabelled && timeText.IsEmpty && !double.IsNaN(_lastTime)))
        {
            _stray.AddIf(true, number, line);
            return null;
        }

        _last = _column.Holds(cell) ? cell.Read(_mark) : _last;
        (double.IsNaN(_last) ? _leading : _held).AddIf(!_column.Holds(cell), number, cells[_column.Index]);
        if (time.HasValue)
        {
            _days += time.Kind == CellKind.Clock && time.Value + _days < _lastTime - (ClockTime.Day / 2) && time.Value < ClockTime.Day
                ? ClockTime.Day
                : 0;
            _lastTime = _time is null && time.Unit == "ms" ? time.Value / 1000 : time.Read(_timeMark) + _days;
        }

        bool keepsText = time.Kind == CellKind.Clock || (Math.Abs(time.Value) > 9e15 && !timeText.ContainsAnyExceptInRange('0', '9'));
        return double.IsNaN(_last) ? null : new(_last, _lastTime, keepsText ? timeText.ToString() : null);
    }
}
