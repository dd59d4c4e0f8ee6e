using System.Text.Json.Nodes;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;

namespace NanoIir.Cli.Commands;

internal sealed class AnalyzeCommand : Job
{
    private readonly Argument<string> _recording;
    private readonly Option<string> _out;
    private readonly RecordingOptions _reading;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Show what is in a recording, and suggest a specification",
            "nanoiir analyze recording.csv --out analysis",
            "nanoiir design analysis/suggested.toml")
    {
        _recording = Operand("RECORDING", RecordingOptions.Help);
        _out = Value("out", "DIR", "Write analysis.html and suggested.toml here");
        _reading = new(this);
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(_recording);
        using Recording recording = _reading.Open(path, given);
        var analysis = new Analysis(recording.ReadAll(terminal.Interrupted), recording.SampleRateHz);
        var suggestion = new Suggestion(analysis);
        string spec = SpecToml.Write(suggestion.Spec);
        (string Path, string Text)[] files = given.GetValue(_out) is not { } folder ? [] :
        [
            (Path.Combine(folder, "analysis.html"),
                RecordingPages.Analysis(recording, analysis, suggestion, new Workings(new FilterSpec(suggestion.Spec)).Filter)),
            (Path.Combine(folder, "suggested.toml"), spec),
        ];
        Array.ForEach(files, file => OutputFile.RefuseIfInput(file.Path, path));
        OutputFile.WriteAll(files);

        terminal.Note([.. recording.Choices, .. recording.Findings]);
        if (WantsJson(given))
        {
            terminal.Json(ToJson(recording, analysis, suggestion, spec));
        }
        else
        {
            terminal.Heading($"{recording.ColumnName} in {recording.Name}");
            terminal.Facts(analysis.Facts);
            terminal.Heading("Suggested specification");
            terminal.Output.Write(spec);
        }

        terminal.Note(files is [] ? [] : [$"Wrote {files[0].Path} and {files[1].Path}."]);
        return ExitStatus.Done;
    }

    private static JsonObject ToJson(Recording recording, Analysis analysis, Suggestion suggestion, string spec) => new()
    {
        ["column"] = recording.ColumnName,
        ["sampleRate"] = analysis.SampleRateHz,
        ["samples"] = analysis.Samples.Length,
        ["mean"] = analysis.Mean,
        ["min"] = analysis.Min,
        ["max"] = analysis.Max,
        ["rms"] = analysis.Rms,
        ["clipped"] = analysis.Clipped,
        ["noiseRms"] = analysis.NoiseRms,
        ["mains"] = analysis.MainsHz,
        ["drift"] = analysis.DriftRange,
        ["tones"] = new JsonArray(
            [.. analysis.Tones.Select(tone =>
                new JsonObject { ["frequency"] = tone.FrequencyHz, ["amplitude"] = tone.Amplitude, ["humHarmonic"] = tone.HumHarmonic })]),
        ["assumptions"] = new JsonArray([.. suggestion.Assumptions.Select(line => JsonValue.Create(line))]),
        ["suggestedSpec"] = spec,
    };
}
