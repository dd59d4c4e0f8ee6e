using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain;

/// <summary>How a SPEC asks for a block.</summary>
/// <param name="Read">Checks the keys, and gives the block; or null if the SPEC has no use for it.</param>
/// <param name="Keys">Its keys of the whole.</param>
internal sealed record BlockKind(Func<BlockRequest, ChainBlock?> Read, params BlockKey[] Keys)
{
    public const string OfReadings = "Readings", OfValue = "Value";

    /// <summary>The heading that a form puts its keys under.</summary>
    public string Topic { get; init; } = OfReadings;

    /// <summary>Words for a stage's type that ask for this block. Such a stage is itself a low-pass.</summary>
    public StageType[] StageTypes { get; init; } = [];

    /// <summary>What the keys say of the input, which is settled before any block is read.</summary>
    public Func<Func<string, string?>, InputWish> Wish { get; init; } = _ => default;
}

/// <summary>A key of the whole, from which the option, the SPEC's key and the window's field are made.</summary>
/// <param name="Name">The TOML key.</param>
/// <param name="Label">A short caption.</param>
/// <param name="Unit">The unit of a bare number. "counts" stands for the input's unit, and <see cref="OfValue"/> for
/// the value's.</param>
/// <param name="Help">One line of explanation.</param>
internal sealed record BlockKey(string Name, string Label, string Unit, string Help)
{
    public const string OfValue = "units";

    /// <summary>The first format version that has it.</summary>
    public int Version { get; init; } = 3;

    public ValueShape Shape { get; init; }

    /// <summary>What stands when it is absent, in words, for an empty field.</summary>
    public string? Otherwise { get; init; }
}

/// <summary>A word for a stage's type, and its name in prose.</summary>
internal sealed record StageType(string Word, string Title);

/// <summary>What a block says of the input.</summary>
/// <param name="RangeKey">A key whose value is the input range, unless input-range is given.</param>
/// <param name="IsReal">Whether the input is a real number, whatever its range.</param>
internal readonly record struct InputWish(string? RangeKey, bool IsReal);

/// <summary>What a block may read of a SPEC.</summary>
/// <param name="Text">The value of a key of the whole, or null.</param>
/// <param name="StageTypes">Each stage's type, where it is a block's; otherwise null.</param>
/// <param name="SampleRateHz">The sample rate.</param>
/// <param name="Range">The input range.</param>
/// <param name="Version">The SPEC's format version.</param>
internal sealed record BlockRequest(
    Func<string, string?> Text, IReadOnlyList<StageType?> StageTypes, double SampleRateHz, InputRange Range,
    int Version)
{
    private const int MostSamples = 1_000_000_000;

    /// <summary>
    /// Lets 0.29 s at 100 Hz be 29 samples, although the product of the two doubles is not quite that.
    /// </summary>
    private const double TextRounding = 1e-9;

    public bool Flag(string key) => Text(key) is { } text && SpecValue.Flag(key, text);

    public double? Positive(string key) => Text(key) is { } text ? SpecValue.Positive(key, text) : null;

    /// <summary>The whole samples in a time, of which there must be at least one.</summary>
    public int? Samples(string key)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        double samples = Math.Floor(SpecValue.Seconds(key, text) * SampleRateHz * (1 + TextRounding));
        string span = $"{key} {text} at {Hz(SampleRateHz)} is";
        return samples switch
        {
            < 1 => throw new RefusalException(
                $"{span} less than a sample. Give {Duration(1 / SampleRateHz)} or more.", key),
            > MostSamples =>
                throw new RefusalException($"{span} more than {Counted(MostSamples, "sample")}. Give less.", key),
            _ => (int)samples,
        };
    }
}
