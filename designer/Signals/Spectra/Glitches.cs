using NanoIir.Core.Sections;
using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>
/// Whether a recording's spikes are plain faults that a median can take out of a moving signal without harm.
/// </summary>
internal static class Glitches
{
    /// <summary>
    /// A median of K samples takes under 1 dB off what has at least this many times K samples to a cycle.
    /// </summary>
    private const double MediansPerCycle = 3.5;

    /// <summary>
    /// White noise differs from its median by about its own power, and surely by less than so many times that.
    /// </summary>
    private const double NoisePowers = 1.5;

    /// <summary>A tone that loses 1 dB differs from its median by this share of the power of its moves.</summary>
    private const double MostShareOfMoves = 0.05;

    /// <summary>A glitch below so many times the noise floor is not worth a median's delay.</summary>
    private const double LeastHeight = 3;

    /// <summary>The shortest median that removes the plain glitches; 0 if there are none.</summary>
    public static int Median(Analysis found) =>
        Spikes.MedianFor(
            [.. found.Spikes.Where(spike => !spike.HasShape && Math.Abs(spike.Height) > LeastHeight * found.NoiseRms)]);

    /// <summary>Whether most of the spikes rise and fall, as impacts do.</summary>
    public static bool MayBeImpacts(Analysis found) =>
        2 * found.Spikes.Count(spike => spike.HasShape) > found.Spikes.Count;

    /// <summary>Whether a median leaves the signal as it is, but for its spikes and its noise.</summary>
    public static bool MedianSpares(Analysis found, int length)
    {
        double[] samples = found.Despiked, medians = RunningMedian.Of(length, samples[0], samples);
        double Power(IEnumerable<double> values) => values.Sum(value => value * value) / samples.Length;
        double change = Power(samples.Zip(medians.Skip(length / 2), (sample, median) => median - sample));
        double moves = Power(samples.Zip(samples.Skip(1), (a, b) => b - a));
        return !MayBeImpacts(found)
            && change <= (NoisePowers * found.NoiseRms * found.NoiseRms) + (MostShareOfMoves * moves)
            && found.OwnTones.All(tone => MediansPerCycle * length * tone.FrequencyHz <= found.Rate);
    }
}
