using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>Turns the text of one option into a number or a choice, or refuses it by name.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class SpecValue
{
    /// <summary>A finite number, with an optional unit after it.</summary>
    public static double Number(string key, string text, string unit = "")
    {
        string bare = text.Trim().Replace('\u2212', '-');
        bare = bare.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? bare[..^unit.Length] : bare;
        if (double.TryParse(bare, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value))
        {
            return value;
        }

        string hint = text.Contains(',') ? "Give one value, with a decimal point and no comma." : "Give a finite number, such as 1.5.";
        throw new RefusalException($"{key} {Quoted(text)} is not a number. {hint}", key);
    }

    /// <summary>A number above zero.</summary>
    public static double Positive(string key, string text, string unit = "") =>
        Number(key, text, unit) is > 0 and double value
            ? value
            : throw new RefusalException($"{key} {text} must be above zero. Give a positive value.", key);

    /// <summary>A whole number within limits.</summary>
    public static int Whole(string key, string text, int least, int most) =>
        Number(key, text) is double value && value == Math.Floor(value) && value >= least && value <= most
            ? (int)value
            : throw new RefusalException($"{key} {text} is out of range. Give a whole number from {Exact(least)} to {Exact(most)}.", key);

    /// <summary>A frequency in Hz, from text such as <c>40</c> or <c>1.5kHz</c>; and <c>0.2pi</c> if the sample rate is given.</summary>
    public static double Frequency(string key, string text, double? sampleRateHz = null)
    {
        if (FrequencyText.ToHz(key, text, sampleRateHz) is not { } hz)
        {
            string forms = sampleRateHz is null ? "1000 or 1.5kHz" : "40, 1.5kHz, 0.2pi, pi/2 or 20rad/s";
            throw new RefusalException($"{key} {Quoted(text)} is not a frequency. Write it as {forms}.", key);
        }

        return hz > 0 && double.IsFinite(hz)
            ? hz
            : throw new RefusalException($"{key} {text} must be above zero. Give a positive frequency.", key);
    }

    /// <summary>A time in seconds, from text such as <c>0.5</c> or <c>500ms</c>.</summary>
    internal static double Seconds(string key, string text)
    {
        Match match = TimeText().Match(text.Trim());
        (double Times, double Over)? scale = match.Groups["unit"].Value.ToLowerInvariant() switch
        {
            "" or "s" or "sec" => (1, 1),
            "ms" => (1, 1e3),
            "us" or "µs" or "μs" => (1, 1e6),
            "min" => (60, 1),
            _ => null,
        };
        return match.Success && scale is { } known
            ? Positive(key, match.Groups["number"].Value) * known.Times / known.Over
            : throw new RefusalException($"{key} {Quoted(text)} is not a time. Write it as 0.5 or 500ms, with a decimal point.", key);
    }

    /// <summary>The parts of a list such as <c>20,150</c> or <c>[20, 150]</c>.</summary>
    public static string[] Items(string text) => text.Trim('[', ']', ' ').Split(',', StringSplitOptions.TrimEntries);

    /// <summary>True or false, in the words that people use for them.</summary>
    internal static bool Flag(string key, string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => throw new RefusalException($"{key} {Quoted(text)} is not true or false. Give one of those.", key),
    };

    /// <summary>Two numbers as <c>MIN:MAX</c>, or as a list.</summary>
    internal static Interval Range(string key, string text, string examples)
    {
        string[] ends = Items(text.Replace(':', ','));
        if (ends.Length != 2)
        {
            throw new RefusalException($"{key} {Quoted(text)} is not a range. Write MIN:MAX, such as {examples}.", key);
        }

        var range = new Interval(Number(key, ends[0]) + 0.0, Number(key, ends[1]) + 0.0);
        return range.Width > 0
            ? range
            : throw new RefusalException($"{key} {text} is empty or reversed. Put the lower end first.", key);
    }

    [GeneratedRegex(@"^(?<number>[-+\u2212]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)\s*(?<unit>\p{L}*)\z")]
    private static partial Regex TimeText();
}
