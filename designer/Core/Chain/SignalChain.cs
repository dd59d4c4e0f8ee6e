using NanoIir.Core.Arithmetic;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain;

/// <summary>The blocks that a SPEC asks for, and what they all share.</summary>
/// <param name="Blocks">In running order.</param>
/// <param name="Words">The user's units.</param>
/// <param name="Range">What the input can be.</param>
/// <param name="InputUnit">What it is measured in.</param>
internal sealed record ChainSpec(ValueList<ChainBlock> Blocks, Vocabulary Words, InputRange Range, string InputUnit)
{
    /// <summary>The samples by which the blocks other than the cascades delay a step.</summary>
    public int Delay => Blocks.Sum(block => block.Delay);

    /// <summary>What the blocks add to the fingerprint of the rounded coefficients.</summary>
    public string Fingerprint => string.Concat(Blocks.Select(block => block.Fingerprint));

    public bool ChangesValue => Blocks.Any(block => block.ChangesValue);

    public IEnumerable<Mark> Marks => Blocks.Select(block => block.Mark).OfType<Mark>();

    /// <summary>The last block that the firmware's table-driven filter lacks; null if it can run them all.</summary>
    public ChainBlock? BeyondTable => Blocks.LastOrDefault(block => !block.FitsTable);

    /// <summary>
    /// The level to settle on, for a filter that does not start by itself. One bad first reading does not move it.
    /// </summary>
    public double StartLevel(IEnumerable<double> readings)
    {
        int window = (2 * Delay) + 1;
        return RunningMedian.StartLevel([.. readings.Where(double.IsFinite).Take(window)], window);
    }
}

/// <summary>A designed chain: its blocks, with the sections of its cascades.</summary>
internal sealed class SignalChain
{
    private const int LongestMemory = 1_000_000;

    /// <param name="spec">The blocks.</param>
    /// <param name="sections">The unrounded sections of every cascade, in running order.</param>
    /// <param name="firstCount">How many of them are the first cascade's.</param>
    /// <param name="rounded">The same sections as the firmware has them; null until they are rounded.</param>
    public SignalChain(ChainSpec spec, IReadOnlyList<Section> sections, int firstCount, RoundedFilter? rounded = null)
    {
        (Spec, Sections, FirstCount, Rounded) = (spec, sections, firstCount, rounded);
        List<Site> sites = [];
        Out = new(spec.InputUnit);
        foreach (ChainBlock block in spec.Blocks)
        {
            sites.Add(new(block, this, Out));
            Out = block.Effect(Out);
        }

        Sites = sites;
    }

    public ChainSpec Spec { get; }

    public IReadOnlyList<Section> Sections { get; }

    public int FirstCount { get; }

    public RoundedFilter? Rounded { get; }

    public IReadOnlyList<Site> Sites { get; }

    /// <summary>The value.</summary>
    public SignalTraits Out { get; }

    public Vocabulary Words => Spec.Words;

    public string InputUnit => Spec.InputUnit;

    /// <summary>The output, which is still in the input's unit.</summary>
    public SignalTraits Output => Sites.First(site => !site.Block.TakesReadings).In;

    /// <summary>
    /// The highest tone that the user wants kept, in rad/sample; null if a level is wanted, or it is not known.
    /// </summary>
    public double? HighestWanted { get; init; }

    /// <summary>The inputs that reach the stages as they are.</summary>
    public Interval Plain => Narrowed(Sites.Where(site => site.Block.TakesReadings));

    /// <summary>The part of those in which no block takes any decision.</summary>
    public Interval Calm => Narrowed(Sites);

    /// <summary>The samples after which it has forgotten a step.</summary>
    public int Memory => (int)Math.Min(Sections.DecaySamples(), LongestMemory) + (2 * Spec.Delay);

    public bool IsFixed => Rounded is FixedFilter;

    public bool KeepsTones => Spec.Blocks.All(block => block.KeepsTones);

    /// <summary>The unrounded sections' response to a step.</summary>
    public StepResponse OwnStep => field ??= StepResponse.Of(Sections);

    /// <summary>Whether any readings that reach the stages come out through the sections and nothing else.</summary>
    public bool IsPlainFilter => KeepsTones && Calm == Plain;

    /// <summary>
    /// Whether one rounding can change a decision, so that the error bound holds only for <see cref="Calm"/> inputs.
    /// </summary>
    public bool HasThreshold => Calm != Plain || Output.Circle is not null;

