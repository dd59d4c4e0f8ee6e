using System.Text.Json.Nodes;

namespace NanoIir.Tests;

/// <summary>
/// Logs/index.json has each log's right answers. The keys args and column go to analyze, and samples, sampleRate and
/// mean are what it must find. The suggestion's output is judged by outputWithin (from sample, to sample, low, high),
/// angleWithin (angle, degrees) and keepsBand (low Hz, high Hz, least gain).
/// </summary>
public sealed class LogIndexTests : IDisposable
{
    private static readonly JsonObject Index = JsonNode.Parse(File.ReadAllText(LogTests.Log("index.json"))).AsObject();

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Logs => [.. Index.Select(entry => entry.Key)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Logs))]
    public void A_log_gives_its_right_answers(string name)
    {
        JsonNode right = Index[name];
        string log = LogTests.Log(name), column = right["column"] is { } wanted ? $"--column {wanted}" : "";

        Outcome analysis = Outcome.Of(
            $"analyze {log} {string.Join(' ', right["args"]?.AsArray() ?? []):words} {column:words} --json");

        if (right["refused"] is not null)
        {
            analysis.WasRefused("no numbers");
            return;
        }

        JsonNode found = analysis.Succeeded().Json;
        Assert.Matches((string)right["notesMatch"] ?? "", analysis.Error);
        foreach (string key in ((string[])["samples", "sampleRate", "mean"]).Where(key => right[key] is not null))
        {
            Assert.Equal((double)right[key], (double)found[key], key == "mean" ? 1e-6 * (double)right[key] : 0);
        }

        string spec = _scratch.Write("suggested.toml", (string)found["suggestedSpec"]);
        if (right["outputWithin"] is not null || right["angleWithin"] is not null || right["keepsBand"] is not null)
        {
            string csv = Outcome.Of($"filter {spec} {log} {column:words}").Succeeded().Output;
            JudgeOutput(right, Outcome.Column(csv, "input"), Outcome.Column(csv, "output"),
                (double)found["sampleRate"]);
        }
    }

    [Theory]
    [InlineData("tank.csv", "distance", "0,65535", 0)]
    [InlineData("out-of-range-runs.csv", "distance", "8190", 0)]
    [InlineData("kitchen-scale.txt", null, "-1,8388607", 0)]
    [InlineData("false-echoes.csv", "distance", "", 10)]
    [InlineData("heading-near-north.csv", "angle", "", 0)]
    [InlineData("current-clamp.csv", "current", "", 0)]
    public void What_a_log_measures_and_its_bad_readings_are_named(
        string name, string measures, string invalid, int spikes)
    {
        JsonNode found = Outcome.Of($"analyze {LogTests.Log(name)} --json").Succeeded().Json;

        Assert.Equal((measures, invalid, spikes),
            ((string)found["measures"], string.Join(',', found["invalid"].AsArray()), (int)found["spikes"]));
    }

    private static void JudgeOutput(JsonNode right, double[] input, double[] output, double rate)
    {
        static double[] Numbers(JsonNode array) => [.. array.AsArray().Select(number => (double)number)];
        foreach (double[] span in right["outputWithin"]?.AsArray().Select(Numbers) ?? [])
        {
            Assert.All(output[(int)span[0]..(int)span[1]], value => Assert.InRange(value, span[2], span[3]));
        }

        if (right["angleWithin"] is { } angle && Numbers(angle) is [var degrees, var tolerance])
        {
            Assert.All(output,
                value => Assert.InRange(Math.IEEERemainder(value - degrees, 360), -tolerance, tolerance));
        }

        if (right["keepsBand"] is { } band && Numbers(band) is [var low, var high, var gain])
        {
            const int Points = 200;
            double Power(double[] signal) => Enumerable.Range(0, Points)
                .Sum(k => Math.Pow(
                    Oracle.Amplitude(signal[(signal.Length / 4)..], (low + ((high - low) * k / Points)) / rate), 2));
            Assert.InRange(Math.Sqrt(Power(output) / Power(input)), gain, 1.1);
        }
    }
}
