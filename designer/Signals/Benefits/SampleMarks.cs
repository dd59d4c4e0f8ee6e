using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Kernels;

namespace NanoIir.Signals.Benefits;

/// <summary>
/// What a filter said of each sample, besides its output. A mark that the design does not have is null.
/// </summary>
internal sealed record SampleMarks(bool[] IsRejected, bool[]? IsStable, bool[]? IsDue)
{
    /// <summary>A guard that keeps no count rejects just what is not a number.</summary>
    public static SampleMarks Of(FilterTrace trace, double[] readings)
    {
        double[]? count = trace[Guard.Rejected];
        bool[] rejected = [.. readings.Select(
            (reading, n) => count is null ? !double.IsFinite(reading) : count[n] > (n > 0 ? count[n - 1] : 0))];
        return new(rejected, Truths(trace[StepFollower.IsStable]), Truths(trace[Reporter.IsDue]));
    }

    /// <summary>A trace's output, with NaN where there is no value.</summary>
    public static double[] Output(FilterTrace trace) =>
        trace[Guard.HasValue] is { } hasValue
            ? [.. trace.Output.Select((y, n) => hasValue[n] == 0 ? double.NaN : y)]
            : trace.Output;

    public static bool[]? Truths(double[]? column) =>
        column is null ? null : Array.ConvertAll(column, value => value != 0);
}
