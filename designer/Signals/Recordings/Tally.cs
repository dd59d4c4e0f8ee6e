using System.Globalization;

namespace NanoIir.Signals.Recordings;

/// <summary>Counts one kind of trouble, and keeps the first few places where it was met.</summary>
/// <param name="once">The sentence for one, with # for its place: "Skipped #, which is blank".</param>
/// <param name="often">The sentence for several, with # for their count: "Skipped # blank lines".</param>
/// <param name="place">What the places are.</param>
internal sealed class Tally(string once, string often, string place = "line")
{
    private const int MostListed = 5;

    private readonly List<long> _first = [];
    private string? _example;

    public long Count { get; private set; }

    public void Add(long at, ReadOnlySpan<char> example = default)
    {
        if (++Count <= MostListed)
        {
            _first.Add(at);
            _first.Sort();
            _example ??= example.IsEmpty ? null : Quoted(example.Trim().ToString());
        }
    }

    public IEnumerable<string> Report()
    {
        if (Count == 1)
        {
            yield return once.Replace("#", $"{place} {_first[0]}") + (_example is null ? "." : $": {_example}.");
        }
        else if (Count > 1)
        {
            string places = Count > MostListed
                ? $"{string.Join(", ", _first)} and later"
                : $"{string.Join(", ", _first[..^1])} and {_first[^1]}";
            yield return $"{often.Replace("#", Count.ToString("N0", CultureInfo.InvariantCulture))} ({place}s {places})"
                + (_example is null ? "." : $". The first is {_example}.");
        }
    }
}
