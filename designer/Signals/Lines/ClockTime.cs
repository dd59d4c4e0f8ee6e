using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoIir.Signals.Lines;

/// <summary>Dates and times of day as people print them, in seconds.</summary>
internal static partial class ClockTime
{
    public const double Day = 86_400;

    /// <summary>2025-03-04, 3/4/2025, 04-Mar-25, 4 March 2025, or Tue Mar 4.</summary>
    public const string DateSyntax = $@"({Weekday})?(?<date>[0-9]{{1,4}}(?<cut>[-/.])([0-9]{{1,2}}|{Month})\k<cut>[0-9]{{1,4}}"
        + $@"|[0-9]{{1,2}}\ {Month}\ [0-9]{{4}}|{Month}\ +[0-9]{{1,2}}(,?\ [0-9]{{4}})?)";

    /// <summary>
    /// A time that cannot be taken for anything else, since it has a date, a count of days or seconds.
    /// </summary>
    public const string Syntax = $@"({DateSyntax}([-T_:/@]|,?\ +|\ \(\w+day\)\ )|(?<days>[0-9]{{1,5}})\ days?,?\ +"
        + $"|(?=[0-9]+:[0-9]+:[0-9])){TimeOfDay}";

    private const string Weekday = @"(Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,?\ +";
    private const string Month = "(?i:(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})";

    // A zone's name is passed over, since it moves every row alike.
    private const string TimeOfDay = @"(?<first>[0-9]{1,4}):(?<second>[0-5]?[0-9])(:(?<third>[0-6]?[0-9]))?(?![0-9])"
        + @"(?<fraction>[.:][0-9]{1,9}|,[0-9]{1,9}(?![.,0-9]))?(\s?(?<half>[AaPp])\.?[Mm]\.?(?!\p{L}))?"
        + @"(Z|\ ?(UTC|GMT|[CEW]ET|MSK|MES?Z|[A-Z]{1,3}[SD]T|HKT|SGT|BRT|ART|PKT|ICT|WIB|[CEW]AT)(?!\w|\s?[:=]))?"
        + @"(\ ?(?<sign>[-+])(?<zoneHours>[01][0-9]):?(?<zoneMinutes>00|30|45)(?![.0-9]))?";

    private static readonly DateOnly Epoch = new(2000, 1, 1);

    private static readonly string[] SureDateForms = ["yyyy M d", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy"];

    /// <summary>
    /// Seconds since 2000, or since midnight if there is no sure date. 01/02 could be either month, so such a date is left
    /// out, and the reader counts the midnights instead. Null if the text is no time.
    /// </summary>
    /// <param name="text">The time.</param>
    /// <param name="fractionCountsMilliseconds">Whether "5.7" is 5 s and 7 ms, as a sketch prints it without padding.</param>
    public static double? Seconds(string text, bool fractionCountsMilliseconds = false)
    {
        text = text.Contains(':') ? text : AsInFileNames().Replace(text, "$1 $2:$3:$4");
        if (WholeTime().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => match.Groups[name] is { Success: true } part ? Number(part.ValueSpan) : 0;
        ReadOnlySpan<char> digits = match.Groups["fraction"].ValueSpan.TrimStart(".,:");
        double fraction = digits.IsEmpty ? 0 : Number(digits) / Math.Pow(10, fractionCountsMilliseconds ? 3 : digits.Length);
        bool isMinutesAndSeconds = !match.Groups["third"].Success && !digits.IsEmpty;
        if (isMinutesAndSeconds)
        {
            return (60 * Part("first")) + Part("second") + fraction;
        }

        double seconds = (3600 * Part("first")) + (60 * Part("second")) + Part("third") + fraction;
        double zone = (3600 * Part("zoneHours")) + (60 * Part("zoneMinutes"));
        return InHalfOfDay(seconds, match.Groups["half"].ValueSpan)
            + (match.Groups["sign"].Value == "-" ? zone : -zone)
            + (SureDate(match.Groups["date"].Value) ?? (Day * Part("days")));
    }

    /// <summary>The seconds from 2000 to a date that stands alone; null unless its order is sure.</summary>
    public static double? DateSeconds(string text) =>
        WholeDate().Match(text) is { Success: true } match ? SureDate(match.Groups["date"].Value) : null;

    /// <summary>The seconds from 2000 to a day; NaN if there is no such month.</summary>
    public static double DateSeconds(double year, double month, double day) => year is >= 1 and <= 9999 && month is >= 1 and <= 12
        ? Day * (new DateOnly((int)year, (int)month, 1).DayNumber - Epoch.DayNumber + day - 1)
        : double.NaN;

    public static bool IsHalfOfDay(string word) => word is "AM" or "PM" or "am" or "pm";

    /// <summary>A time of day on the 24-hour clock, given "AM", "PM" or nothing.</summary>
    public static double InHalfOfDay(double seconds, ReadOnlySpan<char> half) => half switch
    {
        ['a' or 'A', ..] => seconds % (Day / 2),
        ['p' or 'P', ..] => (seconds % (Day / 2)) + (Day / 2),
        _ => seconds,
    };

    /// <summary>Seconds since 2000 as a date and a time, or as a time alone.</summary>
    public static string Write(double seconds, bool withDate)
    {
        const double Millennium = 365_000 * Day;
        DateTime time = Epoch.ToDateTime(default).AddMilliseconds(Math.Round(1000 * Math.Clamp(seconds, -Millennium, Millennium)));
        return time.ToString(withDate ? "yyyy-MM-dd HH:mm:ss.FFF" : "HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }

    private static double Number(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static double? SureDate(string text)
    {
        string spaced = string.Join(' ', text.Split(['-', '/', '.', ',', ' '], StringSplitOptions.RemoveEmptyEntries));
        return DateOnly.TryParseExact(spaced, SureDateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? Day * (date.DayNumber - Epoch.DayNumber)
            : null;
    }

    // With a cell to itself, a time may lack seconds, and have any zone's name, a year or a date after it.
    [GeneratedRegex(
        $@"^({Syntax}|(?=[0-9]+:[0-9]{{2}}){TimeOfDay})([-+][0-9]{{1,2}}|\ [A-Z]{{2,5}}|\ \w+/\w+|\ \([A-Za-z\ ]+\))?(\ [0-9]{{4}}|,?\ +{DateSyntax})?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex WholeTime();

    // 2024-11-30_08-15-00
    [GeneratedRegex(@"^([0-9]{4}-[0-9]{2}-[0-9]{2})[-T_ ]([0-9]{2})[-_.]([0-9]{2})[-_.]([0-9]{2})")]
    private static partial Regex AsInFileNames();

    [GeneratedRegex($@"^{DateSyntax}\z", RegexOptions.ExplicitCapture)]
    private static partial Regex WholeDate();
}
