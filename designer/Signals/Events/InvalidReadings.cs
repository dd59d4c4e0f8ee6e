using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Events;

/// <summary>A value that a sensor gives when it fails.</summary>
/// <param name="Value">The reading.</param>
/// <param name="Count">How many samples have it.</param>
/// <param name="LongestRun">The most of them in a row.</param>
internal sealed record InvalidReading(double Value, int Count, int LongestRun);

/// <summary>What a reading of exactly 0 means where it stands apart from the rest.</summary>
internal enum Zero
{
    /// <summary>A failure, if it is brief and the signal then goes on where it left off.</summary>
    Doubtful,

    /// <summary>Itself, as on an empty scale.</summary>
    True,

    /// <summary>A failure, as when no echo comes back.</summary>
    Invalid,
}

/// <summary>
/// Finds the values that mean failure: those that a signal leaps to, exactly, and never comes near otherwise.
/// </summary>
internal static class InvalidReadings
{
    /// <summary>The most that a design can list.</summary>
    public const int MostValues = 8;

    /// <summary>No true reading comes within so many times the noise of an invalid one.</summary>
    private const double LeastGap = 6;

    /// <summary>
    /// The leap to it is so many times what the signal moves from sample to sample. A clipped peak's is not.
    /// </summary>
    private const double LeastAbruptness = 5;

    /// <summary>
    /// A value that could be true is a dropout only up to this share of the samples, and this usual length.
    /// </summary>
    private const double MostDropoutShare = 0.25, LongestUsualDropout = 25;

    /// <summary>A value that is no known code must come back so many times, bit for bit, to be taken for one.</summary>
    private const int LeastRunsOfUnknown = 3;

    /// <summary>
    /// Codes that no sensor means: the VL53L0X's "out of range", the ends of 16, 24 and 32 bits, the DS18B20's
    /// "disconnected" in °C and °F, and the nines of loggers. Some are also given in other units.
    /// </summary>
    private static readonly HashSet<double> Codes =
    [
        8190, 8191, 819, 819.1, 8.19, 8.191,
        65535, 65534, 6553.5, 655.35, 65.535, 32767, -32768, 3276.7, -3276.8, 327.67, -327.68,
        8388607, -8388608, 16777215, int.MaxValue, int.MinValue, uint.MaxValue,
        -127, -196.6, -273.15, 999, -999, 9999, -9999, 99999, -99999, 999.9, -999.9, -99.9,
    ];

    /// <summary>What a DS18B20 gives before its first conversion, in °C and °F.</summary>
    private static readonly HashSet<double> PowerOnValues = [85, 185];

    /// <summary>Failures that could as well be true readings, or a converter that is truly at its end.</summary>
    private static readonly HashSet<double> Doubtful =
        [0, -1, -99, 255, 1023, 4095, 1023.75, 2047.75, .. PowerOnValues];

    /// <param name="readings">The readings that are not missing.</param>
    /// <param name="zero">What 0 means.</param>
    public static List<InvalidReading> In(double[] readings, Zero zero)
    {
        bool IsKnown(double value) =>
            (Codes.Contains(value) || Doubtful.Contains(value)) && (value != 0 || zero != Zero.True);
        HashSet<double> suspects = [.. readings.Where(IsKnown)];
        suspects.UnionWith(
            Outliers(suspects.Count == 0 ? readings : Array.FindAll(readings, value => !IsKnown(value))));
        double[] rest = suspects.Count == 0 ? [] : Array.FindAll(readings, value => !suspects.Contains(value));
        if (rest.Length < 2)
        {
            return [];
        }

        double noise = Spread.OfNoise(rest);
        List<InvalidReading> found = [];
        foreach (IGrouping<double, Run> runs in Runs(readings, suspects).GroupBy(run => run.Value))
        {
            (double value, int count) = (runs.Key, runs.Sum(run => run.Length));
            bool isSure = Codes.Contains(value) || (value == 0 && zero == Zero.Invalid)
                || (value == -1 && rest.Min() >= 0);
            if (StandsApart([.. runs], rest, noise) && (isSure || AreDropouts([.. runs], rest, readings.Length)))
            {
                found.Add(new(value + 0.0, count, runs.Max(run => run.Length)));
            }
        }

        return [.. found.OrderByDescending(invalid => invalid.Count).Take(MostValues)
            .OrderBy(invalid => invalid.Value)];
    }

    /// <summary>
    /// The lowest and the highest value, if it recurs and lies further from the others than they spread.
    /// </summary>
    private static IEnumerable<double> Outliers(double[] readings)
    {
        foreach (double extreme in readings.Length == 0 ? [] : (double[])[readings.Min(), readings.Max()])
        {
            int runs = readings.Where((value, n) => value == extreme && (n == 0 || readings[n - 1] != extreme)).Count();
            double[] others = runs < LeastRunsOfUnknown ? [] : Array.FindAll(readings, value => value != extreme);

            // Among readings that are all alike, one more exact value is only another level.
            if (others.Distinct().Skip(2).Any()
                && others.Min(value => Math.Abs(value - extreme)) > others.Max() - others.Min())
            {
                yield return extreme;
            }
        }
    }

    private static IEnumerable<Run> Runs(double[] readings, HashSet<double> suspects)
    {
        for (int start = 0, end, restBefore = 0; start < readings.Length; start = end)
        {
            end = start + 1;
            while (end < readings.Length && readings[end] == readings[start])
            {
                end++;
            }

            if (suspects.Contains(readings[start]))
            {
                yield return new(readings[start], end - start, restBefore);
            }
            else
            {
                restBefore += end - start;
            }
        }
    }

    private static bool StandsApart(Run[] runs, double[] rest, double noise)
    {
        double value = runs[0].Value;
        bool Leaps(Run run)
        {
            double At(int offset) => rest[Math.Clamp(run.Place + offset, 0, rest.Length - 1)];
            (double before, double after) = (At(-1) - value, At(0) - value);
            double movement = Math.Min(Math.Abs(At(-1) - At(-2)), Math.Abs(At(1) - At(0)));
            return before * after > 0 && Math.Min(Math.Abs(before), Math.Abs(after)) > LeastAbruptness * movement;
        }

        // A stray spike may land near it.
        const int SamplesPerStray = 10;
        int near = rest.Count(reading => Math.Abs(reading - value) <= LeastGap * noise);
        return near <= runs.Sum(run => run.Length) / SamplesPerStray && 2 * runs.Count(Leaps) > runs.Length;
    }

    private static bool AreDropouts(Run[] runs, double[] rest, int samples)
    {
        double value = runs[0].Value;
        Run[] inner = Array.FindAll(runs, run => run.Place > 0 && run.Place < rest.Length);
        bool Resumes(Run run) =>
            2 * Math.Abs(rest[run.Place] - rest[run.Place - 1]) < Math.Abs(rest[run.Place] - value);

        // A recording that starts or ends with a stay there, as a scale's does at 0, shows that it is a level.
        bool staysAtAnEnd = runs.Except(inner).Any(run => run.Length > Spikes.Window);
        bool areBrief = runs.Sum(run => run.Length) <= MostDropoutShare * samples
            && runs.Select(run => (double)run.Length).Median() <= LongestUsualDropout;
        return areBrief && !staysAtAnEnd
            && (inner is [] ? PowerOnValues.Contains(value) : 2 * inner.Count(Resumes) > inner.Length);
    }

    /// <summary>Samples in a row with one value.</summary>
    /// <param name="Value">That value.</param>
    /// <param name="Length">How many.</param>
    /// <param name="Place">How many unsuspected readings come before them.</param>
    private sealed record Run(double Value, int Length, int Place);
}
