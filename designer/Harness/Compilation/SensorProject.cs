using System.Text.RegularExpressions;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;
using NanoIir.Firmware.Sampling;
using NanoIir.Signals.Files;

namespace NanoIir.Harness.Compilation;

/// <summary>A small project that the user owns: their program, their sensor's file, and a generated sampler.</summary>
internal sealed partial class SensorProject(Sensor sensor, FilterDesign given, FirmwareOptions options)
{
    /// <summary>The project's property that names its chip, for the simulated board.</summary>
    public const string ChipProperty = "NanoIirChip";

    private const string ProjectName = "App.nfproj";

    /// <summary>The MPU6050's binding gives m/s² by this gravity, and starts at ±2 g.</summary>
    private const double Gravity = 9.807, CountsPerG = 16384;

    /// <summary>The HX711's two rates, and how far a recording of one may be from it.</summary>
    private const double SlowHx711Hz = 10, FastHx711Hz = 80, Hx711Tolerance = 1.05;

    // The project is C#, whatever the design was written in, and designing its filter.toml again must write that.
    private readonly FilterDesign _design = given.WithoutLanguage();

    /// <summary>Whether the design is the user's, and not the sensor's own starting point.</summary>
    public bool HasOwnDesign { get; init; } = true;

    /// <summary>
    /// Whether the program prints five values a second, moving ones too, and not only those that are due.
    /// </summary>
    public bool PrintsLive { get; init; }

    public SamplerShape Shape => new(
        "App", SamplerName(), sensor.Channels ?? options.Channels, sensor == Sensor.Adc && !Spec.InputIsReal);

    /// <summary>Where the design does not suit the sensor.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            bool isForAdc = Spec.InputRange is { Min: <= 0, Max: AdcSource.FullScale or AdcSource.FullScale + 1 };
            if (sensor == Sensor.Adc && Spec.InputIsReal)
            {
                yield return $"Sensor.cs scales the ADC's 0:4095 to the design's input range, {Spec.InputRange}.";
            }
            else if (sensor == Sensor.Adc && !isForAdc && Spec.Document.Whole["valid"] is null)
            {
                yield return $"The ADC reads 0:4095, but the design is for {Spec.InputRange}.";
            }
            else if (sensor == Sensor.Hx711 && (Spec.InputIsReal || isForAdc))
            {
                yield return $"The HX711 reads counts in -8388608:8388607, but the design is for {Spec.InputRange} "
                    + $"{Spec.InputUnit}. Change its input-range, or convert the reading in Sensor.cs.";
            }

