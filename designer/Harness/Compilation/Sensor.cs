using NanoIir.Core.Specification;

namespace NanoIir.Harness.Compilation;

/// <summary>
/// A sensor that a small project can be written for. Its files are the templates that end in its word.
/// </summary>
/// <param name="Word">As a user types it.</param>
/// <param name="Title">As a sentence names it.</param>
/// <param name="Channels">How many it has; null if the user chooses.</param>
/// <param name="Packages">What reads it.</param>
internal sealed record Sensor(string Word, string Title, int? Channels, DevicePackage[] Packages)
{
    public static Sensor Adc { get; } = new("adc", "a sensor on the ADC", null, DevicePackage.Adc);

    public static Sensor Hx711 { get; } = new("hx711", "a load cell on an HX711", 1, DevicePackage.Hx711);

    public static Sensor Mpu6050 { get; } = new("mpu6050", "an MPU6050's accelerometer", 3, DevicePackage.Mpu6050);

    public static Sensor Other { get; } = new("other", "your sensor", null, []);

    public static IReadOnlyList<Sensor> All { get; } = [Adc, Hx711, Mpu6050, Other];

    public static string Words =>
        string.Join(", ", All.SkipLast(1).Select(sensor => sensor.Word)) + " or " + Other.Word;

    /// <summary>The text of the SPEC that it starts from.</summary>
    public string DefaultToml => Template("filter.toml");

    public SpecDocument DefaultSpec => SpecToml.Parse(DefaultToml);

    /// <summary>The sensor that a user typed, in any case and with or without its dash.</summary>
    public static Sensor Parse(string text)
    {
        string word = string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return All.FirstOrDefault(sensor => sensor.Word == word)
            ?? throw new RefusalException($"Unknown sensor {Quoted(text)}. Give {Words}.", "sensor");
    }

    public void RefuseOtherChannels(int channels)
    {
        if (Channels is { } own && own != channels)
        {
            throw new RefusalException(
                $"The project for {Word} has {Counted(own, "channel")}. Leave out --channels, or use --sensor other.",
                "channels");
        }
    }

    public string Template(string name) => FirmwareSources.Text($"{FirmwareSources.Template}{name}.{Word}");
}
