using System.Text;

namespace NanoIir.Harness.Serial;

/// <summary>
/// A simulated board that can be deployed to. It stores and judges an image as nanoFramework does, but cannot execute
/// one: each time that a program would start, it starts the app that it was given.
/// </summary>
/// <remarks>
/// Where the app speaks through an adapter, this one line stands for the adapter and for the USB socket too. The
/// console is then on it only while the host was last heard speaking to the debugger.
/// </remarks>
internal sealed class SimulatedDevice : ISerialLine
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(5);

    private readonly SimulatedDebugger _debugger;
    private readonly Func<Action<string>, SimulatedLine> _startApp;
    private readonly bool _isUsb;
    private readonly Lock _lock = new();
    private SimulatedLine? _app;

    /// <param name="firmware">The release of nanoFramework that it has.</param>
    /// <param name="isUsb">Whether the app's line is its console, as with the firmware of init --usb.</param>
    /// <param name="startApp">Starts the app, with something more that takes its console.</param>
    public SimulatedDevice(SimulatedFirmware firmware, bool isUsb, Func<Action<string>, SimulatedLine> startApp)
    {
        (_debugger, _isUsb, _startApp) = (new(firmware, TimeProvider.System), isUsb, startApp);
        _app = startApp(PrintBesideAdapter);
    }

    public string Name => SimulatedLine.LineName;

    /// <summary>The deployment area.</summary>
    public byte[] Flash => _debugger.Flash;

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        // The app's bytes end the wait at once, and the debugger's within a few milliseconds.
        TimeSpan wait = timeout < LongestWait ? timeout : LongestWait;
        int heard = 0;
        if (FollowDebugger(out bool hasReply) is { } app)
        {
            heard = app.Read(buffer, offset, count, hasReply ? TimeSpan.Zero : wait);
        }
        else if (!hasReply)
        {
            Thread.Sleep(1);
        }

        lock (_lock)
        {
            byte[] bytes = buffer[offset..(offset + heard)];
            _debugger.Print(_isUsb ? bytes : []);
            Array.ForEach(_isUsb ? [] : bytes, _debugger.Sent.Enqueue);
            count = Math.Min(count, _debugger.Sent.Count);
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = _debugger.Sent.Dequeue();
            }

            return count;
        }
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        lock (_lock)
        {
            _debugger.Receive(buffer.AsSpan(offset, count));
            if (_debugger.HasHeardOtherBytes)
            {
                _app?.Write(buffer, offset, count);
            }
        }
    }

    /// <summary>Joins this to a real port, until cancelled or the port goes.</summary>
    public void Serve(ISerialLine port, CancellationToken cancellation) => SimulatedLine.Join(this, port, cancellation);

    public void Dispose() => _app?.Dispose();

    /// <summary>Starts or stops the app as the debugger has decided, and returns it.</summary>
    private SimulatedLine? FollowDebugger(out bool hasReply)
    {
        bool shouldRun;
        lock (_lock)
        {
            _debugger.Advance();
            (shouldRun, hasReply) = (_debugger.IsAppRunning, _debugger.Sent.Count > 0);
        }

        if (!shouldRun)
        {
            _app?.Dispose();
            _app = null;
        }
        else if (!hasReply)
        {
            _app ??= _startApp(PrintBesideAdapter);
        }

        return _app;
    }

    private void PrintBesideAdapter(string text)
    {
        // Like a real bridge, the line keeps only so much for a host that is not reading.
        const int Capacity = 1 << 16;
        lock (_lock)
        {
            if (!_isUsb && _debugger is { IsAttached: true, HasHeardOtherBytes: false, Sent.Count: < Capacity })
            {
                _debugger.Print(Encoding.ASCII.GetBytes(text));
            }
        }
    }
}
