using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;
using NanoIir.Signals;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;

namespace NanoIir.Cli.Commands;

internal sealed class BoardCommand : Job
{
    private readonly Argument<string> _design;
    private readonly PortOptions _port;
    private readonly Option<string> _signal, _seconds, _firmware;
    private readonly BoardOptions _board;
    private readonly Option<bool> _console;
    private readonly RecordingOptions _reading;
    private readonly MappingOptions _mapping;

    public BoardCommand()
        : base(
            "board",
            "Be a simulated board on a serial port, running the real firmware",
            MakeDesign,
            "nanoiir board filter/design.json --port /dev/ttyUSB1 --signal square --seconds 2")
    {
        _design = DesignOperand();
        _port = new(this);
        _board = new(this, "The port is the board's own USB socket, as with the firmware of init --usb");
        _signal = Value(
            "signal",
            "NAME|FILE",
            $"What the ADC reads: {string.Join(", ", TestSignals.BuiltIn.Keys)}, or a recording, which repeats "
            + "[default: sensor]");
        _seconds = Value("seconds", "S", "Stop after so long; otherwise Ctrl+C stops it");
        _firmware =
            Value("firmware", "V", "Its nanoFramework, for deploy: 1.17, or 2.0 for a mismatch [default: 1.17]");
        _console = Switch("console", "Print the board's USB console on standard output");
        (_reading, _mapping) = (new(this), new(this));
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        double? seconds = given.GetValue(_seconds) is { } time ? SpecValue.Positive("seconds", time, "s") : null;
        var firmware = SimulatedFirmware.Parse(given.GetValue(_firmware));
        string path = given.GetRequiredValue(_design);
        FilterDesign design = DesignFile.ReadDesign(path);
        FirmwareOptions options = _board.Read(given);
        SimulatedInput input = Input(given, design, options.Channels, terminal);
        Action<string>? echo = given.GetValue(_console) ? text => terminal.Echo(text) : null;
        using PortLine port = _port.Open(given);

        // After a deployment the file is read again, since run may have designed it afresh.
        int starts = 0;
        using var board = new SimulatedDevice(firmware, options.Usb, console => new(
            starts++ > 0 && File.Exists(path) ? DesignFile.ReadDesign(path) : design,
            options with { ReadsSimulatedSensor = input.BypassesAdc },
            input.ReadingAt,
            console + echo));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupted);
        stop.CancelAfter(seconds is { } limit ? TimeSpan.FromSeconds(Math.Min(limit, 4e6)) : Timeout.InfiniteTimeSpan);
        terminal.Note(
            $"A simulated board is on {port.Name}, "
            + $"running filter {design.Fingerprint} at {Hz(design.Spec.SampleRateHz)}. Ctrl+C stops it.");
        try
        {
            board.Serve(port, stop.Token);
            return ExitStatus.Done;
        }
        catch (IOException gone)
        {
            throw new RefusalException($"Port '{port.Name}' was lost: {gone.Message}") { IsMiss = true };
        }
    }

    private SimulatedInput Input(ParseResult given, FilterDesign design, int channels, Terminal terminal)
    {
        string name = given.GetValue(_signal) ?? "sensor";
        if (TestSignals.BuiltIn.ContainsKey(name))
        {
            return SimulatedInput.BuiltIn(name, design.Spec.SampleRateHz);
        }

        using Recording recording = name == "-" || Path.Exists(name)
            ? _reading.Open(name, given)
            : throw new RefusalException(
                $"The signal {Quoted(name)} is neither a file nor one of "
                + $"{string.Join(", ", TestSignals.BuiltIn.Keys)}.");
        var played =
            new RecordedSignal(recording.ReadAllColumns(), recording.SampleRateHz, design, _mapping.Read(given));
        terminal.Note([.. recording.Choices, .. recording.Findings, .. played.Notes]);
        terminal.Warn(recording.Channels.Count == channels ? [] :
            [$"The board has {Counted(channels, "channel")} and plays {Counted(recording.Channels.Count, "column")}. "
                + "To give each channel its own, use --channels N with --column A,B,C."]);
        return played.Input;
    }
}
