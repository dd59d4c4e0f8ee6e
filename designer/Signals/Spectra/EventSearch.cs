using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>The spikes and steps of a recording, and what is left without them.</summary>
/// <param name="Spikes">In order of time.</param>
/// <param name="Steps">In order of time.</param>
/// <param name="Despiked">The samples without the spikes.</param>
/// <param name="Background">The samples without the spikes and the steps. It is the recording's own array if it has neither.</param>
/// <param name="Humless">The samples without the spikes and the hum.</param>
/// <param name="HasBursts">Whether, with no steps to cause it, the noise comes and goes.</param>
internal sealed record EventSearch(
    List<Spike> Spikes, List<Step> Steps, double[] Despiked, double[] Background, double[] Humless, bool HasBursts)
{
    /// <summary>Large spikes hide the hum, and hum hides small spikes and steps, so spikes are looked for before and after it is taken out.</summary>
    public static EventSearch In(double[] samples, Spectrum spectrum, double? sampleRateHz)
    {
        List<Spike> spikes = Events.Spikes.In(samples);
        double[] humless = samples, quiet = Events.Spikes.Without(samples, spikes);
        if (sampleRateHz is { } rate && HumIn(spikes.Count == 0 ? spectrum : new(quiet, rate), rate) is [_, ..] hum)
        {
            humless = SteadyTones.Without(samples, hum);
            spikes = Events.Spikes.In(humless);
            quiet = Events.Spikes.Without(humless, spikes);
        }

        List<Step> steps = Events.Steps.In(quiet);

        // What looks like a spike in the last samples may be the start of one more step.
        spikes.RemoveAll(spike =>
            spike.Index + spike.Length == samples.Length && steps.Exists(step => Math.Abs(spike.Height) < 1.2 * Math.Abs(step.Size)));

        double[] WithHum(double[] mended)
        {
            if (mended == humless)
            {
                return samples;
            }

            return humless == samples ? mended : [.. samples.Select((value, n) => value + (mended[n] - humless[n]))];
        }

        return new(spikes, steps, WithHum(quiet), WithHum(Events.Steps.Without(quiet, steps)), quiet,
            steps.Count == 0 && Spread.ComesInBursts(quiet));
    }

    /// <summary>In cycles per sample.</summary>
    private static double[] HumIn(Spectrum spectrum, double sampleRateHz)
    {
        List<Tone> tones = Tones.Find(spectrum);
        Tones.MarkHum(tones, sampleRateHz, spectrum.BinHz);
        return [.. tones.Where(tone => tone.HumHarmonic > 0).Select(tone => tone.FrequencyHz / sampleRateHz)];
    }
}
