using NanoIir.Deployment.Wire;

namespace NanoIir.Deployment.Boards;

/// <summary>Finds a board's port and its speed.</summary>
/// <param name="Open">Opens a port at a speed, or refuses with the cause.</param>
internal sealed record BoardSearch(Func<string, int, IBoardLine> Open)
{
    /// <summary>The speeds that nanoFramework's images use, the usual one first.</summary>
    public static readonly IReadOnlyList<int> UsualBaudRates = [921_600, 460_800, 115_200];

    private static readonly TimeSpan PingTime = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PortPollTime = TimeSpan.FromMilliseconds(50);

    /// <summary>Opening the port may reset the board, which then takes a couple of seconds to answer.</summary>
    public static TimeSpan BootTime { get; } = TimeSpan.FromSeconds(6);

    /// <summary>The port that the user named; null to look for it.</summary>
    public string? Port { get; init; }

    /// <summary>The speed that the user named; null to try the usual ones.</summary>
    public int? BaudRate { get; init; }

    public Func<IEnumerable<UsbPort>> ListPorts { get; init; } = UsbPorts.OfThisComputer;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public IReadOnlyList<int> BaudRates => BaudRate is { } named ? [named] : UsualBaudRates;

    /// <summary>
    /// The named port, or the only one that may be a board's, or of several the only one on which nanoFramework
    /// answers, as where a board and an adapter are plugged in. A port with other USB ids is never opened.
    /// </summary>
    /// <exception cref="RefusalException">That leaves none, or several.</exception>
    public string ChoosePort(CancellationToken cancellation)
    {
        if (Port is not null)
        {
            return Port;
        }

        UsbPort[] all =
            [.. ListPorts().DistinctBy(port => port.Name).OrderBy(port => port.Name, StringComparer.Ordinal)];
        string[] likely = [.. all.Where(port => port.MayBeBoard).Select(port => port.Name)];
        if (likely is [])
        {
            string others = string.Join(", ", all.Select(port => $"{port.Name} ({port.Vendor:X4}:{port.Product:X4})"));
            throw new RefusalException(
                "No board was found on USB. Plug it in with a cable that carries data, or name its port with --port."
                + (all is [] ? "" : $" These ports have ids that boards do not use: {others}."),
                "port");
        }

        return likely is [string only] ? only : ChooseAmong(likely, cancellation);
    }

    public BoardLink Connect(string port, CancellationToken cancellation) =>
        new(Open(port, BaudRates[0]), Clock, cancellation);

    /// <summary>The same after a reset of the chip, which takes a port of its own USB away for a moment.</summary>
    public BoardLink Reconnect(string port, CancellationToken cancellation)
    {
        for (long start = Clock.GetTimestamp(); ;)
        {
            try
            {
                return Connect(port, cancellation);
            }
            catch (RefusalException) when (Clock.GetElapsedTime(start) < BootTime)
            {
                Task.Delay(PortPollTime, Clock, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>
    /// Tries each speed in turn, and leaves the link at the one that is answered; null if none is in time.
    /// </summary>
    public DebuggerClient? Greet(BoardLink link, TimeSpan patience)
    {
        var debugger = new DebuggerClient(link);
        for (long start = Clock.GetTimestamp(); Clock.GetElapsedTime(start) < patience;)
        {
            foreach (int baudRate in BaudRates)
            {
                link.BaudRate = baudRate;
                if (debugger.Ping(PingTime))
                {
                    return debugger;
                }
            }
        }

        return null;
    }

    private string ChooseAmong(string[] ports, CancellationToken cancellation)
    {
        List<string> boards = [], described = [];
        bool isAnyUnknown = false;
        foreach (string port in ports)
        {
            try
            {
                using BoardLink link = Connect(port, cancellation);
                FirmwareName? found = Greet(link, BootTime)?.Identify();
                described.Add($"{port} ({found?.ToString() ?? "no answer"})");
                boards.AddRange(found is null ? [] : [port]);
            }
            catch (RefusalException)
            {
                isAnyUnknown = true;
                described.Add($"{port} (busy, or cannot be asked)");
            }
        }

        return boards is [string only] && !isAnyUnknown ? only : throw new RefusalException(
            $"There is more than one port that may be a board's: {string.Join(", ", described)}. "
            + "Name one with --port.",
            "port");
    }
}
