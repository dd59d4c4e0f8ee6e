using System.Text.RegularExpressions;
using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Designing;

/// <summary>The designer's messages name keys, as a SPEC and the command line do. The window has captions, so it names those.</summary>
internal static partial class FieldNames
{
    /// <summary>
    /// Keys that are also everyday words, and are left where the word before shows that they are used so.
    /// </summary>
    private static readonly string[] Everyday =
        ["pass", "stop", "settle", "period", "transfer", "noise", "valid", "invalid", "wraps"];

    public static string In(string message) => Word().Replace(message, word => Caption(word, message) ?? word.Value);

    private static string? Caption(Match word, string message)
    {
        string name = word.Groups["name"].Value, before = message[..word.Index];
        if (SpecKey.All.FirstOrDefault(key => key.Name == name) is not { } key)
        {
            return null;
        }

        bool beginsCaption = message.AsSpan(word.Index).StartsWith(key.Label, StringComparison.OrdinalIgnoreCase);
        bool endsCaption = (before + name).EndsWith(key.Label, StringComparison.Ordinal);
        if (key.Label.Contains(' ') && (beginsCaption || endsCaption))
        {
            return null;
        }

        // A sentence that begins in lower case begins with a key.
        if (word.Groups["dashes"].Success || Opening().IsMatch(before))
        {
            return key.Label;
        }

        if (Everyday.Contains(name))
        {
            return UsedAsWord().IsMatch(before) ? null : key.Label;
        }

        bool readsAsCaption = name.Length > 1 && key.Label.EndsWith(name, StringComparison.OrdinalIgnoreCase);
        return readsAsCaption || name is "a" or "numerator" ? null : key.Label;
    }

    /// <summary>A whole word. The first choice passes over the user's own text, which messages put in quotes.</summary>
    [GeneratedRegex(@"(?<=^|[\s(])'[^']*'|(?<![\w/=\[-])(?<dashes>--)?(?<name>[a-z]+(-[a-z]+)*)(?![\w/(-]| = )")]
    private static partial Regex Word();

    [GeneratedRegex(@"(^|[:.] )\z")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"\b(to|never|must|cannot|not|frequencies|would|may|an?|[Tt]he|its|[Ww]hite|RMS|rounding|that|is|are) \z")]
    private static partial Regex UsedAsWord();
}
