using System.Text.Json.Nodes;
using NanoIir.Core.Specification;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Cli.Commands;

internal sealed class AnalyzeCommand : Job
{
    private readonly Argument<string> _recording;
    private readonly Option<string> _out, _goal, _settle;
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
        _goal = Value("goal", "G", "What you want: level (a steady reading), wave (an oscillation or pulse) or hum (all but the hum) [default: auto]");
        _settle = Value("settle", "S", "The goal level, steady within so long after a step: 0.5 or 500ms");
        _force = Switch("force", "Replace files in DIR that you have written or edited");
        _reading = new(this);
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(_recording);
        Goal goal = Goals.Parse(given.GetValue(_goal));
        double? settleSeconds = given.GetValue(_settle) is { } time ? SpecValue.Seconds("settle", time) : null;
        using Recording recording = _reading.Open(path, given);
        var study = Study.Of(recording, terminal.Interrupted);
        var suggestion = new Suggestion(study.Channels, goal, settleSeconds);
        string spec = SpecToml.Write(suggestion.Spec);

        // JSON alone shows no filtered signal, so it is spared the work.
        var trial = new Lazy<Trial>(() => study.Try(suggestion, terminal.Interrupted));
        var rival = new Lazy<Trial?>(() => study.TryRival(suggestion, terminal.Interrupted));
        (string Path, string Text)[] files = given.GetValue(_out) is not { } folder ? [] :
        [
            (Path.Combine(folder, "analysis.html"), RecordingPages.AnalysisPage(recording, study, trial.Value, rival.Value)),
            (Path.Combine(folder, "suggested.toml"), Ownership.Sealed(spec)),
        ];
        Array.ForEach(files, file => OutputFile.RefuseIfInput(file.Path, path));
        Ownership.RefuseIfUsers(given.GetValue(_force) ? [] : files);
        OutputFile.WriteAll(files);

        terminal.Warn(_reading.Warnings(given));
        terminal.Note([.. recording.Choices, .. recording.Findings]);
        if (WantsJson(given))
        {
            terminal.Json(ToJson(recording, study, suggestion, spec));
        }
        else
        {
            Show(terminal, recording, study, trial.Value, rival.Value);
            terminal.Heading("Suggested specification");
            terminal.Output.Write(spec);
        }

        terminal.Note(files is [] ? [] : [$"Wrote {files[0].Path} and {files[1].Path}."]);
        return ExitStatus.Done;
    }

    private static void Show(Terminal terminal, Recording recording, Study study, Trial trial, Trial? rival)
    {
        foreach ((int index, string name) in study.Names.Index())
        {
            terminal.Heading($"{name} in {recording.Name}");
            terminal.Facts(study.Channels[index].Facts);
            foreach (Trial each in new[] { trial, rival }.OfType<Trial>())
            {
                Goal goal = each.Suggestion.Goal;
                terminal.Heading(each == trial
                    ? $"With the suggestion, for the goal {goal.Word()}"
                    : $"With --goal {goal.Word()}, if {goal.WhenToChoose()}");
                terminal.Table(RecordingPages.Table(each.Benefits[index]));
                terminal.Output.WriteLine("  " + each.Benefits[index].Summary);
            }
        }
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject ToJson(Recording recording, Study study, Suggestion suggestion, string spec)
    {
        JsonObject json = ToJson(study.Names[0], study.Channels[0]);
        json["columns"] = Texts(recording.AllColumns.Select(column => column.Name));
        json["goal"] = suggestion.Goal.Word();
        json["alternatives"] = Texts(suggestion.Alternatives.Select(Goals.Word));
        json["assumptions"] = Texts(suggestion.Assumptions);
        json["suggestedSpec"] = spec;
        if (study.Channels.Count > 1)
        {
            json["channels"] = new JsonArray([.. study.Names.Zip(study.Channels, ToJson)]);
        }

        return json;
    }

    private static JsonObject ToJson(string column, Analysis analysis) => new()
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
