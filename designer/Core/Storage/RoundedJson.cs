using System.Text.Json.Nodes;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Specification;
using static NanoIir.Core.Storage.DesignJson;

namespace NanoIir.Core.Storage;

/// <summary>The <c>rounded</c> field of design.json. Every integer in it is below 2^53, so any JSON reader keeps it exact.</summary>
internal static class RoundedJson
{
    public static JsonObject Write(RoundedFilter filter) => new()
    {
        ["outputBits"] = filter.OutputBits,
        ["outputFractionBits"] = filter.OutputFractionBits,
        ["sections"] = new JsonArray(
            [.. filter is FixedFilter fixedFilter ? fixedFilter.Sections.Select(Write) : ((FloatingFilter)filter).Sections.Select(Write)]),
    };

    public static RoundedFilter Read(JsonNode json, NumberFormat format, InputRange range)
    {
        int outputBits = Whole(json, "outputBits");
        JsonArray rows = Field(json, "sections").AsArray();
        if (format is NumberFormat.Float or NumberFormat.Double)
        {
            return new FloatingFilter(format, range, outputBits, [.. rows.Select(ReadFloating)]);
        }

        FixedSection[] sections = [.. rows.Select(ReadFixed)];
        return new FixedFilter(format, range, outputBits, sections, sections[^1].FractionBits - Whole(json, "outputFractionBits"));
    }

    private static JsonNode Write(FloatingSection s) => new JsonObject
    {
        ["b"] = Numbers([s.Coefficients.B0, s.Coefficients.B1, s.Coefficients.B2]),
        ["a"] = Numbers([s.Coefficients.A1, s.Coefficients.A2]),
        ["gain"] = s.Gain,
    };

    private static JsonNode Write(FixedSection s) => new JsonObject
    {
        ["b"] = new JsonArray(s.B0, s.B1, s.B2),
        ["a"] = new JsonArray(s.A1, s.A2),
        ["shift"] = s.Shift,
        ["feedback"] = new JsonArray(s.C1, s.C2),
        ["fractionBits"] = s.FractionBits,
    };

    private static FloatingSection ReadFloating(JsonNode? row)
    {
        (double[] b, double[] a) = (Numbers(Field(row, "b")), Numbers(Field(row, "a")));
        return new(new(b[0], b[1], b[2], a[0], a[1]), (double)Field(row, "gain"));
    }

    private static FixedSection ReadFixed(JsonNode? row)
    {
        (double[] b, double[] a, double[] c) = (Numbers(Field(row, "b")), Numbers(Field(row, "a")), Numbers(Field(row, "feedback")));
        return new(
            (long)b[0], (long)b[1], (long)b[2], (long)a[0], (long)a[1], Whole(row, "shift"),
            (int)c[0], (int)c[1], Whole(row, "fractionBits"));
    }
}
