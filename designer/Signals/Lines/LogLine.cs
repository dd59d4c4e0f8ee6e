using System.Buffers;
using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>A line taken apart into the prefix that a monitor or a logging library gave it, which is never data, and its body.</summary>
/// <param name="Body">What the program itself printed.</param>
/// <param name="Stamp">The prefix's time, as a clock time or in seconds. Of two, it is the later, which is the board's own.</param>
/// <param name="Tag">The module, function or source line that the prefix names.</param>
internal readonly partial record struct LogLine(string Body, string? Stamp = null, string? Tag = null)
{
    private const string Level = "(TRACE|VERBOSE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|CRITICAL|FATAL)";

    private static readonly SearchValues<char> InBareNumbers = SearchValues.Create("0123456789.,;|+-eE \t\"");

    /// <summary>Most lines are bare numbers, and need not be taken apart.</summary>
    public static bool IsBare(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(InBareNumbers);

    public static LogLine Parse(string line)
    {
        string text = line.Contains('\u001B') ? Colour().Replace(line, "") : line;
        var parsed = new LogLine(WithoutPythonQuotes(text));
        bool isSurelyPrefix = false;
        while (Piece().Match(parsed.Body) is { Success: true } piece)
        {
            // Without a time or a level before it, a word in brackets may just be a unit in a heading.
            string rest = parsed.Body[piece.Length..];
            isSurelyPrefix |= !piece.Groups["doubtful"].Success;
            if (!isSurelyPrefix && !rest.Any(char.IsAsciiDigit))
            {
                break;
            }

            string tag = string.Join(' ', piece.Groups["tag"].Captures.Select(capture => capture.Value).Prepend(parsed.Tag)).Trim();
            parsed = new(WithoutPythonQuotes(rest), StampOf(piece) ?? parsed.Stamp, tag.Length > 0 ? tag : null);
        }

        return FromTeleplot(parsed);
    }

    private static string? StampOf(Match piece)
    {
        if (piece.Groups["ms"].Success)
        {
            return piece.Groups["ms"].Value + "e-3";
        }

        return piece.Groups["time"].Success ? piece.Groups["time"].Value : null;
    }

    // Printing what pyserial has read gives b'1900\r\n'.
    private static string WithoutPythonQuotes(string text)
    {
        string? inside = text.AsSpan().Trim() switch
        {
            ['b', '\'' or '"', .. var bytes, '\'' or '"'] => bytes.ToString(),
            ['\'', .. var letters, '\\', 'n', '\''] => letters.ToString(),
            _ => null,
        };
        return inside?.Replace(@"\r", "").Replace(@"\n", "").Replace(@"\t", "\t").Replace(@"\xc2\xb0", "°") ?? text;
    }

    // Teleplot's line is ">name:milliseconds:value§unit|flags", where all but the name and the value may be left out.
    private static LogLine FromTeleplot(LogLine line)
    {
        if (!line.Body.Contains(':') || Teleplot().Match(line.Body) is not { Success: true } match)
        {
            return line;
        }

        bool isOneSample = !match.Groups["more"].Success && !match.Groups["flags"].Value.Contains("xy", StringComparison.Ordinal);
        string body = isOneSample ? $"{match.Groups["name"]}: {match.Groups["value"]} {match.Groups["unit"]}" : "";
        return line with { Body = body, Stamp = StampOf(match) ?? line.Stamp };
    }

    [GeneratedRegex(@"\u001B\[[0-9;]{0,20}[A-Za-z]")]
    private static partial Regex Colour();

    [GeneratedRegex(
        $$"""
        ^\ {0,8}(
          (?<time>{{ClockTime.Syntax}})\ ?-?>\ ?                                        # a serial monitor:  12:00:01.250 ->
        | \[\ *(?<time>{{ClockTime.Syntax}}|[0-9]+\.[0-9]+)(,[0-9]{3})?\]:?\ ?(?=\s*\S) # a terminal:        [12:00:01.250]
        | \[\ *(?<ms>[0-9]{1,12})\](?=\[[VDIWE]\])                                      # Arduino's core:    [  1250]
        | \[\ *(?<ms>[0-9]{1,12})\ ?ms\]:?\ ?
        | (?<ms>[0-9]{1,12})\ ?ms:\ (?=\S)                                              # a sketch:          1250 ms:
        | [VDIWE]\ \(((?<ms>[0-9]{1,12})|(?<time>[0-9:.]{8,12}))\)\ (?<tag>[^:]{1,32}):\ ?  # ESP-IDF:       I (1250) tag:
        | [0-9]{2}-[0-9]{2}\ (?<time>[0-9:.]{12})\ +[0-9]+\ +[0-9]+\ [VDIWE]\ (?<tag>[^:]{1,32}):\ ?  # Android
        | (?<time>{{ClockTime.Syntax}})(
              \ [\w.-]+\ (?<tag>[\w.-]+)\[[0-9]+\]:\ ?                                  # syslog:            12:00:01 host tag[77]:
            | \ +(?=[-+]?[0-9.]+\ ?[\p{L}%°]{0,4},\ |[-+]?[0-9]+\.[0-9]+,)              # a logger:          12:00:01 21.5C, 22.0C
            | (\ [-|]\ (?<tag>[\w.]+))?(\ [-|])?\ +(?=\[\p{L}|{{Level}}\b))             # Python:            12:00:01 - tag - INFO
        | <(dbg|inf|wrn|err)>\ (?<tag>[\w.]+):\ ?                                       # Zephyr:            <inf> tag:
        | (\[\ ?([VDIWEC]|(?i:{{Level}}))\ *\]:?\ ?(?=\s*[^\s,;])                       # a level:           [I]
            | {{Level}}(:(?<tag>[A-Za-z_][\w.]*):(?!\s)|:\ |\ +([-|]\ )?))
        | \[?(?<tag>[\w./\\-]+\.(c|cc|cpp|h|ino|py|cs|rs):[0-9]+)(\]|:|(?=\ ))\ ?       # a source line:     [main.cpp:42]
        | (?<tag>[\w:~]+\(\)):\ ?                                                       # a function:        loop():
        | (?<doubtful>\[(?<tag>\p{L}[^\[\],=]{0,39})\](:\ ?|\ |(?=\[)))                 # a tag:             [sensor:094]:
        )
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Piece();

    [GeneratedRegex(
        @"^\s*(>|(?=\w+:[0-9]{3,}:))(?<name>[^:,]{1,60})(,[^:]*)?:((?<ms>[0-9]+(\.[0-9]+)?):)?(?<value>[^:;§|\s,]+)(?<more>;[^§|]+)?;?"
        + @"(§(?<unit>[^|]*))?(\|(?<flags>.*))?\s*\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Teleplot();
}
