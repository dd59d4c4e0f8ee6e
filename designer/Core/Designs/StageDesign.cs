using NanoIir.Core.Arrangement;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Stages;

namespace NanoIir.Core.Designs;

/// <summary>One stage as it was worked out, before it is merged with the others and rounded.</summary>
public sealed class StageDesign
{
    private StageDesign(StageSpec spec, StageWorking working, Margins? margins, IReadOnlyList<Interval> passbands, Equalisation? equaliser) =>
        (Spec, Working, Margins, Passbands, Equaliser) = (spec, working, margins, passbands, equaliser);

    /// <summary>What was asked for.</summary>
    public StageSpec Spec { get; }

    /// <summary>The prototype's order, or else the filter's own.</summary>
    public int Order => Working.Order;

    /// <summary>The analog filter, in rad/s; 1, with no poles, for a stage that was never analog.</summary>
    public Zpk Analog => AnalogInSamples.Stretched(Spec.SampleRateHz);

    /// <summary>The analog cutoff of a low-pass or high-pass, in rad/s.</summary>
    public double? AnalogCutoff => AnalogWorking?.Attempt.Placement?.Transform is { HasTwoEdges: false } transform
        ? transform.Width * Spec.SampleRateHz
        : null;

    /// <summary>The analog cutoffs, in rad/s, at which this order meets both edges; null if there are none, or two cutoffs.</summary>
    public Interval? AnalogCutoffRange => AnalogWorking?.Solution?.CutoffRange(Spec.SampleRateHz);

    /// <summary>The stage's own all-pass sections, if it asked for any.</summary>
    public Equalisation? Equaliser { get; }

    /// <summary>The sections, all-pass ones last.</summary>
    public IReadOnlyList<Section> Sections =>
        [Working.Sections[0].Times(Spec.NominalGain), .. Working.Sections.Skip(1), .. Equaliser?.Sections ?? []];

    /// <summary>How the unrounded digital stage sits in its mask, if it has one.</summary>
    public Margins? Margins { get; }

    /// <summary>Why the unrounded stage misses its mask, or null if it does not.</summary>
    public string? MissCause => Margins is { Met: false } ? StageAdvice.MissCause(Spec, Working, Margins) : null;

    /// <summary>Things that the user would want to be told about this stage.</summary>
    public IEnumerable<string> Notes => StageAdvice.Notes(Spec, Working, Margins);

    /// <summary>
    /// Whether the stage is the book's own answer to its edges, and misses them only through aliasing.
    /// </summary>
    internal bool IsAliasedTextbookAnswer => Spec.Kind is EdgesStage { IsSearched: false }
        && Margins is { Met: false } && StageAdvice.MissesByAliasing(Spec, Working, Margins);

    /// <summary>What is missed and why; null if nothing is.</summary>
    internal string? Miss
    {
        get
        {
            string opening = IsAliasedTextbookAnswer
                ? "This is the textbook procedure's answer, and it misses the specification"
                : "The design misses its specification";
            return MissCause is { } cause ? $"{opening}: {Margins?.Misses}. {cause}" : null;
        }
    }

    internal StageWorking Working { get; }

    /// <summary>Null for a stage that was never analog.</summary>
    internal AnalogWorking? AnalogWorking => Working as AnalogWorking;

    internal Zpk AnalogInSamples => Working.Analog ?? new([], [], 0);

    /// <summary>The passbands in rad/sample: as stated, or else where the gain is within 3 dB of its peak.</summary>
    internal IReadOnlyList<Interval> Passbands { get; }

    /// <summary>Measures a designed stage against its mask, and adds its delay equaliser.</summary>
    internal static StageDesign Finish(StageSpec spec, StageWorking working, CancellationToken cancellation)
    {
        Margins? margins = spec.Mask is null ? null : Margins.Measure(working.Sections, spec.Mask, spec.SampleRateHz);
        List<Interval> passbands = spec.PassbandsHz?.Select(band => new Interval(spec.ToOmega(band.Low), spec.ToOmega(band.High))).ToList()
            ?? working.Sections.HalfPowerBands();
        return new(spec, working, margins, passbands, DelayEqualiser.Design(working.Sections, passbands, spec.EqualiserSections, cancellation));
    }
}
