using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>A signal that moves: the band that it lies in is kept, with notches on the hum.</summary>
internal static class BandPlan
{
    /// <summary>So far above its cutoff, the low-pass takes 40 dB off and needs no notch.</summary>
    private const double StopRatio = 3.2;

    /// <summary>Where nothing is known: removes only plain glitches, hum, and the noise above the signal.</summary>
    public static void KeepAll(Draft draft)
    {
        // An average over N samples takes under 1 dB off what has 4N samples to a cycle.
        static bool IsSlow(Analysis found) => Levels.LinearAverage(found, keepsTones: true) is var samples
            && samples >= LevelPlan.UsefulSamples && 4 * samples * found.TopHz <= found.Rate;
        static bool IsLevel(Analysis found) => !found.OwnTones.Any() && !found.IsMains && !Glitches.MayBeImpacts(found)
            && (found.Steps.Count > 0 ? Levels.OnlySteps(found) : IsSlow(found));
        if (draft.Channels.All(IsLevel))
        {
            draft.Goal = Goal.Level;
            LevelPlan.FollowAnySteps(draft);
            return;
        }

        double cutoffHz = draft.Channels.Max(found => SignalBand.CutoffAboveHz(found, hasHum: true));
        bool hasLowpass = AddBand(draft, cutoffHz, hasHum: true);
        draft.Goal = hasLowpass || draft.Stages is [] ? Goal.Wave : Goal.Hum;
        if (draft.Stages is [])
        {
            draft.AddStage(
                "The signal fills the band, so this stage passes it.",
                draft.First.SampleRateHz is null ? [("order", "1"), ("cutoff", "0.9pi")] : [("b", "1"), ("a", "1")]);
        }
    }

    public static void KeepSwings(Draft draft, bool hasHum)
    {
        // An octave below the drift's limit, what lies at that limit loses 0.3 dB. The slowest tone loses 0.05 dB.
        double driftHz = Math.Min(draft.First.DriftBelowHz, SignalBand.HighestCutoff * draft.Rate);
        AddHighpass(draft, draft.OwnTones.Select(tone => tone.FrequencyHz / 3).Append(driftHz / 2).Min());

        // Where nothing stands out, the floor itself must be what is wanted.
        bool standsOut = draft.Channels.Any(found => found.TopHz > found.DriftBelowHz || found.Tones.Count > 0);
        AddBand(draft, standsOut ? draft.Channels.Max(found => SignalBand.CutoffAboveHz(found, hasHum)) : draft.Rate,
            hasHum);
    }

    public static void Keep(Draft draft, double lowHz, double highHz)
    {
        AddHighpass(draft, lowHz);
        AddBand(draft, highHz, hasHum: true);
    }

    public static void TakeRms(Draft draft)
    {
        // The first is a tenth of the mains. The second leaves 0.1% of ripple, and settles in a quarter of a second.
        const double BiasBelowHz = 5, AveragedBelowHz = 4;
        AddHighpass(draft, BiasBelowHz);
        SetHarmlessMedian(draft);

        // Near zero the root magnifies a rounding. Its bound grows by this share of the range per Hz of the rate.
        const double ErrorPerHz = 1e-8, UsualErrorShare = 1e-4;
        double share = ErrorPerHz * draft.Rate;
        draft.Set("max-error",
            share > UsualErrorShare ? Bound(share * (draft.Input.Range?.Magnitude ?? 1 / UsualErrorShare)) : null);
        draft.AddStage("The RMS over several cycles.", draft.Wishes.SettleSeconds is { } seconds
            ? [("type", "rms"), ("settle", Exact(seconds))]
            : [("type", "rms"), ("order", "2"), ("cutoff", Exact(AveragedBelowHz))]);
    }

    private static void AddHighpass(Draft draft, double cutoffHz) => draft.AddStage(
        "Removes the mean and the slow drift. Raise the cutoff for a flatter baseline and more distortion.",
        ("type", "highpass"), ("order", "2"), ("cutoff", draft.Edge(cutoffHz)));

    /// <summary>Returns whether there was room for the low-pass.</summary>
    private static bool AddBand(Draft draft, double cutoffHz, bool hasHum)
    {
        SetHarmlessMedian(draft);
        if (draft.Wishes.Measures is null && draft.Channels.Any(found => found.IsMains))
        {
            draft.Assumptions.Add(
                "There is little but the mains, so that is kept as the signal. Choose --measures current "
                + "for its RMS, or --goal hum or --goal level to remove it.");
        }
        else if (hasHum)
        {
            HumNotches.AddNarrow(draft, Hum.In(draft.Channels).Where(hum => hum.FrequencyHz < StopRatio * cutoffHz));
        }

        bool hasRoom = cutoffHz <= SignalBand.HighestCutoff * draft.Rate;
        if (hasRoom)
        {
            draft.AddStage("Removes what lies above the signal.", ("order", "4"), ("cutoff", draft.Edge(cutoffHz)));
        }

        return hasRoom;
    }

    private static void SetHarmlessMedian(Draft draft)
    {
        int length = draft.Channels.Max(Glitches.Median);
        draft.SetMedian(length > 0 && draft.Channels.All(found => Glitches.MedianSpares(found, length)) ? length : 0);
    }
}
