using System.Text.Json.Nodes;
using NanoIir.Core.Specification;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Events;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Cli.Commands;

internal sealed class AnalyzeCommand : Job
{
    private readonly Argument<string> _recording;
    private readonly Option<string> _out, _measures, _goal, _settle, _despike;
    private readonly Option<bool> _force;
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
        _measures = Value(
            "measures", "M",
            $"What the sensor measures, where the column's name does not say: {Quantity.Words(Quantity.All)}");
        _goal = Value("goal", "G",
            "Or what you want: level (a steady reading), wave (an oscillation or pulse) or hum (all but the hum)");
        _settle = Value("settle", "S", "A steady reading is averaged over so long: 0.5 or 500ms");
        _despike = Value("despike", "N", "The length of the median that removes spikes: 3, 5, 7 or 9; or 1 for none");
        _force = Switch("force", "Replace files in DIR that you have written or edited");
        _reading = new(this);
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(_recording);
        var wishes = new Wishes(
            given.GetValue(_measures) is { } word ? Quantity.Parse(word) : null,
            Goals.Parse(given.GetValue(_goal)),
            given.GetValue(_settle) is { } time ? SpecValue.Seconds("settle", time) : null,
            given.GetValue(_despike) is { } length ? SpecValue.Whole("despike", length, 1, Spikes.Window) : null);
        using Recording recording = _reading.Open(path, given);
        var study = Study.Of(recording, terminal.Interrupted);
        Trial trial = study.Suggest(wishes, terminal.Interrupted);
        string spec = SpecToml.Write(trial.Suggestion.Spec);
        string Page() => RecordingPages.AnalysisPage(
            recording, study.Names, trial, study.Choices(trial, wishes, terminal.Interrupted));
        (string Path, string Text)[] files = given.GetValue(_out) is not { } folder ? [] :
        [
            (Path.Combine(folder, "analysis.html"), Page()),
            (Path.Combine(folder, "suggested.toml"), Ownership.Sealed(spec)),
        ];
        Array.ForEach(files, file => OutputFile.RefuseIfInput(file.Path, path));
        Ownership.RefuseIfUsers(given.GetValue(_force) ? [] : files);
        OutputFile.WriteAll(files);

        terminal.Warn(_reading.Warnings(given));
        terminal.Note([.. recording.Choices, .. recording.Findings]);
        if (WantsJson(given))
        {
            terminal.Json(ToJson(recording, study.Names, trial, spec));
        }
        else
        {
            Show(terminal, recording, study.Names, trial);
            terminal.Heading("Suggested specification");
            terminal.Output.Write(spec);
        }

        terminal.Note(files is [] ? [] : [$"Wrote {files[0].Path} and {files[1].Path}."]);
        return ExitStatus.Done;
    }

    private static void Show(Terminal terminal, Recording recording, IReadOnlyList<string> names, Trial trial)
    {
        foreach ((int index, string name) in names.Index())
        {
            terminal.Heading($"{name} in {recording.Name}");
            terminal.Facts(trial.Suggestion.Channels[index].Facts);
            terminal.Heading($"With the suggestion, {trial.Suggestion.Purpose}");
            terminal.Table(RecordingPages.Table(trial.Benefits[index]));
            terminal.Output.WriteLine("  " + trial.Losses[index].Sentence);
            terminal.Output.WriteLine("  " + trial.Benefits[index].Summary);
        }
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject ToJson(Recording recording, IReadOnlyList<string> names, Trial trial, string spec)
    {
        Suggestion suggestion = trial.Suggestion;
        JsonObject Channel(string name, int index) =>
            ToJson(name, suggestion.Channels[index], trial.Losses[index].Items);
        JsonObject json = Channel(names[0], 0);
        json["columns"] = Texts(recording.AllColumns.Select(column => column.Name));
        json["measures"] = suggestion.Measures?.Word;
        json["goal"] = suggestion.Goal.Word();
        json["alternatives"] = Texts(suggestion.Alternatives.Select(Goals.Word));
        json["assumptions"] = Texts(suggestion.Assumptions);
        json["suggestedSpec"] = spec;
        if (names.Count > 1)
        {
            json["channels"] = new JsonArray([.. names.Select(Channel)]);
        }

        return json;
    }

    private static JsonObject ToJson(string column, Analysis analysis, IEnumerable<string> removed) => new()
    {
        ["column"] = column,
        ["unit"] = analysis.Unit,
        ["sampleRate"] = analysis.SampleRateHz,
        ["samples"] = analysis.Samples.Length,
        ["mean"] = analysis.Mean,
        ["min"] = analysis.Min,
        ["max"] = analysis.Max,
        ["rms"] = analysis.Rms,
        ["clipped"] = analysis.Clipped,
        ["missing"] = analysis.Missing,
        ["invalid"] = new JsonArray([.. analysis.Invalid.Select(invalid => JsonValue.Create(invalid.Value))]),
        ["removed"] = Texts(removed),
        ["spikes"] = analysis.Spikes.Count,
        ["steps"] = analysis.Steps.Count,
        ["noiseRms"] = analysis.NoiseRms,
        ["mains"] = analysis.MainsHz,
        ["drift"] = analysis.DriftRange,
        ["tones"] = new JsonArray(
            [.. analysis.Tones.Select(tone =>
                new JsonObject { ["frequency"] = tone.FrequencyHz, ["amplitude"] = tone.Amplitude, ["humHarmonic"] = tone.HumHarmonic })]),
    };
}
