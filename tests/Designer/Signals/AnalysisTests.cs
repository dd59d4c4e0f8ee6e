using CsCheck;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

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
        var suggestion = new Suggestion([analysis], Goal.Wave, null);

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

        var sections =
            new Workings(new FilterSpec(new Suggestion([new(samples, rate)], Goal.Level, null).Spec)).Filter.Sections;

        double[] step = Oracle.Filter(sections, Enumerable.Repeat(1, (int)(5 * rate)));
        Assert.Equal(1, step[^1], 1e-3);
        Assert.InRange(step.Max(), 0, 1.05);
        Assert.InRange(Oracle.GainDb(sections, 50 / rate), -400, -30);
    }

    [Fact]
    public void A_lone_tone_at_100_Hz_is_pointed_out_as_possible_ripple() =>
        Assert.Contains(new Analysis(Signal(1000, 9000, 5, (100, 80)), 1000).Facts,
            fact => fact.Value.Contains("rectifier ripple"));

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

    [Fact]
    public void Whatever_is_recorded_and_asked_the_suggestion_meets_its_own_promises_or_the_request_is_refused()
    {
        const int Cases = 40;
        int refused = 0;
        Seeded.Check(Gen.Int, Cases, seed =>
        {
            var random = new Random(seed);
            double? rate = MadeSignal.Pick<double?>(random, null, 0.01, 10, 80, 125, 250, 1000, 48_000);
            (double, double)[] tones = [.. Enumerable.Range(0, random.Next(3))
                .Select(_ => (MadeSignal.Pick(random, 0.1, 3, 50, 60, 150), MadeSignal.Pick(random, 5.0, 400)))];
            double[] plain =
                Signal(rate ?? 1000, MadeSignal.Pick(random, 1, 2, 9, 100, 2000), random.Next(3) * 5, tones);
            (double scale, double step) =
                (MadeSignal.Pick(random, 1, 0.05, 1e-7, 1e9), MadeSignal.Pick(random, 0, 900));
            double[] samples = [.. plain.Select((value, n) => scale * (value + (n > 1000 ? step : 0)))];
            samples[random.Next(samples.Length)] = MadeSignal.Pick(random, samples[0], 0, 65535, 7 * samples[0]);
            Array.Fill(samples, double.NaN, samples.Length / 2, MadeSignal.Pick(random, 0, samples.Length / 8));
            Quantity row = MadeSignal.Pick(random, [null, null, .. Quantity.All]);
            Wishes wishes = row is null
                ? new(Goal: MadeSignal.Pick(random, Goal.Auto, Goal.Level, Goal.Wave))
                : new(row);
            wishes = wishes with
            {
                SettleSeconds = row?.Goal == Goal.Level
                ? MadeSignal.Pick<double?>(random, null, 8, 90) / rate
                : null
            };
            try
            {
                Trial trial = MadeSignal.Suggest(samples, rate, wishes);
                Assert.Empty(new DesignResult(trial.Filter.Spec).Failures);
                Assert.DoesNotContain("NaN", trial.Losses[0].Sentence);
            }
            catch (Core.RefusalException refusal) when (refusal.Key == "measures")
            {
                refused++;
            }
        });

        Assert.InRange(refused, 0, Cases / 3);
    }

    private static double[] Signal(double rate, int length, double noiseRms, params (double Hz, double Amplitude)[] tones)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, length).Select(n =>
            Math.Round(2048 + tones.Sum(tone =>
                tone.Amplitude * Math.Sin(2 * Math.PI * tone.Hz * n / rate)) + (noiseRms * Math.Sqrt(12) * (random.NextDouble() - 0.5))))];
    }
}
