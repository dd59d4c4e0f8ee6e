using NanoIir.Signals.Events;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>A steady reading: a median where there are spikes, and as long an average as the signal allows.</summary>
internal static class LevelPlan
{
    /// <summary>A low-pass by settling time needs the first, and is hardly worth having below the second.</summary>
    public const int FewestSamples = 4, UsefulSamples = 6;

    /// <summary>Two spikes may fall side by side in use, though they did not in the recording.</summary>
    private const int SafeMedian = 5;

    /// <summary>
    /// Behind a median, an average is within so many times noise/√samples of the level 999 times in 1,000.
    /// </summary>
    private const double StableFactor = 4.2;

    /// <summary>A design takes no noise figure that is a smaller share of its range.</summary>
    private const double LeastNoiseShare = 1e-9;

    public static void Follow(Draft draft)
    {
        double averaged = draft.Channels.Min(found => Levels.FollowedAverage(found, draft.Row.IsScale));
        int samples = AddAverage(draft, averaged, _ => 1);
        draft.Set("tare", draft.Row.IsScale ? "true" : null);
        if ((draft.Input.Turn ?? draft.Input.Range) is { } range)
        {
            double measured = draft.Channels.Max(found => Levels.Noise(found, draft.Row.IsScale, samples));
            double noise = Math.Clamp(measured, LeastNoiseShare * range.Width, range.Width / 2);
            draft.Set("follow-steps", "true",
                "After a step the output starts afresh, and grows as quiet as the low-pass.");
            draft.Set("noise", Show(noise, 3),
                "The least figure at which the recording's resting parts give no false step.");
            double within = StableFactor * noise / Math.Sqrt(samples);
            draft.Set("stable-within", within > noise ? Bound(within) : null);
        }
    }

    public static void Smooth(Draft draft, bool keepsTones) => AddAverage(
        draft,
        draft.Channels.Min(found => Levels.LinearAverage(found, keepsTones)),
        samples => draft.Channels.Min(found => Levels.TolerancePercent(found, samples)));

    public static void FollowAnySteps(Draft draft)
    {
        if (draft.Channels.Any(found => found.Steps.Count > 0))
        {
            Follow(draft);
        }
        else
        {
            Smooth(draft, keepsTones: true);
        }
    }

    /// <summary>Adds the median, the notches and the low-pass, and returns how many samples that averages.</summary>
    private static int AddAverage(Draft draft, double averaged, Func<double, double> tolerancePercent)
    {
        int needed = draft.Channels.Max(found => Spikes.MedianFor(found.Spikes));
        int median = draft.Wishes.Despike ?? (needed > 0 ? Math.Max(needed, SafeMedian) : 0);
        double samples = draft.Wishes.SettleSeconds * draft.Rate
            ?? Math.Max(averaged, UsefulSamples + (median / 2));

        // A median that the user did not ask for gives way to the settling time.
        int longest = (2 * (int)(samples + 1e-6 - FewestSamples)) + 1;
        int delay = draft.SetMedian(Math.Min(samples < UsefulSamples + (median / 2) ? needed : median, longest));
        HumNotches.AddWide(draft, samples - delay - FewestSamples);

        // A second-order Bessel filter is within 1% after 0.6 cycles of its cutoff. A settling time needs the rate.
        draft.AddStage(
            $"Averages over {draft.First.Span(samples)}. Longer is quieter, and shorter is quicker.",
            draft.First.SampleRateHz is null
                ? [("family", "bessel"), ("order", "2"), ("cutoff", draft.Edge(0.6 / (samples - delay)))]
                : [("settle", Exact(draft.Wishes.SettleSeconds ?? Rounding.Significant(samples / draft.Rate, 3))),
                    ("settle-within", Show(tolerancePercent(samples))),
                    ("settle-fit", draft.Stages is [] ? null : "whole")]);
        return Math.Max(1, (int)samples - delay);
    }
}
