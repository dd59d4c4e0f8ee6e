using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Chooses the column that is read when the user names none.</summary>
internal static class DefaultColumn
{
    /// <summary>The default column has at least this share of the values of the fullest.</summary>
    private const double LeastShareOfRows = 0.25;

    /// <summary>The first signal. Failing that, whatever is least like a clock, a row's number or a setting.</summary>
    public static Series Among(Series[] numbers, Dictionary<Series, Role> roles)
    {
        int fullest = numbers.Max(series => series.Rows.Length);
        Series[] full = Array.FindAll(numbers, series => series.Rows.Length >= LeastShareOfRows * fullest);
        if (full.Concat(numbers).FirstOrDefault(series => roles[series] == Role.Signal) is { } signal)
        {
            return signal;
        }

        // Where everything rises, the clock is likely to stand first.
        Series best = full.MinBy(series => roles[series])!;
        if (roles[best] >= Role.Counter)
        {
            return full[^1];
        }

        // A reading that climbs steadily passes for a counter, but it is a likelier signal than a constant is.
        bool Climbs(Series series) => roles[series] == Role.Counter && !Roles.IsIndex(series);
        return roles[best] == Role.Constant ? Array.FindLast(full, Climbs) ?? best : best;
    }

    /// <summary>Refuses to take a clock or a setting for the signal only because the sensor never answered.</summary>
    public static void RefuseIfSignalIsSilent(Series chosen, Role role, Fit fit, Func<int, Title> titleAt, string name)
    {
        bool isClock = role >= Role.Counter || Roles.LooksLikeClockOrIndex(chosen);
        if (!isClock && role != Role.Constant)
        {
            return;
        }

        for (int place = 0; place < fit.Rows.Max(row => row.Count); place++)
        {
            if (fit.Slots.Any(slot => slot.Place == place))
            {
                continue;
            }

            string? title = titleAt(place).Name;
            bool IsFailure(HeadRow row) => row.CellAt(place).Kind switch
            {
                CellKind.Missing => true,
                CellKind.Empty => isClock && title is not null && fit.Dialect is TableDialect,
                _ => isClock && FailureWords.AreIn(row[place]),
            };
            if (2 * fit.Rows.Count(IsFailure) > fit.Rows.Length)
            {
                HeadRow example = fit.Rows.First(IsFailure);
                string cell = example.TextAt(place) is { Length: > 0 } text ? Quoted(text) : "nothing";
                throw new RefusalException(
                    $"Column {(title is null ? place + 1 : Quoted(title))} of {name} holds no numbers: line "
                    + $"{example.Number} "
                    + $"has {cell} there. Check the sensor and its wiring, or choose another column with --column.",
                    "column");
            }
        }
    }
}
