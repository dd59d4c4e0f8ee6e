using CsCheck;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Signals.Spectra;

namespace NanoIir.Tests;

public class AnalysisTests
{
    [Theory]
    [InlineData(50, 1000)]
    [InlineData(60, 1000)]
    [InlineData(60, 250)]
    public void Hum_its_harmonic_and_the_noise_floor_are_measured(int mains, double rate)
    {
        var analysis = new Analysis(Signal(rate, 20_000, 5, (7, 300), (mains, 120), (3 * mains, 30)), rate);

        Assert.Equal(mains, analysis.MainsHz);
        Assert.Equal([0, 1, 3], analysis.Tones.Select(tone => tone.HumHarmonic));
        Assert.All(analysis.Tones.Zip([(7, 300), (mains, 120), (Math.Min(3 * mains, rate - (3 * mains)), 30)]), pair =>
        {
            Assert.Equal(pair.Second.Item1, pair.First.FrequencyHz, 0.02);
            Assert.Equal(pair.Second.Item2, pair.First.Amplitude, 0.01 * pair.Second.Item2);
        });
        Assert.Equal(5, analysis.NoiseRms, 0.3);
        Assert.Equal((0, 0), (analysis.Clipped, analysis.DriftRms));
    }

    [Fact]
    public void Noise_alone_has_no_tones_hum_or_drift()
    {
        var analysis = new Analysis(Signal(1000, 20_000, 50), 1000);

        Assert.Equal((0, null, 0), (analysis.Tones.Count, analysis.MainsHz, analysis.DriftRms));
    }

    [Fact]
    public void Clipping_is_counted()
    {
        double[] samples = [.. Signal(1000, 5000, 5, (7, 2500)).Select(value => Math.Clamp(value, 0, 4095))];

        Assert.Equal(samples.Count(value => value is 0 or 4095), new Analysis(samples, 1000).Clipped);
    }

    [Fact]
    public void The_suggestion_keeps_the_signal_and_removes_drift_and_hum()
    {
        var analysis = new Analysis(Signal(1000, 40_000, 5, (0.04, 400), (8, 300), (60, 120)), 1000);
        var suggestion = new Suggestion(analysis);

        var sections = new Workings(new FilterSpec(SpecToml.Parse(SpecToml.Write(suggestion.Spec)))).Filter.Sections;
        Assert.Equal(800, analysis.DriftRange, 20.0);
        Assert.InRange(Oracle.GainDb(sections, 0.008), -0.6, 0.1);
        Assert.All([0.00004, 0.06], unwanted => Assert.InRange(Oracle.GainDb(sections, unwanted), -400, -30));
        Assert.Contains(suggestion.Assumptions, line => line.StartsWith("The signal is taken to be", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1000, 5)]
    [InlineData(1000, 1)]
    [InlineData(80, 4)]
    public void A_level_that_steps_is_kept_and_settles_without_overshoot(double rate, int secondsPerStep)
    {
        int[] levels = [0, 500, 1200, 300];
        double[] samples =
            [.. Signal(rate, (int)(20 * rate), 5, (50, 80)).Select((x, n) => x + levels[(int)(n / rate / secondsPerStep) % 4])];

        var sections = new Workings(new FilterSpec(new Suggestion(new(samples, rate)).Spec)).Filter.Sections;

        double[] step = Oracle.Filter(sections, Enumerable.Repeat(1, (int)(5 * rate)));
        Assert.Equal(1, step[^1], 1e-3);
        Assert.InRange(step.Max(), 0, 1.05);
        Assert.InRange(Oracle.GainDb(sections, 50 / rate), -400, -30);
    }

    [Fact]
    public void A_lone_tone_at_100_Hz_is_pointed_out_as_possible_ripple() =>
        Assert.Contains(new Suggestion(new(Signal(1000, 9000, 5, (100, 80)), 1000)).Assumptions, line => line.Contains("rectifier ripple"));

    [Fact]
    public void Whatever_is_recorded_the_suggestion_can_be_designed() => Seeded.Check(
        Gen.Select(
            Gen.OneOfConst<double?>(null, 1, 80, 101, 125, 360, 1000, 48_000),
            Gen.OneOfConst(1, 2, 9, 100, 3000),
            Gen.OneOfConst(0, 3, 100),
            Gen.Select(Gen.OneOfConst(0.1, 3, 50, 60, 100, 180), Gen.OneOfConst(5.0, 400)).Array[0, 3]),
        60,
        sample =>
            Assert.Empty(
                new DesignResult(
                    new FilterSpec(new Suggestion(
                        new(Signal(sample.Item1 ?? 1000, sample.Item2, sample.Item3, sample.Item4), sample.Item1)).Spec)).Failures));

    private static double[] Signal(double rate, int length, double noiseRms, params (double Hz, double Amplitude)[] tones)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, length).Select(n =>
            Math.Round(2048 + tones.Sum(tone =>
                tone.Amplitude * Math.Sin(2 * Math.PI * tone.Hz * n / rate)) + (noiseRms * Math.Sqrt(12) * (random.NextDouble() - 0.5))))];
    }
}
