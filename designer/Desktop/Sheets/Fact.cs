namespace NanoIir.Desktop.Sheets;

/// <summary>A caption and its value.</summary>
internal sealed record Fact(string Caption, string Value)
{
    public static IReadOnlyList<Fact> List(IEnumerable<(string Caption, string Value)> facts) =>
        [.. facts.Select(fact => new Fact(fact.Caption, fact.Value))];
}

/// <summary>Facts under a title.</summary>
internal sealed record FactGroup(string Title, IReadOnlyList<Fact> Facts);
