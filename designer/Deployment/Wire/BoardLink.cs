namespace NanoIir.Deployment.Wire;

/// <summary>The host's end of a board's USB socket: it asks the debugger, and meanwhile hears the console.</summary>
internal sealed class BoardLink : IDisposable
{
    /// <summary>No read waits longer, so that a cancellation is soon seen.</summary>
    private static readonly TimeSpan LongestRead = TimeSpan.FromMilliseconds(100);

    /// <summary>A packet is sent in one piece, so one that pauses for this long has lost bytes.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(500);

    private readonly IBoardLine _line;
    private readonly TimeProvider _clock;
    private readonly CancellationToken _cancellation;
    private readonly PacketReader _reader;
    private readonly ConsoleText _text = new();
    private readonly byte[] _buffer = new byte[4096];
    private Packet? _request, _reply;
    private long _heardAt;

    // Not from 0, so that a late reply to an earlier run is not taken for one to this.
    private ushort _sequence = (ushort)Environment.TickCount;

    public BoardLink(IBoardLine line, TimeProvider clock, CancellationToken cancellation)
    {
        (_line, _clock, _cancellation) = (line, clock, cancellation);
        _reader = new(Take, _text.Add);
    }

    public string Port => _line.Name;

    public int BaudRate
    {
        get => _line.BaudRate;
        set
        {
            Guarded(() => _line.BaudRate = value);
            _reader.Flush();
            _text.Clear();
        }
    }

    /// <summary>Takes the console's text, whether it came plain or in packets.</summary>
    public Action<string> Console { get; set; } = _ => { };

    public bool IsGarbled => _text.IsGarbled;

    /// <summary>How often the board has said that it is starting.</summary>
    public int Starts { get; private set; }

    /// <summary>Whether the board has said, since it last started, that its program has ended.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>What the board is left with if it is lost now, for the message.</summary>
    public string IfLost { get; set; } = "";

    public void Dispose() => _line.Dispose();

    /// <summary>Sends a request and waits for its reply; null if none comes, or the wait is given up first.</summary>
    /// <param name="command">What is asked.</param>
    /// <param name="payload">Its arguments.</param>
    /// <param name="timeout">How long to wait.</param>
    /// <param name="isOver">Whether to stop waiting.</param>
    public Packet? Exchange(WireCommand command, byte[] payload, TimeSpan timeout, Func<bool>? isOver = null)
    {
        (_request, _reply) = (new(command, Packet.NoCaching, payload) { Sequence = ++_sequence }, null);
        byte[] bytes = _request.ToBytes();
        Guarded(() => _line.Write(bytes, 0, bytes.Length));
        Listen(timeout, () => _reply is not null || isOver?.Invoke() == true);
        return _reply;
    }

    /// <summary>Listens until something holds; false if the time runs out first.</summary>
    public bool Listen(TimeSpan duration, Func<bool>? isOver = null)
    {
        for (long start = _clock.GetTimestamp(); isOver?.Invoke() != true;)
        {
            _cancellation.ThrowIfCancellationRequested();
            TimeSpan left = duration - _clock.GetElapsedTime(start);
            if (left <= TimeSpan.Zero)
            {
                return false;
            }

            Read(left < LongestRead ? left : LongestRead);
        }

        return true;
    }

    public RefusalException Lost(string how) =>
        new($"The board on '{Port}' {how}. {IfLost}".TrimEnd()) { IsMiss = true };

    private void Read(TimeSpan timeout)
    {
        int count = 0;
        Guarded(() => count = _line.Read(_buffer, 0, _buffer.Length, timeout));
        if (count > 0)
        {
            _heardAt = _clock.GetTimestamp();
            _reader.Add(_buffer.AsSpan(0, count));
        }
        else if (_clock.GetElapsedTime(_heardAt) > LongestPause)
        {
            _reader.Flush();
        }

        if (!IsGarbled && _text.Take() is { Length: > 0 } text)
        {
            Console(text);
        }
    }

    private void Take(Packet packet)
    {
        if (packet.IsReply)
        {
            _reply = packet.Command == _request?.Command && packet.Answers == _request.Sequence ? packet : _reply;
        }
        else if (packet.Command == WireCommand.Text)
        {
            Array.ForEach(packet.Payload, _text.Add);
        }
        else if (packet.Command == WireCommand.ProgramEnded)
        {
            HasEnded = true;
        }
        else if (packet.Command == WireCommand.Ping)
        {
            (Starts, HasEnded) = (Starts + 1, false);
        }
    }

    private void Guarded(Action use)
    {
        try
        {
            use();
        }
        catch (IOException)
        {
            throw Lost("was lost: its port has gone. Check the cable");
        }
    }
}
