using NanoIir.Core.Specification;
using NanoIir.Harness.Serial;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class CaptureCommand : Job
{
    private readonly PortOptions _port;
    private readonly Option<string> _out, _seconds, _samples;
    private readonly Option<bool> _usb;

    public CaptureCommand()
        : base(
            "capture",
            "Record raw and filtered samples from a board, as CSV",
            "nanoiir capture --port /dev/ttyUSB0 --seconds 2 --out recording.csv")
    {
        _port = new(this);
        _usb = Switch("usb", "The port is the board's own USB socket, and the firmware is from init --usb");
        _out = CsvOut();
        _seconds = Value("seconds", "S", "Stop after so long; otherwise Ctrl+C stops it");
        _samples = Value("samples", "N", "Stop after so many sample periods");
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        double seconds = given.GetValue(_seconds) is { } time ? SpecValue.Positive("seconds", time, "s") : double.PositiveInfinity;
        double samples = given.GetValue(_samples) is { } count
            ? SpecValue.Whole("samples", count, 1, int.MaxValue)
            : double.PositiveInfinity;
        string? path = CsvPath(given, _out);
        using IBoard board = given.GetValue(_usb) ? new UsbBoard(_port.Open(given)) : new BoardConnection(_port.Open(given));
        using GrowingFile? file = path is null ? null : new(path);
        double rate = board.Identity.Filter.SampleRateHz, periods = Math.Min(samples, Math.Max(1, Math.Round(seconds * rate)));
        terminal.Note(
            $"Recording from {board.Description()}: {board.Identity.Sampling}. "
            + "Ctrl+C stops it and keeps what it has.");
        string[] warnings = [.. board.Identity.Warnings];
        terminal.Warn(warnings);

        long done = 0;
        CaptureResult result = terminal.WithProgress("Recording", writesOutput: file is null, work: report => Capture.Run(
            board, file ?? terminal.Output, long.CreateSaturating(periods),
            (_, more) => report(double.IsFinite(periods) ? (done += more) / periods : null), terminal.Interrupted));
        Report(result, rate, path, terminal);

        // A board that was first heard while it booted had not yet measured its highest rate.
        terminal.Warn(board.Identity.Warnings.Except(warnings));
        terminal.Warn(board.Resets.Select(number =>
            $"The board was reset at {Duration(number / rate)}. Its filter began afresh, and the gap is timed by this computer's clock."));
        if (WantsJson(given))
        {
            terminal.Json(new()
            {
                ["samples"] = result.Samples,
                ["sampleRate"] = rate,
                ["absent"] = result.Absent,
                ["late"] = result.Counters?.Late,
                ["missed"] = result.Counters?.Missed,
                ["clipped"] = result.Counters?.Clipped,
                ["failed"] = result.Counters?.Failed,
                ["channels"] = board.Identity.Channels,
                ["resets"] = board.Resets.Count,
                ["error"] = result.Failure,
            });
        }

        return ExitStatus.Of(result.Failure is null);
    }

    private static void Report(CaptureResult result, double rate, string? path, Terminal terminal)
    {
        terminal.Note($"Recorded {Counted(result.Samples, "sample")} "
            + $"({Duration(result.Samples / rate)}){(path is null || result.Samples == 0 ? "" : $" into {path}")}"
            + (result.Absent == 0 ? ", with no gaps." : "."));
        terminal.Note(result.Counters is { } board
            ? [$"The board counted {board.Late} late, {board.Missed} missed and {board.Clipped} clipped{board.Mishaps}."]
            : []);
        terminal.Warn(result.GapsInWords is { } gaps ? [gaps] : []);
        terminal.Fail(result.Failure is null ? [] : [result.Failure]);
    }
}
