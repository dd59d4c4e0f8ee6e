using System.Text.RegularExpressions;
using NanoIir.Core.Designs;

namespace NanoIir.Core.CodeGeneration;

/// <summary>Which release would have written a file's code for a design.</summary>
internal enum Authorship
{
    ThisRelease,

    /// <summary>The release of format version 2. Its code has no guard, and does not state the chain's identity.</summary>
    SecondRelease,

    /// <summary>It has the looks of the first release's code, which is not written any more. Only running it can judge it.</summary>
    FirstRelease,

    /// <summary>None: the file is stale, or was edited.</summary>
    Nobody,
}

/// <summary>A generated file beside what its design gives. Only the code counts, and not its layout or its comments.</summary>
/// <param name="Author">Who wrote it.</param>
/// <param name="Difference">Where it first differs, if nobody did.</param>
internal sealed partial record WrittenCode(Authorship Author, string? Difference = null)
{
    private const int LongestQuote = 100;

    public static WrittenCode Judge(FilterDesign design, string text, bool isHeader)
    {
        string Write(Edition edition) => isHeader ? HeaderFile.Write(edition) : SourceFile.Write(edition);
        Match[] found = Tokens(text);
        bool Has(string word) => Array.Exists(found, token => token.Value == word);
        string identity = isHeader ? new CPrinter(design.Spec.Name).Macro(FileConstants.IdentityName) : FileConstants.IdentityName;
        string current = Write(Edition.Current(design));
        if (FirstDifference(text, found, current) is not { } difference)
        {
            return new(Authorship.ThisRelease);
        }

        if (Has(identity) || Edition.OfVersion2(design) is not { } earlier)
        {
            return new(Authorship.Nobody, difference);
        }

        if (FirstDifference(text, found, Write(earlier)) is not { } fromEarlier)
        {
            return new(Authorship.SecondRelease);
        }

        bool looksFirst = !isHeader && design.Spec.Document.Version == 1 && !Has("InputIsReal") && !Has("InputLow");
        return looksFirst ? new(Authorship.FirstRelease) : new(Authorship.Nobody, fromEarlier);
    }

    private static string? FirstDifference(string text, Match[] found, string wantedText)
    {
        Match[] wanted = Tokens(wantedText);
        int same = found.Zip(wanted).TakeWhile(pair => pair.First.Value == pair.Second.Value).Count();
        if (same == found.Length)
        {
            return same == wanted.Length ? null : "it ends too soon";
        }

        int line = text.AsSpan(0, found[same].Index).Count('\n') + 1;
        string instead = same < wanted.Length ? $"has {Around(wantedText, wanted[same])}" : "has ended";
        return $"line {line} has {Around(text, found[same])}, where the design's code {instead}";
    }

    /// <summary>The line that a token is in, or the part of a long one that leads up to it.</summary>
    private static string Around(string text, Match token)
    {
        int start = Math.Max(text.LastIndexOf('\n', token.Index) + 1, token.Index - (LongestQuote / 2));
        IEnumerable<char> line = text.Skip(start).TakeWhile(c => c is not ('\n' or '\r')).Take(LongestQuote);
        return $"'{string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)).Trim()}'";
    }

    private static Match[] Tokens(string text) => [.. Token().Matches(text).Where(token => !token.Groups["comment"].Success)];

    [GeneratedRegex("""(?<comment>//[^\r\n]*|/\*(?s:.*?)(\*/|\z))|"(\\.|[^"\\\r\n])*"|[\w.]+|[<>=!]=|<<|>>|&&|\|\||\+\+|--|[^\s\uFEFF]""")]
    private static partial Regex Token();
}
