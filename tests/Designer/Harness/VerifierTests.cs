using System.Xml.Linq;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>The harness passes the file that was generated, and fails one that was damaged.</summary>
public sealed class VerifierTests : IDisposable
{
    private const string Options = "--fs 1000 --pass 30 --stop 70 --ripple 1 --atten 30";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("hosted")]
    [InlineData("reference")]
    public void A_good_design_passes_and_the_gains_are_measured(string target)
    {
        Outcome design = Outcome.Of($"design {Options:words} --match passband --out {_scratch.Folder} --json");

        Outcome verified = Outcome.Of($"verify {_scratch["design.json"]} --target {target} --json").Succeeded();

        var values = verified.Json["checks"].AsArray().ToDictionary(check => (string)check["name"], check => (double)check["value"]);
        Assert.Equal((true, target), ((bool)verified.Json["passed"], (string)verified.Json["target"]));
        Assert.Equal(-1, values["gain at the passband edge, 30 Hz"], 0.001);
        Assert.Equal(Oracle.GainDb(design.Sections, 0.07), values["gain at the stopband edge, 70 Hz"], 0.01);
        Assert.Superset(
            new HashSet<string> { "impulse", "step", "sweep", "noise", "worst-case input for section 3", "zero after full-scale drive" },
            values.Keys.ToHashSet());
    }

    [Theory]
    [InlineData("float", "S2A1 = -", "S2A1 = ")]
    [InlineData("fixed64", "S2A1 = -", "S2A1 = ")]
    [InlineData("double", "S3A2 = ", "S3A2 = -")]
    public void A_flipped_sign_is_caught(string format, string right, string wrong) =>
        IsCaught(format, "step", source => source.Replace(right, wrong));

    [Theory]
    [InlineData("float")]
    [InlineData("fixed64")]
    public void Swapped_states_are_caught(string format) => IsCaught(format, "step", source =>
        source.Replace("+ _s3b;", "+ _other;").Replace("+ _s2b;", "+ _s3b;").Replace("+ _other;", "+ _s2b;"));

    [Fact]
    public void A_fault_in_the_block_form_alone_is_caught() =>
        IsCaught("float", "noise", source => source.Replace("_s2b = s2b;", "_s2b = s3b;"));

    [Fact]
    public void A_fault_in_Reset_alone_is_caught() =>
        IsCaught("float", "constant, from a steady start", source => source.Replace("x * S2Dc", "x * S1Dc"));

    [Fact]
    public void Input_that_is_not_clamped_is_caught() =>
        IsCaught("fixed32", "input out of range is clamped", source => source.Replace("InputMax = 4095", "InputMax = 5000"));

    [Fact]
    public void An_api_that_nanoFramework_lacks_is_caught() =>
        IsCaught("float", "compiles against nanoFramework's core library", source =>
            source.Replace("float x = input, y;", "float x = System.MathF.Max(input, input), y;"));

    [Fact]
    public void A_file_that_does_not_compile_is_a_failed_check() =>
        IsCaught("float", "the filter can be run", source => source[..(source.Length / 2)]);

    [Fact]
    public void A_stale_file_is_caught()
    {
        using var older = new Scratch();
        Outcome.Of($"design {Options:words} --atten 31 --out {older.Folder}").Succeeded();

        Outcome outcome = IsCaught("float", "the fingerprint is the design's", _ => File.ReadAllText(older["SensorFilter.g.cs"]));

        Assert.Contains("stale", outcome.Error);
    }

    [Fact]
    public void A_design_that_misses_its_specification_fails()
    {
        VerificationReport report = new Verifier(
            Given.Design("--method impulse --pass 0.1pi --stop 0.8pi --ripple 3 --atten 17 --match passband")).Run(new TargetOptions());

        Check stopband = report.Checks.Single(check => check.Name.StartsWith("gain at the stopband edge", StringComparison.Ordinal));
        Assert.False(stopband.Passed);
        Assert.Equal(-14.3719, stopband.Value, 0.001);
    }

    private Outcome IsCaught(string format, string check, Func<string, string> damage)
    {
        Outcome.Of($"design {Options:words} --format {format} --out {_scratch.Folder}").Succeeded();
        string source = File.ReadAllText(_scratch["SensorFilter.g.cs"]), damaged = damage(source);
        Assert.NotEqual(source, damaged);
        _scratch.Write("SensorFilter.g.cs", damaged);

        Outcome outcome = Outcome.Of($"verify {_scratch["design.json"]} --json --junit {_scratch["results.xml"]}");

        Assert.Equal((1, false), (outcome.Status, (bool)outcome.Json["passed"]));
        Assert.False((bool)outcome.Json["checks"].AsArray().Single(each => (string)each["name"] == check)["passed"]);
        Assert.NotNull(XDocument.Load(_scratch["results.xml"]).Descendants("testcase")
            .Single(each => (string)each.Attribute("name") == check).Element("failure"));
        return outcome;
    }
}
