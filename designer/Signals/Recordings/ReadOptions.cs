namespace NanoIir.Signals.Recordings;

/// <summary>What the user can say about a recording. Each is worked out from the file when it is null.</summary>
public sealed record ReadOptions
{
    /// <summary>A name in any letter case, or a number counted from 1.</summary>
    public string? Column { get; init; }

    public double? SampleRateHz { get; init; }

    /// <summary>comma, semicolon, tab, space or pipe.</summary>
    public string? Delimiter { get; init; }

    /// <summary>point or comma.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>s, ms, us, ns, min, hours or days.</summary>
    public string? TimeUnit { get; init; }
}
