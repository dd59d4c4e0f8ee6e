using System.Globalization;
using Avalonia.Controls;
using NanoIir.Core.Specification;
using ScottPlot.Plottables;

namespace NanoIir.Desktop.Tests;

public class RecordingTests
{
    [AvaloniaFact]
    public async Task The_suggestion_for_a_dropped_recording_removes_its_hum()
    {
        using User user = await User.Opens();

        await user.Drop(Hummed(user, rateHz: 1000));
        user.Click("Use the suggested specification");
        await user.Settled();

        Assert.Equal(200, Amplitude(user, "Before", 50), 2.0);
        Assert.InRange(Amplitude(user, "After", 50), 0, 2);
        Assert.InRange(Amplitude(user, "After", 7), 500 * 0.89, 501);
        await user.Pick("Spectrum");
        Scatter gain =
            user.Plot.Plot.GetPlottables<Scatter>().Single(curve => curve.LegendText == "Filter's gain (right axis)");
        Assert.Same(user.Plot.Plot.Axes.Right, gain.Axes.YAxis);
        Assert.Equal("Filter's gain (dB)", gain.Axes.YAxis.Label.Text);
        Assert.Equal(0, gain.Data.GetScatterPoints()[0].Y, 0.01);
        await user.Pick("Waveform");
        Assert.Equal(("", false), (user.Plot.Plot.Axes.Right.Label.Text, user.Plot.Plot.Axes.Right.Range.HasBeenSet));
    }

    [AvaloniaFact]
    public async Task A_scale_is_steadied_in_grams_and_its_waveform_has_most_of_the_height()
    {
        using User user = await User.Opens();
        (user.Window.Width, user.Window.Height) = (1366, 768);

        await user.Drop(Places.InRepository("designer/examples/scale.csv"));
        await user.Type("settle", "0.4", stage: user.Shown<Editing.FieldView>().Count(view => ((Editing.Field)view.DataContext).Key.Name == "settle") - 1);
        user.Click("Use the suggested specification");
        await user.Settled();

        Assert.Equal(("0.4", "5"), (user.TextOf("settle"), user.TextOf("despike")));
        Assert.Equal("Value (g)", user.Plot.Plot.Axes.Left.Label.Text);
        Assert.InRange(user.Samples("After").Max(), 369, 374);
        Assert.Contains("beats a moving average", user.Reads("Comparison"));
        Assert.InRange(user.Plot.Bounds.Height, 768 / 2, 768);
    }

    [AvaloniaFact]
    public async Task Likely_choices_are_shown_side_by_side_and_messages_name_the_fields()
    {
        using User user = await User.Opens();
        await user.Drop(Hummed(user, rateHz: 2000));

        await user.Pick("Likely choices");

        string[] titles = [.. user.Shown<Plotting.PlotSurface>().Select(plot => plot.Figure.Title)];
        Assert.Equal(["Suggestion for level", "Suggestion for an unknown signal"], titles[^2..]);
        Assert.Contains("“Measures” would do better", user.Reads("Assumptions"));
        Assert.Contains("“Ignore the rate”", user.Reads("Problem"));
        Assert.DoesNotContain(user.Shown<TextBlock>(), text => text.Text?.Contains("--") is true);
    }

    [AvaloniaFact]
    public async Task An_ambiguous_file_is_settled_in_the_field_that_the_message_names()
    {
        using User user = await User.Opens();

        await user.Drop(user.Files.Write("--fs.txt", "12,5\n13,7\n11,2\n14,9\n12,1\n"));
        Assert.All(["'--fs.txt'", "“Decimal mark: comma”"], words => Assert.Contains(words, user.Reads("Problem")));

        await user.Choose("decimal", "comma");
        Assert.Equal([12.5, 13.7, 11.2, 14.9, 12.1], user.Samples("Before"));
    }

    [AvaloniaFact]
    public async Task The_chosen_columns_are_exported_with_the_command_lines_bytes()
    {
        using User user = await User.Opens();
        string recording = Hummed(user, rateHz: 1000);
        await user.Drop(recording);

        await user.Pick("other");
        await user.Pick("all");
        await user.Pick("other");
        string path = await user.Exports("filtered.csv", () => user.Click("Export CSV…"));

        Assert.Equal([0, 1, 4, 9], user.Samples("Before").Take(4));
        Assert.Equal((await CommandLine.RunApart("filter", user.SpecPath, recording, "--column", "all")).Output,
            File.ReadAllText(path));
    }

