using System.Text.Json.Nodes;

namespace NanoIir.Tests;

/// <summary>Several columns, the median on every path, units, and what the plot says of the benefit.</summary>
public sealed class FilterChannelTests : IDisposable
{
    private const string Lowpass = "fs = 100\norder = 2\ncutoff = 10\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("all", "")]
    [InlineData("ax,ay", "--zero-phase")]
    public void Each_of_several_columns_comes_out_as_it_would_alone(string columns, string options)
    {
        // Long enough for two blocks.
        string recording = Write("time_ms,ax,ay", Enumerable.Range(0, 40_000).Select(n => $"{10 * n},{n * 7919 % 4096},{n * n % 977}"));
        string spec = Spec(Lowpass + "despike = 3\n");

        string both = Outcome.Of($"filter {spec} {recording} --column {columns} {options:words}").Succeeded().Output;

        Assert.StartsWith("time_ms,input_ax,output_ax,input_ay,output_ay\n", both);
        Assert.All(["ax", "ay"], name => Assert.Equal(
            Outcome.Column(Outcome.Of($"filter {spec} {recording} --column {name} {options:words}").Output, "output"),
            Outcome.Column(both, "output_" + name)));
    }

    [Theory]
    [InlineData("format = 'fixed32'")]
    [InlineData("format = 'float'\nunit = 'g'\ninput-range = '0:4095'")]
    public void A_long_recording_gets_the_generated_files_bits_without_the_compiler(string format)
    {
        // Some samples are beyond the input range.
        string recording = Write("adc", Enumerable.Range(0, 70_000).Select(n => $"{(n * 7919 % 4200) - 50}")), spec = Spec($"{Lowpass}despike = 5\n{format}\n");

        Outcome quick = Outcome.Of($"filter {spec} {recording}").Succeeded(), compiled = Outcome.Of($"filter {spec} {recording} --target hosted");

        Assert.Contains("Running the kernel", quick.Error);
        Assert.Contains("Running the generated file", compiled.Error);
        Assert.Equal(compiled.Output, quick.Output);
    }

    [Fact]
    public void Several_columns_are_analysed_each_and_get_one_design()
    {
        JsonNode found = Outcome.Of($"analyze {LogTests.Log("logger-restarts.csv")} --column ax,az --json").Succeeded().Json;

        Assert.Equal(["f", "ax", "ay", "az"], found["columns"].AsArray().Select(name => (string)name));
        Assert.Equal(["ax", "az"], found["channels"].AsArray().Select(channel => (string)channel["column"]));
        Assert.Equal((double)found["mean"], (double)found["channels"][0]["mean"]);
        Assert.Equal(9.8, (double)found["channels"][1]["mean"], 0.1);
        Assert.Matches(@"input-range = ""-\d+:1\d", (string)found["suggestedSpec"]);
    }

