using NanoIir.Harness.Compilation;

namespace NanoIir.Cli.Commands;

/// <summary>The options that set up the firmware, for a real board or the simulated one.</summary>
internal sealed class BoardOptions(Job job, string usbHelp)
{
    private readonly Option<string> _channels = job.Value("channels", "N", "1 to 4 ADC channels, each with its own filter [default: 1]");
    private readonly Option<bool> _usb = job.Switch("usb", usbHelp);

    public bool GivesChannels(ParseResult given) => given.GetValue(_channels) is not null;

    public FirmwareOptions Read(ParseResult given) =>
        new() { Channels = FirmwareOptions.ParseChannels(given.GetValue(_channels)), Usb = given.GetValue(_usb) };
}
