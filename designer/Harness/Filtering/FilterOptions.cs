using NanoIir.Harness.Targets;

namespace NanoIir.Harness.Filtering;

/// <summary>How to run a recording through a design.</summary>
public sealed record FilterOptions
{
    /// <summary>
    /// The target that the user named; null for kernel, or reference where the recording is not in counts.
    /// </summary>
    public TargetOptions? Target { get; init; }

    public bool StartsAtZero { get; init; }

    public bool ZeroPhase { get; init; }

    /// <summary>Whether to go on when the recording's rate is not the design's.</summary>
    public bool IgnoreRate { get; init; }

    public CountsMapping? Mapping { get; init; }

    /// <summary>When to tare, from the first sample; null for never.</summary>
    internal double? TareAtSeconds { get; init; }
}
