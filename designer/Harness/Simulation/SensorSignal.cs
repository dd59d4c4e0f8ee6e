using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;

namespace NanoIir.Harness.Simulation;

/// <summary>What a simulated program's sensor reads, in the unit of the design's input.</summary>
/// <param name="ReadingAt">
/// The reading of a channel, numbered from zero, at a time in seconds since the first read.
/// </param>
/// <param name="Seconds">How long it lasts; null if it goes on for ever.</param>
internal sealed record SensorSignal(Func<int, double, double> ReadingAt, double? Seconds = null)
{
    /// <summary>A made-up sensor stays at each of its levels for so long.</summary>
    private const double StaySeconds = 10;

    /// <summary>Its noise, from peak to peak, as a share of its step.</summary>
    private const double NoiseShare = 1e-3;

    /// <summary>
    /// A recording, played once. Its columns go to the channels in order, and repeat if they are too few.
    /// </summary>
    public static SensorSignal Of(double[][] columns, double rateHz)
    {
        double At(int channel, double seconds)
        {
            // The nearest sample, so that a program at the same rate is never on the edge between two.
            double[] column = columns[channel % columns.Length];
            return column[(int)Math.Min(Math.Round(seconds * rateHz), column.Length - 1)];
        }

        return new(At, (columns[0].Length - 0.5) / rateHz);
    }

    /// <summary>
    /// A little noise on two levels in turn: the ends of the calibration, or else two in the input's range.
    /// </summary>
    public static SensorSignal MadeUp(FilterDesign? design)
    {
        Interval span = design?.Chain.Plain ?? new(0, Firmware.Sampling.AdcSource.FullScale);
        (double low, double high) = design?.Spec.Calibration?.Points is [var first, .., var last]
            ? (first.Counts, last.Counts)
            : (span.At(0.5), span.At(0.75));
        bool isReal = design?.Spec.InputIsReal ?? false;
        var noise = new Random(1);
        return new((channel, seconds) =>
        {
            double level = ((long)(seconds / StaySeconds) + channel) % 2 == 0 ? low : high;
            double reading = level + (NoiseShare * (high - low) * (noise.NextDouble() - 0.5));
            return isReal ? reading : Math.Round(reading);
        });
    }
}