            if (sensor == Sensor.Hx711 && Spec.SampleRateHz > FastHx711Hz * Hx711Tolerance)
            {
                yield return $"The HX711 gives at most {Hz(FastHx711Hz)}, and the design needs "
                    + $"{Hz(Spec.SampleRateHz)}.";
            }
            else if (sensor == Sensor.Hx711 && Spec.SampleRateHz > SlowHx711Hz * Hx711Tolerance)
            {
                yield return $"For {Hz(Spec.SampleRateHz)}, the HX711's RATE pin must be high. Most "
                    + "modules tie it low.";
            }
        }
    }

    private FilterSpec Spec => _design.Spec;

    /// <summary>What turns the MPU6050's m/s² into a design's input.</summary>
    public static double PerMpuUnit(FilterSpec spec)
    {
        if (!spec.InputIsReal)
        {
            return CountsPerG / Gravity;
        }

        return spec.InputUnit == "g" ? 1 / Gravity : 1;
    }

    /// <summary>Every file, by its path with forward slashes.</summary>
    public SortedDictionary<string, string> Files()
    {
        if (options.Native)
        {
            throw new RefusalException("The native kernel is part of the whole app. Leave out --native or --sensor.");
        }

        string project = Filled(Common(ProjectName));
        return new(StringComparer.Ordinal)
        {
            ["Program.cs"] = Filled(Common("Program.cs")),
            ["Sensor.cs"] = Filled(sensor.Template("Sensor.cs")),
            ["filter.toml"] = HasOwnDesign ? SpecToml.Write(Spec.Document) : sensor.DefaultToml,
            ["README.md"] = Filled(Common("README.md")),
            [GeneratedFiles.DesignName] = DesignJson.Write(_design),
            [_design.SourceFileName] = SourceFile.Write(_design),
            [Shape.FileName] = SamplerFile.Write(_design, Shape),
            [SamplerFiles.RuntimeName] = SamplerFiles.Runtime,
            [ProjectName] = project,
            ["App.sln"] = SolutionFile.Write([new(ProjectName, project)]),
            ["packages.config"] = Filled(Common("packages.config")),
            ["Properties/AssemblyInfo.cs"] = Common("AssemblyInfo.cs"),
            [".gitignore"] = "bin/\nobj/\npackages/\n.vs/\n",
        };
    }

    /// <summary>What the user must do next, for a project in this folder.</summary>
    public IEnumerable<string> NextSteps(string folder)
    {
        string spec = Path.Combine(folder, "filter.toml");
        if (sensor == Sensor.Hx711 && !HasOwnDesign)
        {
            yield return $"The grams are wrong until you put your own two readings into calibration in '{spec}': "
                + "the empty scale, and a known weight.";
        }
        else if (sensor == Sensor.Other)
        {
            yield return $"Read your sensor in '{Path.Combine(folder, "Sensor.cs")}'; it gives a "
                + "constant until you do.";
        }

        yield return $"To see it work without a board: nanoiir run {folder} --simulate --seconds 30";
    }

    private static string Common(string name) => FirmwareSources.Text($"{FirmwareSources.Template}{name}.sensor");

    private static string Lines(int indent, IEnumerable<string> lines) =>
        string.Join('\n' + new string(' ', indent), lines);

    [GeneratedRegex(@"\$([A-Z_]+)\$")]
    private static partial Regex Blank();

    private string SamplerName()
    {
        string stem =
            Spec.Name.EndsWith("Filter", StringComparison.Ordinal) ? Spec.Name[..^"Filter".Length] : Spec.Name;

        // The firmware has a Sampler and a GeneratedSampler of its own.
        return (stem is "" or "Generated" ? "Sensor" : stem) + "Sampler";
    }

    private string Filled(string template) => Blank().Replace(template, blank => Filling(blank.Groups[1].Value));

    private string Filling(string blank)
    {
        DevicePackage[] packages = [.. DevicePackage.Basic, .. sensor.Packages];
        (int Channel, int Gpio)[] inputs = options.Chip.Inputs[..Shape.Channels];
        return blank switch
        {
            "SAMPLER" => Shape.Name,
            "FILTER" => Spec.Name,
            "SENSOR" => sensor.Title,
            "CHIP" => options.Chip.Name,
            "CHIP_WORD" => options.Chip.Word,
            "RATE" => Hz(Spec.SampleRateHz),
            "PACKAGES" => Lines(2, packages.Select(package => package.Name.Line)),
            "REFERENCES" => string.Join('\n', packages.SelectMany(package => package.References)),
            "WIRING" => Filled(sensor.Template("wiring.md")).TrimEnd(),
            "USB" => options.Usb ? "" : "// ",
            "TARE" => _design.Kernel.Members.Any(member => member.Name == Tare.CommandName)
                ? "\n\n            // sampler.Tare() makes the present value zero: call it when a "
                    + "button is pressed, say."
                : "",
            "WAIT" => PrintsLive
                ? Lines(16, ["System.Threading.Thread.Sleep(200);", "Reading reading = sampler.Latest();"])
                : "Reading reading = sampler.WaitUntilDue();",
            "READ" => Shape.ReadSignature,
            "MOSI" => Exact(options.Chip.Spi.Mosi),
            "MISO" => Exact(options.Chip.Spi.Miso),
            "SPI_CLOCK" => Exact(options.Chip.Spi.Clock),
            "SDA" => Exact(options.Chip.I2c.Data),
            "SCL" => Exact(options.Chip.I2c.Clock),
            "TIMES" => PerMpuUnit(Spec) == 1 ? "" : $" * {Show(PerMpuUnit(Spec), 9)}",
            "INPUT_UNIT" => Spec.InputUnit,
            "ADC_PINS" => string.Join(", ", inputs.Select(input => $"GPIO{input.Gpio}")),
            "ADC_FIELDS" => string.Join(", ", inputs.Select(input => AdcField(input.Gpio))),
            "ADC_OPEN" =>
                Lines(12, inputs.Select(input => $"{AdcField(input.Gpio)} = adc.OpenChannel({input.Channel});")),
            "ADC_READ" => Giving(channel => InInputUnit($"{AdcField(inputs[channel].Gpio)}.ReadValue()")),
            "CONSTANT_READ" => Giving(_ => Exact(Math.Round(_design.Chain.Plain.At(0.5), Spec.InputIsReal ? 6 : 0))),
            _ => throw new InvalidOperationException($"A template has the unknown blank {blank}."),
        };
    }

    private static string AdcField(int gpio) => $"_gpio{gpio}";

    private string InInputUnit(string counts) => Spec.InputIsReal
        ? $"{Exact(Spec.InputSpan.Low)} + {counts} * ({Exact(Spec.InputSpan.Width)} / 4095.0)"
        : counts;

    /// <summary>The statements of Read that give each channel's reading.</summary>
    private string Giving(Func<int, string> reading) => Shape.Channels == 1
        ? $"return {reading(0)};"
        : Lines(12, Shape.ChannelNames.Select((name, channel) => $"{name} = {reading(channel)};"));
}