    public Kernel Kernel => field ??= Wiring.Build(this, SampleType, Rounded!.OutputFractionBits);

    public KernelProgram Program => field ??= new(Kernel);

    public IEnumerable<(string Caption, string Value)> Facts => Sites.SelectMany(site => site.Block.Facts(site));

    public IEnumerable<(string Caption, string Value)> Headlines =>
        Sites.SelectMany(site => site.Block.Headlines(site));

    public IEnumerable<string> Caveats => Spec.Blocks.Select(block => block.Caveat).OfType<string>();

    public IEnumerable<string> Warnings => Sites.SelectMany(site => site.Block.Warnings(site));

    public IEnumerable<string> Misses => Sites.SelectMany(site => site.Block.Misses(site));

    public IEnumerable<Demonstration> Demonstrations =>
        Sites.Select(site => site.Block.Demonstrate(site)).OfType<Demonstration>();

    private NumberType SampleType => Rounded!.Format switch
    {
        NumberFormat.Float => NumberType.Float,
        NumberFormat.Double => NumberType.Double,
        _ => NumberType.Int,
    };

    /// <summary>This chain with only some of its blocks.</summary>
    public SignalChain Only(Func<ChainBlock, bool> keeps) =>
        new(Spec with { Blocks = [.. Spec.Blocks.Where(keeps)] }, Sections, FirstCount, Rounded);

    /// <summary>The first cascade's part of these sections, which may be the rounded ones.</summary>
    public Section[] First(IReadOnlyList<Section> sections) => [.. sections.Take(FirstCount)];

    /// <summary>The second cascade's part.</summary>
    public Section[] Second(IReadOnlyList<Section> sections) => [.. sections.Skip(FirstCount)];

    /// <summary>The part that a frequency response can be given for: the first cascade, if there is one.</summary>
    public IReadOnlyList<Section> Linear(IReadOnlyList<Section> sections) =>
        FirstCount > 0 && FirstCount < sections.Count ? First(sections) : sections;

    /// <summary>
    /// The whole chain's response to a step with these sections, without the delay of <see cref="ChainSpec.Delay"/>.
    /// </summary>
    public StepResponse Step(IReadOnlyList<Section> sections, int atLeast = 0) =>
        Sites.Select(site => site.Block.Rise(site, sections, atLeast)).FirstOrDefault(rise => rise is not null)
            ?? StepResponse.Of(sections, atLeast);

    /// <summary>What the stages are given for some accepted readings, after a steady start.</summary>
    public double[] Staged(double level, double[] readings)
    {
        var model = new IdealChain(this);
        model.Reset(level);
        return Array.ConvertAll(readings, model.StepReadings);
    }

    /// <summary>
    /// A number as the generated Process takes it: whole in fixed point, where int's lowest value stands for NaN.
    /// </summary>
    public double AsSample(double value)
    {
        if (!IsFixed)
        {
            return AsLimit(value);
        }

        return double.IsFinite(value) ? Math.Clamp(Math.Round(value), int.MinValue, int.MaxValue) : int.MinValue;
    }

    /// <summary>A number as the kernel compares a reading with it.</summary>
    public double AsLimit(double value) => Rounded?.Format == NumberFormat.Float ? (float)value : value;

    /// <summary>Refuses stages whose gain for a constant input is not 1, for a key that needs that.</summary>
    public void RequireLevelKept(string key)
    {
        const double Tolerance = 1e-6;
        if (Spec.Blocks.FirstOrDefault(block => !block.KeepsTones) is { } detector)
        {
            throw new RefusalException($"{key} cannot be used with {detector.Name}. Remove one of them.", key);
        }

        double gain = Sections.Aggregate(1.0, (product, section) => product * section.IntendedDcGain);
        if (Math.Abs(gain - 1) > Tolerance)
        {
            throw new RefusalException(
                $"{key} needs a low-pass that keeps a level as it is, and the stages multiply it by "
                    + $"{Show(Math.Round(gain, 9), 7)}. Use settle, or a Butterworth or Bessel low-pass by method "
                    + "bilinear.", key);
        }
    }

    private Interval Narrowed(IEnumerable<Site> sites) =>
        sites.Aggregate(Spec.Range.Span, (span, site) => site.Block.Narrow(site, span));
}
