using System.Runtime.CompilerServices;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Targets;
using NanoIir.Signals;

namespace NanoIir.Harness.Filtering;

/// <summary>
/// One channel's instance of a filter on a target. It is given readings as the design takes them, a block at a time.
/// </summary>
/// <param name="design">The filter.</param>
/// <param name="target">Where it runs.</param>
/// <param name="zero">The reading to start from, if it is not to start on its own first ones.</param>
/// <param name="tareAt">The sample from which it tares at its first value; null for never.</param>
internal sealed class ChannelFilter(FilterDesign design, FilterTarget target, double? zero, long? tareAt) : IDisposable
{
    /// <summary>
    /// A board cannot be asked for the filter's properties, so the kernel runs beside it to give those.
    /// </summary>
    private readonly KernelTarget? _beside = target is SerialTarget && design.Kernel.Properties.Any()
        ? new(design)
        : null;
    private long _done;

    /// <summary>Whether a tare has been asked for, and not yet done.</summary>
    public bool OwesTare { get; private set; } = tareAt is not null;

    [MethodImpl(PerRow.Optimised)]
    public FilterTrace Run(double[] readings)
    {
        int at = OwesTare ? (int)Math.Clamp(tareAt!.Value - _done, 0, readings.Length) : readings.Length;
        List<FilterTrace> parts = at > 0 ? [Run(readings[..at], null)] : [];

        // A tare does nothing without a value, so it is tried on each sample until there is one.
        for (; at < readings.Length && OwesTare; at++)
        {
            parts.Add(Run([readings[at]], new(Tare.CommandName)));
            OwesTare = parts[^1][Guard.HasValue] is not [1];
        }

        parts.AddRange(at < readings.Length ? [Run(readings[at..], null)] : []);
        return FilterTrace.Joined(parts);
    }

    public void Dispose()
    {
        target.Dispose();
        _beside?.Dispose();
    }

    private FilterTrace Run(double[] readings, Order? last)
    {
        (Start start, double level) = _done > 0 ? (Start.Continue, 0) : FirstStart(readings);
        Stimulus[] stimulus = [Stimulus.Of(readings, start, level) with { ReadsProperties = true, Last = last }];
        _done += readings.Length;
        FilterTrace trace = target.Follow(stimulus).Single();
        return _beside is null ? trace : trace with { Named = _beside.Follow(stimulus).Single().Named };
    }

    /// <summary>A filter that keeps a value starts by itself, as it does on a board.</summary>
    private (Start Start, double Level) FirstStart(double[] readings)
    {
        if (zero is { } level)
        {
            return (level == 0 ? Start.Zero : Start.Steady, level);
        }

        return design.Kernel.Properties.Any()
            ? (Start.Zero, 0)
            : (Start.Steady, design.Spec.Chain.StartLevel(readings));
    }
}
