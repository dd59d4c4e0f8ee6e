using System.Diagnostics;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>What a board made of one <see cref="TestSignal"/>.</summary>
internal sealed record TestResult(long Digest, double LastOutput);

/// <summary>A board on its own USB socket. Nothing can be asked of it, so this listens to what it repeats.</summary>
internal sealed class UsbBoard : IBoard
{
    /// <summary>The console's speed on some images, and on the UART of an S3 or C3 whose native USB is plugged in too.</summary>
    private const int SlowBaudRate = 115_200;

    private const int TallyWords = 5, ResultLength = 13;

    /// <summary>Opening the port may reset the board, which then takes a couple of seconds to speak.</summary>
    private static readonly TimeSpan BootTime = TimeSpan.FromSeconds(5);

    /// <summary>A running board repeats all that it has to say within this.</summary>
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1);

    /// <summary>A busy computer may hear the counters late, and a rejected reading would then pass for a missed one.</summary>
    private const int RoundsAwaited = 3;

    private readonly ISerialLine _line;
    private readonly ConsoleReader _console;
    private readonly BoardWait _wait;
    private readonly Dictionary<int, TestResult> _results = [];
    private readonly List<long> _resets = [];
    private readonly long[] _counts = new long[TallyWords];
    private readonly Stopwatch _sinceSample = new(), _sinceFrame = new();
    private SampleStream _stream = new();
    private BoardIdentity? _identity;
    private int[]? _lastTally;
    private long _tallies, _taken, _badFramesBefore;
    private bool _isIdentityInDoubt, _isInResetGap;

    /// <param name="line">The line.</param>
    /// <param name="wait">How long the board may take to start; null for a few seconds.</param>
    /// <param name="show">Takes the console's text, without the frames.</param>
    /// <exception cref="RefusalException">No board is heard, or it speaks another version.</exception>
    public UsbBoard(ISerialLine line, BoardWait? wait = null, Action<string>? show = null)
    {
        (_line, _console, _wait) = (line, new(line, show), wait ?? new(BootTime));
        try
        {
            AwaitIdentity();
        }
        catch
        {
            line.Dispose();
            throw;
        }
    }

    public string LineName => _line.Name;

    public BoardIdentity Identity => _identity!;

    /// <summary>After a reset, a board runs its test signals before it samples again.</summary>
    public TimeSpan Patience => _wait.Limit > 2 * BootTime ? _wait.Limit : 2 * BootTime;

    public IReadOnlyList<long> Resets => _resets;

    /// <summary>The board's own counters as last heard; but the samples and the bad frames are those that reached this computer.</summary>
    public BoardCounters ReadCounters(bool clear = false)
    {
        var counters = new BoardCounters(_taken, _counts[0], _counts[1], _counts[2], _console.BadFrames - _badFramesBefore)
        {
            Failed = _counts[3],
            Restarts = _counts[4],
        };
        if (clear)
        {
            Array.Clear(_counts);
            (_taken, _badFramesBefore) = (0, _console.BadFrames);
        }

        return counters;
    }

    public void StartStream()
    {
        (_stream, _isInResetGap) = (new(), false);
        _resets.Clear();
    }

    /// <summary>The board goes on sending. This waits for its counters, so that they cover the whole stream.</summary>
    public void StopStream()
    {
        long before = _tallies;
        ListenUntil(() => _tallies > before, RoundsAwaited * Round);
    }

    public SampleRow[] ReadRows(TimeSpan timeout)
    {
        // A board whose reads all fail still sends its counters, and the caller may want to see them.
        long tallies = _tallies;
        ListenUntil(() => !_stream.IsEmpty || _tallies > tallies, timeout);
        if (_sinceFrame.Elapsed > Patience)
        {
            throw this.Lost("it has stopped sending");
        }

        SampleRow[] rows = _stream.Take();
        _taken += rows.Length;
        return rows;
    }

    /// <summary>The results by signal number, once all have been heard or it is plain that no more will be.</summary>
    public IReadOnlyDictionary<int, TestResult> AwaitResults()
    {
        ListenUntil(() => _results.Count >= TestSignal.Count, Patience);
        return _results;
    }

    public void Dispose() => _line.Dispose();

    private void AwaitIdentity()
    {
        PortLine? port = _line as PortLine is { BaudRate: PortLine.DefaultBaudRate } unsure ? unsure : null;
        TimeSpan round = _wait.Limit < Round ? _wait.Limit : Round;
        while (!ListenUntil(() => _identity is not null, round))
        {
            if (_wait.IsOver() && !(_sinceFrame.IsRunning && _wait.Elapsed < Patience))
            {
                throw new RefusalException(WhyNoBoard(), "port");
            }

            if (port is not null && !_sinceFrame.IsRunning && !_console.HasHeardApp)
            {
                port.BaudRate = port.BaudRate == SlowBaudRate ? PortLine.DefaultBaudRate : SlowBaudRate;
            }
        }
    }

    private string WhyNoBoard()
    {
        const string NeedsUsb = "Set Usb to true in the firmware's Setup.cs and deploy it again";
        const string OwnNeedsUsb = "A program with a generated sampler must call its UseUsb.";
        if (_console.Bytes == 0)
        {
            return $"Port '{LineName}' is silent. Check that it is the board's own USB socket, and that the firmware is deployed on "
                + $"a 1.17 image of nanoFramework; then reset the board. {OwnNeedsUsb} "
                + PortLine.PortsInWords();
        }

        return _console.HasHeardApp
            ? $"The firmware on '{LineName}' prints for a serial plotter, and sends no frames through USB. {NeedsUsb}."
            : $"Port '{LineName}' carries no frames of NanoIir's. {NeedsUsb}, or check the baud rate. {OwnNeedsUsb}";
    }

    /// <summary>Takes frames until something holds; false if the time runs out first.</summary>
    private bool ListenUntil(Func<bool> holds, TimeSpan timeout)
    {
        try
        {
            for (var clock = Stopwatch.StartNew(); !holds();)
            {
                if (clock.Elapsed > timeout || _console.Receive(timeout - clock.Elapsed) is not { } frame)
                {
                    return false;
                }

                Take(frame);
            }

            return true;
        }
        catch (IOException gone)
        {
            throw this.Lost(gone.Message.TrimEnd('.'));
        }
    }

    private void Take(Frame frame)
    {
        _sinceFrame.Restart();
        if (frame.Type == Protocol.Announcement)
        {
            TakeAnnouncement(frame);
        }
        else if (frame.Type == Protocol.Tally && frame.Remaining >= 4 * TallyWords)
        {
            TakeTally(frame);
        }
        else if (frame.Type == Protocol.TestResults)
        {
            while (frame.Remaining >= ResultLength)
            {
                _results[(int)frame.Take(1)] = new(frame.Take(4), BitConverter.Int64BitsToDouble(frame.Take(8)));
            }
        }
        else if (SampleStream.Carries(frame) && _identity is not null && !_isIdentityInDoubt)
        {
            TakeSamples(frame);
        }
    }

    private void TakeAnnouncement(Frame frame)
    {
        if (frame.Sequence == Protocol.AtBoot)
        {
            NoteReset();
        }

        BoardIdentity heard = BoardIdentity.Read(frame, LineName);
        if (_identity is not null && heard.Sampling != _identity.Sampling)
        {
            throw new RefusalException($"{this.Subject()} has restarted with other firmware: {heard.Sampling}.") { IsMiss = true };
        }

        (_identity, _isIdentityInDoubt) = (heard, false);
    }

    private void TakeTally(Frame frame)
    {
        int[] tally = [.. Enumerable.Range(0, TallyWords).Select(_ => (int)frame.Take(4))];
        for (int i = 0; _lastTally is not null && i < TallyWords; i++)
        {
            // The words wrap. One that has gone back was cleared, or the board was reset.
            int rise = unchecked(tally[i] - _lastTally[i]);
            _counts[i] += rise >= 0 ? rise : Math.Max(0, tally[i]);
        }

        _lastTally = tally;
        _tallies++;
    }

    private void TakeSamples(Frame frame)
    {
        if (_isInResetGap)
        {
            // The board's clock began again, so only this computer's can tell how long it was away.
            _stream.Skip(Math.Max(1, (long)(_sinceSample.Elapsed.TotalSeconds * Identity.Filter.SampleRateHz)));
            _isInResetGap = false;
        }

        if (_stream.Add(frame, Identity))
        {
            _sinceSample.Restart();
            return;
        }

        // The numbers went back, so there was a reset whose announcement was lost. The firmware may be another now.
        NoteReset();
        _isIdentityInDoubt = true;
    }

    private void NoteReset()
    {
        _results.Clear();
        _lastTally = new int[TallyWords];
        if (_stream.Next > 0 && !_isInResetGap)
        {
            _resets.Add(_stream.Next);
            _isInResetGap = true;
        }
    }
}
