namespace NanoIir.Harness.Compilation;

/// <summary>A chip that the firmware has a profile for.</summary>
/// <param name="Word">As a user types it.</param>
/// <param name="Name">As its maker writes it.</param>
/// <param name="Profile">Its profile in Settings.cs.</param>
/// <param name="Inputs">Four inputs of ADC1 that are free on the usual boards. The first is the profile's.</param>
/// <param name="Spi">Free pins for SPI.</param>
/// <param name="I2c">Free pins for I2C.</param>
internal sealed record Chip(
    string Word,
    string Name,
    string Profile,
    (int Channel, int Gpio)[] Inputs,
    (int Mosi, int Miso, int Clock) Spi,
    (int Data, int Clock) I2c)
{
    public static IReadOnlyList<Chip> All { get; } =
    [
        new("esp32", "ESP32", "Esp32", [(6, 34), (7, 35), (0, 36), (3, 39)], (23, 19, 18), (21, 22)),
        new("esp32s3", "ESP32-S3", "Esp32S3", [(3, 4), (4, 5), (5, 6), (6, 7)], (11, 13, 12), (8, 9)),

        // GPIO2 is left out, because its level at reset chooses how the chip boots.
        new("esp32c3", "ESP32-C3", "Esp32C3", [(3, 3), (4, 4), (1, 1), (0, 0)], (7, 5, 6), (5, 6)),
    ];

    /// <summary>The chip that a user typed, in any case and with or without its dash; the first if null.</summary>
    public static Chip Parse(string? text)
    {
        string word = string.Concat((text ?? All[0].Word).Where(char.IsLetterOrDigit)).ToLowerInvariant();
        string known = $"The chips are {string.Join(", ", All.Select(chip => chip.Word))}.";
        return All.FirstOrDefault(chip => chip.Word == word) ?? throw new RefusalException(
            word == "esp32s2"
                ? $"The ESP32-S2 has no profile, because nanoFramework cannot read its ADC. {known}"
                : $"Unknown chip {Quoted(text!)}. {known}",
            "chip");
    }

    /// <summary>Which of the inputs, from zero, an ADC channel is.</summary>
    public int PlaceOf(int channel) => Array.FindIndex(Inputs, input => input.Channel == channel);
}
