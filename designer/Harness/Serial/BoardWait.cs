using System.Diagnostics;

namespace NanoIir.Harness.Serial;

/// <summary>The time that a board has to start in, counted from now.</summary>
/// <param name="asked">The time that a user gave; null for <see cref="Usual"/>.</param>
/// <param name="waiting">Called now and then meanwhile; it may throw to cancel.</param>
internal sealed class BoardWait(TimeSpan? asked, Action? waiting = null)
{
    public const string Serial = "serial:", Usb = "usb:";

    /// <summary>Enough for a program that joins Wi-Fi first.</summary>
    public static readonly TimeSpan Usual = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public TimeSpan Limit => asked ?? Usual;

    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>The port of a target that has this prefix; null for any other.</summary>
    public static string? PortOf(string target, string prefix) =>
        target.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && target.Length > prefix.Length
            ? target[prefix.Length..]
            : null;

    public static bool IsBoard(string target) => (PortOf(target, Serial) ?? PortOf(target, Usb)) is not null;

    public bool IsOver()
    {
        waiting?.Invoke();
        return Elapsed >= Limit;
    }

    /// <summary>A port that is not there is usually a slip, so it is waited for only if the user gave a time.</summary>
    public PortLine Open(string port, int baudRate)
    {
        while (true)
        {
            try
            {
                return new(port, baudRate);
            }
            catch (RefusalException) when (asked is not null && Elapsed < Limit)
            {
                waiting?.Invoke();
                Thread.Sleep(BetweenTries);
            }
        }
    }

    /// <summary>Asks on an adapter's port until a board answers.</summary>
    public BoardConnection Connect(string port, int baudRate)
    {
        while (true)
        {
            PortLine line = Open(port, baudRate);
            try
            {
                return new(line);
            }
            catch (RefusalException silent) when (silent.Key == "port" && Elapsed < Limit)
            {
                waiting?.Invoke();
                Thread.Sleep(BetweenTries);
            }
        }
    }
}
