namespace NanoIir.Signals.Recordings;

/// <summary>Counts one kind of trouble, and keeps the first few places where it was met.</summary>
internal sealed class Tally(string what, string place = "line")
{
    private readonly List<long> _first = [];
    private string? _example;

    public long Count { get; private set; }

    public void AddIf(bool met, long at, ReadOnlySpan<char> example = default)
    {
        if (met && ++Count <= 5)
        {
            _first.Add(at);
            _example ??= example.IsEmpty ? null : Quoted(example.Trim().ToString());
        }
    }

    public IEnumerable<string> Report() => Count == 0 ? [] :
        [$"{what}: {Count}, at {place}{(Count > 1 ? "s" : "")} {string.Join(", ", _first)}{(Count > _first.Count ? " and later" : "")}"
            + (_example is null ? "." : $" (first {_example}).")];
}
