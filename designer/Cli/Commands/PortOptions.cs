using NanoIir.Harness.Serial;

namespace NanoIir.Cli.Commands;

/// <summary>The options of a command that opens a serial port itself.</summary>
internal sealed class PortOptions(Job job)
{
    private readonly Option<string> _port = job.Value("port", "PORT", "The serial port, such as COM4 or /dev/ttyUSB0 (required)");
    private readonly Option<string> _baud = Baud(job);

    public static Option<string> Baud(Job job) => job.Value("baud", "N", $"The serial port's speed [default: {PortLine.DefaultBaudRate}]");

    public PortLine Open(ParseResult given) =>
        new(
            given.GetValue(_port) ?? throw new RefusalException($"The port is missing. Name it with --port. {PortLine.PortsInWords()}"),
            PortLine.ParseBaudRate(given.GetValue(_baud)));
}