    [AvaloniaFact]
    public async Task A_recording_at_another_rate_is_not_filtered_until_the_rates_agree()
    {
        using User user = await User.Opens();

        await user.Drop(Hummed(user, rateHz: 2000));
        Assert.Contains("was sampled at 2000 Hz, but the design is for 1000 Hz", user.Reads("Problem"));
        Assert.Equal(["Recording"], user.Legend);

        user.Click("Design at its rate");
        await user.Settled();
        Assert.Equal("2000", user.TextOf("fs"));
        Assert.Equal(["Before", "After"], user.Legend.Where(name => !name.StartsWith("Moving average", StringComparison.Ordinal)));
    }

    [AvaloniaFact]
    public async Task A_file_without_numbers_is_refused_by_name()
    {
        using User user = await User.Opens();

        await user.Drop(user.Files.Write("letter.txt", "Dear reader,\nthere is no signal here.\n"));

        Assert.Contains("'letter.txt'", user.Reads("Problem"));
        Assert.Empty(user.Shown<Plotting.PlotSurface>());
    }

    [AvaloniaFact]
    public async Task One_odd_sample_among_many_is_still_drawn()
    {
        using User user = await User.Opens(User.Textbook + "despike = 3\n");
        await user.Drop(
            user.Files.Write("spike.txt", string.Join('\n', Enumerable.Range(0, 100_000).Select(n => n == 61_803 ? 4000 : 100))));

        using var picture = SkiaSharp.SKBitmap.Decode(user.Plot.Plot.GetImageBytes(600, 300, ScottPlot.ImageFormat.Png));

        // The plot is as high as the signal, so the spike runs off its top.
        ScottPlot.Pixel spike =
            user.Plot.Plot.GetPixel(new(61.803, double.Lerp(100, user.Plot.Plot.Axes.Left.Max, 0.9)));
        Assert.True(picture.Info.Rect.Contains((int)spike.X, (int)spike.Y));
        Assert.Contains(
            user.Plot.Colours.Analog.ToSKColor(),
            Enumerable.Range(-2, 5).Select(offset => picture.GetPixel((int)spike.X + offset, (int)spike.Y)));
    }

    [AvaloniaFact]
    public async Task A_recording_alone_is_asked_what_it_measures_and_judged_by_no_design()
    {
        using User user = await User.Opens(null);

        await user.Drop(Logs.KitchenScale);

        Assert.Equal(
            ("What does it measure?", "", ""), (user.Reads("Question"), user.Reads("Headline"), user.Reads("Problem")));
        Assert.Equal(["Recording", "Board", "Project"], user.Shown<TabItem>().Select(tab => tab.Header));
        Assert.Equal(("Suggestion for weight", "NanoIir"), (user.Plot.Figure.Title, user.Window.Title));
        Assert.Contains(user.Shown<ComboBox>(), list => "Likely choices".Equals(list.SelectedItem));

        user.Click("It measures weight");
        await user.Settled();
        Assert.Equal("", user.Reads("Headline"));
        Assert.Contains("taken to be a weight", user.Reads("Guess"));
        Assert.Equal(Logs.Counts(grams: 0), user.Samples("After")[30], Logs.CountsPerGram);

        user.Click("Use the suggested specification");
        await user.Settled();
        Assert.Equal(("Meets the specification", "10"), (user.Reads("Headline"), user.TextOf("fs")));
        Assert.Equal("• filter.toml – NanoIir", user.Window.Title);

        // The load of 212 g is followed by a slow pour, which must not blur the level that is offered for it.
        IEnumerable<double> levels = user.Window.Workspace.Recording.Calibrator.Fields.SkipLast(1)
            .Select(field => double.Parse(field.Key.Label.Split(' ')[0], CultureInfo.InvariantCulture));
        const double MeanOfReadings451To490 = 199_855;
        double[] rests = [Logs.Counts(0), Logs.Counts(500), Logs.Counts(212), MeanOfReadings451To490];
        Assert.Equal(rests, levels, (x, y) => Math.Abs(x - y) < Logs.CountsPerGram / 4);
    }

