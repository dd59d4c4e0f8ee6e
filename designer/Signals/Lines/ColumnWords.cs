using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>A column's name as plain words with its unit last: "LoadCell1" in g is "Load Cell 1 [g]".</summary>
internal static partial class ColumnWords
{
    /// <summary>Whether a pattern matches whole words of a name, in any letter case.</summary>
    public static bool Match(string name, string? unit, string pattern) => Regex.IsMatch(
        $"{Break().Replace(name, " ")} [{unit}]",
        $@"(?<!\S)({pattern})(?!\S)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    // At punctuation, before a capital, and before the digit that numbers a sensor.
    [GeneratedRegex(@"[\W_]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L}{3})(?=\d\b)")]
    private static partial Regex Break();
}
