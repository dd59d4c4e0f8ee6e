using System.Text;
using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>One value in a message.</summary>
/// <param name="Key">Its identity: every label of the line up to its own, and its unit. So the Y of "Acceleration X: 1, Y: 2"
/// is not the Y of "Rotation X: 1, Y: 2".</param>
/// <param name="Label">The words between it and the value before; a colon stands for any punctuation among them.</param>
/// <param name="Text">The value, with its unit.</param>
/// <param name="IsAssigned">Whether a colon or an equals sign stands in or after its label.</param>
internal readonly record struct Field(string Key, string Label, string Text, bool IsAssigned);

/// <summary>Finds the values in a line that is written for people, such as "Temp: 21.5 C, raw=512", or in JSON.</summary>
/// <param name="CommasInNumbers">Whether "21,5" is one number.</param>
/// <param name="NumbersInLabels">Whether the 2 of "Motor 2: 17" is a part of the label, as that of "Reading 2: 17" is not.</param>
internal sealed partial record MessageScanner(bool CommasInNumbers, bool NumbersInLabels)
{
    /// <summary>Ends each label in a key.</summary>
    public const char LabelEnd = '\n';

    /// <summary>The key of a line that is only words, and so may head the lines below it.</summary>
    public const string HeadingKey = "heading";

    /// <summary>A 1-Wire, MAC or IP address.</summary>
    public const string AddressSyntax = @"(0x)?(?=[0-9]*[A-Fa-f])(?=[A-Fa-f]*[0-9])[0-9A-Fa-f]{8,}|[0-9A-Fa-f]{2}-[0-9A-Fa-f]{12}"
        + @"|[0-9A-Fa-f]{2}([:-][0-9A-Fa-f]{2}){5,}|(?=[0-9\ ]{0,22}[A-F])[0-9A-F]{1,2}(\ [0-9A-F]{1,2}){7,}|[0-9]{1,3}(\.[0-9]{1,3}){3}";

    private const string TimeKey = "time";

    private const string Punctuation = ":=,;|{}<>", Quotes = "\"'‘’“”";

    /// <summary>
    /// A longer key is shortened to a digest, or a line's cost would grow as the square of its values.
    /// </summary>
    private const int LongestPath = 100;

    /// <summary>Words before a label that are no part of it, such as STABLE.</summary>
    public IReadOnlySet<string> States { get; init; } = new HashSet<string>();

    public List<Field> Scan(string body)
    {
        List<Field> fields = [];
        string path = "";
        int labelStart = 0;
        for (Match value = Value().Match(body); value.Success && fields.Count < Splitter.MaxColumns; value = value.NextMatch())
        {
            if (value.Index < labelStart || (NumbersInLabels && value.Groups["index"].Success))
            {
                continue;
            }

            int end = value.Index + value.Length;
            string unit = value.Groups["time"].Success ? TimeKey : "";
            if (value.Groups["number"].Success)
            {
                Match tail = Tail().Match(body, end);
                bool takesComma = CommasInNumbers || !tail.Groups["comma"].Success;
                end += takesComma ? tail.Groups["comma"].Length : 0;
                bool hasUnit = takesComma && Units.IsUnit(tail.Groups["unit"].Value);
                (unit, end) = hasUnit ? (tail.Groups["unit"].Value, tail.Index + tail.Length) : ("", end);
            }

            ReadOnlySpan<char> before = body.AsSpan(labelStart..value.Index);
            string label = WithoutState(Tidy(before));
            path = (path.Length > LongestPath ? Digest(path) : path) + label + LabelEnd;
            bool isAssigned = before.ContainsAny(':', '=');
            fields.Add(new(path + Units.WithoutPrefix(unit), label, body[value.Index..end], isAssigned));
            labelStart = end;
        }

        // Words with no value after them are a cell too, since they may say whose values these are.
        string rest = Tidy(body.AsSpan(labelStart));
        if (rest.Any(char.IsLetter))
        {
            fields.Add(new(path + HeadingKey, "", rest, IsAssigned: false));
        }

        return fields;
    }

    // FNV-1a, in 64 bits.
    private static string Digest(string path)
    {
        ulong hash = 14695981039346656037;
        foreach (char c in path)
        {
            hash = (hash ^ c) * 1099511628211;
        }

        return $"{hash:X16}{LabelEnd}";
    }

    private string WithoutState(string label) =>
        States.Count > 0 && label.Split([' ', ':'], 2) is [var first, .. var rest] && States.Contains(first)
            ? string.Concat(rest)
            : label;

    // Padding and quotes vary from line to line, so they are no part of a label.
    private static string Tidy(ReadOnlySpan<char> words)
    {
        var plain = new StringBuilder();
        foreach (char c in words)
        {
            plain.Append(Punctuation.Contains(c) ? ':' : c);
        }

        IEnumerable<string> parts = plain.ToString().Split(':')
            .Select(part => string.Join(' ', part.Split((" \t" + Quotes).ToCharArray(), StringSplitOptions.RemoveEmptyEntries)))
            .Select(part => part.TrimStart(')', ']', '-', '/', '.', ' ').TrimEnd('(', '[', '-', ' '));
        return string.Join(':', parts.Where(part => part.Length > 0));
    }

    [GeneratedRegex(
        $$"""
        (?<![\w.])(
            (?<time>{{ClockTime.Syntax}} | {{ClockTime.DateSyntax}}(?![\w.]) | ^[0-9]{2}:[0-9]{2}(\.[0-9]+)?(?=\s))
          | ({{AddressSyntax}})(?![\w.])
          | (?<index>(?<=\p{L}\ ?[\#\[(]?)[0-9]{1,2}(?=[\])]?\ ?[:=]))
          | (?<number>0x[0-9a-fA-F]{1,8}|[-+\u2212]?(?>[0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]{1,3})?(?!\.[0-9])
              |[-+]?(?i:nan|inf|ovf|null|none)\b)
          | (?<==\ ?)\p{L}[\w.-]*(?=\s*($|[,;|]|\s["\p{L}]))       # a word as a value:  state=ON
          | (?<=:\ ?)\p{L}[\w.-]*(?=\ *[,;|}\t])                   #                     state: ON,
          | (?<=(?i:device|node|id|name|state|status|mode)"?:\ ?)\p{L}[\w.-]*(?=\ +"?\w+"?[:=])  # node: north t: 21
          | (?<=[:=]\ ?["'])\p{L}[^"']*(?=["'](?!\s*:))            #                     "room": "north hall"
        )
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Value();

    // What may follow a number's first digits. A word before a colon or an equals sign is the next label, and no unit.
    [GeneratedRegex(@"\G(?<comma>,[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?)?(\ ?(?<unit>(?>[\p{L}%°*][\p{L}%°/²^]*((?<=s\^?)2)?))(?!\w|\s*[:=]))?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Tail();
}
