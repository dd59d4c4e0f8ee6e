using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;
using NanoIir.Signals.Recordings;

namespace NanoIir.Signals.Sniffing;

/// <summary>Chooses the clock of the column that is read, and its unit.</summary>
/// <param name="all">Every slot's values, in the file's order.</param>
/// <param name="marks">Their decimal marks.</param>
/// <param name="options">What the user has said.</param>
internal sealed class ClockChoice(Series[] all, DecimalMarks marks, ReadOptions options)
{
    /// <summary>A clock that has fractions and steps by more than this is as likely to be in milliseconds as in seconds.</summary>
    private const double LongestLikelySeconds = 1.5;

    /// <summary>
    /// Stamps are a column's clock if this share of its lines has one. A monitor may cut the odd line in two.
    /// </summary>
    private const double LeastStamped = 0.9;

    private readonly Clock[] _calendars = [.. Calendars.In(all)];

    /// <summary>The places that dates and times of day are spread over.</summary>
    public HashSet<int> TimeParts =>
    [
        .. _calendars.SelectMany(clock => clock.Parts).Select(part => part.Slot.Place),
        .. all.Where(IsWholeSeconds).Select(series => Calendars.Refined(Bare(series), series.Rows, all))
            .SelectMany(clock => clock.Parts.Skip(1)).Select(part => part.Slot.Place),
    ];

    /// <summary>
    /// A count of seconds or less is the board's own, and the most exact. A log's stamps say only when a line was
    /// printed or arrived.
    /// </summary>
    /// <param name="channel">The column that is read.</param>
    /// <param name="counts">The columns of numbers that run as a clock does.</param>
    public Clock? For(Series channel, IEnumerable<Series> counts)
    {
        HashSet<int> timeParts = TimeParts;
        Clock[] counted =
            [.. counts.Where(series => !timeParts.Contains(series.Slot.Place)).DistinctBy(series => series.Slot).Select(Counting)];
        IEnumerable<Clock> ranked =
        [
            .. counted.Where(clock => clock.SecondsPerUnit <= 1),
            .. _calendars,
            .. counted.Where(clock => clock.SecondsPerUnit > 1),
            .. Stamps(channel),
            .. counted.Where(clock => clock.SecondsPerUnit is null),
        ];

        // Labels may take turns, one to a line, but a clock on the channel's own lines is better.
        return ranked.Where(clock => clock.Parts.All(part => part.Slot != channel.Slot))
            .OrderBy(clock => 2 * channel.Rows.Count(row => double.IsFinite(clock.Read(row))) < channel.Rows.Length)
            .FirstOrDefault();
    }

    /// <summary>A column as the clock.</summary>
    public Clock Named(Series series) => series.Slot.Kind == CellKind.Number
        ? Counting(series)
        : Array.Find(_calendars, clock => clock.Parts[0].Slot == series.Slot)
            ?? Bare(series) with { Parts = [(TimePart.Written, series.Slot)] };

    private static Clock Bare(Series series) => new(
        series.Name ?? "time",
        series.Name is null ? $"the times in column {series.Slot.Place + 1}" : $"the time column {Quoted(series.Name)}",
        [(TimePart.Count, series.Slot)]);

    private static double? StatedUnit(Series series) => Units.SecondsPer(series.Unit) ?? Units.SecondsPer(series.Name);

    private static bool IsWholeSeconds(Series series) =>
        series.Trend is { IsWhole: true, Rises: true } && (StatedUnit(series) ?? series.Trend.UnixUnit) == 1;

    private static IEnumerable<Clock> Stamps(Series channel)
    {
        (Slot slot, int count) = TableFit.CommonestAt(Row.StampPlace, channel.Rows);
        var clock = new Clock("time", "the log's timestamps", [(slot.Kind == CellKind.Number ? TimePart.Count : TimePart.Written, slot)]);
        return count > LeastStamped * channel.Rows.Length ? [Calendars.WithFractionSettled(clock, channel.Rows)] : [];
    }

    private static double? LikelyUnit(Series series)
    {
        Trend trend = series.Trend;
        bool isSpreadsheetDate = trend.First is > 25_000 and < 75_000
            && series.Name?.Contains("dat", StringComparison.OrdinalIgnoreCase) is true;
        if (isSpreadsheetDate)
        {
            return ClockTime.Day;
        }

        return trend.UnixUnit ?? (!trend.IsWhole && trend.UsualRise < LongestLikelySeconds ? 1 : null);
    }

    // Devices may share a clock, which is then named without any of them.
    private Clock Counting(Series series)
    {
        Series whole = Array.Find(all, each => each.Slot == series.Slot) ?? series;
        Clock clock = Bare(whole) with { DecimalMark = marks.Of(series) };
        if (options.TimeUnit is { } word)
        {
            return clock with
            {
                SecondsPerUnit = Units.SecondsPer(word)
                    ?? throw new RefusalException(
                        $"Unknown time unit {Quoted(word)}. The choices are s, ms, us, ns, min, hours and days.", "time-unit"),
            };
        }

        clock = IsWholeSeconds(whole) ? Calendars.Refined(clock, whole.Rows, all) : clock;
        return StatedUnit(whole) is { } stated
            ? clock with { SecondsPerUnit = stated }
            : clock with { SecondsPerUnit = LikelyUnit(series), UnitIsAssumed = true };
    }
}
