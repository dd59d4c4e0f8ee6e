using System.Text.Json.Nodes;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Signals.Files;

namespace NanoIir.Tests;

/// <summary>Data/version1/examples.json has what the release of format version 1 made of its examples.</summary>
public class ReleasedExampleTests
{
    private static readonly JsonArray Released =
        JsonNode.Parse(File.ReadAllText(Places.InRepository("tests/Designer/Data/version1/examples.json"))).AsArray();

    public static TheoryData<string, string> Cases => [.. Released.Select(each => ((string)each["example"], (string)each["asked"]))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_example_keeps_its_coefficients_fingerprint_and_outputs(string example, string format)
    {
        JsonNode then = Released.Single(each => (string)each["example"] == example && (string)each["asked"] == format);
        SpecDocument document = DesignFile.ReadSpec(Places.InRepository("designer/examples/" + example));

        FilterDesign design = new DesignResult(new FilterSpec(document.OverriddenBy(SpecTable.Empty.With("format", format)))).Design;

        double[] coefficients = [.. then["sections"].AsArray().SelectMany(row => row.AsArray()).Select(value => (double)value)];
        Assert.Equal(0, Oracle.LargestDifference(coefficients, [.. design.Ideal.Sections.SelectMany(s => s.ToRow())]), 1e-13);
        Assert.Equal((string)then["format"], design.Rounded.Format.Word());
        Assert.InRange(design.IlPerSample, 1, (int)then["ilPerSample"]);

        // A double keeps the last bits of sines and exponentials, which differ between systems. The figures are from Linux.
        if (design.Rounded.Format != NumberFormat.Double || OperatingSystem.IsLinux())
        {
            int hold = (int)then["hold"];
            int[] input = [.. then["inputs"].AsArray().SelectMany(level => Enumerable.Repeat((int)level, hold))];
            using var target = new HostedTarget(design, SourceFile.Write(design));
            double Stored(JsonNode value) => design.Rounded.Format == NumberFormat.Float ? (float)(double)value : (double)value;
            Assert.Equal((string)then["fingerprint"], design.Fingerprint);
            Assert.Equal(
                then["outputs"].AsArray().Select(Stored),
                target.Run([new(input, Start.Steady, input[0])]).Single().Chunk(hold)
                    .Select(held => Math.ScaleB(held[^1], design.Rounded.OutputFractionBits)));
        }
    }
}
