namespace NanoIir.Firmware.Hosted;

/// <summary>
/// A classic ESP32 as the firmware sees it: a clock, an ADC, a console and a UART. The stand-ins for the device's
/// classes find their board through the thread that runs the firmware. None of this is ever deployed.
/// </summary>
public sealed class SimulatedBoard
{
    [ThreadStatic]
    private static SimulatedBoard? _current;

    public SimulatedBoard(SimulatedClock clock) => (Clock, Uart) = (clock, new SimulatedUart(clock));

    public SimulatedClock Clock { get; }

    public SimulatedUart Uart { get; }

    /// <summary>The counts at the ADC's pin at a time in seconds since boot. The ADC clips them to 12 bits.</summary>
    public Func<double, double> Signal { get; init; } = _ => 2048;

    /// <summary>Takes the console's text, piece by piece.</summary>
    public Action<string>? Console { get; init; }

    internal static SimulatedBoard Current =>
        _current ?? throw new InvalidOperationException("Firmware must run inside SimulatedBoard.Run.");

    /// <summary>The pin that each peripheral function has been given.</summary>
    internal Dictionary<int, int> Pins { get; } = [];

    internal HashSet<string> PortsInUse { get; } = [];

    /// <summary>Runs firmware on this thread until it returns or the clock is stopped.</summary>
    public void Run(Action main)
    {
        _current = this;
        try
        {
            main();
        }
        catch (OperationCanceledException) when (Clock.IsStopped)
        {
            // The power is off.
        }
        finally
        {
            _current = null;
        }
    }
}
