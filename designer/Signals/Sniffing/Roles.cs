using System.Text.RegularExpressions;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Tells signals from clocks, counters and constants, by their names and by how they move.</summary>
internal static partial class Roles
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>
    /// A signal may well rise by like steps over fewer rows than the first, or by ones over fewer than the second.
    /// </summary>
    private const int LeastTickingRows = 10, LeastCountingRows = 4;

    /// <summary>The role of each column of numbers.</summary>
    /// <param name="columns">In the file's order.</param>
    /// <param name="timeParts">The places that a date or a time is spread over.</param>
    public static Dictionary<Series, Role> Of(IReadOnlyList<Series> columns, IReadOnlySet<int> timeParts)
    {
        Dictionary<Series, Role> roles = [];
        bool hasSignal = false;
        foreach (Series series in columns)
        {
            // Without a telling name, only what stands before every signal and clock is taken for a clock.
            bool leads = !hasSignal && !roles.Any(role => role.Value == Role.Time && role.Key.Slot != series.Slot);
            bool hasSignalAfter = columns[^1].Slot.Place > series.Slot.Place;
            bool isAlone = columns.All(other => other.Slot == series.Slot);
            if (isAlone)
            {
                roles[series] = Role.Signal;
            }
            else if (timeParts.Contains(series.Slot.Place) || IsClock(series, leads && hasSignalAfter, columns))
            {
                roles[series] = Role.Time;
            }
            else
            {
                roles[series] = RoleOfOther(series, leads: !hasSignal);
            }

            hasSignal |= roles[series] == Role.Signal;
        }

        return roles;
    }

    /// <summary>Whether a column is called T and rises, so that only its values tell a time from a temperature.</summary>
    public static bool CouldBeTimeOrTemperature(Series series) => series.Name is "T" or "t" && series.Unit is null && series.Trend.Rises;

    /// <summary>Whether a column numbers the rows, or the trials that they belong to.</summary>
    public static bool IsIndex(Series series) => series.Trend.CountsRows || IsNamedIndex(series);

    /// <summary>Whether a column would be a clock or a row's number, if a signal stood after it.</summary>
    public static bool LooksLikeClockOrIndex(Series series) =>
        series.Rows.Length >= LeastCountingRows && (IsIndex(series) || IsClock(series, leads: true, [series]));

    private static bool IsNamedIndex(Series series) => series.Trend.IsWhole
        && ((IndexName().IsMatch(series.Name ?? "") && series.Trend.Rises) || TrialName().IsMatch(series.Name ?? ""));

    private static bool IsClock(Series series, bool leads, IReadOnlyList<Series> columns)
    {
        (string name, string? unit, Trend trend) = (series.Name ?? "", series.Unit, series.Trend);
        bool hasTimeUnit = Units.SecondsPer(unit) is not null;
        if (IndexName().IsMatch(series.Title.Unit ?? "") || (unit is not null && !hasTimeUnit && Units.IsUnit(unit)))
        {
            return false;
        }

        if (CouldBeTimeOrTemperature(series))
        {
            bool suggestsTemperature = name == "T" || columns.Any(other => WeatherName().IsMatch(other.Name ?? ""));
            return !suggestsTemperature || !IsLikeTemperature(trend);
        }

        if (TimeName().IsMatch(name) || (trend is { UnixUnit: not null, Ticks: true } && !IndexName().IsMatch(name)))
        {
            return trend.Rises || trend.AlwaysFalls;
        }

        if (hasTimeUnit)
        {
            // "echo (us)" rises too, as its target moves away.
            return trend.Rises && (leads || (trend.RisesSteadily && series.Title.Unit is not null) || series.Slot.Suffix is not null);
        }

        bool isUnnamed = name is "" or "X" or "x";
        bool isLikeTicks = trend.IsWhole && series.Rows.Length >= LeastTickingRows && !SignalName().IsMatch(name)
            && !IndexName().IsMatch(name);
        bool runs = trend.RisesSteadily || (isUnnamed && trend.RunsOn);
        return leads && runs && !trend.CountsRows && (isUnnamed || isLikeTicks);
    }

    // A clock starts near zero, or has run for longer than it had at its start, or counts in steps of many ticks.
    private static bool IsLikeTemperature(Trend trend)
    {
        const double Coldest = -80, Hottest = 500;
        bool startsAtZero = Math.Abs(trend.First) <= 2 * trend.UsualRise;
        bool runsLong = trend.RisesSteadily && Math.Abs(trend.First) <= (trend.Max - trend.Min) / 4;
        return !startsAtZero && !runsLong && !(trend.IsWhole && trend.RisesSteadily) && trend.Min > Coldest && trend.Max < Hottest;
    }

    private static Role RoleOfOther(Series series, bool leads)
    {
        (string name, Trend trend) = (series.Name ?? "", series.Trend);
        bool isNamedSignal = SignalName().IsMatch(name);
        bool counts = trend.CountsRows && series.Rows.Length >= (name.Length == 0 && leads ? 2 : LeastCountingRows);
        bool ticks = trend.IsWhole && trend.RisesSteadily && series.Rows.Length >= LeastTickingRows;
        if (IsNamedIndex(series) || (!isNamedSignal && (counts || ticks)))
        {
            return Role.Counter;
        }

        if (DatePartName().IsMatch(name) && trend.IsWhole)
        {
            return Role.Time;
        }

        if (trend.IsConstant)
        {
            return Role.Constant;
        }

        return trend is { IsWhole: true, Min: 0, Max: 1 } && !isNamedSignal ? Role.Flag : Role.Signal;
    }

    [GeneratedRegex(@"^t(\z|[^\p{L}0-9])|time|stamp|elapsed|epoch|(^|\ )(date|ts|millis|micros|ticks?|clock|[mµμu]s|seconds?|secs?"
        + @"|x-axis|x_value|zeit|temps|tiempo|tempo|tijd|tid|czas)(?![\p{L}])",
        AnyCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(#|n|i|k|nr|no|id|idx|index|row|line|record|seq|nseq|sequence|point|scan|count(er)?"
        + @"|sample[ _]?(index|number|no|nr|id|count|#)?|unnamed: 0)\.?\z",
        AnyCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(
        @"^((trial|run|test|session|subject|participant|batch|lap|rep(etition)?)[ _]?(id|no|nr|num(ber)?|#)?|.+[ _]id)\z",
        AnyCase)]
    private static partial Regex TrialName();

    [GeneratedRegex(@"raw|value|adc|input|signal|volt|^ch|weight|force|pos|dist|temp|press|angle|level", AnyCase)]
    private static partial Regex SignalName();

    [GeneratedRegex(@"^(rh|h|hum|p|press|dew)", AnyCase)]
    private static partial Regex WeatherName();

    [GeneratedRegex(
        @"^(year|month|day([ _]?(number|no|of[ _]?(year|week)))?|date|do[yw]|[yw]day|week(day)?|hour|minute|yyyy|yyyymmdd|hhmm(ss)?)\z", AnyCase)]
    private static partial Regex DatePartName();
}
