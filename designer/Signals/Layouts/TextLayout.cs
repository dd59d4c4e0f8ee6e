namespace NanoIir.Signals.Layouts;

/// <summary>A sample rate that a file states.</summary>
/// <param name="Line">Where.</param>
/// <param name="Text">The words that state it.</param>
/// <param name="Hz">The rate; null if the words could mean two.</param>
/// <param name="Doubt">What is then unclear.</param>
internal sealed record RateStatement(long Line, string Text, double? Hz, string? Doubt = null)
{
    /// <summary>The rates that a doubtful statement could mean, if they are known.</summary>
    public double[] CouldBeHz { get; init; } = [];
}

/// <summary>All that must be known to read a text recording. The sniffer makes it from the first lines and the user's options.</summary>
/// <param name="Dialect">How a line splits.</param>
/// <param name="FirstLine">Where the data starts.</param>
/// <param name="Columns">Every column of numbers.</param>
/// <param name="Channels">The columns to read.</param>
/// <param name="Clock">The rows' times, if they have any.</param>
/// <param name="StatedRate">The rate, if the file states it.</param>
/// <param name="Notes">What was decided on the way, in words for the user.</param>
internal sealed record TextLayout(
    Dialect Dialect,
    long FirstLine,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<Column> Channels,
    Clock? Clock,
    RateStatement? StatedRate,
    IReadOnlyList<string> Notes)
{
    /// <summary>The words that head other lines from a line of their own, by their place.</summary>
    public required IReadOnlyDictionary<int, HashSet<string>> Headings { get; init; }

    /// <summary>
    /// Whether a line that tells of a failure is likely to stand in place of one of the channels' readings.
    /// </summary>
    public required bool FailuresAreOwn { get; init; }
}
