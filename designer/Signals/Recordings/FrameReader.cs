using System.Runtime.CompilerServices;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Recordings;

/// <summary>
/// Follows a layout down a file, and decides nothing. It gives frames: one value of each channel, with the time of the first.
/// In a table a frame is a row. In a log, its values may stand on several lines. A missing reading is NaN.
/// </summary>
internal sealed class FrameReader
{
    private readonly ILineSource _lines;
    private readonly TextLayout _layout;
    private readonly string _name;
    private readonly Splitter _row;
    private readonly SourceTracker _sources;
    private readonly Column[] _channels;
    private readonly bool[] _isFilled;
    private readonly double[] _latest;
    private readonly bool _isTable;
    private readonly Tally _stray = new("Skipped #, which is not a row of data", "Skipped # lines that are not rows of data");
    private readonly Tally _blank = new("Skipped #, which is blank", "Skipped # blank lines");
    private readonly Tally _leading = new("Dropped #, which comes before the first value", "Dropped # rows that come before the first value");
    private readonly Tally _missing = new("The reading at # is missing", "# readings are missing");
    private readonly Tally _repeated = new(
        "A column with no value of its own at # repeats its last",
        "A column that is logged less often repeats its last value # times");
    private readonly Tally _strangers = new(
        "Skipped #, whose device is not among those at the start of the file", "Skipped # lines whose device is not among those at the start of the file");

    private readonly FailedReads _failedReads = new();
    private readonly Queue<IdleLine> _failed = [];
    private readonly Action<IdleLine> _skip;
    private readonly Slot[] _readingSlots;
    private readonly int[] _sourcePlaces;

    private double _time = double.NaN, _midnights;
    private string? _timeText;
    private long _linesAbove, _blankRun, _firstBlank;
    private int _filled;
    private bool _rowIsWaiting, _hasStarted, _framesSpanLines;

    public FrameReader(ILineSource lines, TextLayout layout, string name)
    {
        (_lines, _layout, _name) = (lines, layout, name);
        (_row, _isTable, _channels) = (layout.Dialect.NewSplitter(), layout.Dialect is TableDialect, [.. layout.Channels]);
        _sources = new(_channels.SelectMany(channel => channel.Sources).Select(source => source.Place), layout.Headings);
        _isFilled = new bool[_channels.Length];
        Values = Array.ConvertAll(_channels, _ => double.NaN);
        _latest = [.. Values];
        _skip = line => _stray.Add(line.Number, line.Text);
        _readingSlots = [.. layout.Columns.Where(column => column.Role < Role.Counter).Select(column => column.Slot)];
        _sourcePlaces = [.. layout.Columns.SelectMany(column => column.Sources).Select(source => source.Place)
            .Where(place => place != Row.TagPlace).Distinct()];
    }

    /// <summary>The frame's value for each channel.</summary>
    public double[] Values { get; }

    /// <summary>In the clock's own unit; NaN without a clock.</summary>
    public double Time { get; private set; }

    public string? TimeText { get; private set; }

    /// <summary>Where the frame starts.</summary>
    public long Line { get; private set; }

    /// <summary>How many frames were dropped because a channel had no value yet.</summary>
    public long Dropped => _leading.Count;

    public IEnumerable<string> Findings =>
    [
        // Comments and one line of names are what anyone expects above the data.
        .. _linesAbove > 1 ? [$"Passed over {Counted(_linesAbove, "line")} of heading above the data."] : (string[])[],
        .. new[] { _stray, _strangers, _blank, _leading, _missing, _repeated }.SelectMany(tally => tally.Report()),
    ];

    [MethodImpl(PerRow.Optimised)]
    public bool TryRead()
    {
        while (TryFillFrame())
        {
            _hasStarted = _hasStarted || !Array.Exists(_latest, double.IsNaN);
            if (_hasStarted)
            {
                return true;
            }

            _leading.Add(Line);
        }

        return false;
    }

