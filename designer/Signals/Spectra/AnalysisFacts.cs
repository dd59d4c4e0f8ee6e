using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>An analysis in words.</summary>
internal static class AnalysisFacts
{
    private const int MostTones = 6, MostSteps = 4;

    public static IEnumerable<(string Caption, string Value)> Of(Analysis found)
    {
        bool hasRate = found.SampleRateHz is not null;
        yield return ("Sample rate", hasRate ? Hz(found.Rate) : "unknown");
        yield return ("Length", Counted(found.Samples.Length, "sample") + (hasRate ? $", {found.Span(found.Samples.Length)}" : ""));
        yield return ("Mean", found.Amount(found.Mean, 7));
        yield return ("Range", $"{Show(found.Min, 8)} to {found.Amount(found.Max, 8)}, {found.Amount(found.Rms, 4)} RMS about the mean");
        yield return ("Clipping", found.Clipped == 0
            ? "none"
            : $"{Counted(found.Clipped, "sample")} at the ends of the range; no filter can restore them");
        if (found.Missing > 0)
        {
            yield return ("Missing", Counted(found.Missing, "reading"));
        }

        yield return ("Invalid readings",
            found.Invalid is [] ? "none" : string.Join("; ", found.Invalid.Select(Describe)));
        if (found.Turn is { } turn)
        {
            yield return ("Angle", $"it wraps from {Show(turn.High)} to {Show(turn.Low)}");
        }

        if (found.StartsBadly)
        {
            Spike bad = found.Spikes[0];
            yield return ("First reading", $"bad: {found.Amount(found.Valid[0], 7)}, before readings near "
                + $"{found.Amount(found.Valid[bad.Length], 4)}");
        }

        yield return ("Spikes", Spikes(found));
        yield return ("Steps", Steps(found));
        yield return ("Noise floor", $"{found.Amount(found.NoiseRms)} RMS" + (hasRate
            ? $", {found.Amount(found.NoiseDensity)} per √Hz"
            : ""));
        yield return ("Mains hum", hasRate ? Hum(found) : "cannot be told without the sample rate");
        yield return ("Drift", found.DriftRms > 0
            ? $"the baseline moves by {found.Amount(found.DriftRange)}, below {found.Frequency(found.DriftBelowHz)}"
            : "none to speak of");
        foreach ((int index, Tone tone) in found.Tones.Take(MostTones).Index())
        {
            string kind = tone.HumHarmonic switch
            {
                0 => hasRate && Tones.CouldBeRipple(tone)
                    ? " (it could be rectifier ripple, which --goal hum removes)"
                    : "",
                1 => " (hum)",
                var harmonic => $" (hum, harmonic {harmonic})",
            };
            yield return ($"Tone {index + 1}", $"{found.Frequency(tone.FrequencyHz)}, amplitude {found.Amount(tone.Amplitude, 4)}{kind}");
        }
    }

    /// <summary>The largest spike after the first reading. There must be one.</summary>
    public static string LargestSpike(Analysis found) =>
        Describe(found.Spikes.Where(spike => spike.Index > 0).MaxBy(spike => Math.Abs(spike.Height))!, found);

    private static string Describe(Spike spike, Analysis found) =>
        $"{WithSign(spike.Height, found)} for {Counted(spike.Length, "sample")} at {found.Moment(spike.Index)}";

    private static string Describe(InvalidReading invalid) => Exact(invalid.Value)
        + (invalid.Count == 1 ? ", once" : $", {Counted(invalid.Count, "time")}")
        + (invalid.LongestRun > 1 ? $", up to {invalid.LongestRun} in a row" : "");

    private static string WithSign(double value, Analysis found) => (value > 0 ? "+" : "") + found.Amount(value);

    private static string Spikes(Analysis found) => found.Spikes.Where(spike => spike.Index > 0).ToList() switch
    {
        [] => "none",
        [var only] => $"1, of {Describe(only, found)}",
        var all => $"{all.Count}; the largest is {LargestSpike(found)}",
    };

    private static string Steps(Analysis found)
    {
        string first =
            string.Join(", ", found.Steps.Take(MostSteps).Select(step => $"{WithSign(step.Size, found)} at {found.Moment(step.Index)}"));
        return found.Steps.Count == 0 ? "none" : $"{found.Steps.Count}: {first}{(found.Steps.Count > MostSteps ? " and more" : "")}";
    }

    private static string Hum(Analysis found)
    {
        if (found.Tones.FirstOrDefault(tone => tone.HumHarmonic == 1) is not { } hum)
        {
            return "none found";
        }

        int harmonics = found.Tones.Count(tone => tone.HumHarmonic > 1);
        return $"{found.MainsHz} Hz, amplitude {found.Amount(hum.Amplitude, 4)}"
            + (harmonics > 0 ? $", with {Counted(harmonics, "harmonic")}" : "")
            + (found.IsMains ? "; there is little else, so it may be the signal" : "");
    }
}
