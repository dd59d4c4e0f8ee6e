using CsCheck;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;
using static NanoIir.Tests.MadeSignal;

namespace NanoIir.Tests;

/// <summary>Signals whose truth is known, through the filter that is suggested for them.</summary>
public class SuggestionTests
{
    private const int Cases = 12;

    [Fact]
    public void A_spiky_level_has_a_fifth_of_the_moving_averages_error() => Seeded.Check(Gen.Int, Cases, seed =>
    {
        var random = new Random(seed);
        double rate = Pick(random, 10.0, 80, 200, 1000), noise = Pick(random, 0.5, 2, 5), level = 0;
        int stay = random.Next(250, 700), burst = random.Next(1, 4);
        double[] levels = [.. Enumerable.Range(0, 5).Select(_ => level += Pick(random, -1, 1) * noise * random.Next(30, 300))];
        double[] truth = [.. levels.SelectMany(value => Enumerable.Repeat(value, stay))], samples = Noisy(random, truth, noise);
        int spikes = 0;
        for (int at = random.Next(20, 100); at < samples.Length - burst; at += random.Next(100, 250), spikes++)
        {
            double height = Pick(random, -1, 1) * noise * random.Next(120, 300);
            Array.Fill(samples, samples[at] + height, at, random.Next(1, burst + 1));
        }

        Trial trial = Suggest(samples, rate);

        (Suggestion suggestion, Analysis analysis) = (trial.Suggestion, trial.Suggestion.Channels[0]);
        int settling = (int)Math.Round(rate * SpecValue.Number("settle", suggestion.Spec.Stages[^1]["settle"]));
        double[] output = trial.Output(), average = Oracle.MovingAverage(samples, settling);
        double Error(double[] signal) => Math.Sqrt(Enumerable.Range(0, truth.Length).Where(n => n % stay >= settling).Average(n => Math.Pow(signal[n] - truth[n], 2)));
        Assert.Equal((Goal.Level, 4), (suggestion.Goal, analysis.Steps.Count));
        Assert.InRange(analysis.Spikes.Count, spikes - 1, spikes + 1);
        Assert.Equal(noise, analysis.NoiseRms, 0.15 * noise);
        Assert.InRange(Error(output), 0, Error(average) / 5);
        Report($"error {Error(output) / Error(average):F3} of the moving average's");
    });

    [Fact]
    public void Tones_and_pulses_on_drift_are_kept_and_their_hum_is_not() => Seeded.Check(Gen.Int, Cases, seed =>
    {
        var random = new Random(seed);
        double rate = Pick(random, 250.0, 360, 500, 1000), mains = Pick(random, 50, 60) + (0.1 * (random.NextDouble() - 0.5));
        double pace = 1 + random.NextDouble(), slow = 2 + (10 * random.NextDouble()), drift = Pick(random, 100, 1000, 5000);

        // A pulse is its harmonics, in step.
        (double Hz, double Amplitude)[] wanted = random.Next(2) == 0
            ? [.. Enumerable.Range(1, 8).Select(k => (k * pace, 100 * Math.Exp(-k * k / 30.0)))]
            : [(slow, 100), (slow + 5 + (20 * random.NextDouble()), Pick(random, 10, 40))];
        double Baseline(double t) => 2000 + (drift * ((t / 20) + (0.3 * double.SinPi(0.1 * t))));
        double[] samples = Noisy(random, Sum(rate, 20, [.. wanted, (mains, 60)], Baseline), Pick(random, 1, 5));

        double[] output = Suggest(samples, rate, new(Goal: Goal.Wave)).Output(),
            harmless = Suggest(samples, rate).Output();

        double[] changes = [.. wanted.Select(tone => ChangeDb(output, tone.Hz / rate, tone.Amplitude))];
        Assert.All(wanted, tone => Assert.InRange(ChangeDb(harmless, tone.Hz / rate, tone.Amplitude), -1.5, 1.5));
        Assert.InRange(ChangeDb(harmless, mains / rate, 60), -400, -30);
        Assert.All(changes, change => Assert.InRange(change, -1.5, 1.5));
        Assert.InRange(ChangeDb(output, mains / rate, 60), -400, -30);
        Assert.InRange(ChangeDb(output, 0, 2 * drift), -400, -30);
        Report($"tones within {changes.Max(Math.Abs):F2} dB, hum {ChangeDb(output, mains / rate, 60):F1} dB");
    });

