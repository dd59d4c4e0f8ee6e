using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Core.Sections;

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
    public void Any_design_gets_a_report_with_its_plots_and_its_true_margins() => Seeded.Check(RandomSpec.Any(0.005, 2), 6, spec =>
    {
        const int Points = 2000;
        using var scratch = new Scratch();

        Outcome outcome = Outcome.Of($"design {spec.Options:words} --out {scratch.Folder} --json").Succeeded();

        string page = File.ReadAllText(scratch["report.html"]);
        double Stated(string pattern) => double.Parse(Regex.Match(page, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
        Section[] sections = outcome.Sections;
        double[] Gains((double From, double To)[] bands) =>
        [
            .. from band in bands
               from k in Enumerable.Range(0, Points + 1)
               select Oracle.GainDb(sections, double.Lerp(band.From, band.To, (double)k / Points)),
        ];
        Assert.Equal(Gains(spec.Passbands).Min(), Stated(@"\(gain from (-?[\d.]+) dB"), 0.002);
        Assert.Equal(Gains(spec.Stopbands).Max(), Stated(@"\(gain at most (-?[\d.]+) dB"), 0.01);
        Assert.Contains($"<dt>Fingerprint</dt><dd>{outcome.Json["fingerprint"]}</dd>", page);
        Assert.All(
            ["Magnitude in dB", "Phase", "Group delay", "z-plane", "Impulse response", "Step response"],
            plot => Assert.Matches($"(?s)<figcaption>{plot}</figcaption><svg((?!</svg>).)*<path", page));
        Assert.DoesNotMatch(@"[ >]NaN[ <]|[ >]Infinity", page);
    });

    [Fact]
    public void The_report_has_a_contents_list_and_draws_each_section()
    {
        using var scratch = new Scratch();
        Outcome.Of($"design {Places.InRepository("designer/examples/hx711.toml")} --out {scratch.Folder}").Succeeded();
        string page = File.ReadAllText(scratch["report.html"]);

        string[] links = [.. System.Text.RegularExpressions.Regex.Matches(page, "<a href=\"#(\\w+)\">([^<]+)").Select(link =>
            $"<h2 id=\"{link.Groups[1]}\">{link.Groups[2]}</h2>")];
        Assert.Equal(page.Split("<h2").Length - 1, links.Length);
        Assert.All([.. links, "Section 1, from x[n]", "Section 3, from w₂[n] to y[n]", "Settling, close up", "Value (g)"], part => Assert.Contains(part, page));
    }

    [Fact]
    public void A_front_end_named_svg_is_a_schematic_with_the_users_values()
    {
        using var scratch = new Scratch();

        Outcome outcome = Outcome.Of($"frontend {Places.InRepository("designer/examples/ecg.toml")} --input-volts -5:5 --out {scratch["x.svg"]}").Succeeded();

        string drawn = System.Xml.Linq.XDocument.Load(scratch["x.svg"]).Root.Value;
        var parts = System.Text.RegularExpressions.Regex.Matches(outcome.Output, @"(?m)^ *([RC]\d) +(\S+ \S+)");
        Assert.Equal(10, parts.Count);
        Assert.All(parts, part => Assert.Matches($"{part.Groups[1]},? +{part.Groups[2]}", drawn));
        Assert.Contains("-5 to 5 V", drawn);
    }
}
