using NanoIir.Core.Designs;

namespace NanoIir.Harness.Compilation;

/// <summary>Changes the files of the app that a user would otherwise have to change by hand.</summary>
internal static class AppSetup
{
    private const string OneChannel = "new AdcSource(Settings.Board.AdcChannel);";
    private const string FirstChannelHandler = "sampler.OnCounts = UserCode.OnSample;";

    public static string Settings(string text, FirmwareOptions options) =>
        Changed(text, "Board => Profile.Esp32;", $"Board => Profile.{options.Chip.Profile};");

    public static string Setup(string text, FilterDesign design, FirmwareOptions options)
    {
        text = Changed(text, "Usb => false;", options.Usb ? "Usb => true;" : "Usb => false;");
        if (options.ReadsSimulatedSensor)
        {
            text = Changed(text, OneChannel, $"new Source({options.Channels}, SimulatedSensor.Read);");
        }
        else if (options.Channels > 1)
        {
            IEnumerable<int> further = options.Chip.Inputs[1..options.Channels].Select(input => input.Channel);
            text = Changed(text, OneChannel, $"new AdcSource(Settings.Board.AdcChannel, {string.Join(", ", further)}); // {Pins(options)}");
        }

        string units = design.Spec.Calibration is null ? "" : ", filter.ToUnits";
        string value = design.Kernel.Properties.Any()
            ? "\n            .WithValue(() => filter.HasValue, () => filter.Value)"
            : "";
        text = Changed(text, "Filter.OutputFractionBits);", $"Filter.OutputFractionBits{units}){value};");
        if (options.Channels > 1 || design.Spec.Chain.ChangesValue || design.Spec.InputIsReal)
        {
            text = Changed(text, FirstChannelHandler, FirstChannelHandler + "\n            sampler.OnValues = UserCode.OnValues;");
        }

        return text;
    }

    public static string Readme(string text, FilterDesign design, FirmwareOptions options) => text
        .Replace("$CHIP$", options.Chip.Name)
        .Replace("$PINS$", Pins(options))
        .Replace("$RATE$", Hz(design.Spec.SampleRateHz))
        .Replace("$FINGERPRINT$", design.Fingerprint)
        .Replace("$PORT$", options.Usb
            ? "The port is the board's own USB socket."
            : "The port is that of a 3.3 V USB-UART adapter, on the pins that `Settings.cs` names. The board's own USB socket shows\n"
                + "`raw,filtered` lines for a serial plotter. To do without the adapter, set `Usb` to true in `Setup.cs`.")
        .Replace("$LENGTH$", options.Usb ? "" : " --length 500")
        .Replace("$TARGET$", options.Usb ? "usb" : "serial")
        .Replace("$USB$", options.Usb ? " --usb" : "")
        .Replace("$NAME$", design.Spec.Name);

    private static string Pins(FirmwareOptions options) =>
        string.Join(", ", options.Chip.Inputs[..options.Channels].Select(input => $"GPIO{input.Gpio}"));

    private static string Changed(string text, string from, string to) => text.Contains(from, StringComparison.Ordinal)
        ? text.Replace(from, to)
        : throw new InvalidOperationException($"The firmware's source no longer has '{from}'.");
}
