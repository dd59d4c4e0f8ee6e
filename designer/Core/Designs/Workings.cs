using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>The unrounded design with the working of each stage.</summary>
public sealed class Workings
{
    /// <summary>The most sections in one cascade.</summary>
    public const int MaxSections = 64;

    /// <summary>Designs each stage, and merges their sections into one ordered and scaled cascade.</summary>
    /// <exception cref="RefusalException">No filter can be made to this specification.</exception>
    public Workings(FilterSpec spec, CancellationToken cancellation = default)
    {
        Stages = [.. spec.Stages.Select((stage, i) =>
            RefusalException.InStage(i, spec.Stages.Count, () => StageDesigner.Design(stage, cancellation)))];
        List<(Section Section, int Stage)> all = [.. Stages.SelectMany((stage, i) => stage.Sections.Select(section => (section, i)))];
        if (all.Count + spec.EqualiserSections > MaxSections)
        {
            throw new RefusalException(
                $"The stages need {all.Count + spec.EqualiserSections} sections together, "
                + $"and the limit is {MaxSections}. Lower their orders.");
        }

        Section[] merged = [.. all.Select(item => item.Section)];
        List<Interval> common = Stages.Skip(1).Aggregate(Stages[0].Passbands.ToList(), (bands, stage) =>
            Interval.Overlap(bands, stage.Passbands));
        StagesShareAPassband = common.Count > 0;
        Passbands = common.Count > 0 ? common : merged.HalfPowerBands();
        Equaliser = spec.EqualiserSections > 0 ? DelayEqualiser.Design(merged, Passbands, spec.EqualiserSections, cancellation) : null;
        all.AddRange(Equaliser?.Sections.Select(section => (section, -1)) ?? []);

        merged = [.. all.Select(item => item.Section)];
        UnitPoint[] points = FrequencyGrid.Coarse(merged);
        int[] order = Ordering.Choose(merged, points);
        Section[] ordered = [.. order.Select(index => merged[index])];
        double[] factors = Scaling.Factors(ordered, points);
        StageSummary Summary(StageDesign stage, int index)
        {
            int[] places = [.. Enumerable.Range(0, order.Length).Where(place => all[order[place]].Stage == index)];
            double gain = Stages.Count == 1 ? 1 : places.Aggregate(1.0, (product, place) => product / factors[place]);
            return new(stage.Order, places, gain, stage.Edges?.ExactOrder, stage.AnalogCutoff, stage.AnalogCutoffRange);
        }

        Filter = new(spec, [.. Stages.Select(Summary)], [.. ordered.Zip(factors, (section, factor) => section.Times(factor))]);
    }

    /// <summary>The result.</summary>
    public IdealFilter Filter { get; }

    /// <summary>Each stage's working.</summary>
    public IReadOnlyList<StageDesign> Stages { get; }

    /// <summary>The all-pass sections for the stages together, if any were asked for.</summary>
    public Equalisation? Equaliser { get; }

    /// <summary>Every delay equaliser: the stages' own, then the one for the whole.</summary>
    public IEnumerable<Equalisation> Equalisers => Stages.Select(stage => stage.Equaliser).Append(Equaliser).OfType<Equalisation>();

    /// <summary>The bands that every stage passes, in rad/sample.</summary>
    public IReadOnlyList<Interval> Passbands { get; }

    internal bool StagesShareAPassband { get; }

    /// <summary>The analog stages in series, with time in samples.</summary>
    public Zpk Analog => new(
        [.. Stages.SelectMany(stage => stage.Attempt.Analog.Zeros)],
        [.. Stages.SelectMany(stage => stage.Attempt.Analog.Poles)],
        Stages.Sum(stage => stage.Attempt.Analog.LogGain),
        Stages.Aggregate(1, (sign, stage) => sign * stage.Attempt.Analog.Sign));

    /// <summary>The same specification by the other method, in each stage that allows it.</summary>
    /// <exception cref="RefusalException">No stage can be made by the other method; the message says why.</exception>
    public Workings ByOtherMethod(CancellationToken cancellation = default)
    {
        FilterSpec spec = Filter.Spec;
        RefusalException? refused = null;
        int switched = 0;
        SpecTable Switch(SpecTable table, StageSpec stage)
        {
            try
            {
                SpecTable other = table.With(
                    "method", (stage.Method == DesignMethod.Bilinear ? DesignMethod.Impulse : DesignMethod.Bilinear).Word());
                StageDesigner.Design(new StageSpec(other.With("equalize-delay", null), spec.SampleRateHz), cancellation);
                switched++;
                return other;
            }
            catch (RefusalException refusal)
            {
                refused ??= refusal;
                return table;
            }
        }

        SpecDocument document = spec.Document with { Stages = [.. spec.Document.Stages.Zip(spec.Stages, Switch)] };
        return switched == 0 && refused is not null ? throw refused : new(new FilterSpec(document), cancellation);
    }
}
