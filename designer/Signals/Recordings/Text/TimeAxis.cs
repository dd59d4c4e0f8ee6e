using System.Text.RegularExpressions;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>Tells time and index columns from signals, and finds a time column's unit.</summary>
internal static partial class TimeAxis
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool IsTime(Column column, string? name, string? unit, bool isFirst) => column.IsClock
        || (!IndexName().IsMatch(unit ?? "") && Rises(column)
            && (TimeName().IsMatch(name ?? "") || SecondsPer(unit) is not null || (isFirst && UnitIn(name) is not null)))
        || (TimeName().IsMatch(name ?? "") && column.Cells.Count > 3 && Steps(column).All(step => step < 0))
        || (isFirst && name is null or "X" or "x" && !CountsRows(column) && column.Cells.Count > 2 && RisesSteadily(column));

    public static bool IsIndex(Column column, string? name, bool isFirst) =>
        (IndexName().IsMatch(name ?? "") && column.Cells.All(cell => double.IsInteger(cell.Cell.Value)) && Rises(column))
        || (isFirst && !SignalName().IsMatch(name ?? "") && column.Cells.Count > (name is null ? 1 : 3) && CountsRows(column));

    public static bool RisesEvenly(Column column) =>
        Steps(column) is [> 0 and var first, ..] steps && steps.All(step => Math.Abs(step - first) <= 1e-6 * first);

    /// <summary>The seconds in one unit of a time column, and whether that was assumed; null if the file does not settle it.</summary>
    public static (double Seconds, bool Assumed)? Unit(Column column, string? name, string? unit)
    {
        if ((column.IsClock ? 1 : SecondsPer(unit) ?? UnitIn(name)) is { } stated)
        {
            return (stated, false);
        }

        // Unix time shows its unit by its size, and so does a spreadsheet's date. Otherwise fractions mean seconds,
        // and whole numbers could be anything.
        double start = column.Cells[0].Cell.Value;
        return Array.Find([1, 1e3, 1e6, 1e9], perSecond => start / perSecond is > 1e9 and < 4e9) is > 0 and double scale ? (1 / scale, true)
            : start is > 25_000 and < 75_000 && name?.Contains("dat", StringComparison.OrdinalIgnoreCase) is true ? (ClockTime.Day, true)
            : column.Cells.Any(cell => !double.IsInteger(cell.Cell.Value)) ? (1, true)
            : null;
    }

    public static double? SecondsPer(string? unit) => UnitWord().Match(unit?.Trim() ?? "") is { Success: true } match
        ? match.Groups["ms"].Success ? 1e-3
            : match.Groups["us"].Success ? 1e-6
            : match.Groups["ns"].Success ? 1e-9
            : match.Groups["min"].Success ? 60
            : match.Groups["h"].Success ? 3600
            : match.Groups["d"].Success ? ClockTime.Day
            : 1
        : null;

    private static double? UnitIn(string? name) => name is null ? null
        : Word().Matches(name).Select(word => word.Value).ToList() is [.., var last] && !name.Contains("m/s", StringComparison.Ordinal)
            && !RatePerTime().IsMatch(name) ? SecondsPer(last) : null;

    private static double[] Steps(Column column) => [.. column.Cells.Zip(column.Cells.Skip(1), (a, b) => b.Cell.Value - a.Cell.Value)];

    private static bool Rises(Column column) => Steps(column) is var steps && steps.Count(step => step < 0) <= steps.Length / 50
        && (steps.Length == 0 || steps.Any(step => step > 0));

    // A counter may wrap, or skip a lost row.
    private static bool CountsRows(Column column) => Steps(column) is var steps && steps.Count(step => step == 1) >= 0.9 * steps.Length
        && column.Cells.All(cell => double.IsInteger(cell.Cell.Value));

    private static bool RisesSteadily(Column column) => Steps(column).Order().ToArray() is var steps && steps[steps.Length / 50] > 0
        && steps[steps.Length * 9 / 10] < 2.5 * steps[steps.Length / 10];

    [GeneratedRegex(@"^t(\z|[^\p{L}0-9])|time|stamp|elapsed|epoch|^(date|ts|millis|micros|seconds?|secs?|x-axis|x_value|zeit|temps|tiempo|tempo|tijd|tid|czas)(?![\p{L}])",
        AnyCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(#|n|i|k|nr|no|id|idx|index|row|line|record|seq|nseq|sequence|point|scan|count(er)?|sample[ _]?(index|number|no|nr|id|count|#)?|unnamed: 0)\.?\z",
        AnyCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"raw|value|adc|input|signal|volt|^ch", AnyCase)]
    private static partial Regex SignalName();

    [GeneratedRegex(@"^((?<ms>ms|msecs?|millis|milliseconds?)|(?<us>[µμu]s|[µμu]secs?|micros|microseconds?)"
        + @"|(?<ns>ns|nsecs?|nanos|nanoseconds?)|s|secs?|seconds?|(?<min>mins?|minutes?)|(?<h>hours?|hrs?)|(?<d>days?))\z", AnyCase)]
    private static partial Regex UnitWord();

    // Words, which camel case also sets apart: "timeMs".
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[][^)\]]*/")]
    private static partial Regex RatePerTime();
}
