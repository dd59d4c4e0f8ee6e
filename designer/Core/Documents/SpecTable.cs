using System.Collections.Immutable;

namespace NanoIir.Core.Specification;

/// <summary>Keys and values as the user wrote them, not yet checked, with the comments that go with them.</summary>
public sealed record SpecTable
{
    /// <summary>A table with no keys.</summary>
    public static SpecTable Empty { get; } = new();

    private ImmutableDictionary<string, string> Values { get; init; } = [];

    /// <summary>Comment lines by the key that they stand above; the empty key holds those above the table.</summary>
    internal ImmutableDictionary<string, string> Comments { get; private init; } = [];

    /// <summary>The keys that have a value, in the order of <see cref="SpecKey.All"/>.</summary>
    public IEnumerable<(string Key, string Value)> Entries =>
        SpecKey.All.Where(key => Values.ContainsKey(key.Name)).Select(key => (key.Name, Values[key.Name]));

    /// <summary>A key's value, or null.</summary>
    public string? this[string key] => Values.GetValueOrDefault(key);

    /// <summary>This table with one key set, or removed if the value is null.</summary>
    public SpecTable With(string key, string? value)
    {
        string name = SpecKey.Named(key).Name;
        return this with { Values = value is null ? Values.Remove(name) : Values.SetItem(name, value.Trim()) };
    }

    /// <summary>This table with a comment above a key, or above the table if the key is empty.</summary>
    public SpecTable WithComment(string comment, string key = "") =>
        this with
        {
            Comments = Comments.SetItem(
            key, Comments.TryGetValue(key, out string? earlier) ? earlier + "\n" + comment : comment)
        };

    /// <summary>
    /// This table under another's values. A gain replaces the level in dB that it stands for, and the reverse.
    /// </summary>
    public SpecTable OverriddenBy(SpecTable other)
    {
        IEnumerable<string> replaced = other.Entries.SelectMany(entry => SpecKey.Named(entry.Key).WithTwins);
        SpecTable cleared = this with { Values = Values.RemoveRange(replaced) };
        return other.Entries.Aggregate(cleared, (table, entry) => table.With(entry.Key, entry.Value));
    }

    /// <summary>Whether the keys and their texts are the same. Comments do not count.</summary>
    public bool Equals(SpecTable? other) => other is not null && Entries.SequenceEqual(other.Entries);

    /// <inheritdoc/>
    public override int GetHashCode() => Entries.Aggregate(0, HashCode.Combine);

    /// <summary>
    /// This table with one key set, in place of any other that says the same; or removed, if the value is null.
    /// </summary>
    internal SpecTable Setting(string key, string? value) =>
        value is null ? With(key, null) : OverriddenBy(Empty.With(key, value));

    /// <summary>Only the keys of the whole filter, or only those of a stage.</summary>
    internal SpecTable Part(bool whole) =>
        this with { Values = Values.RemoveRange(Values.Keys.Where(key => SpecKey.Named(key).IsWhole != whole)) };
}
