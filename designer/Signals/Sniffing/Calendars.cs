using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;
using static NanoIir.Signals.Layouts.TimePart;

namespace NanoIir.Signals.Sniffing;

/// <summary>Finds dates and times of day, written in one cell or spread over several.</summary>
internal static class Calendars
{
    /// <summary>A clock that was never set starts in this year, so one that is written in full is no earlier.</summary>
    private const int FirstYear = 1970;

    /// <summary>The orders in which people spread a time over columns, the longest first.</summary>
    private static readonly TimePart[][] Orders =
    [
        [Year, Month, Day, Hour, Minute, Second], [Day, Month, Year, Hour, Minute, Second], [Month, Day, Year, Hour, Minute, Second],
        [Hour, Minute, Second, Day, Month, Year], [Hour, Minute, Second, Month, Day, Year],
        [Year, Month, Day, Hour, Minute], [Day, Month, Year, Hour, Minute], [Month, Day, Year, Hour, Minute],
        [Year, Month, Day, Hour], [Day, Hour, Minute, Second], [Hour, Minute, Second], [Day, Hour, Minute],
        [Hour, Minute], [Year, Month, Day], [Day, Month, Year], [Month, Day, Year], [Minute, Second],
    ];

    private static readonly Dictionary<TimePart, (double Least, double Most, string[] Names)> Known = new()
    {
        [Year] = (0, 2100, ["year", "yr", "yyyy", "yy", "y", "jahr"]),
        [Month] = (1, 12, ["month", "mon", "mo", "mm", "m", "monat"]),
        [Day] = (0, 31, ["day", "days", "dd", "dy", "d", "date", "tag"]),
        [Hour] = (0, 24, ["hour", "hours", "hr", "hh", "h", "stunde"]),
        [Minute] = (0, 59, ["minute", "minutes", "min", "mn", "mi", "mm", "m"]),
        [Second] = (0, 61, ["second", "seconds", "sec", "ss", "s", "sekunde"]),
    };

    /// <summary>The clocks that are dates or times of day, the best first.</summary>
    /// <param name="all">Every slot's values, in the file's order.</param>
    public static IEnumerable<Clock> In(Series[] all)
    {
        foreach (Series series in all.Where(series => series.Slot.Kind == CellKind.Clock).OrderBy(series => !series.Trend.Rises))
        {
            yield return Refined(OfWritten(series, all), series.Rows, all);
        }

        foreach (TimePart[] order in Orders)
        {
            IEnumerable<Clock?> tries = Enumerable.Range(0, Math.Max(0, all.Length - order.Length))
                .Select(at => Spread(order, all[at..(at + order.Length)], leads: at <= 1));
            if (tries.OfType<Clock>().FirstOrDefault() is { } found)
            {
                yield return Refined(found, all[0].Rows, all);
                break;
            }
        }

        foreach (Series series in all.Where(series => series.Slot.Kind == CellKind.Date && series.Trend.RisesSteadily))
        {
            yield return new(series.Name ?? "time", "the dates", [(Written, series.Slot)]);
        }
    }

    /// <summary>A clock in whole seconds, with the column after it if that holds the fraction.</summary>
    public static Clock Refined(Clock clock, HeadRow[] rows, Series[] all)
    {
        int lastPlace = clock.Parts.Max(part => part.Slot.Place);
        if (Array.Find(all, series => series.Slot.Place > lastPlace) is not { Trend: { IsWhole: true, Min: >= 0 } } next
            || next == all[^1] || TrendOf(clock, rows) is not { IsWhole: true } coarse)
        {
            return clock;
        }

        foreach (TimePart part in (TimePart[])[Millisecond, Microsecond, Nanosecond])
        {
            Clock finer = clock with { Parts = [.. clock.Parts, (part, next.Slot)] };
            double weight = Clock.Weight(part);
            bool isNamed = Units.SecondsPer(next.Unit ?? next.Name) == weight;
            bool fillsTheSecond = coarse.Repeats && next.Trend.Falls > 0 && next.Trend.Max * weight >= 0.5;
            if (next.Trend.Max * weight < 1 && (isNamed || fillsTheSecond) && TrendOf(finer, rows).Ticks)
            {
                return finer;
            }
        }

        return clock;
    }

    /// <summary>The reading of "5.7" that makes the clock run forward.</summary>
    public static Clock WithFractionSettled(Clock clock, HeadRow[] rows)
    {
        if (clock.Parts[0].Part != Written || TrendOf(clock, rows) is not { Falls: > 0 } plain)
        {
            return clock;
        }

        Clock unpadded = clock with { FractionCountsMilliseconds = true };
        return TrendOf(unpadded, rows).Falls < plain.Falls ? unpadded : clock;
    }

    private static Trend TrendOf(Clock clock, HeadRow[] rows) => new([.. rows.Select(clock.Read).Where(double.IsFinite)]);

    private static Clock OfWritten(Series time, Series[] all)
    {
        List<(TimePart, Slot)> parts = [(Written, time.Slot)];
        int after = time.Slot.Place + 1;
        if (time.Rows.All(row => ClockTime.IsHalfOfDay(row.TextAt(after))))
        {
            parts.Add((HalfOfDay, new(after, CellKind.Text)));
        }

        bool hasDate = time.Trend.Min < 0 || time.Trend.Max > ClockTime.Day;
        if (!hasDate && Array.Find(all, other => other.Slot.Kind == CellKind.Date && other.Rows.Length == time.Rows.Length) is { } date)
        {
            parts.Add((Written, date.Slot));
        }

        var clock = new Clock(time.Name ?? "time", time.Name is null ? "the times" : $"the time column {Quoted(time.Name)}", [.. parts]);
        return WithFractionSettled(clock, time.Rows);
    }

    // Without names it takes a year in full, or seconds that carry into the minutes, to be sure.
    private static Clock? Spread(TimePart[] order, Series[] run, bool leads)
    {
        (TimePart Part, Series Series)[] parts = [.. order.Zip(run)];
        bool areInRange = parts.All(each => each.Series.Slot.Kind == CellKind.Number && (each.Series.Trend.IsWhole || each.Part == Second)
            && each.Series.Trend.Min >= Known[each.Part].Least && each.Series.Trend.Max <= Known[each.Part].Most);
        bool isNoYear = parts.Any(each => each.Part == Year && each.Series.Trend.Max is >= 100 and < FirstYear);
        if (!areInRange || isNoYear)
        {
            return null;
        }

        bool areNamed = parts.All(each =>
            Known[each.Part].Names.Contains(Units.Bare(each.Series.Name ?? ""), StringComparer.OrdinalIgnoreCase));
        if (!areNamed && !leads)
        {
            return null;
        }

        bool hasYear = parts.Any(each => each.Part == Year && each.Series.Trend.Min >= FirstYear);
        bool carries = order is [.., Hour, Minute, Second] && run[^1].Trend.Falls > 0 && run[^2].Trend.Max > run[^2].Trend.Min;
        var clock = new Clock(
            "time",
            $"the time in columns {run[0].Slot.Place + 1} to {run[^1].Slot.Place + 1}",
            [.. parts.Select(each => (each.Part, each.Series.Slot))]);
        Trend trend = TrendOf(clock, run[0].Rows);
        return (areNamed && trend.Rises) || (leads && (hasYear || carries) && trend.Ticks) ? clock : null;
    }
}
