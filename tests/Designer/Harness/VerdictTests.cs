using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace NanoIir.Tests;

/// <summary>A pass means that what was asked was seen, and whatever could not be seen says so.</summary>
public sealed class VerdictTests : IDisposable
{
    private const string Deep = "--fs 1000 --pass 50 --stop 120 --ripple 0.5 --atten 100";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_deep_stopband_is_judged_within_one_decibel_of_what_was_asked()
    {
        JsonNode check = Stopband(Outcome.Of($"design {Deep:words} --verify --json").Succeeded().Json["verification"]);

        Assert.InRange((double)check["limit"], -100, -98.99);
        Assert.True((bool)check["passed"]);
    }

    [Theory]
    [InlineData(Deep + " --format fixed32 --family elliptic --input-range 0:255", "", "noise")]
    [InlineData("--fs 1000 --pass 0.5 --stop 1.2 --ripple 0.5 --atten 60", "--length 200", "--length")]
    public void A_gain_that_cannot_be_shown_is_inconclusive_in_text_json_and_junit(string design, string options, string cause)
    {
        Outcome.Of($"design {design:words} --out {_scratch.Folder}");

        Outcome text = Outcome.Of($"verify {_scratch["design.json"]} {options:words} --junit {_scratch["r.xml"]}");
        JsonNode json = Outcome.Of($"verify {_scratch["design.json"]} {options:words} --json").Json;

        Assert.Equal((false, true), ((bool)Stopband(json)["passed"], (bool)Stopband(json)["inconclusive"]));
        Assert.Matches("gain at the stopband edge.*inconclusive", text.Output);
        Assert.Contains(cause, text.Error);
        Assert.DoesNotContain("Passed all", text.Output);
        Assert.Matches($"{(int)json["inconclusive"]} (is|are) inconclusive", text.Output);
        Assert.NotNull(XDocument.Load(_scratch["r.xml"]).Descendants("testcase")
            .Single(each => ((string)each.Attribute("name")).StartsWith("gain at the stopband", StringComparison.Ordinal)).Element("skipped"));
    }

    [Fact]
    public void The_reference_compared_with_itself_is_not_counted_as_passed()
    {
        Outcome outcome = Outcome.Of($"design {Deep:words} --verify --target reference --json").Succeeded();

        JsonNode[] checks = [.. outcome.Json["verification"]["checks"].AsArray()];
        Assert.All(checks.Where(check => (string)check["unit"] == "counts"), check => Assert.True((bool)check["inconclusive"]));
        Assert.Contains(checks, check => (string)check["unit"] == "counts");
        Assert.Equal(Oracle.GainDb(outcome.Sections, 0.12), (double)Stopband(outcome.Json["verification"])["value"], 0.1);
    }

    [Theory]
    [InlineData("--max-error 0.01", 1, "error: Format fixed32 can be off")]
    [InlineData("", 0, "warning: Format fixed32 can be off")]
    public void A_stated_error_limit_binds_and_the_default_only_warns(string limit, int status, string message)
    {
        Outcome designed = Outcome.Of($"design --fs 1000 --order 4 --cutoff 20 --format fixed32 {limit:words} --out {_scratch.Folder}");

        Assert.Equal(status, designed.Status);
        Assert.Contains(message, designed.Error);
        Assert.Equal(status == 1, designed.Output.Contains("but not max-error"));
        Assert.Equal(status, Outcome.Of($"verify {_scratch["design.json"]}").Status);
    }

    [Fact]
    public void A_board_that_is_not_there_is_an_error_in_the_junit_file()
    {
        Outcome.Of($"design {Deep:words} --out {_scratch.Folder}").Succeeded();

        Outcome outcome = Outcome.Of($"verify {_scratch["design.json"]} --target {"serial:" + _scratch["no-port"]} --junit {_scratch["r.xml"]}");

        Assert.NotEqual(0, outcome.Status);
        Assert.Contains(
            "no-port", (string)XDocument.Load(_scratch["r.xml"]).Descendants("error").Single().Attribute("message"));
    }

    [Theory]
    [InlineData("if (w1 > w2) {", "if (w1 < w2) {", "noise")]
    [InlineData("if (input > w3) input = w3;", "", "what is left of the spikes")]
    [InlineData("_m3 = input;", "_m3 = 0;", "bit for bit with the table-driven cascade")]
    [InlineData("counts - 100d", "counts - 101d", "the units follow the calibration")]
    [InlineData("S1Gain * y", "S1Gain * y * 0.99f", "the step's error from 500 ms on")]
    public void A_fault_in_the_median_the_units_or_the_settling_is_caught(string right, string wrong, string check)
    {
        Outcome.Of($"design --fs 80 --settle 0.5 --order 2 --despike 5 --calibration 100:0,4000:500 --out {_scratch.Folder}").Succeeded();
        string source = File.ReadAllText(_scratch["SensorFilter.g.cs"]);
        Assert.Contains(right, source);
        _scratch.Write("SensorFilter.g.cs", source.Replace(right, wrong).Replace(right.Replace('3', '4'), wrong.Replace('3', '4'))
            .Replace(right.Replace('3', '2'), wrong.Replace('3', '2')));

        Outcome outcome = Outcome.Of($"verify {_scratch["design.json"]} --json");

        Assert.Equal(1, outcome.Status);
        Assert.False((bool)outcome.Json["checks"].AsArray().Single(each => (string)each["name"] == check)["passed"]);
    }

    [Theory]
    [InlineData(3, 333.333)]
    [InlineData(5, 200)]
    [InlineData(9, 130)]
    [InlineData(9, 480)]
    public void A_median_does_not_spoil_the_gain_at_an_edge(int length, double stopHz)
    {
        Outcome outcome = Outcome.Of($"design --fs 1000 --pass 20 --stop {stopHz} --ripple 1 --atten 40 --despike {length} --verify --json").Succeeded();

        JsonNode check = Stopband(outcome.Json["verification"]);
        Assert.True((bool)check["passed"]);
        Assert.Equal(Oracle.GainDb(outcome.Sections, stopHz / 1000), (double)check["value"], 0.1);
    }

    private static JsonNode Stopband(JsonNode report) =>
        report["checks"].AsArray().Single(check => ((string)check["name"]).StartsWith("gain at the stopband", StringComparison.Ordinal));
}
