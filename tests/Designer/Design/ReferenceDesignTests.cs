using System.Numerics;
using System.Text.Json.Nodes;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;

namespace NanoIir.Tests;

/// <summary>
/// The responses in Data/designs.json come from scipy 1.10.1 (bilinear) and from 150-digit arithmetic (impulse invariance).
/// </summary>
public class ReferenceDesignTests
{
    private static readonly Dictionary<string, JsonArray> Responses = JsonNode.Parse(
        File.ReadAllText(Places.InRepository("tests/Designer/Data/designs.json"))).AsArray().ToDictionary(
        entry =>
            string.Join(' ', entry["flags"].AsObject().Select(flag =>
                $"--{flag.Key} {(flag.Value is JsonArray list ? string.Join(',', list) : flag.Value.ToString())}")),
        entry => entry["response"].AsArray());

    public static TheoryData<string> All => [.. Responses.Keys];

    [Fact]
    public void There_are_76() => Assert.Equal(76, Responses.Count);

    [Theory]
    [MemberData(nameof(All))]
    public void The_response_agrees(string options)
    {
        IdealFilter filter = Given.Workings(options).Filter;

        Assert.All(Responses[options], row =>
        {
            var expected = new Complex((double)row[1], (double)row[2]);
            Assert.Equal(
                0,
                (filter.Sections.Response(filter.Spec.ToOmega((double)row[0])) - expected).Magnitude,
                1e-9 + (1e-6 * expected.Magnitude));
        });
    }
}
