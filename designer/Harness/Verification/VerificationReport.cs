using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace NanoIir.Harness.Verification;

/// <summary>One measurement and its limit.</summary>
/// <param name="Name">What was measured.</param>
/// <param name="Value">The measured value.</param>
/// <param name="Limit">The most that it may be, or the least if <paramref name="IsFloor"/>.</param>
/// <param name="Unit">The unit of both.</param>
/// <param name="IsFloor">Whether the value must be at least the limit.</param>
/// <param name="Detail">The cause and the fix, where the figures alone do not give them.</param>
public sealed record Check(string Name, double Value, double Limit, string Unit, bool IsFloor = false, string? Detail = null)
{
    /// <summary>A value that is not a number fails.</summary>
    public bool Passed => IsFloor ? Value >= Limit : Value <= Limit;

    public string ValueText => Text(Value);

    public string LimitText => (IsFloor ? "≥ " : "≤ ") + Text(Limit);

    /// <summary>A check that something did not happen.</summary>
    internal static Check Fault(string name, string? detail) => new(name, detail is null ? 0 : 1, 0, "faults", Detail: detail);

    private string Text(double value) => Unit == "dB" ? Db(value)
        : (value, Unit) is (1, "faults") ? "1 fault"
        : $"{Show(value, double.IsInteger(value) ? 9 : 3)} {Unit}";
}

/// <summary>The result of running the reference signals on a target.</summary>
/// <param name="Target">The target's name.</param>
/// <param name="Description">What ran where.</param>
/// <param name="Fingerprint">The design's fingerprint.</param>
/// <param name="Checks">Every check, in the order made.</param>
/// <param name="Samples">How many samples were filtered.</param>
/// <param name="BoundReached">The largest error seen, as a fraction of the proved bound.</param>
public sealed record VerificationReport(
    string Target, string Description, string Fingerprint, IReadOnlyList<Check> Checks, long Samples, double BoundReached)
{
    public bool Passed => Checks.All(check => check.Passed);

    /// <summary>Why it failed: each cause that is known, or else the first failed check.</summary>
    public IEnumerable<string> Faults => Checks.Where(check => !check.Passed).ToList() is [var first, ..] failed
        ? failed.Select(check => check.Detail).OfType<string>()
            .DefaultIfEmpty($"The check '{first.Name}' measured {first.ValueText}, against a limit of {first.LimitText}.")
        : [];

    public string Summary =>
        (Passed
            ? $"Passed all {Checks.Count} checks"
            : $"FAILED {Checks.Count(check => !check.Passed)} of {Counted(Checks.Count, "check")}") + $" on {Description}."
        + (Samples > 0
            ? $" Over {Counted(Samples, "sample")}, the worst input reached {Show(100 * BoundReached, 2)}% of the error bound."
            : "");

    public JsonObject ToJson()
    {
        // JSON has no NaN or infinity.
        static JsonNode? Finite(double value) => double.IsNaN(value) ? null : Math.Clamp(value, double.MinValue, double.MaxValue);
        return new()
        {
            ["passed"] = Passed,
            ["target"] = Target,
            ["ranOn"] = Description,
            ["fingerprint"] = Fingerprint,
            ["samples"] = Samples,
            ["boundReached"] = Finite(BoundReached),
            ["checks"] = new JsonArray([.. Checks.Select(check => new JsonObject
            {
                ["name"] = check.Name,
                ["passed"] = check.Passed,
                ["value"] = Finite(check.Value),
                ["limit"] = Finite(check.Limit),
                ["comparison"] = check.IsFloor ? ">=" : "<=",
                ["unit"] = check.Unit,
                ["detail"] = check.Detail,
            })]),
        };
    }

    public string ToJUnit()
    {
        static string Legal(string text) => string.Concat(text.Where(System.Xml.XmlConvert.IsXmlChar));
        XAttribute[] counts = [new("tests", Checks.Count), new("failures", Checks.Count(check => !check.Passed)), new("errors", 0)];
        IEnumerable<XElement> cases = Checks.Select(check =>
            (check, figures: Legal($"{check.ValueText}, limit {check.LimitText}. {check.Detail}".TrimEnd()))).Select(item => new XElement(
            "testcase",
            new XAttribute("classname", "nanoiir.verify"),
            new XAttribute("name", item.check.Name),
            item.check.Passed
                ? new XElement("system-out", item.figures)
                : new XElement("failure", new XAttribute("message", item.figures))));
        return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
            + new XElement(
                "testsuites",
                counts,
                new XElement("testsuite", new XAttribute("name", Legal($"filter {Fingerprint} on {Description}")), counts, cases)) + "\n";
    }
}
