using NanoIir.Core.Chain;
using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>Where a stage is in the cascade, and the figures of its design that are stored with it.</summary>
/// <param name="Order">The prototype's order.</param>
/// <param name="SectionIndices">Its sections' places in the cascade; stages are interleaved to keep rounding noise low.</param>
/// <param name="Gain">The stage alone is this gain times those sections.</param>
/// <param name="ExactOrder">The order before rounding, for a design from band edges.</param>
/// <param name="AnalogCutoff">The analog cutoff in rad/s, for a low-pass or high-pass.</param>
/// <param name="AnalogCutoffRange">The analog cutoffs that meet both edges, in rad/s.</param>
public sealed record StageSummary(
    int Order, IReadOnlyList<int> SectionIndices, double Gain, double? ExactOrder, double? AnalogCutoff, Interval? AnalogCutoffRange)
{
    /// <summary>This stage alone, out of the unrounded cascade or a rounded one.</summary>
    public Section[] Within(IReadOnlyList<Section> cascade) =>
        [.. SectionIndices.Select((index, i) => cascade[index].Times(i == 0 ? Gain : 1))];
}

/// <summary>The unrounded filter.</summary>
/// <param name="Spec">What was asked for.</param>
/// <param name="Stages">One summary for each stage of the specification.</param>
/// <param name="Sections">The cascade in running order, gain included.</param>
public sealed record IdealFilter(FilterSpec Spec, IReadOnlyList<StageSummary> Stages, IReadOnlyList<Section> Sections)
{
    /// <summary>The order of the whole digital filter.</summary>
    public int FinalOrder => Sections.Sum(section => section.Order);

    /// <summary>The blocks, with these sections.</summary>
    internal SignalChain Chain =>
        new(Spec.Chain, Sections,
            Sections.Count - Stages.Skip(Spec.FirstStageCount).Sum(stage => stage.SectionIndices.Count));

    /// <summary>The sections that a frequency response can be given for.</summary>
    internal IReadOnlyList<Section> Linear => Chain.Linear(Sections);
}
