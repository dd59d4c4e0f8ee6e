using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Stages;

namespace NanoIir.Core.Designs;

/// <summary>The unrounded design with the working of each stage.</summary>
public sealed class Workings
{
    /// <summary>The most sections in one cascade.</summary>
    public const int MaxSections = 64;

    private readonly WorkingParts _parts;

    /// <summary>Designs each stage, and merges their sections into one ordered and scaled cascade.</summary>
    /// <exception cref="RefusalException">No filter can be made to this specification.</exception>
    public Workings(FilterSpec spec, CancellationToken cancellation = default) => _parts = Designer.Design(spec, cancellation);

    /// <summary>The result.</summary>
    public IdealFilter Filter => _parts.Filter;

    /// <summary>Each stage's working.</summary>
    public IReadOnlyList<StageDesign> Stages => _parts.Stages;

    /// <summary>The all-pass sections for the stages together, if any were asked for.</summary>
    public Equalisation? Equaliser => _parts.Equaliser;

    /// <summary>Every delay equaliser: the stages' own, then the one for the whole.</summary>
    public IEnumerable<Equalisation> Equalisers => Stages.Select(stage => stage.Equaliser).Append(Equaliser).OfType<Equalisation>();

    /// <summary>The bands that every stage passes, in rad/sample.</summary>
    public IReadOnlyList<Interval> Passbands => _parts.Passbands;

    internal bool StagesShareAPassband => _parts.StagesShareAPassband;

    /// <summary>The analog stages in series, with time in samples.</summary>
    public Zpk Analog => Zpk.InSeries([.. LinearStages.Select(stage => stage.AnalogInSamples)]);

    /// <summary>Whether every stage was analog first, so that <see cref="Analog"/> can be set beside the whole.</summary>
    internal bool IsAnalog => LinearStages.All(stage => stage.Working.Analog is not null);

    /// <summary>The stages of <see cref="IdealFilter.Linear"/>.</summary>
    internal IEnumerable<StageDesign> LinearStages => Stages.Take(Math.Max(1, Filter.Spec.FirstStageCount));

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
                SpecTable other = table.With("impulse-scale", null).With(
                    "method", (stage.Method == DesignMethod.Bilinear ? DesignMethod.Impulse : DesignMethod.Bilinear).Word());
                StageDesigner.Design(spec.ReadStage(other), cancellation);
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
