using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoIir.Tests;

/// <summary>The figures under the plot of filter are true of the whole of the CSV beside it.</summary>
public sealed class ComparisonTests : IDisposable
{
    private const string Tank = "fs = 1\nunit = 'mm'\nsettle = 10\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Dropouts_that_get_through_are_reported_at_their_full_size()
    {
        (string page, double[] output) = Plot(Tank + "input-range = '0:65535'\ndespike = 3\n", "tank.csv");

        Assert.InRange(output.Max(), 60_000, 70_000);
        Assert.Equal(output.Max(), Row(page, "Highest")[1], 1.0);
        Assert.Equal(output.Max(), Row(page, "Largest spike")[1], 800.0);
    }

    [Fact]
    public void The_moving_average_has_the_same_guard()
    {
        (string page, double[] output) = Plot(Tank + "valid = '20:4000'\n", "tank.csv");

        Assert.Equal([0, 0], Row(page, "Largest spike")[1..]);
        Assert.Equal(output.Min(), Row(page, "Lowest")[1], 0.01);
        Assert.InRange(Row(page, "Highest")[2], 670, 700);
        Assert.Contains("has the same guard and delay", page);
        Assert.Contains("Rejected", page);
    }

    [Fact]
    public void A_load_and_its_bounce_are_no_spike()
    {
        const string Scale = """
            fs = 10
            input-range = "-8388608:8388607"
            invalid = [-1, 8388607]
            follow-steps = true
            noise = 150
            settle = 2
            calibration = [[84213, 0], [294213, 500]]
            unit = "g"
            report-change = 2
            """;

        (string page, _) = Plot(Scale, "kitchen-scale.txt");

        Assert.Equal(0, Row(page, "Largest spike")[1]);
        Assert.All(["Stable", "Due", "Rejected"], mark => Assert.Contains(mark, page));
    }

    /// <summary>Before, after, and after the moving average.</summary>
    private static double[] Row(string page, string caption) =>
    [
        .. Regex.Matches(Regex.Match(page, $">{caption}<.*?</tr>").Value, @">(-?[\d.]+)")
            .Select(cell => double.Parse(cell.Groups[1].Value, CultureInfo.InvariantCulture)),
    ];

    private (string Page, double[] Output) Plot(string spec, string log)
    {
        Outcome outcome = Outcome.Of($"filter {_scratch.Write("a.toml", spec)} {LogTests.Log(log)} --plot {_scratch["a.html"]}");
        return (File.ReadAllText(_scratch["a.html"]), Outcome.Column(outcome.Succeeded().Output, "output"));
    }
}
