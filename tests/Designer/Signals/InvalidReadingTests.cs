using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;
using static NanoIir.Tests.MadeSignal;

namespace NanoIir.Tests;

public class InvalidReadingTests
{
    [Theory]
    [InlineData(600, 4, 0)]
    [InlineData(600, 4, -1)]
    [InlineData(600, 4, 65535)]
    [InlineData(600, 4, 8190)]
    [InlineData(600, 4, 4095)]
    [InlineData(21, 0.1, -127)]
    [InlineData(21, 0.1, 85)]
    [InlineData(84_000, 100, 8388607)]
    [InlineData(40, 0.5, 1193.4)]
    public void A_failure_is_named_in_runs_too_and_kept_out_of_the_noise(double level, double noise, double code)
    {
        double[] samples = Noisy(new(1), Of(1000, _ => level), noise);
        Array.ForEach([(100, 1), (300, 14), (700, 6)], run => Array.Fill(samples, code, run.Item1, run.Item2));

        var found = new Analysis(samples, 10);

        Assert.Equal(new(code, 21, 14), Assert.Single(found.Invalid));
        Assert.True(found is { Spikes: [], Steps: [] });
        Assert.Equal(noise, found.NoiseRms, 0.12 * noise);
    }

    public static TheoryData<string, double[]> TrueReadings => new()
    {
        { "an empty scale that shows exactly 0", Steps(0, 500, 0, 500, 0) },
        { "a scale that is emptied between two loads", Steps(500, 0, 500, 500, 500) },
        { "a clipped wave",
            [.. Noisy(new(1), Sum(100, 10, [(3, 2500)], _ => 2048), 3)
            .Select(x => Math.Clamp(Math.Round(x), 0, 4095))] },
        { "clipped pulses",
            [.. Noisy(new(1), Of(1000, n => 300 + Math.Max(0, 900 - (150 * Math.Abs((n % 90) - 40)))), 2)
            .Select(x => Math.Min(x, 1023))] },
        { "a temperature that passes 85", Of(200, n => 60 + (n / 4.0)) },
        { "counts about zero", [.. Noisy(new(1), new double[500], 2).Select(x => Math.Round(x))] },
        { "a step that is half done at 255", Of(200, n => n == 100 ? 255 : (n < 100 ? 100 : 400) + (n % 3)) },
        { "a switch", Of(500, n => n % 50 < 5 ? 1023 : 0) },
    };

    [Theory]
    [MemberData(nameof(TrueReadings))]
    public void A_true_reading_is_not_taken_for_a_failure(string signal, double[] samples) =>
        Assert.True(new Analysis(samples, 10).Invalid is [], signal);

    [Theory]
    [InlineData("weight", null)]
    [InlineData("distance", "0")]
    public void What_is_measured_says_whether_zero_can_be_true(string measures, string invalid)
    {
        double[] samples = Noisy(new(1), Of(600, _ => 80), 0.5);
        Array.ForEach([100, 300], at => Array.Fill(samples, 0, at, measures == "weight" ? 10 : 40));

        Trial trial = Suggest(samples, 10, Measures(measures));

        Assert.Equal((invalid, null), (trial.Key("invalid"), trial.Key("valid")));
    }

    [Fact]
    public void Missing_readings_are_counted_and_left_out_of_the_figures()
    {
        var found = new Analysis([double.NaN, 4, double.NaN, double.NaN, 8], 10);

        Assert.Equal((3, 6, 4, 8), (found.Missing, found.Mean, found.Min, found.Max));
        Assert.Equal([4, 4, 4, 4, 8], found.Samples);
    }

    private static double[] Steps(params double[] levels) =>
        [.. Noisy(new(1), Of(100 * levels.Length, n => levels[n / 100]), 1).Select(value => value < 10 ? 0 : value)];
}
