using System.Text.RegularExpressions;

namespace NanoIir.Tests;

public class ReportTests
{
    [Fact]
    public void The_report_is_one_file_with_the_verdict_first_and_users_text_as_text()
    {
        using var scratch = new Scratch();
        string spec = scratch.Write(
            "a.toml",
            "# <script>alert(1)</script> & more\n\n" + File.ReadAllText(Places.InRepository("designer/examples/textbook-b.toml")));

        Outcome.Of($"design {spec} --out {scratch.Folder} --verify").Succeeded();

        string page = File.ReadAllText(scratch["report.html"]);
        int[] places = [.. "Meets the specification|Settling time|<figure|<math|worst-case input for section 3".Split('|').Select(text =>
            page.IndexOf(text, StringComparison.Ordinal))];
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.InRange(Regex.Count(page, "<figure"), 10, 20);
        Assert.Contains("5.885783", page);
        Assert.Contains("&lt;script&gt;alert(1)", page);
        Assert.DoesNotMatch(@"<script|<link|(src|href)=""(?!data:|#)|url\((?!['""]?(data:|#))", page);
    }

    [Fact]
    public void Any_design_gets_a_report() => Seeded.Check(RandomSpec.Any(0.005, 2), 6, spec =>
    {
        using var scratch = new Scratch();

        Outcome.Of($"design {spec.Options:words} --out {scratch.Folder}").Succeeded();

        Assert.DoesNotMatch(@"[ >]NaN[ <]|[ >]Infinity", File.ReadAllText(scratch["report.html"]));
    });
}
