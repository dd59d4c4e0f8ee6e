using System.Globalization;
using NanoIir.Core.Chain;

namespace NanoIir.Core.Specification;

/// <summary>A SPEC as written: the keys of the whole filter, and a table for each stage in series.</summary>
/// <param name="Whole">The keys of the whole. With several stages it may also hold <c>equalize-delay</c>.</param>
/// <param name="Stages">At least one stage.</param>
public sealed record SpecDocument(SpecTable Whole, IReadOnlyList<SpecTable> Stages)
{
    /// <summary>The newest SPEC and design.json format that this release reads and writes.</summary>
    public const int FormatVersion = 3;

    private const string Equalize = "equalize-delay";

    /// <summary>One stage with no keys.</summary>
    public static SpecDocument Empty { get; } = new(SpecTable.Empty, [SpecTable.Empty]);

    /// <summary>
    /// The oldest format version that can say all of this, so that a file opens in as many releases as it can.
    /// </summary>
    internal int Version
    {
        get
        {
            if (Stages.Any(stage => BlockTypeOf(stage) is not null))
            {
                return 3;
            }

            int ofKeys = Stages.Append(Whole).SelectMany(table => table.Entries)
                .Select(entry => SpecKey.Named(entry.Key).Version).Append(1).Max();
            bool hasFractionalRange = (Whole["input-range"] ?? "").Split(':', ',').Any(end =>
                double.TryParse(end, CultureInfo.InvariantCulture, out double value) && !double.IsInteger(value));
            return hasFractionalRange || Frequencies.Append(Whole["fs"] ?? "1").Any(FrequencyText.NeedsVersion2)
                ? Math.Max(ofKeys, 2)
                : ofKeys;
        }
    }

    /// <summary>The text of every edge and cutoff.</summary>
    internal IEnumerable<string> Frequencies =>
        Stages.SelectMany(stage => new[] { stage["pass"], stage["stop"], stage["cutoff"] }).OfType<string>()
            .SelectMany(SpecValue.Items);

    /// <summary>A single-stage SPEC from keys and values, spelled as on the command line.</summary>
    public static SpecDocument Of(params IEnumerable<(string Key, string Value)> options) =>
        Empty.OverriddenBy(options.Aggregate(SpecTable.Empty, (table, option) => table.With(option.Key, option.Value)));

    /// <summary>This SPEC under command-line options. A stage's option applies to every stage.</summary>
    public SpecDocument OverriddenBy(SpecTable options)
    {
        (SpecTable whole, SpecTable stage) = Split(options, Stages.Count);
        return new(Whole.OverriddenBy(whole), [.. Stages.Select(table => table.OverriddenBy(stage))]);
    }

    /// <summary>
    /// Whether every table has the same keys and texts. <see cref="FilterSpec"/> compares what they mean.
    /// </summary>
    public bool Equals(SpecDocument? other) =>
        other is not null && Whole == other.Whole && Stages.SequenceEqual(other.Stages);

    /// <inheritdoc/>
    public override int GetHashCode() => Stages.Aggregate(Whole.GetHashCode(), HashCode.Combine);

    /// <summary>A stage's type, if that asks for a block of the chain.</summary>
    internal static StageType? BlockTypeOf(SpecTable stage) =>
        Registry.StageTypes.FirstOrDefault(type => type.Word == SpecKey.Fold(stage["type"] ?? ""));

    /// <summary>
    /// Sorts top-level keys into the whole's and the stages'. Several stages share one delay equaliser.
    /// </summary>
    internal static (SpecTable Whole, SpecTable Stage) Split(SpecTable top, int stageCount) => stageCount > 1
        ? (top.Part(whole: true).With(Equalize, top[Equalize]), top.Part(whole: false).With(Equalize, null))
        : (top.Part(whole: true), top.Part(whole: false));

    internal static void RefuseIfNewer(long version, string what)
    {
        if (version > FormatVersion)
        {
            throw new RefusalException(
                $"This {what} has format version {version}, from a newer NanoIir; "
                + $"this release reads up to version {FormatVersion}. Update NanoIir.");
        }
    }
}
