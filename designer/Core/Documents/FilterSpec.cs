using NanoIir.Core.Chain;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>
/// A checked specification: what the whole filter must do, and on what input. Two that mean the same are equal.
/// </summary>
public sealed record FilterSpec
{
    /// <summary>The most stages in series.</summary>
    public const int MaxStages = 16;

    private readonly ValueList<StageSpec> _stages;
    private readonly Units? _units;

    /// <summary>Checks a SPEC.</summary>
    /// <exception cref="RefusalException">A value is missing, malformed or impossible.</exception>
    public FilterSpec(SpecDocument document)
    {
        if (document.Stages.Count is 0 or > MaxStages)
        {
            throw new RefusalException($"The SPEC has {document.Stages.Count} stages. Give 1 to {MaxStages}.");
        }

        string Value(string key) => document.Whole[key] ?? SpecKey.Named(key).Default ?? "";
        Document = document;
        var whole = new WholeValues(document);
        Words = whole.Vocabulary();
        SampleRateHz = Words.SampleRateHz;
        Name = Identifier.ClassName(Value("name"), document.Version);
        Namespace = Identifier.Namespace(Value("namespace"));
        Languages = Languages.Parse(Value(Languages.Key));
        if (Languages.C)
        {
            CIdentifier.Check(Name);
        }

        (InputRange, RangeKey) = (whole.Range(), whole.RangeKey);
        ValueList<ChainBlock> blocks = whole.Blocks(SampleRateHz, InputRange);
        _units = blocks.OfType<Units>().SingleOrDefault();
        Chain = new(blocks, Words, InputRange, InputUnit);
        Format = whole.Format(Chain);
        MaxErrorCounts = whole.MaxError(InputRange, blocks);
        EqualiserSections = StageValues.EqualiserSections(document.Whole);
        _stages = [.. document.Stages.Select(
            (table, i) => RefusalException.InStage(i, document.Stages.Count, () => ReadStage(table)))];
    }

    /// <summary>The SPEC as it was written.</summary>
    public SpecDocument Document { get; }

    /// <summary>The sample rate.</summary>
    public double SampleRateHz { get; }

    /// <summary>The generated class's name.</summary>
    public string Name { get; }

    /// <summary>The generated class's namespace.</summary>
    public string Namespace { get; }

    /// <summary>The format asked for, or null for auto.</summary>
    public NumberFormat? Format { get; }

    /// <summary>The values that the input can take.</summary>
    public InputRange InputRange { get; }

    /// <summary>The samples in the running median before the cascade; 0 if there is none.</summary>
    public int MedianLength => Chain.Blocks.OfType<Median>().SingleOrDefault()?.Length ?? 0;

    /// <summary>From the output in counts to a value, if points were given.</summary>
    public Calibration? Calibration => _units?.Calibration;

    /// <summary>
    /// The value's unit, if one was given. Without <see cref="Calibration"/>, the input is already in it.
    /// </summary>
    public string? Unit => _units?.Unit;

    /// <summary>The worst-case error that is accepted: in counts, or in the unit of a real input.</summary>
    public double MaxErrorCounts { get; }

    /// <summary>All-pass sections for the stages together, besides any that a stage has of its own.</summary>
    public int EqualiserSections { get; }

    /// <summary>The stages in series.</summary>
    public IReadOnlyList<StageSpec> Stages => _stages;

    /// <summary>Whether the user gave <c>max-error</c>, so that it binds any format.</summary>
    internal bool StatesMaxError => Document.Whole["max-error"] is not null;

    /// <summary>The generated files that are wanted.</summary>
    internal Languages Languages { get; }

    /// <summary>The key that gives the input range, if any does.</summary>
    internal string RangeKey { get; }

    internal bool InputIsReal => InputRange.IsReal;

    internal Interval InputSpan => InputRange.Span;

    /// <summary>The blocks that a reading goes through.</summary>
    internal ChainSpec Chain { get; }

    /// <summary>How many stages stand in the first cascade. One whose type asks for a block is the second.</summary>
    internal int FirstStageCount => _stages.Count(stage => stage.BlockTitle is null);

    /// <summary>What the input, the output and the bounds are measured in.</summary>
    internal string InputUnit => (InputIsReal, Calibration, Unit) switch
    {
        (false, _, _) => "counts",
        (true, null, { } unit) => unit,
        _ => "input units",
    };

    internal Vocabulary Words { get; }

    internal IEnumerable<SettleStage> SettleStages => _stages.Select(stage => stage.Kind).OfType<SettleStage>();

    /// <summary>Everything that the SPEC means, and nothing of how it was spelled.</summary>
    private object Meaning =>
        (SampleRateHz, Name, Namespace, Format, InputRange, MaxErrorCounts, StatesMaxError, EqualiserSections, _stages,
            Chain.Blocks, Languages);

    /// <inheritdoc/>
    public bool Equals(FilterSpec? other) => other is not null && Meaning.Equals(other.Meaning);

    /// <inheritdoc/>
    public override int GetHashCode() => Meaning.GetHashCode();

    /// <summary>A frequency in rad/sample.</summary>
    public double ToOmega(double frequencyHz) => Stages[0].ToOmega(frequencyHz);

    /// <summary>A frequency in Hz, from rad/sample.</summary>
    public double ToHz(double omega) => omega / (2 * Math.PI) * SampleRateHz;

    /// <summary>Checks a stage's table against this whole.</summary>
    internal StageSpec ReadStage(SpecTable table)
    {
        bool levelsAreGains = (table["pass-gain"] ?? table["stop-gain"]) is not null;
        Vocabulary words =
            Words with { LevelsAreGains = levelsAreGains, HasExpression = table["transfer"] is not null };
        StageType? blockType = SpecDocument.BlockTypeOf(table);
        SpecTable own = blockType is null ? table : table.With("type", null);
        return new StageReader(own, words, this).Read() with { BlockTitle = blockType?.Title };
    }

    /// <summary>A bound on the output's error, in the input's unit and in the calibrated one.</summary>
    internal string ErrorText(double bound) =>
        $"{Bound(bound)} {InputUnit}"
            + (Calibration is null ? "" : $" ({Bound(bound * Calibration.SteepestSlope)} {Unit ?? "calibrated"})");
}
