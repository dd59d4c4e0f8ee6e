using NanoIir.Deployment.Wire;

namespace NanoIir.Deployment.Boards;

/// <summary>
/// Shows a board's console. It sends nothing, since a single ping would turn the text into packets until a reset.
/// </summary>
internal static class BoardMonitor
{
    /// <summary>
    /// Listens for so long, or until cancelled. While the text is unreadable it tries one speed after another.
    /// </summary>
    /// <exception cref="RefusalException">There is no one board, or it is lost.</exception>
    public static void Watch(BoardSearch search, TimeSpan? duration, Observer observer)
    {
        using BoardLink link = search.Connect(search.ChoosePort(observer.Cancellation), observer.Cancellation);
        observer.Note($"Showing the console on {link.Port}. Ctrl+C stops it.");
        bool hasHeard = false, wasGarbled = false;
        link.Console = text =>
        {
            hasHeard = true;
            observer.Console(text);
        };

        long start = search.Clock.GetTimestamp();
        TimeSpan Left() => (duration ?? TimeSpan.MaxValue) - search.Clock.GetElapsedTime(start);
        for (int turn = 1; Left() > TimeSpan.Zero && link.Listen(Left(), () => link.IsGarbled); turn++)
        {
            if (search.BaudRate is not null && !wasGarbled)
            {
                observer.Warn(
                    $"What comes is no text at {link.BaudRate} baud. Without --baud, the usual speeds are tried.");
            }

            wasGarbled = true;
            link.BaudRate = search.BaudRates[turn % search.BaudRates.Count];
        }

        if (!hasHeard)
        {
            observer.Note($"No text came from {link.Port}. nanoiir deploy shows why a program does not start.");
        }
    }
}
