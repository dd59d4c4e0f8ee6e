namespace NanoIir.Signals.Benefits;

/// <summary>A channel's way through a filter.</summary>
/// <param name="Readings">As the design takes them; NaN for one that is missing.</param>
internal sealed record Passage(double[] Readings)
{
    /// <summary>A reading in the unit that the user thinks in.</summary>
    public Func<double, double> ShowReading { get; init; } = reading => reading;

    /// <summary>The same for an output of the design.</summary>
    public Func<double, double> ShowOutput { get; init; } = output => output;

    /// <summary>
    /// What the filter really gave, in that unit and with NaN for no value; null to run the unrounded design.
    /// </summary>
    public double[]? After { get; init; }

    /// <summary>The filter's own marks, where they are known.</summary>
    public bool[]? IsStable { get; init; }

    public bool[]? IsDue { get; init; }

    /// <summary>How it was run forward and back, if it was.</summary>
    public Func<double[], double[]>? WithoutDelay { get; init; }
}
