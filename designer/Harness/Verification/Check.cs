namespace NanoIir.Harness.Verification;

/// <summary>One measurement and its limit.</summary>
/// <param name="Name">What was measured.</param>
/// <param name="Value">The measured value.</param>
/// <param name="Limit">The most that it may be, or the least if <paramref name="IsFloor"/>.</param>
/// <param name="Unit">The unit of both.</param>
/// <param name="IsFloor">Whether the value must be at least the limit.</param>
/// <param name="Detail">The cause and the fix, where the figures alone do not give them.</param>
public sealed record Check(string Name, double Value, double Limit, string Unit, bool IsFloor = false, string? Detail = null)
{
    /// <summary>Whether the run could not show this either way. Such a check has neither passed nor failed, and Detail says why.</summary>
    public bool IsInconclusive { get; private init; }

    /// <summary>A value that is not a number fails.</summary>
    public bool Passed => !IsInconclusive && (IsFloor ? Value >= Limit : Value <= Limit);

    public string ValueText => Text(Value);

    public string LimitText => (IsFloor ? "≥ " : "≤ ") + Text(Limit);

    /// <summary>
    /// Whether its failure is worth telling only when nothing else has failed, since the others say more.
    /// </summary>
    internal bool IsLastResort { get; init; }

    /// <summary>Whether it failed because nothing could be judged, as with a board that never answers.</summary>
    internal bool IsError { get; init; }

    /// <summary>The time that it took.</summary>
    internal double Seconds { get; init; }

    internal bool Failed => !Passed && !IsInconclusive;

    internal string Result => (Passed, IsInconclusive) switch
    {
        (true, _) => "pass",
        (_, true) => "inconclusive",
        _ => "FAIL",
    };

    /// <summary>A check that something did not happen.</summary>
    internal static Check Fault(string name, string? detail) => new(name, detail is null ? 0 : 1, 0, "faults", Detail: detail);

    internal Check Inconclusive(string why) => double.IsNaN(Value) ? this : this with { IsInconclusive = true, Detail = why };

    private string Text(double value) => (value, Unit) switch
    {
        (_, "dB") => Db(value),
        (1, "faults") => "1 fault",
        _ => $"{Show(value, double.IsInteger(value) ? 9 : 3)} {Unit}",
    };
}
