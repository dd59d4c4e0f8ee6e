using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// The numbers that a recording of a steady quantity supplies: how long to average it, and its noise at rest.
/// </summary>
internal static class Levels
{
    /// <summary>Nobody wants to wait over a second, unless that is too few samples to average.</summary>
    private const double LongestWaitSeconds = 1, SamplesWorthWaitingFor = 20, LongestWaitSamples = 20_000;

    /// <summary>Where steps are followed nobody waits for the average, so it may be so many times longer.</summary>
    private const double FollowedWaits = 2.5;

    /// <summary>Otherwise the reading is steady for five sixths of the shortest stay at one level.</summary>
    private const double StaysPerSettling = 6;

    /// <summary>A scale that swings faster than this is being shaken, and so many of the swings are averaged.</summary>
    private const double SlowestShakingHz = 0.5, ShakesAveraged = 5;

    /// <summary>The samples to average where steps are followed.</summary>
    /// <param name="found">The recording.</param>
    /// <param name="isScale">Whether a steady swing is shaking, and no part of the signal.</param>
    public static double FollowedAverage(Analysis found, bool isScale)
    {
        double[] shaking = isScale ? Shaking(found) : [];
        double[] calm = SteadyTones.Without(found.Humless, shaking);
        double longest = Averaging.Longest(calm, FollowedWaits * LongestWait(found), ignoresSteps: true);
        return Rounded(found, shaking.Select(frequency => ShakesAveraged / frequency).Append(longest).Max());
    }

    /// <summary>The samples to average with a low-pass alone.</summary>
    /// <param name="found">The recording.</param>
    /// <param name="keepsTones">Whether the average must keep up with them.</param>
    public static double LinearAverage(Analysis found, bool keepsTones)
    {
        // The recording may start or end at any point of a stay, so those two count only where there is no other.
        int[] edges = [.. found.Steps.Select(step => step.Index)];
        edges = edges.Length >= 2 ? edges : [0, .. edges, found.Samples.Length];
        double shortestStay = edges.Zip(edges.Skip(1), (from, to) => to - from).Min();
        double limit = Math.Min(LongestWait(found), shortestStay / StaysPerSettling);
        return Rounded(found, found.OwnTones.Any() && !keepsTones
            ? limit
            : Averaging.Longest(Steps.Without(found.Humless, found.Steps), limit, ignoresSteps: false));
    }

    /// <summary>
    /// The least noise figure at which the resting parts give no false step, for an average of so many samples.
    /// </summary>
    public static double Noise(Analysis found, bool isScale, int averaged)
    {
        double[] shaking = isScale ? Shaking(found) : [];
        Rests rests = shaking is [] ? found.Rests : new(SteadyTones.Without(found.Humless, shaking));
        double tones = found.Tones.Where(tone => tone.HumHarmonic > 0 || shaking is not []).Sum(tone => tone.Amplitude);

        // However clean a recording is, its last count will flicker, and a float has only so many digits.
        const double HalfCount = 0.5, LeastShare = 1e-6;
        double least = found.AreWholeNumbers ? HalfCount : LeastShare * found.Valid.Max(Math.Abs);
        return Math.Max(least, rests.NoiseWithoutFalseSteps(found.Despiked, averaged, tones));
    }

    /// <summary>
    /// The percent of the largest step that is lost in the noise that an average of so many samples leaves.
    /// </summary>
    public static double TolerancePercent(Analysis found, double averaged)
    {
        const double Tightest = 0.01, Loosest = 1;
        double largest = found.Steps.Select(step => Math.Abs(step.Size)).DefaultIfEmpty().Max();
        double percent = largest > 0 ? 100 * found.NoiseRms / Math.Sqrt(averaged) / largest : Loosest;
        return Rounding.DownToRound(Math.Clamp(percent, Tightest, Loosest));
    }

    /// <summary>Whether the signal only rests, and steps from one level to another.</summary>
    public static bool OnlySteps(Analysis found)
    {
        // Resting readings that scatter by more than this many times the noise floor hold a signal of their own.
        const double MostScatter = 1.5;
        bool AreLevels(Rests rests) => rests.AreLevels && rests.Scatter <= MostScatter * found.NoiseRms;

        // Short stays show as rests only once the steps are taken out, and a step's bounce shows as a move only while
        // it is in.
        return AreLevels(found.Rests) || AreLevels(new(Steps.Without(found.Humless, found.Steps)));
    }

    private static double LongestWait(Analysis found) =>
        Math.Clamp(LongestWaitSeconds * found.Rate, SamplesWorthWaitingFor, LongestWaitSamples);

    private static double Rounded(Analysis found, double samples) =>
        Rounding.DownToRound(Math.Max(1, samples) / found.Rate) * found.Rate;

    /// <summary>In cycles per sample.</summary>
    private static double[] Shaking(Analysis found) => [.. found.OwnTones
        .Where(tone => found.SampleRateHz is null || tone.FrequencyHz > SlowestShakingHz)
        .Select(tone => tone.FrequencyHz / found.Rate)
        .Where(frequency => SteadyTones.IsSteady(found.Humless, frequency))];
}
