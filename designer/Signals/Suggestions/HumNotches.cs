using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>Notches on the mains hum, and on those of its harmonics that are there.</summary>
internal static class HumNotches
{
    /// <summary>A level has nothing near the hum to keep, and a wide notch hardly rings after a step.</summary>
    private const double WideQ = 2;

    /// <summary>The goal hum: the notches, and nothing else.</summary>
    public static void Fill(Draft draft)
    {
        draft.SetMedian(0);
        Tone[] hum = Hum.In(draft.Channels);
        AddNarrow(draft, hum is [] ? draft.OwnTones.Where(Tones.CouldBeRipple).Take(1) : hum);
        if (draft.Stages is [])
        {
            throw new RefusalException(draft.First.SampleRateHz is null
                ? "Hum cannot be told without the sample rate. Set --fs."
                : "The recording has no mains hum that a notch could remove. Choose --goal level or wave.", "goal");
        }
    }

    public static void AddNarrow(Draft draft, IEnumerable<Tone> wanted)
    {
        Tone[] hum = WithRoom(draft, wanted);
        double Width(Tone tone) => Hum.WidthHz(tone, draft.OwnTones.Except(hum), draft.Rate);
        bool IsInSeries(Tone tone, int index) => tone.HumHarmonic == index + 1
            && Math.Abs(tone.FrequencyHz - (tone.HumHarmonic * hum[0].FrequencyHz)) < Width(tone) / 100;
        Tone[] series = [.. hum.TakeWhile(IsInSeries)];
        foreach (Tone tone in hum.Except(series.Skip(1)))
        {
            Tone[] covered = series.Contains(tone) ? series : [tone];
            Add(draft, tone, tone.FrequencyHz / covered.Min(Width), covered.Length);
        }
    }

    /// <summary>Adds those that stop ringing within so many samples. The average must take the rest.</summary>
    public static void AddWide(Draft draft, double samples)
    {
        foreach (Tone tone in WithRoom(draft, Hum.In(draft.Channels)))
        {
            if (Hum.Ringing(tone, WideQ, draft.Rate) <= samples)
            {
                Add(draft, tone, WideQ, harmonics: 1);
            }
        }
    }

    private static void Add(Draft draft, Tone tone, double q, int harmonics) => draft.AddStage(
        tone.HumHarmonic > 1 ? $"Removes the hum's harmonic {tone.HumHarmonic}." : "Removes the mains hum.",
        ("type", "notch"), ("cutoff", Show(Math.Round(tone.FrequencyHz, 3))), ("q", Show(q, 3)),
        ("harmonics", harmonics > 1 ? Exact(harmonics) : null));

    private static Tone[] WithRoom(Draft draft, IEnumerable<Tone> hum)
    {
        ILookup<bool, Tone> byRoom = hum.ToLookup(tone => Hum.HasRoom(tone, draft.Rate));
        draft.Assumptions.AddRange(byRoom[false].Select(tone =>
            $"The hum at {Hz(tone.FrequencyHz)} is too near DC or fs/2 for a notch. Sample at another rate."));
        if (draft.First.MainsHz > draft.Rate / 2 && byRoom[true].FirstOrDefault() is { HumHarmonic: 1 } folded)
        {
            draft.Assumptions.Add($"The tone at {Hz(folded.FrequencyHz)} is taken to be {draft.First.MainsHz} Hz hum, "
                + "which sampling has folded there. If it is signal, delete its notch.");
        }

        return [.. byRoom[true]];
    }
}
