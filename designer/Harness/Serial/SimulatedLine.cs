using System.ComponentModel;
using System.Text;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Hosted;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Serial;

/// <summary>
/// The real firmware, compiled around a design and running on a simulated board, as seen from the host's end of its UART
/// or of its USB cable.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SimulatedLine : ISerialLine
{
    internal const string LineName = "a simulated line";

    /// <summary>Like a real adapter, the line keeps only so much for a host that is not reading.</summary>
    private const int Capacity = 1 << 20;

    /// <summary>The least that a period has room for, in reads of the timer.</summary>
    private const int StepsPerChannel = 60;

    private readonly SimulatedBoard _board;
    private readonly Queue<byte> _sent = new();
    private readonly Task _running;

    /// <param name="design">The filter that is built in.</param>
    /// <param name="signal">Counts at the ADC at a time in seconds.</param>
    /// <param name="console">Takes what the firmware prints.</param>
    public SimulatedLine(FilterDesign design, Func<double, double> signal, Action<string>? console = null)
        : this(design, new(), (_, time) => signal(time), console)
    {
    }

    /// <param name="design">The filter that is built in.</param>
    /// <param name="options">How the firmware is set up.</param>
    /// <param name="signal">The reading of a channel, numbered from zero, at a time in seconds.</param>
    /// <param name="console">Takes what the firmware prints.</param>
    internal SimulatedLine(FilterDesign design, FirmwareOptions options, Func<int, double, double> signal, Action<string>? console = null)
    {
        Action main = CompileApp(FirmwareSources.Solution(design, options));

        // The simulated processor is made fast enough for the design, so that the simulation never sets the limit.
        double step = Math.Min(2, 1e6 / design.Spec.SampleRateHz / (StepsPerChannel * options.Channels));
        _board = new(new SimulatedClock(step, keepsRealTime: true))
        {
            ChipName = options.Chip.Word,
            SignalByChannel = options.ReadsSimulatedSensor ? signal : (channel, time) => signal(options.Chip.PlaceOf(channel), time),
            Console = options.Usb ? console + (text => Send(Encoding.ASCII.GetBytes(text))) : console,
        };
        _board.Uart.Transmit = (bytes, offset, count) => Send(bytes.AsSpan(offset, count));
        _running = Task.Factory.StartNew(() => _board.Run(main), TaskCreationOptions.LongRunning);
    }

    public string Name => LineName;

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        lock (_sent)
        {
            if (_sent.Count == 0 && !Monitor.Wait(_sent, timeout) && _running.IsCompleted)
            {
                throw new IOException("The simulated board has stopped. " + _running.Exception?.InnerException?.Message);
            }

            count = Math.Min(count, _sent.Count);
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = _sent.Dequeue();
            }

            return count;
        }
    }

    public void Write(byte[] buffer, int offset, int count) => _board.Uart.Receive(buffer.AsSpan(offset, count));

    /// <summary>Joins this line to a real port, until cancelled or the port goes.</summary>
    public void Serve(ISerialLine port, CancellationToken cancellation) => Join(this, port, cancellation);

    public void Dispose() => _board.Clock.Stop();

    /// <summary>Passes bytes both ways, until cancelled or a line goes.</summary>
    internal static void Join(ISerialLine board, ISerialLine port, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        void Pump(ISerialLine from, ISerialLine to)
        {
            try
            {
                for (byte[] bytes = new byte[4096]; !stop.IsCancellationRequested;)
                {
                    if (from.Read(bytes, 0, bytes.Length, TimeSpan.FromMilliseconds(100)) is > 0 and int count)
                    {
                        to.Write(bytes, 0, count);
                    }
                }
            }
            finally
            {
                stop.Cancel();
            }
        }

        Task Run(Action pump) =>
            Task.Factory.StartNew(pump, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WhenAll(Run(() => Pump(board, port)), Run(() => Pump(port, board))).GetAwaiter().GetResult();
    }

    /// <summary>The Main of a solution's app, to run on a <see cref="SimulatedBoard"/>.</summary>
    internal static Action CompileApp(IEnumerable<KeyValuePair<string, string>> solution)
    {
        IEnumerable<string> sources = solution
            .Where(file => file.Key.StartsWith(FirmwareSources.AppFolder, StringComparison.Ordinal)
                && file.Key.EndsWith(".cs", StringComparison.Ordinal))
            .Select(file => file.Value);
        Type program = Compiler.ForDesktop("NanoIir.Firmware.Board", sources).GetType("NanoIir.Firmware.App.Program", throwOnError: true)!;
        return program.GetMethod("Main")!.CreateDelegate<Action>();
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        lock (_sent)
        {
            foreach (byte value in bytes[..Math.Min(bytes.Length, Capacity - _sent.Count)])
            {
                _sent.Enqueue(value);
            }

            Monitor.PulseAll(_sent);
        }
    }
}
