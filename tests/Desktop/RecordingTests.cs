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
        Assert.Contains(
            "Filter (0 dB at the peak)",
            user.Shown<Plotting.PlotSurface>().Last().Plot.GetPlottables<Scatter>().Select(curve => curve.LegendText));
    }

    [AvaloniaFact]
    public async Task The_filtered_column_is_exported_with_the_command_lines_bytes()
    {
        using User user = await User.Opens();
        string recording = Hummed(user, rateHz: 1000);
        await user.Drop(recording);

        user.Shown<ComboBox>().Single(list => list.Items.Contains("ramp")).SelectedItem = "ramp";
        await user.Settled();
        string path = await user.Exports("filtered.csv", () => user.Click("Export CSV…"));

        Assert.Equal((await CommandLine.Run("filter", user.SpecPath, recording, "--column", "ramp")).Output, File.ReadAllText(path));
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
        Assert.Equal(["Before", "After"], user.Legend);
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

    /// <summary>A 7 Hz wave of 500 counts under 50 Hz hum of 200, and a ramp in a second column.</summary>
    private static string Hummed(User user, int rateHz) =>
        user.Files.Write("hum log.csv", "time (s),sensor,ramp\n" + string.Concat(Enumerable.Range(0, 8000).Select(n =>
    {
        double t = (double)n / rateHz;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{t},{Math.Round(2000 + (500 * double.SinPi(14 * t)) + (200 * double.SinPi(100 * t)))},{n % 4000}\n");
    })));

    /// <summary>The amplitude at one frequency in the last four seconds of a plotted signal at 1000 Hz.</summary>
    private static double Amplitude(User user, string name, double hz)
    {
        IReadOnlyList<double> values = user.Plot.Plot.GetPlottables<Signal>().Single(signal => signal.LegendText == name).Data.GetYs();
        double Part(Func<double, double> wave) => Enumerable.Range(4000, 4000).Average(n => 2 * values[n] * wave(2 * hz * n / 1000));
        return double.Hypot(Part(double.SinPi), Part(double.CosPi));
    }
}
