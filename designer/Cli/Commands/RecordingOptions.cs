using NanoIir.Core.Specification;
using NanoIir.Signals.Recordings;

namespace NanoIir.Cli.Commands;

/// <summary>The options of every command that reads a recording.</summary>
internal sealed class RecordingOptions(Job job)
{
    public const string Help = "Text, .xlsx or WAV; - is standard input";

    private readonly Option<string> _column = job.Value(
        "column", "C", "The column, by name or by number from 1, or several as ax,ay,az, or all; the first signal otherwise");
    private readonly Option<string> _rate = job.Value(
        "fs", "HZ", "The recording's sample rate, where the file does not give it or gives it wrongly");
    private readonly Option<string> _delimiter = job.Value(
        "delimiter", "D", "comma, semicolon, tab, space, pipe or labels, where the file is ambiguous");
    private readonly Option<string> _decimal = job.Value("decimal", "MARK", "point or comma, where the file is ambiguous");
    private readonly Option<string> _timeUnit = job.Value(
        "time-unit", "UNIT", "s, ms, us, ns, min, hours or days, where the time column does not say");
    private readonly Option<string> _timeColumn =
        job.Value("time-column", "C", "The column that is the clock, or none, where another is taken");
    private readonly Option<string> _deviceColumn = job.Value(
        "device-column", "C", "The column that says which device a row is from, or none, where another is taken");
    private readonly Option<string> _sheet =
        job.Value("sheet", "S", "A workbook's sheet, by name or by number from 1; the first with data otherwise");
    private readonly Option<string> _skip = job.Value("skip", "N", "Drop so many samples at the start, such as a bad first reading");

    public IEnumerable<string> Warnings(ParseResult given) => given.GetResult(_column) is { IdentifierTokenCount: > 1 }
        ? [$"--column is given more than once, and only the last, {Quoted(given.GetValue(_column)!)}, counts. For several, write --column ax,ay,az."]
        : [];

    public Recording Open(string path, ParseResult given, string? usualColumn = null) => Recording.Open(path, new()
    {
        Column = given.GetValue(_column) ?? usualColumn,
        SampleRateHz = given.GetValue(_rate) is { } rate ? SpecValue.Frequency("fs", rate) : null,
        Delimiter = given.GetValue(_delimiter),
        DecimalMark = given.GetValue(_decimal),
        TimeUnit = given.GetValue(_timeUnit),
        TimeColumn = given.GetValue(_timeColumn),
        DeviceColumn = given.GetValue(_deviceColumn),
        Sheet = given.GetValue(_sheet),
        Skip = SpecValue.Whole("skip", given.GetValue(_skip) ?? "0", 0, Recording.MaxSamplesInMemory),
    });
}
