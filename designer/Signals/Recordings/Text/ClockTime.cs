using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>Times of day, with or without a date, as seconds.</summary>
internal static partial class ClockTime
{
    public const double Day = 86_400;

    /// <summary>
    /// Seconds since midnight, or since 2000 if the date starts with its year. Other dates are left out, since 01/02
    /// could be either month; the reader counts the midnights instead.
    /// </summary>
    public static double? Seconds(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => match.Groups[name].Success
            ? double.Parse(match.Groups[name].Value.Replace(',', '.').Replace(':', '.'), CultureInfo.InvariantCulture)
            : 0;
        bool minutesOnly = !match.Groups["third"].Success && match.Groups["fraction"].Success;
        double hours = match.Groups["half"].Success
            ? (Part("first") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0)
            : Part("first");
        double seconds = Part("fraction")
            + (minutesOnly ? (60 * Part("first")) + Part("second") : (3600 * hours) + (60 * Part("second")) + Part("third"));
        double zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * ((60 * Part("zoneHours")) + Part("zoneMinutes"));
        bool dated = DateOnly.TryParseExact(
            match.Groups["date"].Value.Replace('/', '-').Replace('.', '-'),
            "yyyy-M-d",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date);
        return seconds - zone + (dated ? Day * (date.DayNumber - new DateOnly(2000, 1, 1).DayNumber) : 0);
    }

    [GeneratedRegex(@"^((?<date>[0-9]{1,4}[-/.]([0-9]{1,2}|[A-Za-z]{3})[-/.][0-9]{1,4})(T|_|,? +))?"
        + @"(?<first>[0-9]{1,3}):(?<second>[0-5][0-9])(:(?<third>[0-6][0-9]))?(?<fraction>[.,:][0-9]{1,9})?"
        + @"(\s?(?<half>[AaPp])[Mm])?(Z| ?UTC| ?(?<sign>[-+])(?<zoneHours>[0-9]{2}):?(?<zoneMinutes>[0-9]{2}))?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
