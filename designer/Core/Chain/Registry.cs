using NanoIir.Core.Chain.Blocks;

namespace NanoIir.Core.Chain;

/// <summary>Every kind of block, in the order that a reading goes through them.</summary>
internal static class Registry
{
    public static IReadOnlyList<BlockKind> Kinds { get; } =
    [
        Guard.Kind,
        Clamp.Kind,
        Unwrap.Kind,
        Median.Kind,
        CascadeBlock.FirstKind,
        Rectifier.Kind,
        CascadeBlock.SecondKind,
        Root.Kind,
        StepFollower.Kind,
        Wrap.Kind,
        Units.Kind,
        Tare.Kind,
        Reporter.Kind,
    ];

    public static IEnumerable<BlockKey> Keys => Kinds.SelectMany(kind => kind.Keys);

    public static IEnumerable<StageType> StageTypes => Kinds.SelectMany(kind => kind.StageTypes);
}
