using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>The marks that a program puts around each row, as in "/*1,2*/", "&lt;1,2&gt;" or "#1 48.4".</summary>
/// <param name="Opening">What stands before the first number.</param>
/// <param name="Closing">What ends the line.</param>
internal sealed partial record Frame(string Opening, string Closing)
{
    /// <summary>Marks are a frame if this share of the lines has them, which leaves room for stray messages.</summary>
    private const double LeastShare = 0.8;

    /// <summary>So many lines, from the end of those given, are enough to tell. Comments stand at the start.</summary>
    private const int LinesLookedAt = 100;

    /// <summary>The frame of a file's first lines; null if they have none.</summary>
    public static Frame? Of(IReadOnlyList<HeadLine> head)
    {
        Frame?[] frames = [.. head.Skip(head.Count / 3).Where(line => line.Text.Any(char.IsAsciiDigit))
            .TakeLast(LinesLookedAt).Select(line => Around(LogLine.Parse(line.Text).Body.Trim()))];
        (Frame? commonest, int count) = frames.OfType<Frame>().CountBy(frame => frame).DefaultIfEmpty()
            .MaxBy(each => each.Value);
        return count > 1 && count >= LeastShare * frames.Length ? commonest : null;
    }

    /// <summary>A line without its frame, but with any prefix from a monitor. Other lines stay as they are.</summary>
    public string Remove(string line)
    {
        line = line.TrimEnd();
        string body = LogLine.Parse(line).Body.TrimStart();
        if (Around(body) != this || !line.EndsWith(body, StringComparison.Ordinal))
        {
            return line;
        }

        return line[..^body.Length] + Unquoted(body)[Opening.Length..^Closing.Length];
    }

    // A spreadsheet that has saved the log may have quoted each cell, with the marks inside.
    private static string Unquoted(string body) =>
        body is ['"', not ((>= '0' and <= '9') or '-' or '+'), ..] ? body.Replace("\"", "") : body;

    private static Frame? Around(string body)
    {
        body = Unquoted(body);
        Match match = Marked().Match(body);
        if (!match.Success)
        {
            match = Lettered().Match(body);
        }

        return match.Success ? new(match.Groups["opening"].Value, match.Groups["closing"].Value) : null;
    }

    // A closing mark alone needs decimal points before it: in "12,5;" the semicolon shows that the comma is no
    // delimiter.
    [GeneratedRegex(
        """
        ^( (?<opening>[/*$<>{@!\#%~^&]{1,3}\ ?)[-+]?\.?[0-9].*?(?<closing>[/*$<>}@!\#~^&;]{0,3})
         | (?=.*\.)[-+0-9.,\ ]+(?<closing>[*$>@!\#~^&;]{1,2}) )\z
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Marked();

    // A letter needs a closing mark too, since "A0,512" names a pin.
    [GeneratedRegex(@"^(?<opening>[A-Za-z])[-+0-9.]+[,; ][-+0-9.,; ]*[0-9](?<closing>[A-Z*$>@!#;])\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Lettered();
}
