using NanoIir.Core.Arithmetic;
using NanoIir.Core.Arrangement;
using NanoIir.Core.Chain;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Stages;

namespace NanoIir.Core.Designs;

/// <summary>The steps of a design, in order.</summary>
internal static class Designer
{
    /// <summary>From a specification to an unrounded chain.</summary>
    public static WorkingParts Design(FilterSpec spec, CancellationToken cancellation)
    {
        StageDesign Design(StageSpec stage, int index) => RefusalException.InStage(index, spec.Stages.Count, () =>
            StageDesign.Finish(stage, StageDesigner.Design(stage, cancellation), cancellation));
        StageDesign[] stages = [.. spec.Stages.Select(Design)];
        WorkingParts parts = Assemble(spec, stages, cancellation);
        foreach (Site site in parts.Filter.Chain.Sites)
        {
            site.Block.Check(site);
        }

        return SettleRoom.Leave(parts, (index, shorter) =>
            Assemble(spec, [.. stages[..index], Design(shorter, index), .. stages[(index + 1)..]], cancellation));
    }

    /// <summary>From that chain to a rounded, bounded and judged filter in each format.</summary>
    public static FormatOption[] Round(Workings workings, CancellationToken cancellation)
    {
        var rounding = new ChainRounding(workings.Filter.Chain, workings.Filter.Spec.MaxErrorCounts, cancellation);
        return [.. Enum.GetValues<NumberFormat>().Select(format => RoundTo(format, rounding, workings))];
    }

    /// <summary>
    /// Merges the stages of each cascade into one ordered and scaled list. The first cascade takes the equaliser.
    /// </summary>
    private static WorkingParts Assemble(FilterSpec spec, StageDesign[] stages, CancellationToken cancellation)
    {
        CheckSize(stages, spec);
        StageDesign[][] cascades = [.. new[] { stages[..spec.FirstStageCount], stages[spec.FirstStageCount..] }.Where(
            part => part.Length > 0)];
        Section[] first = InSeries(cascades[0]);
        (List<Interval> passbands, bool isShared) = SharedPassbands(cascades[0], first);
        Equalisation? equaliser = DelayEqualiser.Design(first, passbands, spec.EqualiserSections, cancellation);
        List<Section> sections = [];
        List<StageSummary> summaries = [];
        foreach (StageDesign[] cascade in cascades)
        {
            IReadOnlyList<Section> allPass = (cascade == cascades[0] ? equaliser?.Sections : null) ?? [];
            var arranged = ArrangedCascade.OrderAndScale([.. InSeries(cascade), .. allPass]);
            summaries.AddRange(Summaries(cascade, arranged, sections.Count, isAlone: stages.Length == 1));
            sections.AddRange(arranged.Sections);
        }

        return new(new(spec, summaries, sections), stages, equaliser, passbands, isShared);
    }

    private static Section[] InSeries(StageDesign[] stages) => [.. stages.SelectMany(stage => stage.Sections)];

    private static void CheckSize(StageDesign[] stages, FilterSpec spec)
    {
        int total = InSeries(stages).Length + spec.EqualiserSections;
        if (total > Workings.MaxSections)
        {
            throw new RefusalException(
                $"The stages need {total} sections together, and the limit is {Workings.MaxSections}. Lower their orders.");
        }
    }

    /// <summary>What every stage passes; or, if they share nothing, where the whole is within 3 dB of its peak.</summary>
    private static (List<Interval> Bands, bool IsShared) SharedPassbands(StageDesign[] stages, Section[] sections)
    {
        List<Interval> shared = [.. stages[0].Passbands];
        foreach (StageDesign stage in stages.Skip(1))
        {
            shared = Interval.Overlap(shared, stage.Passbands);
        }

        return shared.Count > 0 ? (shared, true) : (sections.HalfPowerBands(), false);
    }

    private static List<StageSummary> Summaries(
        StageDesign[] stages, ArrangedCascade cascade, int sectionsBefore, bool isAlone)
    {
        List<StageSummary> summaries = [];
        int first = 0;
        foreach (StageDesign stage in stages)
        {
            int[] places = cascade.PlacesOf(first, stage.Sections.Count);
            double gain = isAlone ? 1 : cascade.GainTakenFrom(places);
            double? exactOrder = stage.AnalogWorking?.Solution?.Problem.ExactOrder;
            int[] indices = Array.ConvertAll(places, place => sectionsBefore + place);
            summaries.Add(new(stage.Order, indices, gain, exactOrder, stage.AnalogCutoff, stage.AnalogCutoffRange));
            first += stage.Sections.Count;
        }

        return summaries;
    }

    private static FormatOption RoundTo(NumberFormat format, ChainRounding rounding, Workings workings)
    {
        try
        {
            (RoundedFilter rounded, ErrorBounds error) = rounding.To(format);
            var design = FilterDesign.Judge(workings.Filter, rounded, error);

            // A stage that misses before rounding is not the format's fault.
            StageVerdict? spoilt = design.Verdicts.Where((verdict, i) => !verdict.Met && workings.Stages[i].MissCause is null).FirstOrDefault();
            return new(format, design, spoilt is null ? null : $"with rounded coefficients {spoilt.Miss}");
        }
        catch (RefusalException refusal)
        {
            return new(format, null, refusal.Message);
        }
    }
}

/// <summary>What <see cref="Designer.Design"/> finds, and <see cref="Workings"/> shows.</summary>
internal sealed record WorkingParts(
    IdealFilter Filter, StageDesign[] Stages, Equalisation? Equaliser, List<Interval> Passbands, bool StagesShareAPassband);