    [AvaloniaFact]
    public async Task The_suggestion_keeps_what_a_recording_cannot_know_and_names_what_it_cannot_keep()
    {
        const string Own = """
            fs = 80
            settle = 0.5
            input-range = "-8388608:8388607"
            calibration = "84213:0,294213:500"
            unit = "g"
            invalid = [12345]
            tare = true
            report-change = 2
            follow-steps = true
            noise = 100
            stable-within = 0.5
            name = "Scale"
            namespace = "Kitchen"
            language = "c"
            """;
        using User user = await User.Opens(Own);
        SpecTable before = user.Window.Workspace.History.Document.Whole;
        await user.Drop(Logs.KitchenScale);
        await user.Choose("goal", "level");

        user.Click("Use the suggested specification");
        await user.Settled();

        SpecTable after = user.Window.Workspace.History.Document.Whole;
        Assert.All(
            ["input-range", "calibration", "unit", "tare", "report-change", "name", "namespace", "language"],
            key => Assert.Equal(before[key], after[key]));
        Assert.Contains("12345", after["invalid"].Split(','));
        Assert.Equal(("10", null, null), (after["fs"], after["follow-steps"], after["stable-within"]));
        Assert.Contains("“Stable band”", user.Reads("Notice"));
        Assert.Equal("Value (g)", user.Plot.Plot.Axes.Left.Label.Text);
    }

    [Fact]
    public void A_suggested_amount_in_counts_becomes_one_in_the_kept_unit()
    {
        var suggested = SpecDocument.Of(
            ("fs", "10"), ("settle", "2"), ("follow-steps", "true"), ("noise", "10"), ("stable-within", "21"));

        var adoption = new Recordings.Adoption(
            suggested, SpecTable.Empty.With("calibration", "0:0,4200:10").With("unit", "g"), 2000);

        Assert.Equal(("0.05", "10"), (adoption.Spec.Whole["stable-within"], adoption.Spec.Whole["noise"]));
    }

    [Theory]
    [InlineData("input-range", "0:4095")]
    [InlineData("valid", "20:4000")]
    [InlineData("format", "fixed32")]
    public void A_key_that_would_ruin_the_suggestion_is_left_out(string key, string value)
    {
        var suggested = SpecDocument.Of(
            ("fs", "10"), ("settle", "2"), ("follow-steps", "true"), ("noise", "10"), ("input-range", "0:1000000"));

        var adoption = new Recordings.Adoption(suggested, SpecTable.Empty.With(key, value), usualReading: 200_000);

        Assert.Equal((suggested, key), (adoption.Spec, Assert.Single(adoption.LeftOut).Name));
    }

    [AvaloniaFact]
    public async Task A_design_that_follows_steps_states_its_promises_and_marks_the_recording_in_the_window_and_the_report()
    {
        using User user = await User.Opens(
            "fs = 1\nsettle = 20\nvalid = '20:4000'\nunit = 'mm'\nfollow-steps = true\nnoise = 4\nstable-within = 5\nreport-change = 20\n");

        await user.Drop(Logs.Tank);
        string report =
            File.ReadAllText(await user.Exports("report.html", () => user.Press(PhysicalKey.P, User.Command())));

        Assert.Equal(
            ["Readings", "Steps", "Value", "Firmware"], user.Window.Workspace.Form.Groups.Select(group => group.Title));
        Assert.Matches(@"^[\d.]+ mm; to 5 mm in [\d.]+ s; [\d.]+ mm$",
            $"{user.Reads("Smallest step")}; {user.Reads("Stable")}; {user.Reads("Noise at rest")}");
        Assert.Contains("hold only at rest", user.Reads("Reasons"));
        Assert.Empty(new[] { "Rejected", "Stable", "Due", "Before", "After" }.Except(user.Legend));
        Assert.Single(user.Legend, name => name.StartsWith("Moving average", StringComparison.Ordinal));
        Assert.Matches(
            "(?s)>Before and after</h2>.* in tank.csv</h3>.*<figcaption>Waveform</figcaption><svg.*Rejected.*>Plots</h2>", report);
        Assert.Contains(System.Net.WebUtility.HtmlEncode(user.Reads("Comparison")), report);
    }

    /// <summary>A 7 Hz wave of 500 counts under 50 Hz hum of 200, and scattered counts in a second column.</summary>
    private static string Hummed(User user, int rateHz) =>
        user.Files.Write("hum log.csv", "time (s),sensor,other\n" + string.Concat(Enumerable.Range(0, 8000).Select(n =>
    {
        double t = (double)n / rateHz;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{t},{Math.Round(2000 + (500 * double.SinPi(14 * t)) + (200 * double.SinPi(100 * t)))},{n * n % 3989}\n");
    })));

    /// <summary>The amplitude at one frequency in the last four seconds of a plotted signal at 1000 Hz.</summary>
    private static double Amplitude(User user, string name, double hz)
    {
        IReadOnlyList<double> values = user.Samples(name);
        double Part(Func<double, double> wave) => Enumerable.Range(4000, 4000).Average(n => 2 * values[n] * wave(2 * hz * n / 1000));
        return double.Hypot(Part(double.SinPi), Part(double.CosPi));
    }
}
