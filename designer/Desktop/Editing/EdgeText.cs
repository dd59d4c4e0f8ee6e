using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Editing;

/// <summary>Reads and writes band edges in the form that a stage already uses, since a SPEC in pi form may have no sample rate.</summary>
internal sealed record EdgeText(double SampleRateHz, bool InPiForm)
{
    public static readonly string[] Keys = ["pass", "stop", "cutoff"];

    public static EdgeText For(SpecDocument document, SpecTable stage, double sampleRateHz) =>
        new(sampleRateHz, document.Whole["fs"] is null || Keys.Any(key => IsInPiForm(stage[key])));

    public static bool IsInPiForm(string? text) =>
        text is not null && (text.EndsWith("pi", StringComparison.OrdinalIgnoreCase) || text.EndsWith('π'));

    public static string[] Items(string? text) => text is null ? [] : SpecValue.Items(text);

    /// <summary>The first edge, or null if it cannot be read.</summary>
    public double? First(string? text)
    {
        try
        {
            return Items(text) is [var first, ..] ? SpecValue.Frequency("pass", first, SampleRateHz) : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    public string Write(double hz, int digits = 3) => InPiForm ? Show(2 * hz / SampleRateHz, digits) + "pi" : Show(hz, digits);
}
