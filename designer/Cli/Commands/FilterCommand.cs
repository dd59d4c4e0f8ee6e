using System.Globalization;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Filtering;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;

namespace NanoIir.Cli.Commands;

internal sealed class FilterCommand : Job
{
    private readonly Argument<string> _design, _recording;
    private readonly Option<string> _out, _plot, _start, _tareAt;
    private readonly Option<bool> _zeroPhase, _ignoreRate;
    private readonly TargetChoice _target;
    private readonly RecordingOptions _reading;
    private readonly MappingOptions _mapping;

    public FilterCommand()
        : base(
            "filter",
            "Filter a recording, and write CSV",
            MakeDesign,
            "nanoiir filter filter/design.json recording.csv --out filtered.csv --plot filtered.html")
    {
        _design = DesignOperand();
        _recording = Operand("RECORDING", RecordingOptions.Help);
        _out = CsvOut();
        _plot = Value(
            "plot", "FILE", "Draw before and after, beside a moving average, as .html or .png [default: the output's name with .html]");
        _plot.Arity = ArgumentArity.ZeroOrOne;
        _start = Value("start", "steady|zero", "Start settled on the first readings, or from zero state [default: steady]");
        _tareAt = Value("tare-at", "SECONDS", "Tare at this time from the start, as Tare() would");
        _zeroPhase = Switch("zero-phase", "Filter forward and back: no delay, and twice the attenuation in dB");
        _ignoreRate = Switch("ignore-rate", "Go on although the recording's rate is not the design's");
        (_target, _reading, _mapping) = (new(this, usual: "kernel"), new(this), new(this));
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        (string designPath, string recordingPath) = (given.GetRequiredValue(_design), given.GetRequiredValue(_recording));
        string? csvPath = CsvPath(given, _out);
        string? plotPath = given.GetValue(_plot)
            ?? (given.GetResult(_plot) is null ? null : Path.ChangeExtension(csvPath ?? "plot", ".html"));
        OutputFile.RefuseIfInput(csvPath, designPath, recordingPath);
        OutputFile.RefuseIfInput(plotPath, designPath, recordingPath, csvPath);
        FilterOptions options = OptionsFrom(given);
        using BeforeAndAfter? plot = plotPath is null ? null : new(plotPath);
        (FilterDesign design, Recording opened) = DesignAndOpen(designPath, recordingPath, given);
        using Recording recording = opened;
        using var filter = new RecordingFilter(design, recording, options);
        using OutputFile? file = csvPath is null ? null : new(csvPath);
        terminal.Warn(_reading.Warnings(given));
        terminal.Note([.. recording.Choices, .. filter.Choices]);

        long samples = terminal.WithProgress("Filtering", writesOutput: file is null, work: report =>
        {
            using FilteredCsv csv = filter.NewCsv(file?.Writer ?? terminal.Output);
            foreach (Block block in filter.Filtered())
            {
                terminal.Interrupted.ThrowIfCancellationRequested();
                csv.Write(block);
                plot?.Add(block);
                report(recording.Fraction);
            }

            return csv.Rows;
        });
        string[] findings = [.. recording.Findings, .. filter.Findings];
        plot?.Draw(recording, design.Ideal, options, [.. recording.Choices, .. filter.Choices, .. findings]);
        file?.Commit();
        plot?.Commit();

        terminal.Note([.. findings, .. plot?.Notes ?? []]);
        terminal.Warn(design.MeetsSpec ? [] : [MissesSpec]);
        terminal.Note(
            $"Filtered {Counted(samples, "sample")}{(csvPath is null ? "" : $" into {csvPath}")}{(plotPath is null ? "" : $", and drew {plotPath}")}.");
        if (WantsJson(given))
        {
            terminal.Json(new()
            {
                ["samples"] = samples,
                ["column"] = recording.ColumnName,
                ["sampleRate"] = recording.SampleRateHz,
                ["target"] = filter.TargetName,
            });
        }

        return ExitStatus.Done;
    }

    private static double TareTime(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double seconds) && seconds == 0
            ? 0
            : SpecValue.Seconds("tare-at", text);

    /// <summary>Each takes a good part of a second, so they run side by side. A fault in the design is reported first.</summary>
    private (FilterDesign Design, Recording Recording) DesignAndOpen(string designPath, string recordingPath, ParseResult given)
    {
        Task<Recording> opening = Task.Factory.StartNew(() => _reading.Open(recordingPath, given), TaskCreationOptions.LongRunning);
        try
        {
            return (DesignFile.ReadDesign(designPath), opening.GetAwaiter().GetResult());
        }
        catch
        {
            _ = opening.ContinueWith(done =>
                done.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            throw;
        }
    }

    private FilterOptions OptionsFrom(ParseResult given) => new()
    {
        Target = _target.IsNamed(given) ? _target.Read(given) : null,
        StartsAtZero = given.GetValue(_start)?.ToLowerInvariant() switch
        {
            null or "steady" => false,
            "zero" => true,
            var other => throw new RefusalException($"Unknown start {Quoted(other)}. The choices are steady and zero."),
        },
        TareAtSeconds = given.GetValue(_tareAt) is { } time ? TareTime(time) : null,
        ZeroPhase = given.GetValue(_zeroPhase),
        IgnoreRate = given.GetValue(_ignoreRate),
        Mapping = _mapping.Read(given),
    };
}
