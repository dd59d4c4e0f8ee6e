using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Recordings;

/// <summary>What a file says of its sample rate without settling it.</summary>
/// <param name="Source">Where it says so, in words that can start a sentence about the file.</param>
/// <param name="RatesHz">Each rate that it could mean.</param>
internal sealed record RateHint(string Source, double[] RatesHz);

/// <summary>Chooses between the rate that a file's times show and the one that it states.</summary>
internal static class RateChoice
{
    /// <summary>
    /// Within the first, two rates are the same but for rounding. Beyond the second, the user is told.
    /// </summary>
    private const double SameRate = 1e-4, OtherRate = 0.01;

    /// <summary>
    /// However a clock jitters, its rate is not moved by more than half of what <c>filter</c> allows.
    /// </summary>
    private const double MostRounding = 0.005;

    private const int MostRoundDigits = 3, MeasuredDigits = 7;

    /// <summary>The seconds in each unit that an unnamed clock is likely to count in.</summary>
    private static readonly double[] LikelyUnits = [1, 1e-3, 1e-6, 1e-9, 60];

    /// <summary>
    /// The rate, or null if the file does not settle it. The reasons are added to <paramref name="choices"/>.
    /// </summary>
    public static double? Make(TextLayout layout, Timing? timing, ReadOptions options, List<string> choices)
    {
        (Clock? clock, RateStatement? stated) = (layout.Clock, layout.StatedRate);
        double? timed = Timed(clock, timing);
        double disagreement = Math.Abs((timed / stated?.Hz ?? 1) - 1);
        bool clockIsSure = clock is { IsStamp: false, UnitIsAssumed: false };
        double? chosen = null;
        if (stated?.Hz is { } statedHz && (disagreement < SameRate || !clockIsSure))
        {
            chosen = statedHz;
            choices.Add($"Sample rate {Hz(statedHz)}, as line {stated.Line} states.");
        }
        else if (timed is { } timedHz && clock is { SecondsPerUnit: { } unit })
        {
            chosen = timedHz;
            string assumption = clock.UnitIsAssumed ? $", taken to be in {Units.NameOfTime(unit)} (--time-unit sets it)" : "";
            choices.Add($"Sample rate {Hz(timedHz)}, from {clock.Description}{assumption}.");
        }
        else if (options.SampleRateHz is null)
        {
            choices.Add(WhyUnknown(layout, timing?.Period));
        }

        if (disagreement > OtherRate)
        {
            choices.Add($"Line {stated!.Line} states {Hz(stated.Hz!.Value)} but the times give {Hz(timed!.Value)}; --fs settles it.");
        }

        return chosen;
    }

    /// <summary>What the clock, or else a doubtful statement, allows the rate to be; null if it could be any.</summary>
    public static RateHint? Hint(TextLayout layout, Timing? timing)
    {
        if (layout.Clock is { UnitIsAssumed: false } sure && Timed(sure, timing) is { } hz)
        {
            return new($"{sure.Description} give{(sure.Description.EndsWith('s') ? "" : "s")} {Hz(hz)}", [hz]);
        }

        // A clock that steps by 1 may only number the rows.
        if (layout.Clock is { } clock && timing?.Period is { } step && Math.Abs(step - 1) > OtherRate)
        {
            double[] units = [.. LikelyUnits, clock.SecondsPerUnit ?? 1];
            return new($"the step of {clock.Description} is {Show(step)}",
                Array.ConvertAll(units, unit => 1 / (step * unit)));
        }

        return layout.StatedRate is { Hz: null, CouldBeHz: [_, ..] } stated
            ? new($"line {stated.Line} has {Quoted(stated.Text)}", stated.CouldBeHz)
            : null;
    }

    /// <summary>
    /// The roundest rate, or rate of a round period, that the clock's jitter cannot tell from its own.
    /// </summary>
    private static double? Timed(Clock? clock, Timing? timing)
    {
        if (1 / (timing?.Period * clock?.SecondsPerUnit) is not double hz || !double.IsFinite(hz))
        {
            return null;
        }

        double tolerance = Math.Min(timing!.Uncertainty, MostRounding) * hz;
        for (int digits = 1; digits <= MostRoundDigits; digits++)
        {
            foreach (double round in (double[])[Rounding.Significant(hz, digits),
                1 / Rounding.Significant(1 / hz, digits)])
            {
                if (Math.Abs(round - hz) <= tolerance)
                {
                    return Rounding.Significant(round, MeasuredDigits);
                }
            }
        }

        return Rounding.Significant(hz, MeasuredDigits);
    }

    private static string WhyUnknown(TextLayout layout, double? period)
    {
        if (layout.StatedRate is { Doubt: { } doubt } stated)
        {
            return $"The sample rate is unknown: line {stated.Line} has {Quoted(stated.Text)}, but {doubt}. "
                + "Set --fs to the rate in Hz.";
        }

        return period is { } step
            ? $"The sample rate is unknown: the step of {layout.Clock!.Description} is {Show(step)}, in a unit that is "
                + "not stated. Set --time-unit or --fs."
            : "The file does not give its sample rate; --fs sets it.";
    }
}
