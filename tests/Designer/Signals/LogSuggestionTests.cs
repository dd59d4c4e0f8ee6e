using System.Text.Json.Nodes;

namespace NanoIir.Tests;

/// <summary>Each log through analyze, and then through filter with what was suggested.</summary>
public sealed class LogSuggestionTests : IDisposable
{
    private static readonly double[] ScaleLevels = [0, 250, 750, 500];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_scales_spikes_and_steps_are_named_and_kept_out_of_the_noise()
    {
        (JsonNode found, _, double[] output) = Run("scale.csv");

        Assert.Equal((6, 3, "level", "g"), ((int)found["spikes"], (int)found["steps"], (string)found["goal"], (string)found["unit"]));
        Assert.Equal(2, (double)found["noiseRms"], 0.2);
        Assert.Equal(0, (double)found["drift"]);
        Assert.InRange(SettledError(output), 0, 1);
    }

    [Fact]
    public void A_median_and_half_a_second_of_settling_have_a_fifth_of_the_moving_averages_error()
    {
        string spec = _scratch.Write("scale.toml", "fs = 80\ndespike = 5\nsettle = 0.5\nsettle-within = 0.1\nunit = 'g'\ninput-range = '-500:1500'\n");

        Outcome outcome = Outcome.Of($"filter {spec} {LogTests.Log("scale.csv")}").Succeeded();

        double ours = SettledError(Outcome.Column(outcome.Output, "output"));
        double average = SettledError(Oracle.MovingAverage(Outcome.Column(outcome.Output, "input"), 40));
        TestContext.Current.TestOutputHelper.WriteLine($"{ours:F3} g against {average:F3} g");
        Assert.Contains("Running the kernel", outcome.Error);
        Assert.InRange(ours, 0, average / 5);
    }

    [Fact]
    public void A_load_cell_stays_near_its_level_and_follows_its_step()
    {
        (JsonNode found, _, double[] output) = Run("load-cell-spikes.csv");

        Assert.Equal(30, (double)found["noiseRms"], 5.0);
        Assert.All(output, value => Assert.InRange(value, 218_900, 223_100));
        Assert.Equal(4000, output[^1] - output[50], 50.0);
    }

    [Fact]
    public void A_tone_that_is_listed_is_kept()
    {
        (JsonNode found, _, _) = Run("eeg-on-drift.csv");

        var sections = Outcome.Of($"design {_scratch["suggested.toml"]} --json").Succeeded().Sections;
        Assert.Contains(found["tones"].AsArray(), tone => Math.Abs((double)tone["frequency"] - 11) < 0.3);
        Assert.InRange(Oracle.GainDb(sections, 11 / 125.0), -1.5, 1.5);
        Assert.InRange(Oracle.GainDb(sections, 60 / 125.0), -400, -30);
    }

    [Fact]
    public void An_impact_is_kept_and_a_level_that_flattens_it_says_so()
    {
        (JsonNode level, _, _) = Run("impact.csv", "--goal level");

        Assert.Contains(level["removed"].AsArray(),
            line => ((string)line).Contains("impact") && ((string)line).Contains("-18 for 3 samples"));
        Assert.All([Run("impact.csv"), Run("impact.csv", "--goal wave")],
            kept => Assert.Equal(kept.Input.Min(), kept.Output.Min(), 1.8));
    }

    [Fact]
    public void A_bad_first_reading_is_named_and_does_not_spoil_the_start()
    {
        (_, double[] input, double[] output) = Run("first-reading-zero.csv");

        Assert.Matches("First reading +bad", Outcome.Of($"analyze {LogTests.Log("first-reading-zero.csv")}").Output);
        Assert.All(output, value => Assert.InRange(value, input[1..].Min(), input[1..].Max()));
    }

