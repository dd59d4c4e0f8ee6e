using System.Text.Json.Nodes;
using NanoIir.Core.Sections;

namespace NanoIir.Tests;

/// <summary>Four worked examples with T = 1. Their values were computed in 60-digit arithmetic (A to C) and with scipy (D).</summary>
public class TextbookTests
{
    [Fact]
    public void A_has_the_chosen_cutoff_and_the_published_transfer_function()
    {
        Outcome a = Example("a").Succeeded();

        HasOrderAndCutoff(a, 3, 2.7985619, 0.5);
        Assert.Equal([0.49845048, 0.5122074], a.Json["stages"][0]["analogCutoffRange"].AsArray().Select(end => (double)end), Within(5e-8));
        Assert.Equal([0, 0.04414067, 0.03166256, 0, 0], Product(a.Sections.Select(s => new[] { s.B0, s.B1, s.B2 })), Within(5e-9));
        Assert.Equal([1, -2.02037451, 1.4640703, -0.36787944, 0], Product(a.Sections.Select(s => new[] { 1, s.A1, s.A2 })), Within(5e-8));
        Assert.Equal([-6.9302999, -16.615607], [Oracle.GainDb(a.Sections, 0.1), Oracle.GainDb(a.Sections, 0.15)], Within(5e-7));
    }

    [Fact]
    public void B_matches_the_passband_and_equals_the_published_parallel_form()
    {
        Outcome b = Example("b").Succeeded();
        Section[] parallel = [new(0.287082, -0.446587, 0, -1.29716, 0.694887), new(-2.14281, 1.14545, 0, -1.06911, 0.369915),
            new(1.85573, -0.630356, 0, -0.997252, 0.257049)];

        HasOrderAndCutoff(b, 6, 5.885783, 0.70320505);
        Assert.Equal([-0.99996328, -15.39036], [Oracle.GainDb(b.Sections, 0.1), Oracle.GainDb(b.Sections, 0.15)], Within(5e-6));
        Assert.All([0, 0.05, 0.1, 0.2, 0.5], f =>
            Assert.Equal(
                0,
                (Oracle.Response(b.Sections, f) - parallel.Select(term => Oracle.Response([term], f)).Aggregate((x, y) => x + y)).Magnitude,
                1e-4));
    }

    [Fact]
    public void C_exits_1_and_names_aliasing()
    {
        Outcome c = Example("c");

        Assert.Equal((1, false), (c.Status, (bool)c.Json["meetsSpec"]));
        Assert.Contains("The cause is aliasing", c.Error);
        Assert.Equal(0.31490611, (double)c.Json["stages"][0]["analogCutoff"], 5e-9);
        Assert.Equal([1.3317602, -14.371878], [Oracle.GainDb(c.Sections, 0), Oracle.GainDb(c.Sections, 0.4)], Within(5e-7));
    }

    [Fact]
    public void D_matches_the_stopband_and_has_the_published_sections()
    {
        Outcome d = Example("d").Succeeded();

        HasOrderAndCutoff(d, 6, 5.3044464, 0.76622943);
        Assert.Equal(
            [-0.90436606, 0.21551571, -1.01057888, 0.35827134, -1.2686468, 0.70512824],
            d.Sections.OrderBy(s => s.A2).SelectMany(s => new[] { s.A1, s.A2 }),
            Within(5e-8));
        Assert.Equal(
            [1, 6, 15, 20, 15, 6, 1],
            Product(d.Sections.Select(s => new[] { s.B0, s.B1, s.B2 })).Select(b => b / 0.00073781993),
            Within(2e-7));
    }

    [Theory]
    [InlineData("a", "2.79856", "0.49845", "0.512207", "0.433013", "0.144338", "0.0441406", "2.02037")]
    [InlineData("b", "5.88578", "0.703205", "0.708653", "0.679244", "0.287082", "0.446587", "1.29716", "2.14281")]
    [InlineData("d", "5.30444", "0.766229", "0.904366", "0.705128")]
    public void The_derivation_has_thirteen_steps_with_the_published_numbers(string example, params string[] numbers)
    {
        string derivation = (string)Example(example, "--explain").Json["derivation"];

        Assert.All(Enumerable.Range(1, 13), step => Assert.Matches($@"(?m)^Step {step}\b", derivation));
        Assert.All(numbers, number => Assert.Contains(number[..^1], derivation));
    }

    [Fact]
    public void Linear_gains_give_the_same_order_and_cutoff_as_decibels()
    {
        JsonNode stage = Outcome.Of(
            $"design --method impulse --pass 0.2pi --stop 0.3pi --pass-gain 0.89125 --stop-gain 0.17783 --match passband --json").Json[
                "stages"][0];

        Assert.Equal(6, (int)stage["order"]);
        Assert.Equal(0.7032, (double)stage["analogCutoff"], 1e-4);
    }

    [Fact]
    public void Match_auto_mends_C_and_says_what_it_cost()
    {
        Outcome mended = Example("c", "--match auto").Succeeded();

        Assert.Equal(2, (int)mended.Json["stages"][0]["order"]);
        Assert.Contains("1 more than the textbook's 1: aliasing", mended.Error);
    }

    private static Outcome Example(string letter, string more = "") =>
        Outcome.Of($"design {Places.InRepository($"designer/examples/textbook-{letter}.toml")} --json {more:words}");

    private static Func<double, double, bool> Within(double tolerance) => (expected, actual) => Math.Abs(expected - actual) <= tolerance;

    private static double[] Product(IEnumerable<double[]> factors) => factors.Aggregate((p, q) =>
        [.. Enumerable.Range(0, p.Length + q.Length - 1).Select(k => p.Select((value, i) => value * q.ElementAtOrDefault(k - i)).Sum())]);

    private static void HasOrderAndCutoff(Outcome design, int order, double exactOrder, double cutoff)
    {
        JsonNode stage = design.Json["stages"][0];
        Assert.Equal(order, (int)stage["order"]);
        Assert.Equal(exactOrder, (double)stage["exactOrder"], 5e-7);
        Assert.Equal(cutoff, (double)stage["analogCutoff"], 5e-9);
    }
}
