using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace NanoIir.Harness.Verification;

/// <summary>The result of running the reference signals on a target.</summary>
/// <param name="Target">The target's name.</param>
/// <param name="Description">What ran where.</param>
/// <param name="Fingerprint">The design's fingerprint.</param>
/// <param name="Checks">Every check, in the order made.</param>
/// <param name="Samples">How many samples were filtered.</param>
/// <param name="BoundReached">The largest error seen, as a fraction of the error bound.</param>
public sealed record VerificationReport(
    string Target, string Description, string Fingerprint, IReadOnlyList<Check> Checks, long Samples, double BoundReached)
{
    /// <summary>Whether no check failed. Some may be inconclusive.</summary>
    public bool Passed => !Checks.Any(check => check.Failed);

    /// <summary>Why it failed: each cause that is known, or else the first failed check.</summary>
    public IEnumerable<string> Faults
    {
        get
        {
            List<Check> failed = [.. Checks.Where(check => check.Failed)];
            failed.RemoveAll(check => check.IsLastResort && failed.Count > 1);
            return failed is [var first, ..]
                ? failed.Select(check => check.Detail).OfType<string>()
                    .DefaultIfEmpty(
                        $"The check '{first.Name}' measured {first.ValueText}, against a limit of {first.LimitText}.")
                : [];
        }
    }

    public string Summary
    {
        get
        {
            (int passed, int failed) = (Checks.Count(check => check.Passed), Checks.Count(check => check.Failed));
            string tally = (failed, InconclusiveCount) switch
            {
                (0, 0) => $"Passed all {Checks.Count} checks",
                (0, _) => $"Passed {passed} of {Checks.Count} checks",
                _ => $"FAILED {failed} of {Counted(Checks.Count, "check")}",
            };
            string open = InconclusiveCount == 0 ? "" : $"; {InconclusiveCount} {(InconclusiveCount == 1 ? "is" : "are")} inconclusive";
            string reach = Samples > 0 && Target != "reference"
                ? $" Over {Counted(Samples, "sample")}, the worst input reached {Show(100 * BoundReached, 2)}% of the error bound."
                : "";
            return $"{tally} on {Description}{open}.{reach}";
        }
    }

    /// <summary>Why checks are inconclusive, each reason once.</summary>
    internal IEnumerable<string> Doubts => Checks.Where(check => check.IsInconclusive).Select(check => check.Detail).OfType<string>().Distinct();

    /// <summary>What the board printed meanwhile, without its frames.</summary>
    internal string Console { get; init; } = "";

    private int InconclusiveCount => Checks.Count(check => check.IsInconclusive);

    public JsonObject ToJson()
    {
        // JSON has no NaN or infinity.
        static JsonNode? Finite(double value) => double.IsNaN(value) ? null : Math.Clamp(value, double.MinValue, double.MaxValue);
        return new()
        {
            ["passed"] = Passed,
            ["inconclusive"] = InconclusiveCount,
            ["target"] = Target,
            ["ranOn"] = Description,
            ["fingerprint"] = Fingerprint,
            ["samples"] = Samples,
            ["boundReached"] = Finite(BoundReached),
            ["checks"] = new JsonArray([.. Checks.Select(check => new JsonObject
            {
                ["name"] = check.Name,
                ["passed"] = check.Passed,
                ["inconclusive"] = check.IsInconclusive,
                ["value"] = Finite(check.Value),
                ["limit"] = Finite(check.Limit),
                ["comparison"] = check.IsFloor ? ">=" : "<=",
                ["unit"] = check.Unit,
                ["detail"] = check.Detail,
            })]),
        };
    }

    /// <summary>JUnit has no word for an inconclusive check, so it is written as skipped.</summary>
    public string ToJUnit()
    {
        int errors = Checks.Count(check => check is { Failed: true, IsError: true });
        XAttribute[] counts =
        [
            new("tests", Checks.Count), new("failures", Checks.Count(check => check.Failed) - errors),
            new("errors", errors), new("skipped", InconclusiveCount), Time(Checks.Sum(check => check.Seconds)),
        ];
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", Legal($"filter {Fingerprint} on {Description}")),
            counts,
            Checks.Select(TestCase),
            Console.Length > 0 ? new XElement("system-out", Legal(Console)) : null);
        return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + new XElement("testsuites", counts, suite) + "\n";
    }

    /// <summary>The report of a filter that would not run.</summary>
    internal static VerificationReport OfRefusal(string target, string fingerprint, RefusalException refusal) =>
        new(target, $"target {target}", fingerprint, [Check.Fault("the filter can be run", refusal.Message)], 0, 0);

    /// <summary>The report of a run that never reached the filter, for want of a board or a build.</summary>
    internal static VerificationReport OfError(string target, string fingerprint, Exception failure, TimeSpan taken)
    {
        var report = OfRefusal(target, fingerprint, RefusalException.From(failure, "the command that you ran"));
        return report with { Checks = [report.Checks[0] with { IsError = true, Seconds = taken.TotalSeconds }] };
    }

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("F3", CultureInfo.InvariantCulture));

    private static string Legal(string text) => string.Concat(text.Where(System.Xml.XmlConvert.IsXmlChar));

    private static XElement TestCase(Check check)
    {
        string figures = Legal($"{check.ValueText}, limit {check.LimitText}. {check.Detail}".TrimEnd());
        XElement result = check switch
        {
            { Passed: true } => new("system-out", figures),
            { IsInconclusive: true } => new("skipped", new XAttribute("message", "inconclusive: " + figures)),
            _ => new(check.IsError ? "error" : "failure", new XAttribute("message", figures)),
        };
        XAttribute[] names = [new("classname", "nanoiir.verify"), new("name", Legal(check.Name))];
        return new("testcase", names, Time(check.Seconds), result);
    }
}
