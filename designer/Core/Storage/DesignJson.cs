using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Storage;

/// <summary>
/// Writes and reads design.json. Reading never designs again: the stored coefficients are used as they are. A checksum of
/// the values, and not of their layout, tells a damaged or edited file from one that was only reformatted.
/// </summary>
public static class DesignJson
{
    private const string Remedy = "Make it again with nanoiir design, from its SPEC or from this file.";

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>The text of design.json.</summary>
    /// <param name="design">The design.</param>
    /// <param name="more">Further fields, which reading ignores; those that are null are left out.</param>
    public static string Write(FilterDesign design, params IEnumerable<(string Name, JsonNode? Value)> more)
    {
        FilterSpec spec = design.Spec;
        var json = new JsonObject
        {
            ["formatVersion"] = spec.Document.Version,
            ["name"] = spec.Name,
            ["namespace"] = spec.Namespace,
            ["sampleRate"] = spec.SampleRateHz,
            ["inputRange"] = Numbers([spec.InputSpan.Low, spec.InputSpan.High]),
            ["options"] = Options(spec.Document.Whole),
            ["stages"] = new JsonArray([.. spec.Stages.Select((_, i) => Stage(design, i))]),
            ["finalOrder"] = design.Ideal.FinalOrder,
            ["sections"] = new JsonArray([.. design.Ideal.Sections.Select(section => Numbers(section.ToRow()))]),
            ["format"] = design.Rounded.Format.Word(),
            ["rounded"] = RoundedJson.Write(design.Rounded),
            ["errorBound"] = design.Error.Worst,
            ["coefficientErrorBound"] = design.Error.Coefficients,
            ["arithmeticErrorBound"] = design.Error.Arithmetic,
            ["rmsNoise"] = design.Error.RmsNoise,
            ["ilPerSample"] = design.IlPerSample,
            ["meetsSpec"] = design.MeetsSpec,
            ["fingerprint"] = design.Fingerprint,
            ["identity"] = design.Identity,
        };
        foreach ((string name, JsonNode? value) in WhereSet(design).Concat(more).Where(field => field.Value is not null))
        {
            json[name] = value;
        }

        json["checksum"] = Checksum(json);
        return json.ToJsonString(Layout) + "\n";
    }

    /// <summary>Reads a stored design.</summary>
    /// <exception cref="RefusalException">The file is damaged, edited, or from a newer release.</exception>
    public static FilterDesign Read(string text) => Guarded(text, json =>
    {
        var spec = new FilterSpec(Document(json));
        Section[] sections = [.. Field(json, "sections").AsArray().Select(row =>
            Numbers(row) is [var b0, var b1, var b2, 1, var a1, var a2]
                ? new Section(b0, b1, b2, a1, a2)
                : throw Damaged("a row of sections is not [b0, b1, b2, 1, a1, a2]"))];
        RoundedFilter rounded = RoundedJson.Read(
            Field(json, "rounded"), SpecKey.Choice<NumberFormat>("format", (string?)Field(json, "format")),
            spec.InputRange);
        if (rounded.Fingerprint((double)Field(json, "sampleRate"), spec.Chain.Fingerprint) != (string?)Field(
            json, "fingerprint"))
        {
            throw Damaged("its rounded coefficients, format, rate and input range do not match its fingerprint");
        }

        if ((string?)Field(json, "checksum") != Checksum(json))
        {
            throw Damaged("its values do not match its checksum");
        }

        StageSummary[] stages = [.. Field(json, "stages").AsArray().Select(stage => new StageSummary(
            Whole(stage, "order"),
            [.. Numbers(Field(stage, "sectionIndices")).Select(index => (int)index)],
            (double)Field(stage, "gain"),
            (double?)stage?["exactOrder"],
            (double?)stage?["analogCutoff"],
            stage?["analogCutoffRange"] is { } range ? new Interval(Numbers(range)[0], Numbers(range)[1]) : null))];
        var error = new ErrorBounds(
            (double)Field(json, "coefficientErrorBound"), (double)Field(json, "arithmeticErrorBound"), (double)Field(json, "rmsNoise"));
        return FilterDesign.Judge(
            new(spec, stages, sections), rounded, error, isFromEarlierRelease: json["identity"] is null);
    });

    /// <summary>Reads only the SPEC that a stored design was made from.</summary>
    /// <exception cref="RefusalException">The file is damaged, or from a newer release.</exception>
    public static SpecDocument ReadSpec(string text) => Guarded(text, Document);

    internal static JsonNode Field(JsonNode? parent, string name) => parent?[name] ?? throw Damaged($"the field '{name}' is missing");

    /// <summary>Some JSON writers put ".0" after every number.</summary>
    internal static int Whole(JsonNode? parent, string name) => (double)Field(parent, name) is var value && value == (int)value
        ? (int)value
        : throw Damaged($"the field '{name}' is not a whole number");

    internal static JsonArray Numbers(IEnumerable<double> values) => new([.. values.Select(value => JsonValue.Create(value))]);

    internal static double[] Numbers(JsonNode? array) =>
        [.. (array ?? throw Damaged("a list is null")).AsArray().Select(value => (double?)value ?? throw Damaged("a number is null"))];

    internal static RefusalException Damaged(string cause) => new($"This design.json is damaged or was edited by hand: {cause}. {Remedy}");

