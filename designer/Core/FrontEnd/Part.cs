namespace NanoIir.Core.FrontEnd;

/// <summary>A resistor or capacitor of the front end.</summary>
/// <param name="Reference">Its name on the schematic, such as <c>R1</c>.</param>
/// <param name="Value">Ohms or farads.</param>
/// <param name="Label">The value as a parts list shows it, such as <c>47 kΩ</c>.</param>
/// <param name="Purpose">What it does.</param>
public sealed record Part(string Reference, double Value, string Label, string Purpose)
{
    internal static Part Resistor(string reference, double ohms, string purpose) =>
        new(reference, ohms, ohms >= 1e6 ? $"{Show(ohms / 1e6)} MΩ" : $"{Show(ohms / 1e3)} kΩ", purpose);

    internal static Part Capacitor(string reference, double farads, string purpose) => new(reference, farads, farads switch
    {
        >= 1e-6 => $"{Show(farads * 1e6)} µF",
        >= 1e-9 => $"{Show(farads * 1e9)} nF",
        _ => $"{Show(farads * 1e12)} pF",
    }, purpose);
}
