using NanoIir.Signals.Layouts;

namespace NanoIir.Signals.Sniffing;

/// <summary>Notices sensors that take turns in one column with nothing to tell them apart, as two print statements in a loop give.</summary>
internal static class Turns
{
    private const int MostSensors = 4, LeastRounds = 8;

    /// <summary>Values take turns if they move by less than this share as much from round to round as from row to row.</summary>
    private const double MostMovement = 0.1;

    /// <summary>How far the share of brief steps in time may be from what whole rounds would give.</summary>
    private const double ShareTolerance = 0.1;

    /// <summary>
    /// A tone at half the sample rate looks the same. A clock tells them apart, since a round's rows come together and are then
    /// refused. Without one there is only a note; null if there is nothing to say.
    /// </summary>
    public static string? Check(Series series, Column column, Clock? clock, string fileName)
    {
        double[] values = Array.ConvertAll(series.Rows, row => row.CellAt(series.Slot.Place).Value);
        double Movement(int lag) => values.Zip(values.Skip(lag), (a, b) => Math.Abs(b - a)).DefaultIfEmpty().Average();
        int sensors = Enumerable.Range(2, MostSensors - 1)
            .FirstOrDefault(count => values.Length >= LeastRounds * count && Movement(count) < MostMovement * Movement(1));
        if (sensors == 0)
        {
            return null;
        }

        string finding = $"The rows of column {Quoted(column.Name)} take turns between {sensors} levels";
        const string Remedy = "Give each sensor a label of its own, or print them on one line.";
        if (clock is null)
        {
            return $"{finding}, and are read as one signal. If they are {sensors} sensors, that is wrong. {Remedy}";
        }

        return ComeInRounds([.. series.Rows.Select(clock.Read).Where(double.IsFinite)], sensors)
            ? throw new RefusalException(
                $"{finding} in {fileName}, and come together in time, so they seem to be {sensors} sensors. {Remedy} "
                + "If they are one signal, set --device-column to none.", "device-column")
            : null;
    }

    private static bool ComeInRounds(double[] times, int sensors)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => Math.Abs(b - a))];
        double brief = steps.DefaultIfEmpty().Average() / 2, shareOfBrief = (double)steps.Count(step => step < brief) / steps.Length;
        return Math.Abs(shareOfBrief - ((sensors - 1.0) / sensors)) < ShareTolerance;
    }
}