    [Fact]
    public void A_repeated_column_warns_that_only_the_last_counts()
    {
        Outcome outcome = Outcome.Of($"analyze {LogTests.Log("logger-restarts.csv")} --column ax --column ay --json").Succeeded();

        Assert.Equal("ay", (string)outcome.Json["column"]);
        Assert.Contains("warning: --column is given more than once", outcome.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--target reference")]
    [InlineData("--zero-phase")]
    [InlineData("--counts-per-unit 2 --counts-offset 100")]
    public void The_median_removes_spikes_and_bad_ends_on_every_path(string options)
    {
        string recording = Write("adc", Enumerable.Range(0, 60).Select(n => n is 0 or 20 or 21 or 59 ? "0" : "1500"));

        string csv = Outcome.Of($"filter {Spec(Lowpass + "despike = 5\n")} {recording} {options:words}").Succeeded().Output;

        Assert.All(Outcome.Column(csv, "output"), value => Assert.Equal(1500, value, 0.01));
    }

    [Fact]
    public void With_zero_phase_the_median_does_not_delay_a_step()
    {
        string recording = Write("adc", Enumerable.Range(0, 200).Select(n => n < 100 ? "0" : "1000"));

        double[] output = Outcome.Column(Outcome.Of($"filter {Spec(Lowpass + "despike = 9\n")} {recording} --zero-phase").Succeeded().Output, "output");

        Assert.Equal(1000, output[99] + output[100], 1e-6);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--zero-phase")]
    public void A_calibration_adds_the_value_and_the_plot_speaks_in_its_unit(string options)
    {
        string spec = Spec(Lowpass + "calibration = [[1000, 0], [3000, 500]]\nunit = 'kg'\n"), page = _scratch["plot.html"];
        string recording = Write("adc", Enumerable.Range(0, 300).Select(n => $"{2000 + (n * n % 17)}"));

        string csv = Outcome.Of($"filter {spec} {recording} --plot {page} {options:words}").Succeeded().Output;

        Assert.StartsWith("input,output,value\n", csv);
        Assert.All(Outcome.Column(csv, "output").Zip(Outcome.Column(csv, "value")), row => Assert.Equal((row.First - 1000) / 4, row.Second, 1e-9));
        Assert.Contains("Value (kg)", File.ReadAllText(page));
    }

    [Fact]
    public void A_column_in_the_calibrated_unit_is_not_converted_again() =>
        Outcome.Of($"filter {Spec(Lowpass + "calibration = [[1000, 0], [3000, 500]]\nunit = 'g'\n")} {Write("grams", ["1.5", "2.5"])}")
            .WasRefused("already in g", "calibration");

    [Fact]
    public void Real_values_run_through_the_generated_code_as_they_are()
    {
        string spec = Spec(Lowpass + "unit = 'V'\ninput-range = '0:3.3'\nformat = 'float'\n");
        int[] millivolts = [.. Enumerable.Range(0, 200).Select(n => n * n * 7919 % 3300)];

        Outcome outcome = Outcome.Of($"filter {spec} {Write("volts", millivolts.Select(x => FormattableString.Invariant($"{x / 1000.0}")))} --start zero").Succeeded();

        double[] expected = [.. Oracle.Filter(Outcome.Of($"design {spec} --json").Sections, millivolts).Select(y => y / 1000)];
        double[] output = Outcome.Column(outcome.Output, "output");
        Assert.Contains("Running the kernel", outcome.Error);
        Assert.Equal(0, Oracle.LargestDifference(expected, output), 1e-5);
        Assert.All(output, value => Assert.Equal(value, (float)value));
    }

    [Theory]
    [InlineData(false, "which has the same delay, does as well")]
    [InlineData(true, "which has the same median and delay, does as well")]
    public void The_plot_says_whether_a_moving_average_would_do(bool hasSpikes, string verdict)
    {
        var random = new Random(1);
        string recording = Write("adc", Enumerable.Range(0, 3000).Select(n => $"{2000 + random.Next(20) + (hasSpikes && n % 700 == 350 ? 900 : 0)}"));
        string spec = Spec("fs = 80\nsettle = 0.5\n" + (hasSpikes ? "despike = 3\n" : "")), page = _scratch["plot.html"];

        Outcome outcome = Outcome.Of($"filter {spec} {recording} --plot {page}").Succeeded();

        Assert.Contains(verdict, outcome.Error);
        Assert.All([verdict, "Noise, RMS", "Delay", "Settling to 1%"], words => Assert.Contains(words, File.ReadAllText(page)));
    }

    [Fact]
    public void Numbers_are_read_and_written_just_as_dotnet_does() => Seeded.Check(CsCheck.Gen.Int, 20_000, seed =>
    {
        var random = new Random(seed);
        double value = Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 18)), random.Next(0, 16)) + 0.0;
        char[] text = new char[Signals.Files.NumberText.MostCharacters];

        string written = new(text, 0, Signals.Files.NumberText.Write(value, text));

        Assert.Equal(Core.Wording.Exact(value), written);
        Assert.True(Signals.Files.NumberText.TryParse(written, out double read) && read == value);
    });

    private string Spec(string text) => _scratch.Write("filter.toml", text);

    private string Write(string heading, IEnumerable<string> rows) => _scratch.Write("recording.csv", string.Join('\n', rows.Prepend(heading)));
}