    /// <summary>A frame ends when it is full, or when a channel comes round again.</summary>
    [MethodImpl(PerRow.Optimised)]
    private bool TryFillFrame()
    {
        _rowIsWaiting = _rowIsWaiting || TryReadRow(startsFrame: true);
        if (_failed.TryDequeue(out IdleLine? failure))
        {
            TakeFailure(failure);
            return true;
        }

        Array.Clear(_isFilled);
        _filled = 0;
        while (_filled < _channels.Length && (_rowIsWaiting || (_filled > 0 && TryReadRow(startsFrame: false))))
        {
            _rowIsWaiting = _filled > 0 && RepeatsChannel();
            if (_rowIsWaiting)
            {
                break;
            }

            TakeValues();
            _framesSpanLines |= _filled < _channels.Length;
        }

        for (int i = 0; _filled > 0 && i < _channels.Length; i++)
        {
            if (!_isFilled[i] && !double.IsNaN(Values[i] = _latest[i]))
            {
                _repeated.Add(Line);
            }
        }

        return _filled > 0;
    }

    private void TakeFailure(IdleLine line)
    {
        (Time, TimeText, Line) = (line.Time, line.TimeText, line.Number);
        if (TimeText is null && _layout.Clock is { IsCalendar: true })
        {
            TimeText = ClockTime.Write(Time, withDate: Time - _midnights is < 0 or >= ClockTime.Day);
        }

        Array.Fill(Values, double.NaN);
        _missing.Add(line.Number, line.Text);
    }

    private bool IsOnRow(Column channel) => (_isTable || !_row[channel.Slot.Place].IsEmpty) && _sources.IsAt(channel.Sources);

    private bool RepeatsChannel() => _channels.Index().Any(channel => _isFilled[channel.Index] && IsOnRow(channel.Item));

    [MethodImpl(PerRow.Optimised)]
    private void TakeValues()
    {
        if (_filled == 0)
        {
            (Time, TimeText, Line) = (_time, _timeText, _lines.Number);
        }

        for (int i = 0; i < _channels.Length; i++)
        {
            Column channel = _channels[i];
            if (!IsOnRow(channel))
            {
                continue;
            }

            Cell cell = _row.CellAt(channel.Slot.Place);
            if (channel.Slot.Holds(cell))
            {
                Values[i] = _latest[i] = cell.Read(channel.DecimalMark);
            }
            else
            {
                RefuseOtherUnit(channel);
                Values[i] = double.NaN;
                if (!double.IsNaN(_latest[i]))
                {
                    _missing.Add(_lines.Number, _row[channel.Slot.Place]);
                }
            }

            _isFilled[i] = true;
            _filled++;
        }
    }

    /// <summary>Moves to the next row that has a value of a channel, and reads its time.</summary>
    [MethodImpl(PerRow.Optimised)]
    private bool TryReadRow(bool startsFrame)
    {
        while (TryReadDataLine(out ReadOnlySpan<char> line))
        {
            if (Splitter.IsComment(line))
            {
                _stray.Add(_lines.Number, line);
                continue;
            }

            _row.Split(line);
            if (!_layout.Dialect.IsRow(_row))
            {
                // Another unit can be what makes a line stray.
                Array.ForEach(_channels, RefuseOtherUnit);
                NoteIdleLine(line);
                continue;
            }

            _sources.Follow(_row);
            bool hasChannel = false;
            foreach (Column channel in _channels)
            {
                hasChannel |= IsOnRow(channel);
            }

            bool hasTime = TryReadTime();
            if (hasChannel && hasTime)
            {
                if (startsFrame)
                {
                    _failedReads.Settle(_time, _failed, _skip);
                }

                return true;
            }

            NoteUnusedRow(line, hasChannel);
        }

        _failedReads.Finish(_failed, _skip);
        return false;
    }

