using NanoIir.Core.Specification;
using NanoIir.Deployment;
using NanoIir.Deployment.Boards;
using NanoIir.Harness.Serial;

namespace NanoIir.Cli.Commands;

/// <summary>The options of a command that looks for a board's own USB socket, and shows its console.</summary>
internal sealed class SocketOptions(Job job)
{
    private const string FramesAreHidden =
        "The app also sends its samples as frames, which are not shown. nanoiir capture --usb records them.";

    private readonly Option<string> _port = job.Value(
        "port", "PORT", "The board's own USB socket, such as COM4 or /dev/ttyUSB0 [default: the one that is found]");

    private readonly Option<string> _baud = job.Value(
        "baud", "N", $"The port's speed [default: whichever of {string.Join(", ", BoardSearch.UsualBaudRates)} works]");

    /// <summary>How long to show the console; null for as long as it takes.</summary>
    public static TimeSpan? Duration(string? seconds) =>
        seconds is null
            ? null
            : TimeSpan.FromSeconds(Math.Min(SpecValue.Positive("seconds", seconds, "s"), int.MaxValue));

    /// <summary>Shows the console too: on standard output, or where that takes JSON, among the notes.</summary>
    public static Observer Watch(Terminal terminal, bool keepsOutputFree = false)
    {
        var frames = new ConsoleFrames(
            text => terminal.Echo(text, asNote: keepsOutputFree), () => terminal.Note(FramesAreHidden));
        return BuildOptions.Watch(terminal) with
        {
            Console = frames.Add,
            Ask = terminal.OpenKeyboard is null ? null : terminal.Confirm,
        };
    }

    /// <summary>Ctrl+C is the usual way to leave a console, and no failure.</summary>
    public static int UntilInterrupted(Action show)
    {
        try
        {
            show();
        }
        catch (OperationCanceledException)
        {
            // The user has seen enough.
        }

        return ExitStatus.Done;
    }

    public BoardSearch Search(ParseResult given) => new(PortLine.OpenSocket)
    {
        Port = given.GetValue(_port),
        BaudRate = given.GetValue(_baud) is { } baud ? PortLine.ParseBaudRate(baud) : null,
    };
}
