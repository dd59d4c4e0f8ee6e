using System.Text.RegularExpressions;
using NanoIir.Core.Designs;

namespace NanoIir.Core.CodeGeneration;

/// <summary>Which release would have written a file's code for a design.</summary>
internal enum Authorship
{
    ThisRelease,

    /// <summary>
    /// The release of format version 2. Its code has no guard, and does not state the chain's identity.
    /// </summary>
    SecondRelease,

    /// <summary>
    /// It has the looks of the first release's code, which is not written any more. Only running it can judge it.
    /// </summary>
    FirstRelease,

    /// <summary>None: the file is stale, or was edited.</summary>
    Nobody,
}

/// <summary>
/// A generated file beside what its design gives. Only the code counts, and not its layout or its comments.
/// </summary>
/// <param name="Author">Who wrote it.</param>
/// <param name="Difference">Where it first differs, if nobody did.</param>
internal sealed record WrittenCode(Authorship Author, string? Difference = null);

/// <summary>The code that each release gives for a design, in one language.</summary>
internal sealed partial class WantedCode(FilterDesign design, bool isHeader)
{
    private const int LongestQuote = 100;

    private Code Current => field ??= Write(Edition.Current(design));

    private Code? Earlier => field ??= Edition.OfVersion2(design) is { } edition ? Write(edition) : null;

    public WrittenCode Judge(string text)
    {
        var found = new Code(text);
        string identity = isHeader
            ? new CPrinter(design.Spec.Name).Macro(FileConstants.IdentityName)
            : FileConstants.IdentityName;
        if (FirstDifference(found, Current) is not { } difference)
        {
            return new(Authorship.ThisRelease);
        }

        if (found.Has(identity) || Earlier is not { } earlier)
        {
            return new(Authorship.Nobody, difference);
        }

        if (FirstDifference(found, earlier) is not { } fromEarlier)
        {
            return new(Authorship.SecondRelease);
        }

        bool looksFirst = !isHeader && design.Spec.Document.Version == 1 && !found.Has("InputIsReal")
            && !found.Has("InputLow");
        return looksFirst ? new(Authorship.FirstRelease) : new(Authorship.Nobody, fromEarlier);
    }

    private static string? FirstDifference(Code found, Code wanted)
    {
        int same = 0;
        while (same < found.Count && same < wanted.Count && found[same].SequenceEqual(wanted[same]))
        {
            same++;
        }

        if (same == found.Count)
        {
            return same == wanted.Count ? null : "it ends too soon";
        }

        string instead = same < wanted.Count ? $"has {wanted.Around(same)}" : "has ended";
        return $"line {found.LineOf(same)} has {found.Around(same)}, where the design's code {instead}";
    }

    [GeneratedRegex(
        """//[^\r\n]*|/\*(?s:.*?)(?:\*/|\z)|"(?:\\.|[^"\\\r\n])*"|[\w.]+|[<>=!]=|<<|>>|&&|\|\||\+\+|--|[^\s\uFEFF]""")]
    private static partial Regex TokenOrComment();

    private Code Write(Edition edition) => new(isHeader ? HeaderFile.Write(edition) : SourceFile.Write(edition));

    /// <summary>A text in C or C#, as its tokens.</summary>
    private sealed class Code
    {
        private readonly string _text;
        private readonly List<(int Start, int Length)> _tokens = [];

        public Code(string text)
        {
            _text = text;
            foreach (ValueMatch match in TokenOrComment().EnumerateMatches(text))
            {
                if (text.AsSpan(match.Index, match.Length) is not ['/', '/' or '*', ..])
                {
                    _tokens.Add((match.Index, match.Length));
                }
            }
        }

        public int Count => _tokens.Count;

        public ReadOnlySpan<char> this[int token] => _text.AsSpan(_tokens[token].Start, _tokens[token].Length);

        public bool Has(string word) => Enumerable.Range(0, Count).Any(token => this[token].SequenceEqual(word));

        public int LineOf(int token) => _text.AsSpan(0, _tokens[token].Start).Count('\n') + 1;

        /// <summary>The line that a token is in, or the part of a long one around it.</summary>
        public string Around(int token)
        {
            int at = _tokens[token].Start, start = Math.Max(_text.LastIndexOf('\n', at) + 1, at - (LongestQuote / 2));
            IEnumerable<char> line = _text[start..].TakeWhile(c => c is not ('\n' or '\r')).Take(LongestQuote);
            return $"'{string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)).Trim()}'";
        }
    }
}
