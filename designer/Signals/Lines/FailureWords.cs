using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>The words that programs print in place of a reading that they could not take.</summary>
internal static partial class FailureWords
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace;

    /// <summary>Whether a line tells of a failure, and not of the network's or the storage's.</summary>
    public static bool AreIn(ReadOnlySpan<char> line) =>
        !LogLine.IsBare(line) && Failure().IsMatch(line) && !OtherSubject().IsMatch(line);

    [GeneratedRegex(
        """
        \b( no\ (target|echo|object|data|reading|response|signal|pulse|finger|sensor|answer|fix|value)
          | not\ (found|ready|responding|detected) | (could\ not|couldn't|cannot|can't|unable\ to)\ (read|get|measure)
          | out\ of\ (range|bounds?) | too\ (far|close|near) | over(load|flow|range) | time(d\ |\ )?out
          | fail(ed|ure)? | err(or)? | fault | invalid | checksum | crc | nan | n/a | null | none
          | fehler | erreur | erro | errore | fuera\ de\ rango )\b
        | [:=]\ *-{2,}
        """,
        Options)]
    private static partial Regex Failure();

    [GeneratedRegex(
        @"wi-?fi|mqtt|http|ntp|dns|lora|bluetooth|\b(ble|sd|ota|tcp|udp)\b|server|upload|publish|connect(ion|\ )|send|writ",
        Options)]
    private static partial Regex OtherSubject();
}
