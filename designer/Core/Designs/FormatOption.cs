using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>What one number format makes of a filter.</summary>
/// <param name="Format">The format.</param>
/// <param name="Design">The rounded design, or null if the format cannot hold the filter at all.</param>
/// <param name="Fault">Why it cannot be held, or why rounding makes it miss; null if neither.</param>
public sealed record FormatOption(NumberFormat Format, FilterDesign? Design, string? Fault)
{
    /// <summary>IL instructions per sample, weighted by what the interpreter charges for this type against float.</summary>
    public double Cost => (Design?.IlPerSample ?? double.PositiveInfinity) * Format switch
    {
        NumberFormat.Double => 1.19,
        NumberFormat.Fixed64 => 1.40,
        _ => 1,
    };

    /// <summary>Whether rounding keeps the specification and the error is within <c>max-error</c>.</summary>
    public bool IsAcceptable => Fault is null && Design is not null && Design.Error.Worst <= Design.Spec.MaxErrorCounts;
}
