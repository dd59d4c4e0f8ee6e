using System.Text;
using System.Text.Json.Nodes;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;
using NanoIir.Signals.Files;

namespace NanoIir.Tests;

/// <summary>The files in Data/version1 and version2 stand for what users have stored. Every release must open them as they are.</summary>
public sealed class StoredFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("design.json")]
    [InlineData("design-fixed64.json")]
    public void A_version_1_design_opens_whole_and_verifies(string name)
    {
        JsonNode stored = JsonNode.Parse(File.ReadAllText(Stored(name)));

        FilterDesign design = DesignFile.ReadDesign(Stored(name));

        JsonNode written = JsonNode.Parse(DesignJson.Write(design));
        Assert.All(
            ["name", "namespace", "sampleRate", "inputRange", "options", "sections", "format", "rounded",
                "errorBound", "meetsSpec", "fingerprint"],
            field => Assert.True(JsonNode.DeepEquals(stored[field], written[field]), field));
        Assert.Equal((5, name.Contains("fixed")), (design.Spec.Stages.Count, design.Rounded is FixedFilter));
        Outcome.Of($"verify {Stored(name)} --length 500").Succeeded();
    }

    [Fact]
    public void A_version_1_spec_gives_the_same_coefficients()
    {
        var stored = new Outcome(0, File.ReadAllText(Stored("design.json")), "");

        Outcome designed = Outcome.Of($"design {Stored("filter.toml")} --json").Succeeded();

        // Sines and exponentials differ in their last bits from one system to another, and the equaliser's search magnifies that.
        Assert.Equal(
            0,
            Oracle.LargestDifference([.. stored.Sections.SelectMany(s => s.ToRow())], [.. designed.Sections.SelectMany(s => s.ToRow())]),
            1e-7);
        Assert.Equal((string)stored.Json["format"], (string)designed.Json["format"]);
    }

    [Theory]
    [InlineData("design.json")]
    [InlineData("design-real.json")]
    public void A_version_2_design_opens_whole_and_verifies(string name)
    {
        string path = Places.InRepository("tests/Designer/Data/version2/" + name);
        JsonNode stored = JsonNode.Parse(File.ReadAllText(path)), written = JsonNode.Parse(DesignJson.Write(DesignFile.ReadDesign(path)));

        Assert.Equal(2, (int)stored["formatVersion"]);
        Assert.All(
            ["formatVersion", "inputRange", "options", "despike", "calibration", "unit", "sections", "rounded", "errorBound", "fingerprint"],
            field => Assert.True(JsonNode.DeepEquals(stored[field], written[field]), field));
        Outcome.Of($"verify {path} --length 500").Succeeded();
    }

    [Fact]
    public void A_version_2_spec_opens_whole_and_is_written_back_the_same()
    {
        SpecDocument read = DesignFile.ReadSpec(Places.InRepository("tests/Designer/Data/version2/filter.toml"));
        FilterDesign stored = DesignFile.ReadDesign(Places.InRepository("tests/Designer/Data/version2/design.json"));

        Assert.Equal(stored.Spec, new FilterSpec(read));
        Assert.Equal((500, 5, "°C # 1", 25.5), (stored.Spec.SampleRateHz, stored.Spec.MedianLength, stored.Spec.Unit, stored.Spec.Calibration.ToUnits(2000)));
        Assert.Equal(read, SpecToml.Parse(SpecToml.Write(read)));
        Assert.Contains("format-version = 2", SpecToml.Write(read));
    }

    [Theory]
    [InlineData("", "", 0)]
    [InlineData("+ _s3b;", "- _s3b;", 1)]
    [InlineData("--atten 15", "--atten 14", 1)]
    public void A_file_that_version_1_generated_passes_check_unless_it_was_changed(string right, string wrong, int status)
    {
        string source = File.ReadAllText(Stored("textbook-b-fixed64.g.cs.txt"));
        _scratch.Write("SensorFilter.g.cs", right == "" ? source : source.Replace(right, wrong));

        Outcome outcome = Outcome.Of($"design {Places.InRepository("designer/examples/textbook-b.toml")} --format fixed64 --out {_scratch.Folder} --check");

        Assert.Equal(status, outcome.Status);
    }

    [Fact]
    public void What_uses_no_new_key_stays_version_1()
    {
        Assert.Contains("format-version = 1", SpecToml.Write(DesignFile.ReadSpec(Stored("filter.toml"))));
        Assert.Equal(1, (int)JsonNode.Parse(DesignJson.Write(DesignFile.ReadDesign(Stored("design.json"))))["formatVersion"]);
    }

    [Fact]
    public void A_spec_is_written_back_with_its_keys_and_comments()
    {
        SpecDocument read = DesignFile.ReadSpec(Stored("filter.toml"));

        string text = SpecToml.Write(read);

        Assert.Contains("# A SPEC of format version 1", text);
        Assert.Equal(
            read.Stages.Prepend(read.Whole).Select(table => table.Entries),
            SpecToml.Parse(text) is var again ? again.Stages.Prepend(again.Whole).Select(table => table.Entries) : null);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_line_ends_and_letter_case_change_nothing(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string Save(string name, string text) =>
            _scratch.Write(name, [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))]);
        FilterDesign plain = Given.Design("--fs 100 --type highpass --order 2 --cutoff 10 --input-range -5:5");

        Assert.Equal(plain.Fingerprint, DesignFile.ReadDesign(
            Save("a.toml", "FS = 100\nInput_Range = '-5:5'\n[[Stage]]\nType = 'HighPass'\nOrder = 2\nCUTOFF = '10 hz'\n")).Fingerprint);
        Assert.Equal(
            plain.Fingerprint,
            DesignFile.ReadDesign(Save("design.json", JsonNode.Parse(DesignJson.Write(plain)).ToJsonString())).Fingerprint);
    }

    [Fact]
    public void A_design_opens_with_its_whole_numbers_respelled()
    {
        string respelled = System.Text.RegularExpressions.Regex
            .Replace(File.ReadAllText(Stored("design-fixed64.json")), @"(?m)(?<= -?\d+)(?=,?\r?$)", ".0");

        Assert.Contains("\"formatVersion\": 1.0", respelled);
        Assert.Equal("6C30950E", DesignJson.Read(respelled).Fingerprint);
    }

    [Fact]
    public void Options_override_a_spec() =>
        Assert.Equal(5, (int)Outcome.Of(
            $"design {_scratch.Write("a.toml", "fs = 100\norder = 2\ncutoff = 10")} --order 5 --json").Json["stages"][0]["order"]);

    [Fact]
    public void A_newer_spec_is_refused_by_name() =>
        Outcome.Of($"design {_scratch.Write("a.toml", "format-version = 4\nfs = 100\nwavelet = true")}")
            .WasRefused("format version 4", "Update NanoIir");

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 4", "format version 4")]
    [InlineData("\"sampleRate\": 1000", "\"sampleRate\": 2000", "fingerprint")]
    [InlineData("\"outputFractionBits\": ", "\"outputFractionBits\": 1", "fingerprint")]
    [InlineData("\"errorBound\": ", "\"errorBound\": -", "checksum")]
    [InlineData("\"rounded\"", "\"rounder\"", "'rounded' is missing")]
    [InlineData("\"sections\": [", "\"sections\": [7, ", "wrong type")]
    [InlineData("\"checksum\"", "", "not valid JSON at line")]
    public void A_newer_damaged_or_edited_design_is_refused_with_the_cause(string right, string wrong, string cause) =>
        Outcome.Of($"verify {_scratch.Write("design.json", File.ReadAllText(Stored("design-fixed64.json")).Replace(right, wrong))}")
            .WasRefused("design.json", cause);

    private static string Stored(string name) => Places.InRepository("tests/Designer/Data/version1/" + name);
}
