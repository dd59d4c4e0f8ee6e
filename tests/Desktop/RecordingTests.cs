using System.Globalization;
using Avalonia.Controls;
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
        await Pick(user, "Spectrum");
        Assert.Contains("Filter (0 dB at the peak)", user.Legend);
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
        Assert.InRange(Curve(user, "After").Max(), 369, 374);
        Assert.Contains("beats a moving average", user.Reads("Comparison"));
        Assert.InRange(user.Plot.Bounds.Height, 768 / 2, 768);
    }

    [AvaloniaFact]
    public async Task Two_choices_are_shown_side_by_side_and_messages_name_the_fields()
    {
        using User user = await User.Opens();
        await user.Drop(Hummed(user, rateHz: 2000));

        await Pick(user, "Two choices");

        Assert.Equal(2, user.Shown<Plotting.PlotSurface>().Count());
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
        Assert.Equal([12.5, 13.7, 11.2, 14.9, 12.1], Curve(user, "Before"));
    }

    [AvaloniaFact]
    public async Task The_chosen_columns_are_exported_with_the_command_lines_bytes()
    {
        using User user = await User.Opens();
        string recording = Hummed(user, rateHz: 1000);
        await user.Drop(recording);

        await Pick(user, "other");
        await Pick(user, "all");
        await Pick(user, "other");
        string path = await user.Exports("filtered.csv", () => user.Click("Export CSV…"));

        Assert.Equal([0, 1, 4, 9], Curve(user, "Before").Take(4));
        Assert.Equal((await CommandLine.Run("filter", user.SpecPath, recording, "--column", "all")).Output, File.ReadAllText(path));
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
        using User user = await User.Opens();
        await user.Drop(
            user.Files.Write("spike.txt", string.Join('\n', Enumerable.Range(0, 100_000).Select(n => n == 61_803 ? 4000 : 100))));

        using var picture = SkiaSharp.SKBitmap.Decode(user.Plot.Plot.GetImageBytes(600, 300, ScottPlot.ImageFormat.Png));

        ScottPlot.Pixel spike = user.Plot.Plot.GetPixel(new(61.803, 3800));
        Assert.Contains(
            user.Plot.Colours.Analog.ToSKColor(),
            Enumerable.Range(-2, 5).Select(offset => picture.GetPixel((int)spike.X + offset, (int)spike.Y)));
    }

    private static Task Pick(User user, string item)
    {
        user.Shown<ComboBox>().Single(list => list.Items.Contains(item)).SelectedItem = item;
        return user.Settled();
    }

    private static IReadOnlyList<double> Curve(User user, string name) =>
        user.Plot.Plot.GetPlottables<Signal>().Single(signal => signal.LegendText == name).Data.GetYs();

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
        IReadOnlyList<double> values = Curve(user, name);
        double Part(Func<double, double> wave) => Enumerable.Range(4000, 4000).Average(n => 2 * values[n] * wave(2 * hz * n / 1000));
        return double.Hypot(Part(double.SinPi), Part(double.CosPi));
    }
}
