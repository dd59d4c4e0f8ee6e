using System.Text;
using NanoIir.Deployment;
using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Wire;
using NanoIir.Harness.Serial;

namespace NanoIir.Tests;

/// <summary>
/// The simulated board's debugger on a line in memory, which a test can damage. Its clock moves only while the host
/// waits, so that no time-out takes any time.
/// </summary>
internal sealed class BenchBoard : TimeProvider, IBoardLine
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Queue<byte> _toHost = [];
    private TimeSpan _now;

    public BenchBoard(SimulatedFirmware firmware = null) => Install(firmware ?? SimulatedFirmware.Stable);

    public SimulatedDebugger Debugger { get; private set; }

    public string Name { get; init; } = "COM7";

    public int BaudRate { get; set; }

    /// <summary>The speed at which the board itself speaks.</summary>
    public int OwnBaudRate { get; init; } = 921_600;

    /// <summary>What the app prints at every tick.</summary>
    public string Chatter { get; set; } = "2048,2047.50\r\n";

    /// <summary>While it holds, the board neither hears nor speaks.</summary>
    public Func<bool> IsSilent { get; set; } = () => false;

    public Func<byte[], byte[]> OnTheWayThere { get; set; } = bytes => bytes;

    public Func<byte[], byte[]> OnTheWayBack { get; set; } = bytes => bytes;

    public List<Packet> Requests { get; } = [];

    public bool IsOpen { get; private set; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public StringBuilder Console { get; } = new();

    public Observer Observer => new() { Note = Notes.Add, Warn = Warnings.Add, Console = text => Console.Append(text) };

    public BoardSearch Search => new((_, baudRate) => Open(baudRate)) { Port = Name, Clock = this };

    public Deployer Deployer => new(Search, Observer);

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => _now.Ticks;

    public void Install(SimulatedFirmware firmware) => Debugger = new(firmware, this);

    public BenchBoard Open(int baudRate)
    {
        Assert.False(IsOpen, "The port is open already.");
        (IsOpen, BaudRate) = (true, baudRate);
        return this;
    }

    public void Dispose() => IsOpen = false;

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        if (_toHost.Count == 0)
        {
            _now += timeout < Tick ? timeout : Tick;
            Debugger.Advance();
            Debugger.Print(Debugger.IsAppRunning ? Encoding.UTF8.GetBytes(Chatter) : []);
            Carry();
        }

        // An odd size, so that packets and letters are split.
        count = Math.Min(Math.Min(count, 61), _toHost.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _toHost.Dequeue();
        }

        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        byte[] bytes = buffer[offset..(offset + count)];
        Requests.Add(Packet.Read(bytes));
        if (!IsSilent() && BaudRate == OwnBaudRate)
        {
            Debugger.Print(Debugger.IsAppRunning ? Encoding.UTF8.GetBytes(Chatter) : []);
            Debugger.Receive(OnTheWayThere(bytes));
            Carry();
        }
    }

    private void Carry()
    {
        byte[] bytes = [.. Debugger.Sent];
        Debugger.Sent.Clear();
        if (!IsSilent() && bytes.Length > 0)
        {
            Array.ForEach(BaudRate == OwnBaudRate
                ? OnTheWayBack(bytes)
                : [.. bytes.Select(value => (byte)(value * 37))], _toHost.Enqueue);
        }
    }
}