    // A row of another column is no loss. One that belongs to no column is.
    private void NoteUnusedRow(ReadOnlySpan<char> line, bool hasChannel)
    {
        if (hasChannel)
        {
            _stray.Add(_lines.Number, line);
            return;
        }

        if (!Array.Exists(_readingSlots, slot => slot.Holds(_row.CellAt(slot.Place))) && !IsHeadingOrClock(line))
        {
            NoteIdleLine(line);
            return;
        }

        _failedReads.CountOtherRow();
        if (_row is MessageSplitter { HasUnknownValue: true })
        {
            _stray.Add(_lines.Number, line);
        }
        else if (_channels[0] is { Sources: [_, ..] } channel && !_row[channel.Slot.Place].IsEmpty
            && !_layout.Columns.Any(column => column.Slot == channel.Slot && _sources.IsAt(column.Sources)))
        {
            _strangers.Add(_lines.Number, line);
        }
    }

    // A heading, or a clock or a counter on a line of its own, has been put to use.
    private bool IsHeadingOrClock(ReadOnlySpan<char> line) => !FailureWords.AreIn(line)
        && (Array.Exists(_sourcePlaces, place => !_row[place].IsEmpty)
            || (!_isTable && _row is not MessageSplitter { HasUnknownValue: true } && HasOnlyValues()));

    private bool HasOnlyValues() =>
        Enumerable.Range(0, _row.Count).All(place => _row[place].IsEmpty || _row.CellAt(place).HasValue);

    /// <summary>Notes a line with no reading. It may stand in place of one, which the next reading will show.</summary>
    private void NoteIdleLine(ReadOnlySpan<char> line)
    {
        var idle = new IdleLine(_lines.Number, line.ToString(), _layout.FailuresAreOwn && FailureWords.AreIn(line));
        if (_layout.Clock is { } clock && clock.Read(_row) is var time and not double.NaN)
        {
            idle = idle with { Time = time + _midnights, TimeText = clock.Text(_row, time) };
        }

        // Where the channels stand on several lines, one sensor's failure does not make a frame of its own.
        if (!_hasStarted || _framesSpanLines || !_failedReads.TryKeep(idle))
        {
            _skip(idle);
        }
    }

    [MethodImpl(PerRow.Optimised)]
    private bool TryReadDataLine(out ReadOnlySpan<char> line)
    {
        while (_lines.TryRead(out line))
        {
            if (HeadedLines.IsBlank(line))
            {
                _firstBlank = _blankRun++ == 0 ? _lines.Number : _firstBlank;
                continue;
            }

            // Blank lines are usual around the data, and between messages.
            for (; _blankRun > 0; _blankRun--, _firstBlank++)
            {
                if (_isTable && _firstBlank > _layout.FirstLine)
                {
                    _blank.Add(_firstBlank);
                }
            }

            if (_lines.Number >= _layout.FirstLine)
            {
                return true;
            }

            _linesAbove += Splitter.IsComment(line) ? 0 : 1;
        }

        return false;
    }

    [MethodImpl(PerRow.Optimised)]
    private bool TryReadTime()
    {
        if (_layout.Clock is not { } clock)
        {
            return true;
        }

        double time = clock.Read(_row);
        if (double.IsNaN(time))
        {
            // Labels may take turns, one to a line, and the time is then that of the last line that had one.
            return !_isTable && !double.IsNaN(_time) && _row[clock.Parts[0].Slot.Place].IsEmpty;
        }

        bool passedMidnight = clock.IsCalendar && time is >= 0 and < ClockTime.Day && time + _midnights < _time - (ClockTime.Day / 2);
        _midnights += passedMidnight ? ClockTime.Day : 0;
        (_time, _timeText) = (time + _midnights, clock.Text(_row, time));
        return true;
    }

    /// <summary>Refuses a number in another multiple of its column's unit, such as mV among V.</summary>
    private void RefuseOtherUnit(Column channel)
    {
        if (channel.Slot.Suffix is { } own && _row.CellAt(channel.Slot.Place) is { Kind: CellKind.Number, Unit: { } unit }
            && unit != own && Units.WithoutPrefix(unit) == Units.WithoutPrefix(own))
        {
            throw new RefusalException(
                $"Line {_lines.Number} of {_name} has {Quoted(_row[channel.Slot.Place].ToString())}, but the column is in {own}. "
                + "Export it in one unit.");
        }
    }
}
