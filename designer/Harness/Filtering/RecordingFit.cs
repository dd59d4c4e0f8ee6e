using NanoIir.Core.Specification;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Filtering;

/// <summary>
/// Whether a recording and the options are fit for a design. What is not is refused, and what is doubtful is said.
/// </summary>
internal static class RecordingFit
{
    /// <summary>The rates may differ by this share.</summary>
    private const double RateTolerance = 0.01;

    public static IEnumerable<string> Check(FilterSpec spec, Recording recording, FilterOptions options)
    {
        CheckOptions(spec, options);
        return [.. new[] { OfRate(spec, recording, options.IgnoreRate),
            options.Mapping is null ? OfUnit(spec, recording) : null }.OfType<string>()];
    }

    public static bool IsAnotherRate(double recordedHz, double designedHz) =>
        Math.Abs((recordedHz / designedHz) - 1) > RateTolerance;

    private static void CheckOptions(FilterSpec spec, FilterOptions options)
    {
        if (options.ZeroPhase && spec.Chain.Blocks.FirstOrDefault(block => !block.RunsBothWays) is { } oneWay)
        {
            throw new RefusalException(
                $"A design with {oneWay.Name} cannot be run forward and back. Leave out --zero-phase.");
        }

        if (options.StartsAtZero && spec.Document.Version >= 3)
        {
            throw new RefusalException(
                "This design starts by itself, on its first accepted reading. Leave out --start.");
        }

        if (options.TareAtSeconds is not null && !spec.Chain.Blocks.OfType<Core.Chain.Blocks.Tare>().Any())
        {
            throw new RefusalException("--tare-at needs a design that can be tared. Design it with --tare.", "tare");
        }
    }

    private static string? OfRate(FilterSpec spec, Recording recording, bool ignoresRate)
    {
        double designed = spec.SampleRateHz;
        if (!spec.Words.HasRate)
        {
            return "The design has no sample rate, so it filters sample by sample.";
        }

        if (recording.SampleRateHz is { } rate && IsAnotherRate(rate, designed))
        {
            string mismatch = $"{recording.Name} was sampled at {Hz(rate)}, but the design is for {Hz(designed)}, "
                + "so every edge would move by the same ratio";
            return ignoresRate ? mismatch + "." : throw new RefusalException(
                $"{mismatch}. Design it for {Hz(rate)}, or choose --ignore-rate.", "fs");
        }

        if (!ignoresRate)
        {
            recording.RefuseIfFarFrom(designed);
        }

        return recording.SampleRateHz is null
            ? $"Taking the recording to be at the design's rate, {Hz(designed)}."
            : null;
    }

    private static string? OfUnit(FilterSpec spec, Recording recording)
    {
        if (spec.Unit is null)
        {
            return null;
        }

        if (spec.Calibration is null)
        {
            return recording.Channels.FirstOrDefault(
                channel => channel.Unit is not null && channel.Unit != spec.Unit) is { } other
                ? $"Column {Quoted(other.Name)} is in {other.Unit}, but the design is for {spec.Unit}. It is filtered "
                    + "as it is."
                : null;
        }

        return recording.Channels.FirstOrDefault(channel => channel.Unit == spec.Unit) is { } converted
            ? throw new RefusalException(
                $"Column {Quoted(converted.Name)} is already in {spec.Unit}, and the design's calibration would "
                    + "convert it again. Record the raw readings, or take --calibration out of the "
                    + "design.", "calibration")
            : null;
    }
}