    private static T Guarded<T>(string text, Func<JsonObject, T> read)
    {
        try
        {
            JsonObject json = JsonNode.Parse(text.TrimStart('\uFEFF')) as JsonObject ?? throw Damaged("it is not a JSON object");
            long version = Whole(json, "formatVersion");
            SpecDocument.RefuseIfNewer(version, "design.json");
            return version >= 1 ? read(json) : throw Damaged($"there is no format version {Exact(version)}");
        }
        catch (JsonException invalid)
        {
            throw Damaged($"it is not valid JSON at line {invalid.LineNumber + 1}");
        }
        catch (Exception wrong) when (wrong is InvalidOperationException or FormatException or ArgumentException
            or IndexOutOfRangeException or OverflowException)
        {
            throw Damaged($"a value has the wrong type or size ({wrong.Message.TrimEnd('.')})");
        }
    }

    private static SpecDocument Document(JsonObject json)
    {
        static SpecTable Table(JsonNode? owner) =>
            Field(owner, "options").AsObject().Aggregate(SpecTable.Empty, (table, entry) => table.With(entry.Key, (string?)entry.Value));
        return new(Table(json), [.. Field(json, "stages").AsArray().Select(Table)]);
    }

    private static JsonObject Options(SpecTable table) =>
        new(table.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)SpecKey.Named(entry.Key).Tidy(entry.Value))));

    /// <summary>The fields of the whole that only some designs have.</summary>
    private static (string Name, JsonNode? Value)[] WhereSet(FilterDesign design) =>
    [
        .. design.Chain.Sites.SelectMany(site => site.Block.Fields(site)),
        ("settlingTime", design.Settling?.SettledAt / design.Spec.SampleRateHz),
        ("settleErrorPercentOfValue", 100 * design.Settling?.WorstValueError),
        ("realInput", design.Spec.InputIsReal ? true : null),
        ("meetsMaxError", design.ExceedsStatedError ? false : null),
    ];

    private static JsonObject Stage(FilterDesign design, int index)
    {
        (StageSpec spec, StageSummary stage, StageVerdict verdict) =
            (design.Spec.Stages[index], design.Ideal.Stages[index], design.Verdicts[index]);
        static JsonArray? IfAny(IReadOnlyList<double>? values) => values is { Count: > 0 } ? Numbers(values) : null;
        var fields = new Dictionary<string, JsonNode?>
        {
            ["options"] = Options(design.Spec.Document.Stages[index]),
            ["type"] = SpecDocument.BlockTypeOf(design.Spec.Document.Stages[index])?.Word
                ?? (spec.Kind is TransferStage or GivenStage ? null : spec.Type.Word()),
            ["family"] = spec.Kind is EdgesStage or OrderStage ? spec.Family.Word() : null,
            ["method"] = (spec.Kind as AnalogStage)?.Method.Word(),
            ["settle"] = verdict.Settling?.Stage.Seconds,
            ["settleWithin"] = 100 * verdict.Settling?.Stage.Within,
            ["pass"] = IfAny(spec.Mask?.PassHz),
            ["stop"] = IfAny(spec.Mask?.StopHz),
            ["ripple"] = spec.RippleDb,
            ["atten"] = spec.AttenDb,
            ["cutoff"] = IfAny(spec.CutoffHz),
            ["q"] = spec.Q,
            ["notches"] = spec.Kind is NotchStage { Harmonics: > 1 } comb ? Numbers(comb.CentresHz(spec.SampleRateHz)) : null,
            ["numerator"] = IfAny(spec.Numerator),
            ["denominator"] = IfAny(spec.Denominator),
            ["order"] = stage.Order,
            ["exactOrder"] = stage.ExactOrder,
            ["analogCutoff"] = stage.AnalogCutoff,
            ["analogCutoffRange"] = stage.AnalogCutoffRange is { } range ? Numbers([range.Low, range.High]) : null,
            ["sectionIndices"] = Numbers(stage.SectionIndices.Select(place => (double)place)),
            ["gain"] = stage.Gain,
            ["passbandMarginDb"] = verdict.Margins?.PassDb,
            ["stopbandMarginDb"] = verdict.Margins?.StopDb,
            ["settlingTime"] = verdict.Settling?.SettledAt / spec.SampleRateHz,
            ["overshootPercent"] = 100 * verdict.Settling?.Overshoot,
            ["noiseGain"] = verdict.Settling?.NoiseGain,
            ["meetsSpec"] = verdict.Met,
        };
        return new(fields.Where(field => field.Value is not null));
    }

    private static string Checksum(JsonObject json)
    {
        static string Canonical(JsonNode? node) => node switch
        {
            JsonObject map =>
                "{" + string.Join(',', map.Where(f => f.Key != "checksum").OrderBy(f => f.Key, StringComparer.Ordinal)
                    .Select(f => $"{f.Key}:{Canonical(f.Value)}")) + "}",
            JsonArray list => "[" + string.Join(',', list.Select(Canonical)) + "]",
            JsonValue value when value.GetValueKind() == JsonValueKind.Number =>
                Exact(double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture) + 0.0),
            _ => node?.ToString() ?? "null",
        };
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Canonical(json))), 0, 8);
    }
}
