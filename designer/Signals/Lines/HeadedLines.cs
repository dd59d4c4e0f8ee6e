using System.Runtime.CompilerServices;

namespace NanoIir.Signals.Lines;

/// <summary>A line from the start of a file.</summary>
internal readonly record struct HeadLine(long Number, string Text);

/// <summary>
/// Lines whose start can be studied before they are read from the top, even from a pipe. Any frame is taken off.
/// </summary>
internal sealed class HeadedLines : ILineSource
{
    private const int MostHeadLines = 3000, MostHeadCharacters = 1 << 20;

    private readonly ILineSource _source;
    private readonly string _name;
    private readonly Queue<HeadLine> _unread = [];
    private readonly Frame? _frame;

    public HeadedLines(ILineSource source, string name)
    {
        (_source, _name) = (source, name);
        int characters = 0;
        while (_unread.Count < MostHeadLines && characters < MostHeadCharacters && TryReadSource(out ReadOnlySpan<char> line))
        {
            _unread.Enqueue(new(source.Number, line.ToString()));
            characters += line.Length;
        }

        _frame = Frame.Of([.. _unread]);
        if (_frame is { } frame)
        {
            _unread = new(_unread.Select(line => line with { Text = frame.Remove(line.Text) }));
        }

        Head = [.. _unread.Where(line => !IsBlank(line.Text))];
    }

    /// <summary>The first lines that are not blank.</summary>
    public IReadOnlyList<HeadLine> Head { get; }

    public long Number { get; private set; }

    [MethodImpl(PerRow.Optimised)]
    public static bool IsBlank(ReadOnlySpan<char> line) =>
        line is not [>= '0' and <= '9', ..] && line.Trim(" \t,;|\"\u00A0\uFEFF\u001A\0").IsEmpty;

    [MethodImpl(PerRow.Optimised)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (_unread.TryDequeue(out HeadLine early))
        {
            Number = early.Number;
            line = early.Text;
            return true;
        }

        bool hasLine = TryReadSource(out line);
        Number = _source.Number;
        line = _frame is null ? line : _frame.Remove(line.ToString());
        return hasLine;
    }

    private static int CountColumns(ReadOnlySpan<char> line)
    {
        int most = Math.Max(Math.Max(line.Count(','), line.Count(';')), Math.Max(line.Count('\t'), line.Count('|')));
        if (line.Count(' ') < Splitter.MaxColumns)
        {
            return most;
        }

        // A label is no column of its own.
        string[] words = line.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Math.Max(most, words.Count(word => !word.EndsWith(':')));
    }

    [MethodImpl(PerRow.Optimised)]
    private bool TryReadSource(out ReadOnlySpan<char> line)
    {
        bool hasLine = _source.TryRead(out line);
        if (line.Length > Splitter.MaxColumns && CountColumns(line) > Splitter.MaxColumns)
        {
            throw new RefusalException(
                $"Line {_source.Number} of {_name} has more than the limit of {Counted(Splitter.MaxColumns, "column")}. "
                + "Put one sample on each line.");
        }

        return hasLine;
    }
}
