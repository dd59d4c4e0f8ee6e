namespace NanoIir.Core.Specification;

/// <summary>The languages that a design is written in. At least one is set.</summary>
internal readonly record struct Languages(bool CSharp, bool C)
{
    public const string Key = "language", Both = "csharp,c";

    /// <summary>The word that <see cref="SpecKey.Words"/> has for these.</summary>
    public string Word => (CSharp, C) switch
    {
        (true, true) => Both,
        (true, false) => "csharp",
        _ => "c",
    };

    /// <summary>
    /// Reads one language or a list of them, in any order. The header is C++ too, so that is another name for C.
    /// </summary>
    public static Languages Parse(string text)
    {
        var languages = default(Languages);
        foreach (string item in SpecValue.Items(text))
        {
            languages = SpecKey.Fold(item) switch
            {
                "csharp" or "c#" or "cs" => languages with { CSharp = true },
                "c" or "c++" or "cpp" => languages with { C = true },
                _ => throw new RefusalException(
                    $"Unknown language {Quoted(item)}. Give csharp, c, or {Both} for both files.", Key),
            };
        }

        return languages;
    }
}
