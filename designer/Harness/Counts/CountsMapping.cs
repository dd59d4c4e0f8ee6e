// The namespace is the released one. The folder is below Serial and Filtering, which both use this.
namespace NanoIir.Harness.Filtering;

/// <summary>counts = value · PerUnit + Offset, rounded to a whole count.</summary>
public sealed record CountsMapping(double PerUnit, double Offset)
{
    /// <summary>The value in counts, before any rounding.</summary>
    internal double ToCounts(double value) => (value * PerUnit) + Offset;
}
