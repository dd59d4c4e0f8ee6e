using System.Text.Json.Nodes;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Firmware.Sampling;
using NanoIir.Harness.Compilation;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class InitCommand : Job
{
    /// <summary>A guess, until a board has been measured.</summary>
    private const int LikelyHighestRateHz = 2000;

    private readonly Argument<string> _folder, _design;
    private readonly Option<string> _sensor, _chip;
    private readonly BoardOptions _board;
    private readonly Option<bool> _native, _force;

    public InitCommand()
        : base(
            "init",
            "Write a nanoFramework project that is ready to run",
            "nanoiir init my-scale --sensor hx711",
            MakeDesign,
            "nanoiir init my-sensor filter/design.json")
    {
        _folder = Operand("DIR", "The folder to write it in");
        _design = DesignOperand(isOptional: true);
        _sensor = Value(
            "sensor", "S", $"Write a small program of your own for {Sensor.Words}; otherwise the "
            + "whole app for the ADC");
        _chip = Value("chip", "C", $"{string.Join(", ", Chip.All.Select(chip => chip.Word))} [default: esp32]");
        _board = new(this, "Send samples and test results through the board's own USB socket, so that no adapter is needed");
        _native = Switch("native", "Add the native kernel, which filters blocks far faster on an image that is built with it");
        _force = Switch("force", "Replace files that are there already, your changes to them included");
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        string folder = given.GetRequiredValue(_folder);
        FirmwareOptions options = _board.Read(given) with { Chip = Chip.Parse(given.GetValue(_chip)), Native = given.GetValue(_native) };
        Sensor? sensor = given.GetValue(_sensor) is { } word ? Sensor.Parse(word) : null;
        string? path = given.GetValue(_design);
        FilterDesign design = path is null
            ? new DesignResult(new FilterSpec(sensor?.DefaultSpec ?? FirmwareSources.DefaultSpec)).Design
            : DesignFile.ReadDesign(path);
        SensorProject? small = sensor is null ? null : new(sensor, design, options) { HasOwnDesign = path is not null };
        if (_board.GivesChannels(given))
        {
            sensor?.RefuseOtherChannels(options.Channels);
        }

        SortedDictionary<string, string> texts = small?.Files() ?? FirmwareSources.Solution(design, options);
        string[] files =
            ProjectFiles.Write(texts, folder, "Choose another folder, or add --force.", given.GetValue(_force));
        if (WantsJson(given))
        {
            terminal.Json(new()
            {
                ["fingerprint"] = design.Fingerprint,
                ["files"] = new JsonArray([.. files.Select(file => JsonValue.Create(file))]),
            });
        }
        else
        {
            terminal.Output.WriteLine(
                $"Wrote {Counted(files.Length, "file")} around {design.Spec.Name} "
                + $"({design.Fingerprint}), for the {options.Chip.Name}. "
                + $"{Path.Combine(folder, "README.md")} has the steps from here to a board.");
        }

        if (small is not null)
        {
            terminal.Note(small.NextSteps(folder));
            terminal.Warn(small.Warnings);
        }
        else if (SourceWarning(design.Spec) is { } warning)
        {
            terminal.Warn(warning + " For another sensor, add --sensor, or change OpenSource in Setup.cs.");
        }

        if (!design.Spec.Languages.CSharp)
        {
            terminal.Warn(
                "The design is for C, and this project is C# for nanoFramework. Arduino and ESP-IDF "
                + "need no project from "
                + $"init: nanoiir design {path} --out SKETCH writes {HeaderFile.Name(design.Spec)} to include.");
        }

        terminal.Warn(
            design.Spec.Document.Whole["fs"] is null ? ["The design gives no fs, so the app samples once a second. Add fs to its SPEC."]
            : small is null && design.Spec.SampleRateHz > LikelyHighestRateHz
                ? [$"The app polls the ADC and is unlikely to hold {Hz(design.Spec.SampleRateHz)}. "
                    + "It prints the board's highest rate at boot."]
                : []);
        terminal.Fail(design.MeetsSpec ? [] : [MissesSpec]);
        return ExitStatus.Of(design.MeetsSpec);
    }

    /// <summary>Where the design does not look as if it were for the chip's own ADC, which the app reads.</summary>
    private static string? SourceWarning(FilterSpec spec)
    {
        const string ReadsAdc = "The app reads the ESP32's ADC, 0:4095,";
        if (spec.InputIsReal)
        {
            return $"{ReadsAdc} and scales that to the design's input range, {spec.InputRange}.";
        }

        return spec.InputRange switch
        {
            { Min: > 0 } or { Max: < AdcSource.FullScale } =>
                $"{ReadsAdc} but the design is for {spec.InputRange}. Readings outside that are counted as clipped.",
            { Max: > AdcSource.FullScale + 1 } => $"{ReadsAdc} but the design is for {spec.InputRange}.",
            _ => null,
        };
    }
}
