using NanoIir.Deployment.Boards;

namespace NanoIir.Cli.Commands;

/// <summary>The options of a command that puts an image on a board.</summary>
internal sealed class DeployOptions(Job job)
{
    private readonly SocketOptions _socket = new(job);

    private readonly Option<bool> _flash = job.Switch(
        "flash",
        "If the board is silent or its firmware does not fit, erase it and put nanoFramework on it, without asking");

    private readonly Option<string> _version = job.Value(
        "fwversion", "V", "The version of nanoFramework to put on such a board [default: the newest stable one]");

    public Deployer Read(ParseResult given, Terminal terminal) =>
        new(_socket.Search(given), SocketOptions.Watch(terminal, keepsOutputFree: job.WantsJson(given)))
        {
            MayFlash = given.GetValue(_flash),
            Nanoff = new() { FirmwareVersion = Nanoff.ParseVersion(given.GetValue(_version)) },
        };
}
