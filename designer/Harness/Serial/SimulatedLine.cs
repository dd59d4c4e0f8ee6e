using NanoIir.Core.Designs;
using NanoIir.Firmware.Hosted;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Serial;

/// <summary>
/// The real firmware, compiled around a design and running on a simulated board, as seen from the host's end of its UART.
/// </summary>
public sealed class SimulatedLine : ISerialLine
{
    /// <summary>Like a real adapter, the line keeps only so much for a host that is not reading.</summary>
    private const int Capacity = 1 << 20;

    private readonly SimulatedBoard _board;
    private readonly Queue<byte> _sent = new();
    private readonly Task _running;

    /// <param name="design">The filter that is built in.</param>
    /// <param name="signal">Counts at the ADC at a time in seconds.</param>
    /// <param name="console">Takes what the firmware prints.</param>
    public SimulatedLine(FilterDesign design, Func<double, double> signal, Action<string>? console = null)
    {
        IEnumerable<string> sources = FirmwareSources.Solution(design)
            .Where(file =>
                file.Key.StartsWith(FirmwareSources.AppFolder, StringComparison.Ordinal)
                    && file.Key.EndsWith(".cs", StringComparison.Ordinal)).Select(file => file.Value);
        Action main = Compiler.ForDesktop("NanoIir.Firmware.Board", sources).GetType("NanoIir.Firmware.App.Program", throwOnError: true)!
            .GetMethod("Main")!.CreateDelegate<Action>();

        // The simulated processor is made fast enough for the design, so that the simulation never sets the limit.
        _board = new(new SimulatedClock(
            Math.Min(2, 1e6 / design.Spec.SampleRateHz / 40), keepsRealTime: true))
        { Signal = signal, Console = console };
        _board.Uart.Transmit = (bytes, offset, count) =>
        {
            lock (_sent)
            {
                foreach (byte value in bytes.AsSpan(offset, Math.Min(count, Capacity - _sent.Count)))
                {
                    _sent.Enqueue(value);
                }

                Monitor.PulseAll(_sent);
            }
        };
        _running = Task.Factory.StartNew(() => _board.Run(main), TaskCreationOptions.LongRunning);
    }

    public string Name => "a simulated line";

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
    public void Serve(ISerialLine port, CancellationToken cancellation)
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
        Task.WhenAll(Run(() => Pump(this, port)), Run(() => Pump(port, this))).GetAwaiter().GetResult();
    }

    public void Dispose() => _board.Clock.Stop();
}
