using System.Diagnostics;

namespace NanoIir.Harness.Verification;

/// <summary>Checks in the order made. Those that are added together share the time since the last were.</summary>
internal sealed class TimedChecks
{
    private readonly List<Check> _checks = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public IReadOnlyList<Check> All => _checks;

    public void Add(Check check) => AddRange([check]);

    public void AddRange(IEnumerable<Check> checks)
    {
        Check[] made = [.. checks];
        if (made.Length > 0)
        {
            double each = _clock.Elapsed.TotalSeconds / made.Length;
            _checks.AddRange(made.Select(check => check with { Seconds = each }));
            _clock.Restart();
        }
    }
}
