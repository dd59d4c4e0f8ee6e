using NanoIir.Core.Arithmetic;
using NanoIir.Core.Chain;
using NanoIir.Core.Kernels;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>
/// A finished design: the unrounded filter, its rounded version, and the bounds on its error. This is what design.json
/// stores.
/// </summary>
public sealed class FilterDesign
{
    private int? _ilPerSample;

    private FilterDesign(IdealFilter ideal, RoundedFilter rounded, ErrorBounds error, Section[] roundedSections, StageVerdict[] verdicts) =>
        (Ideal, Rounded, Error, RoundedSections, Verdicts) = (ideal, rounded, error, roundedSections, verdicts);

    /// <summary>The unrounded filter.</summary>
    public IdealFilter Ideal { get; }

    /// <summary>What was asked for.</summary>
    public FilterSpec Spec => Ideal.Spec;

    /// <summary>The filter as the firmware runs it.</summary>
    public RoundedFilter Rounded { get; }

    /// <summary>The transfer function that the rounded coefficients have, from counts to counts.</summary>
    public IReadOnlyList<Section> RoundedSections { get; }

    /// <summary>How far the firmware's output can be from the unrounded filter's.</summary>
    public ErrorBounds Error { get; }

    /// <summary>Each stage, judged on the rounded coefficients.</summary>
    public IReadOnlyList<StageVerdict> Verdicts { get; }

    /// <summary>Whether every stage meets its specification, and so does the whole.</summary>
    public bool MeetsSpec => Verdicts.All(verdict => verdict.Met) && Settling?.Met != false && !Chain.Misses.Any();

    /// <summary>
    /// Eight hex digits that identify all that shapes the output: the rounded filter, the blocks around it, and its
    /// rate.
    /// </summary>
    public string Fingerprint => field ??= Rounded.Fingerprint(Spec.SampleRateHz, Spec.Chain.Fingerprint);

    /// <summary>The IL instructions in the generated <c>Process(input)</c>.</summary>
    public int IlPerSample => _ilPerSample ??= IlCount.PerSample(Kernel);

    /// <summary>The name of the generated file.</summary>
    public string SourceFileName => Spec.Name + ".g.cs";

    /// <summary>Eight more, for the whole chain: also what turns the output into a value, and marks it.</summary>
    internal string Identity =>
        RoundedFilter.Digest(Fingerprint + string.Concat(Spec.Chain.Blocks.Select(block => block.Identity)));

    /// <summary>The blocks, with the rounded sections.</summary>
    internal SignalChain Chain => field ??= new(Spec.Chain, Ideal.Sections, Ideal.Chain.FirstCount, Rounded);

    /// <summary>What runs for each sample.</summary>
    internal Kernel Kernel => Chain.Kernel;

    /// <summary>The rounded sections that a frequency response can be given for.</summary>
    internal IReadOnlyList<Section> RoundedLinear => Chain.Linear(RoundedSections);

    /// <summary>How the whole settles, if a settling time was asked for.</summary>
    internal WholeSettling? Settling => field ??= WholeSettling.Of(Ideal, RoundedSections);

    /// <summary>What the whole misses, though each stage may do its part.</summary>
    internal IEnumerable<string> WholeMisses =>
        Settling is { Met: false } late ? [late.Miss, .. Chain.Misses] : Chain.Misses;

    /// <summary>
    /// Whether it was stored by a release that judged only its stages. Checks then warn of a late whole, and pass it.
    /// </summary>
    internal bool IsFromEarlierRelease { get; private init; }

    /// <summary>Whether the bound is above a <c>max-error</c> that the user stated. The default one binds only format auto.</summary>
    internal bool ExceedsStatedError => Spec.StatesMaxError && Error.Worst > Spec.MaxErrorCounts;

    /// <summary>The same design, in the default language.</summary>
    internal FilterDesign WithoutLanguage()
    {
        if (Spec.Document.Whole[Languages.Key] is null)
        {
            return this;
        }

        var spec = new FilterSpec(Spec.Document with { Whole = Spec.Document.Whole.With(Languages.Key, null) });
        return Judge(Ideal with { Spec = spec }, Rounded, Error);
    }

    /// <summary>Judges each stage on what the rounded coefficients really do.</summary>
    internal static FilterDesign Judge(
        IdealFilter ideal, RoundedFilter rounded, ErrorBounds error, bool isFromEarlierRelease = false)
    {
        rounded = rounded with { MedianLength = ideal.Spec.MedianLength };
        Alignment alignment = rounded.AlignTo(ideal.Sections);
        Section[] sections = [.. alignment.Sections.SkipLast(1), alignment.Sections[^1].Times(1 + alignment.GainError)];
        return new(ideal, rounded, error, sections, StageVerdict.Judge(ideal, rounded, sections))
        {
            IsFromEarlierRelease = isFromEarlierRelease,
        };
    }
}
