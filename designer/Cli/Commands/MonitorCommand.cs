using NanoIir.Deployment.Boards;

namespace NanoIir.Cli.Commands;

internal sealed class MonitorCommand : Job
{
    private readonly SocketOptions _socket;
    private readonly Option<string> _seconds;

    public MonitorCommand()
        : base("monitor", "Show a board's console", "nanoiir monitor --port /dev/ttyUSB0 --seconds 0.5")
    {
        _socket = new(this);
        _seconds = Value("seconds", "S", "Stop after so long; otherwise Ctrl+C stops it");
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        TimeSpan? duration = SocketOptions.Duration(given.GetValue(_seconds));
        return SocketOptions.UntilInterrupted(() =>
            BoardMonitor.Watch(_socket.Search(given), duration, SocketOptions.Watch(terminal)));
    }
}
