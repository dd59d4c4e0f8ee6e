using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>Shortens a stage by settling time until all the stages together settle in that time.</summary>
internal static class SettleRoom
{
    /// <summary>The share of the tolerance that the unrounded whole may use. The rest is for rounding.</summary>
    private const double ToleranceUsed = 0.985;

    /// <summary>
    /// The shares of its time that the stage tries, longest first. The shortest is not always the quickest whole, since
    /// a longer low-pass also takes off more of another stage's ringing.
    /// </summary>
    private static readonly double[] Shares = [0.98, 0.95, 0.9, 0.82, 0.7, 0.55, 0.4, 0.2, 0];

    /// <param name="parts">The design, in which every stage has taken all of its time.</param>
    /// <param name="redesign">The design with another stage at an index.</param>
    /// <returns>The same design, if it settles in time already or no shorter stage would help.</returns>
    public static WorkingParts Leave(WorkingParts parts, Func<int, StageSpec, WorkingParts> redesign)
    {
        FilterSpec spec = parts.Filter.Spec;
        if (WholeSettling.Asked(spec) is not { LeavesRoom: true } asked || IsInTime(parts.Filter, asked))
        {
            return parts;
        }

        int index = spec.Stages.Index().First(stage => stage.Item.Kind == asked).Index;
        WorkingParts With(int samples) =>
            redesign(index, spec.Stages[index] with { Kind = asked with { Samples = samples } });
        IEnumerable<int> lengths =
            Shares.Select(share => Math.Max(SettleStage.FewestSamples, (int)(share * asked.Samples))).Distinct();
        return lengths.Select(With).FirstOrDefault(tried => IsInTime(tried.Filter, asked)) ?? parts;
    }

    public static bool IsInTime(IdealFilter filter, SettleStage asked) =>
        filter.Chain.Step(filter.Sections).SettledAt(ToleranceUsed * asked.Within) <= asked.Samples;
}
