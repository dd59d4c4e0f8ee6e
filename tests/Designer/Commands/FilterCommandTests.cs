using NanoIir.Core.Sections;

namespace NanoIir.Tests;

public sealed class FilterCommandTests : IDisposable
{
    /// <summary>scipy's butter(2, 0.2), which is what the SPEC here asks for.</summary>
    private static readonly Section[] Butterworth =
        [new(0.0674552738890719, 0.1349105477781438, 0.0674552738890719, -1.1429805025399011, 0.41280159809618877)];

    private readonly Scratch _scratch = new();
    private readonly string _spec;

    public FilterCommandTests() => _spec = _scratch.Write("filter.toml", "fs = 100\norder = 2\ncutoff = 10\nformat = 'fixed64'\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_long_recording_is_filtered_across_blocks_and_keeps_its_time_column()
    {
        int[] input = Counts(70_000);

        string csv = Outcome.Of($"filter {_spec} {Write("Time (ms),adc", input.Select((x, n) => $"{10 * n},{x}"))} --start zero")
            .Succeeded().Output;

        Assert.StartsWith("Time (ms),input,output\n", csv);
        Assert.Equal(input.Select((_, n) => 10.0 * n), Outcome.Column(csv, "Time (ms)"));
        Assert.Equal(0, Oracle.LargestDifference(Oracle.Filter(Butterworth, input), Outcome.Column(csv, "output")), 1e-4);
    }

    [Fact]
    public void The_default_start_is_settled_on_the_first_sample() =>
        Assert.Equal(
            "input,output\n3000,3000\n3000,3000\n", Outcome.Of($"filter {_spec} {Write("adc", ["3000", "3000"])}").Succeeded().Output);

    [Theory]
    [InlineData("", "runs on the reference target", 1e-12)]
    [InlineData("--counts-per-unit 1000 --counts-offset 2048", "Running the kernel", 1e-7)]
    public void Volts_come_out_as_volts(string mapping, string note, double tolerance)
    {
        int[] millivolts = [.. Counts(200).Select(x => x - 2048)];

        Outcome outcome = Outcome.Of(
            $"filter {_spec} {Write("volts", millivolts.Select(x => FormattableString.Invariant($"{x / 1000.0}")))} --start zero {mapping:words}")
            .Succeeded();

        Assert.Contains(note, outcome.Error);
        Assert.Equal(
            0,
            Oracle.LargestDifference(
                [.. Oracle.Filter(Butterworth, millivolts).Select(y => y / 1000)], Outcome.Column(outcome.Output, "output")),
            tolerance);
    }

    [Fact]
    public void Zero_phase_gives_what_scipys_sosfiltfilt_gives()
    {
        Outcome outcome = Outcome.Of($"filter {_spec} {Write("adc", Counts(12).Select(x => $"{x}"))} --zero-phase").Succeeded();

        double[] expected = [3814.5613571, 3294.8008136, 2880.0669218, 2619.3078130, 2506.6127731, 2506.7346941, 2551.0898858,
            2555.9535570, 2473.3421574, 2294.5632551, 2014.5824928, 1652.1813246];
        Assert.Contains("doubled", outcome.Error);
        Assert.Equal(0, Oracle.LargestDifference(expected, Outcome.Column(outcome.Output, "output")), 1e-6);
    }

    [Fact]
    public void Another_rate_is_an_error_that_names_both_and_can_be_overridden()
    {
        string recording = Write("time_ms,adc", Counts(20).Select((x, n) => $"{8 * n},{x}"));

        Outcome.Of($"filter {_spec} {recording}").WasRefused("125 Hz", "100 Hz", "--ignore-rate");
        Outcome.Of($"filter {_spec} {recording} --ignore-rate").Succeeded();
    }

    [Fact]
    public void A_failure_late_in_the_file_leaves_the_old_output_as_it_was()
    {
        string recording = Write("adc", Counts(140_000).Select(x => $"{x}").Append(new string('9', 70_000))),
            output = _scratch.Write("out.csv", "precious");

        Outcome.Of($"filter {_spec} {recording} --out {output}").WasRefused("Line 140002");

        Assert.Equal(("precious", 3), (File.ReadAllText(output), Directory.GetFiles(_scratch.Folder).Length));
    }

    [Fact]
    public void The_input_is_never_the_output()
    {
        string recording = Write("adc", ["1", "2"]);

        Outcome.Of($"filter {_spec} {recording} --out {Path.Combine(_scratch.Folder, ".", "recording.csv")}").WasRefused("would replace");

        Assert.Equal("adc\n1\n2", File.ReadAllText(recording));
    }

    [Theory]
    [InlineData("=time()")]
    [InlineData("+time")]
    [InlineData("-time")]
    [InlineData("@time")]
    public void A_copied_name_cannot_become_a_formula(string name) =>
        Assert.StartsWith(
            $"'{name},input", Outcome.Of($"filter {_spec} {Write(name + ",adc", ["0.00,5", "0.01,9", "0.02,4"])}").Succeeded().Output);

    [Fact]
    public void A_plot_is_a_picture_or_a_page_in_which_names_stay_text()
    {
        string recording = Write("t,<img src/onerror>", Counts(600).Select((x, n) => FormattableString.Invariant($"{n / 100.0},{x}")));

        Outcome.Of($"filter {_spec} {recording} --plot {_scratch["plot.png"]}").Succeeded();
        Outcome.Of($"filter {_spec} {recording} --plot {_scratch["plot.html"]}").Succeeded();

        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(_scratch["plot.png"])[1..4]);
        Assert.Contains("&lt;img src", File.ReadAllText(_scratch["plot.html"]));
        Assert.DoesNotContain("<img src/", File.ReadAllText(_scratch["plot.html"]));
    }

    private static int[] Counts(int length) => [.. Enumerable.Range(1, length).Select(n => (int)((long)n * n * 7919 % 4096))];

    private string Write(string heading, IEnumerable<string> rows) =>
        _scratch.Write("recording.csv", string.Join('\n', rows.Prepend(heading)));
}
