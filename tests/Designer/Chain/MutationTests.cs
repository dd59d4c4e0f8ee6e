using System.Text.RegularExpressions;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>Every constant and every comparison of a generated file is changed in turn. Only a change in a comment is harmless.</summary>
public partial class MutationTests
{
    private const string Bent = "--calibration 0:0,1000:5,4000:90 --unit g";
    private const string Fixed = $"--fs 100 --order 2 --cutoff 10 --despike 3 --format fixed64 --input-range 100:4000 {Bent}";

    private static readonly Dictionary<string, string> OtherOperator = new()
    {
        ["<"] = "<=",
        ["<="] = "<",
        [">"] = ">=",
        [">="] = ">",
        ["=="] = "!=",
        ["!="] = "==",
        ["&&"] = "||",
        ["||"] = "&&",
        ["-"] = "+",
        ["true"] = "false",
        ["false"] = "true",
    };

    public static MatrixTheoryData<string, bool> Files => new(
        [
            Fixed,
            $"--fs 100 --order 1 --cutoff 2 --valid 1:359 --invalid 7,8,9 --wraps 0:360 --follow-steps true --noise 1 --tare true --report-change 1 {Bent}",
            "--fs 100 --type rms --order 1 --cutoff 2 --report-every 1",
        ],
        [false, true]);

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_change_is_caught_unless_it_is_in_a_comment(string options, bool isHeader)
    {
        FilterDesign design = Given.Design(options);
        string text = isHeader ? HeaderFile.Write(design) : SourceFile.Write(design);
        Match[] places = [.. Changeable().Matches(text).Cast<Match>()];
        bool IsInComment(Match place) => text[(text.LastIndexOf('\n', place.Index) + 1)..place.Index].Contains("//");
        var wanted = new WantedCode(design, isHeader);

        Match[] passed = Array.FindAll(places, place => wanted.Judge(Changed(text, place)).Author != Authorship.Nobody);

        Assert.InRange(places.Count(place => !IsInComment(place)), 80, 2000);
        Assert.Equal(places.Where(IsInComment), passed);
    }

    [Theory]
    [InlineData("counts < 1000d", "counts < 1001d")]
    [InlineData("Unit = \"g\"", "Unit = \"kg\"")]
    [InlineData("SampleRateHz = 100d", "SampleRateHz = 101d")]
    [InlineData("MedianLength = 3", "MedianLength = 5")]
    [InlineData("ReferenceOutput() => new int[]\n        {\n            ", "ReferenceOutput() => new int[]\n        {\n            1 + ")]
    [InlineData("100, 4000,", "100, -4000,")]
    public void Verify_fails_such_a_change_and_shows_the_line(string right, string wrong)
    {
        FilterDesign design = Given.Design(Fixed);
        string source = SourceFile.Write(design).Replace(right, wrong);

        VerificationReport report = new Verifier(design) { Length = 200 }.Run(new TargetOptions { Source = source });

        Assert.Matches(@"stale or edited: line \d+ has '.*', where the design's code has", Assert.Single(report.Faults));
    }

    [Fact]
    public void A_Reset_without_its_clamp_is_also_caught_by_running_it()
    {
        FilterDesign design = Given.Design(Fixed);
        using var target = new HostedTarget(design, new Regex(@"if \(input > InputMax\) input = InputMax;").Replace(SourceFile.Write(design), "", 1));

        VerificationReport report = new Verifier(design) { Length = 200 }.Run(target);

        Assert.True(report.Checks.Single(check => check.Name == "a start above the range is clamped").Failed);
    }

    [Fact]
    public void Another_layout_and_other_comments_pass()
    {
        FilterDesign design = Given.Design(Fixed);
        string source = "\uFEFF/* Ours. */ " + Regex.Replace(SourceFile.Write(design), "//.*", "").Replace("    ", "\t").Replace("\n", " \r\n");

        Assert.Empty(new Verifier(design) { Length = 200 }.Run(new TargetOptions { Source = source }).Faults);
    }

    private static string Changed(string text, Match place)
    {
        string other = OtherOperator.GetValueOrDefault(place.Value) ?? place.Value.Insert(place.Value[0] == '"' ? 1 : 0, "1");
        return text[..place.Index] + other + text[(place.Index + place.Length)..];
    }

    [GeneratedRegex("""(?<!\w)\d[\d.]*|"[^"\n]*"|(?<= )([<>]=?|[=!]=|&&|\|\|)(?= )|-(?=[\d ])|\b(true|false)\b""")]
    private static partial Regex Changeable();
}
