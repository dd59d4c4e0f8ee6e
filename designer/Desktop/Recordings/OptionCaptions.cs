using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;

namespace NanoIir.Desktop.Recordings;

/// <summary>The libraries name an option as the command line does. Here it becomes the caption of the field that sets it.</summary>
/// <param name="own">The tab's fields, which come before a SPEC's keys of the same name.</param>
internal sealed partial class OptionCaptions(IEnumerable<SpecKey> own)
{
    [return: NotNullIfNotNull(nameof(message))]
    public string? In(string? message) => message is null ? null : QuotationOrOption().Replace(message, Caption);

    /// <summary>A refusal may also come from the designer, which names a SPEC's keys without dashes.</summary>
    public string? In(RefusalException? refusal)
    {
        bool isOfSpec = SpecKey.All.Any(key => key.Name == refusal?.Key) && own.All(key => key.Name != refusal?.Key);
        return isOfSpec ? FieldNames.In(In(refusal!.Message)) : In(refusal?.Message);
    }

    private string Caption(Match match)
    {
        if (own.Concat(SpecKey.All).FirstOrDefault(key => key.Name == match.Groups["option"].Value) is not { } known)
        {
            return match.Value;
        }

        return match.Groups["word"].Success ? $"“{known.Label}: {match.Groups["word"]}”" : $"“{known.Label}”";
    }

    // What is quoted is the user's own text, and stays as it is.
    [GeneratedRegex(@"(?<!\w)'[^']*'|--(?<option>[a-z][a-z-]*)( (?<word>(comma|point|level|wave|hum|[Tt])\b))?", RegexOptions.ExplicitCapture)]
    private static partial Regex QuotationOrOption();
}
