namespace NanoIir.Core.Specification;

/// <summary>
/// What a stage is designed from: one value for each <see cref="StageKind"/>. A key lists those that take it.
/// </summary>
[Flags]
internal enum StageBasis
{
    None = 0,
    Edges = 1,
    Order = 2,
    Notch = 4,
    Transfer = 8,
    Settle = 16,
    Given = 32,

    /// <summary>Those that start from a family's low-pass prototype and can be of any band type.</summary>
    Prototype = Edges | Order,

    /// <summary>Those that can be judged against band edges.</summary>
    Masked = Prototype | Transfer | Given,
    Any = Masked | Notch | Settle,
}

/// <summary>Tells a stage's basis from its keys, before any value is checked.</summary>
internal static class StageBases
{
    /// <summary>The keys that give a basis away. The first row with a key present decides.</summary>
    private static readonly (StageBasis Basis, string[] Keys)[] Signs =
    [
        (StageBasis.Given, ["sos", "b", "a"]),
        (StageBasis.Transfer, ["transfer", "numerator", "denominator"]),
        (StageBasis.Settle, ["settle"]),
        (StageBasis.Order, ["cutoff"]),
        (StageBasis.Edges, ["pass", "stop"]),
        (StageBasis.Settle, ["settle-within"]),
        (StageBasis.Order, ["order"]),
    ];

    /// <summary><see cref="StageBasis.None"/> if no key tells.</summary>
    public static StageBasis Of(SpecTable stage)
    {
        if (SpecKey.Fold(stage["type"] ?? "") == BandType.Notch.Word())
        {
            return StageBasis.Notch;
        }

        return Signs.FirstOrDefault(sign => sign.Keys.Any(key => stage[key] is not null)).Basis;
    }
}