    [Fact]
    public void A_broadband_signal_loses_its_hum_and_nothing_else() => Seeded.Check(Gen.Int, Cases, seed =>
    {
        var random = new Random(seed);
        double rate = Pick(random, 500.0, 1000, 2000), mains = Pick(random, 50, 60) + (0.1 * (random.NextDouble() - 0.5));
        double[] white = Noisy(random, new double[(int)(15 * rate)], 50);
        double[] signal = random.Next(2) == 0 ? white : Oracle.MovingAverage(white, 2);
        (double Hz, double Amplitude)[] hum = [.. Pick<int[]>(random, [1], [1, 3], [1, 2, 3]).Select(k => (k * mains, 300.0 / k))];
        double[] samples = [.. Sum(rate, 15, hum, _ => 2000).Zip(signal, (a, b) => a + b)];

        IReadOnlyList<Section> sections = Suggest(samples, rate, new(Goal: Goal.Hum)).Filter.Sections;

        IEnumerable<int> clearOfHum = Enumerable.Range(0, (int)(0.49 * rate)).Where(hz => hum.All(tone => Math.Abs(tone.Hz - hz) > 4));
        Assert.All(hum, tone => Assert.InRange(Oracle.GainDb(sections, tone.Hz / rate), -400, -30));
        Assert.All(clearOfHum, hz => Assert.InRange(Oracle.GainDb(sections, hz / rate), -1.5, 0.1));
        Report($"harmonics {hum.Max(tone => Oracle.GainDb(sections, tone.Hz / rate)):F1} dB");
    });

    [Fact]
    public void Waves_and_pulses_have_no_steps_or_spikes() => Seeded.Check(Gen.Int, 40, seed =>
    {
        var random = new Random(seed);
        double period = 10 * Math.Pow(100, random.NextDouble()), amplitude = Math.Pow(1000, random.NextDouble());
        int sharpness = Pick(random, 1, 1, 5);

        var analysis = new Analysis(Noisy(random, [.. Enumerable.Range(0, 3000).Select(n => amplitude * Math.Pow(double.SinPi(2 * n / period), sharpness))], 1), 100);

        Assert.True(analysis is { Steps: [], Spikes: [] }, $"Period {period}, amplitude {amplitude}, sharpness {sharpness}");
    });

    [Fact]
    public void Small_spikes_and_steps_are_found_under_hum()
    {
        double[] samples = Noisy(new(1), Sum(1000, 8, [(50, 100), (150, 20)], t => t < 4 ? 0 : 60), 1);
        (samples[1234], samples[6001]) = (samples[1234] + 40, samples[6001] - 40);

        var analysis = new Analysis(samples, 1000);

        Assert.Equal([1234, 6001], analysis.Spikes.Select(spike => spike.Index));
        Assert.Equal(60, Assert.Single(analysis.Steps).Size, 2.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void Bursts_of_noise_are_the_signal(double hum)
    {
        double[] muscle = [.. Noisy(new(1), new double[10_000], 1).Select((value, n) => value * (n / 500 % 4 == 1 ? 100 : 5))];

        Trial trial = Suggest([.. Sum(1000, 10, [(50, hum)], _ => 2000).Zip(muscle, (a, b) => a + b)], 1000);

        double Power(double[] signal) => signal[8600..8900].Average(value => Math.Pow(value - signal[8600..8900].Average(), 2));
        Assert.Equal(1, Power(trial.Output()) / Power(muscle), 0.1);
    }

    [Fact]
    public void A_tone_where_a_harmonic_of_the_hum_would_fold_to_is_kept()
    {
        double[] samples = Noisy(new(1), Sum(250, 20, [(10, 20), (60, 100)], _ => 0), 1);

        Assert.InRange(ChangeDb(Suggest(samples, 250).Output(), 10 / 250.0, 20), -1.5, 1.5);
    }

    [Theory]
    [InlineData(0.2, 30)]
    [InlineData(0.07, 60)]
    public void A_few_cycles_of_a_slow_wave_are_no_drift(double hz, double seconds)
    {
        double[] samples = Noisy(new(1), Sum(100, seconds, [(hz, 1)], t => 2 + (t / 50)), 0.02);

        Assert.All([Goal.Auto, Goal.Wave], goal =>
            Assert.InRange(Oracle.GainDb(Suggest(samples, 100, new(Goal: goal)).Filter.Sections, hz / 100), -1.5, 1.5));
    }

    [Fact]
    public void A_bad_first_reading_does_not_spoil_the_start_of_a_wave()
    {
        double[] good = Noisy(new(1), Sum(100, 20, [(8, 100)], _ => 2000), 2), bad = [0, .. good[1..]], fast = [0, .. Sum(100, 20, [(31, 100)], _ => 2000)];

        double[] output = Suggest(bad, 100, new(Goal: Goal.Wave)).Output();

        Assert.InRange(output.Max(Math.Abs), 0, 250);
        Assert.InRange(ChangeDb(output, 0.08, 100), -1.5, 1.5);
        Assert.Contains(new Suggestion(new(fast, 100)).Assumptions, line => line.Contains("Set --skip to 1"));
    }

    [Fact]
    public void A_tone_on_a_step_is_kept_unless_a_level_is_asked_for_and_its_loss_is_then_named()
    {
        double[] samples = Noisy(new(1), Sum(200, 12, [(23, 4)], t => t < 3 ? 0 : 500), 1);

        Assert.InRange(ChangeDb(Suggest(samples, 200).Output(), 23 / 200.0, 4), -1, 1);
        Assert.Contains("of the tone at 23 Hz", Suggest(samples, 200, new(Goal: Goal.Level)).Losses[0].Sentence);
    }

    private static void Report(FormattableString figure) => TestContext.Current.TestOutputHelper.WriteLine(FormattableString.Invariant(figure));
}
