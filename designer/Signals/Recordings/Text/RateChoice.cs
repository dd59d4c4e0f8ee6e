namespace NanoIir.Signals.Recordings.Text;

/// <summary>The times that a file gives its rows.</summary>
/// <param name="Column">The time column's name; null for a serial monitor's stamps.</param>
/// <param name="Period">The usual step, in the column's own unit.</param>
/// <param name="Unit">That unit in seconds, and whether it was assumed; null if the file does not settle it.</param>
/// <param name="FirstLine">Where the times begin.</param>
internal sealed record TimeSource(string? Column, double Period, (double Seconds, bool Assumed)? Unit, long FirstLine);

/// <summary>Chooses between the rate that a file's times show and the one that it states.</summary>
internal static class RateChoice
{
    /// <summary>The rate, or null if the file does not give it. The reasons are added to <paramref name="choices"/>.</summary>
    public static double? Make(TimeSource? times, (double Hz, long Line)? stated, ReadOptions options, List<string> choices)
    {
        (double Seconds, bool Assumed)? unit = options.TimeUnit is { } word ? (SecondsPer(word), false) : times?.Unit;
        double? timed = 1 / (times?.Period * unit?.Seconds) is double hz && double.IsFinite(hz) ? StatedRate.Significant(hz, 7) : null;
        double? disagreement = timed / stated?.Hz is { } ratio ? Math.Abs(ratio - 1) : null;
        double? chosen = null;

        // A serial monitor's stamps say when a line arrived, so a stated rate is better; so it is where a unit had to be assumed.
        if (stated is { } setting && (disagreement is null or < 1e-4 || times?.Column is null || unit is { Assumed: true }))
        {
            chosen = setting.Hz;
            choices.Add($"Sample rate {Hz(setting.Hz)}, as line {setting.Line} states.");
        }
        else if (timed is { } rate)
        {
            chosen = rate;
            string source = times?.Column is { } column ? $"the time column {Quoted(column)}" : "the serial monitor's timestamps";
            string guess = unit is (var seconds, true) ? $", taken to be in units of {Duration(seconds)} (--time-unit sets it)" : "";
            choices.Add($"Sample rate {Hz(rate)}, from {source}{guess}.");
        }
        else if (options.SampleRateHz is null)
        {
            choices.Add(times is null
                ? "The file does not give its sample rate; --fs sets it."
                : $"The time column steps by {Show(times.Period)} from line {times.FirstLine}, but in what unit is not stated, "
                    + "so the sample rate is unknown. Give --time-unit or --fs.");
        }

        if (disagreement > 0.01 && (stated, timed) is ({ } other, { } measured))
        {
            choices.Add($"Line {other.Line} states {Hz(other.Hz)} but the times give {Hz(measured)}; --fs settles it.");
        }

        return chosen;
    }

    private static double SecondsPer(string unit) => TimeAxis.SecondsPer(unit)
        ?? throw new RefusalException(
            $"Unknown time unit {Quoted(unit)}. The choices are s, ms, us, ns, min, hours and days.", "time-unit");
}