    [Fact]
    public void Square_steps_do_not_overshoot_beyond_the_noise()
    {
        (_, double[] input, double[] output) = Run("square-steps.csv");

        Assert.All(output, value => Assert.InRange(value, input.Min(), input.Max()));
        Assert.Equal(3, output[80..120].Average(), 0.02);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("level")]
    public void Without_a_rate_the_design_speaks_of_samples(string goal)
    {
        Outcome analysis = Outcome.Of($"analyze {LogTests.Log("no-rate.txt")} --goal {goal} --out {_scratch.Folder}").Succeeded();

        string design = Outcome.Of($"design {_scratch["suggested.toml"]}").Succeeded().Output;

        Assert.Contains("samples", design);
        Assert.DoesNotMatch(@"[0-9] (Hz|m?s)\b", analysis.Output + design);
    }

    [Theory]
    [InlineData("scale.csv", "--goal flat", "level, wave and hum")]
    [InlineData("scale.csv", "--measures wieght", "weight, distance")]
    [InlineData("scale.csv", "--measures weight --goal wave", "at odds")]
    [InlineData("scale.csv", "--measures emg", "at least 200 Hz")]
    [InlineData("scale.csv", "--measures angle", "no usual turn")]
    [InlineData("scale.csv", "--despike 4", "is even")]
    [InlineData("scale.csv", "--despike 9 --settle 75ms", "shorter despike")]
    [InlineData("no-rate.txt", "--measures ecg", "--fs")]
    [InlineData("scale.csv", "--goal hum", "no mains hum")]
    [InlineData("scale.csv", "--goal wave --settle 1", "no effect")]
    [InlineData("scale.csv", "--settle 10ms", "at least 4")]
    [InlineData("no-rate.txt", "--settle 1", "--fs")]
    public void A_goal_that_cannot_be_met_is_refused(string log, string options, string cause) =>
        Outcome.Of($"analyze {LogTests.Log(log)} {options:words}").WasRefused(cause);

    [Fact]
    public void Where_no_name_tells_the_likely_choices_are_shown_side_by_side()
    {
        Outcome outcome =
            Outcome.Of($"analyze {LogTests.Log("pulse-on-wander.txt")} --out {_scratch.Folder}").Succeeded();

        Assert.All(["--measures would do better", "it took away"], words => Assert.Contains(words, outcome.Output));
        Assert.All(
            ["As suggested", "With --measures pulse", "With --measures level"],
            caption => Assert.Contains($"<figcaption>{caption}", File.ReadAllText(_scratch["analysis.html"])));
    }

    [Fact]
    public void Where_a_name_chose_the_row_the_output_says_so() =>
        Assert.Contains("a weight, which can be tared, since the column is 'weight (g)'",
            Outcome.Of($"analyze {LogTests.Log("shaken-scale.csv")}").Output);

    [Fact]
    public void A_pages_title_names_the_file_without_its_folders()
    {
        string log = LogTests.Log("scale.csv"), spec = _scratch.Write("steady.toml", "fs = 80\nsettle = 0.5\n");

        Outcome.Of($"analyze {log} --out {_scratch.Folder}").Succeeded();
        Outcome.Of($"filter {spec} {log} --plot {_scratch["plot.html"]}").Succeeded();

        Assert.All(["analysis.html", "plot.html"], page => Assert.Matches(@"<h1>\w+ in &#39;scale\.csv&#39;", File.ReadAllText(_scratch[page])));
    }

    /// <summary>The RMS distance from the true weight, from half a second after each step.</summary>
    private static double SettledError(double[] grams) =>
        Math.Sqrt(Enumerable.Range(0, 1200).Where(n => n % 300 >= 40).Average(n => Math.Pow(grams[n] - ScaleLevels[n / 300], 2)));

    private (JsonNode Found, double[] Input, double[] Output) Run(string name, string options = "")
    {
        JsonNode found = Outcome.Of($"analyze {LogTests.Log(name)} {options:words} --json").Succeeded().Json;
        string csv = Outcome.Of($"filter {_scratch.Write("suggested.toml", (string)found["suggestedSpec"])} {LogTests.Log(name)}").Succeeded().Output;
        return (found, Outcome.Column(csv, "input"), Outcome.Column(csv, "output"));
    }
}
