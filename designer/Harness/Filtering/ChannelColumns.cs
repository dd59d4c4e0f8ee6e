using System.Runtime.CompilerServices;
using NanoIir.Core.Chain;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Signals;

namespace NanoIir.Harness.Filtering;

/// <summary>
/// One channel's way between a recording and a filter: its values become readings, and the filter's trace becomes
/// columns. What is amiss on the way is counted.
/// </summary>
/// <param name="design">The filter.</param>
/// <param name="mapping">How the recording's unit maps to counts; null if it is the filter's own.</param>
/// <param name="takesCounts">Whether the target takes only whole counts.</param>
internal sealed class ChannelColumns(FilterDesign design, CountsMapping? mapping, bool takesCounts)
{
    /// <summary>Accepted readings outside the input range.</summary>
    public long OutOfRange { get; private set; }

    /// <summary>Readings that lost a fraction without a mapping that asked for it.</summary>
    public long Rounded { get; private set; }

    public long Rejected { get; private set; }

    public long WithoutValue { get; private set; }

    /// <summary>The reading for a value of the recording.</summary>
    public double Reading(double value)
    {
        double mapped = mapping?.ToCounts(value) ?? value;
        return takesCounts && double.IsFinite(mapped)
            ? Math.Clamp(Math.Round(mapped), int.MinValue, int.MaxValue)
            : mapped;
    }

    [MethodImpl(PerRow.Optimised)]
    public double[] Readings(double[] values)
    {
        double[] readings = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            readings[i] = Reading(values[i]);
            Rounded += mapping is null && !readings[i].Equals(values[i]) ? 1 : 0;
        }

        return readings;
    }

    /// <summary>
    /// The output in the recording's own unit, the value if it differs, and each mark. NaN stands for no value.
    /// </summary>
    [MethodImpl(PerRow.Optimised)]
    public (double[] Output, double[]? Value, double[][] Marks) Columns(double[] readings, FilterTrace trace)
    {
        double[] accepted = Accepted(readings, trace[Guard.Rejected]), output = trace.Output;
        double[]? value = trace[Guard.Value], hasValue = trace[Guard.HasValue];
        if (value is null && design.Spec.Calibration is { } calibration)
        {
            value = Array.ConvertAll(output, calibration.ToUnits);
        }

        // The offset's share of the output is taken off again.
        double baseline = (mapping?.Offset ?? 0) * design.Ideal.Sections.DcGain(), perUnit = mapping?.PerUnit ?? 1;
        for (int i = 0; i < output.Length && (mapping is not null || hasValue is not null); i++)
        {
            WithoutValue += hasValue?[i] == 0 ? 1 : 0;
            output[i] = hasValue?[i] == 0 ? double.NaN : (output[i] - baseline) / perUnit;
        }

        IEnumerable<double[]> marks =
            design.Spec.Chain.Marks.Select(mark => mark.Property is { } name ? trace.Named[name] : accepted);
        return (output, design.Spec.Chain.ChangesValue ? value : null, [.. marks]);
    }

    /// <summary>A guard that keeps no count rejects just what is not a number.</summary>
    [MethodImpl(PerRow.Optimised)]
    private double[] Accepted(double[] readings, double[]? rejectedSoFar)
    {
        Interval range = design.Spec.InputSpan;
        double[] accepted = new double[readings.Length];
        for (int i = 0; i < readings.Length; i++)
        {
            bool isAccepted = rejectedSoFar is null ? double.IsFinite(readings[i]) : rejectedSoFar[i] == Rejected;
            accepted[i] = isAccepted ? 1 : 0;
            Rejected += isAccepted ? 0 : 1;
            OutOfRange += isAccepted && !range.Contains(readings[i]) ? 1 : 0;
        }

        return accepted;
    }
}
