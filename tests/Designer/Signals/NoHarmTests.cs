using CsCheck;
using MathNet.Numerics.Statistics;
using NanoIir.Signals.Suggestions;
using static NanoIir.Tests.MadeSignal;

namespace NanoIir.Tests;

/// <summary>
/// With no measure, goal or telling name, a suggestion keeps the mean and the signal's band. The noise is 1.
/// </summary>
public class NoHarmTests
{
    private const int Cases = 60, Length = 3000;

    [Fact]
    public void Levels_ramps_bursts_tones_and_their_mixtures_are_kept()
    {
        List<double> noiseLeft = [];
        Seeded.Check(Gen.Int, Cases, seed =>
        {
            var random = new Random(seed);
            double? rate = Pick<double?>(random, null, 1, 10, 80, 250, 1000);
            int kinds = random.Next(16);
            bool Has(int kind) => (kinds & (1 << kind)) != 0;
            double Size(double most) => 4 * Math.Pow(most / 4, random.NextDouble());
            double mean = Pick(random, 0, 500, -2000, 84_000),
                slope = Has(0) ? Pick(random, -1, 1) * Size(1000) / Length : 0;
            double[] levels = Of(5, _ => Has(1) ? Pick(random, -1, 1) * Size(1000) : 0);
            (double Frequency, double Amplitude)[] tones =
                [.. Enumerable.Range(0, Has(2) ? random.Next(1, 3) : 0)
                    .Select(k => (0.01 * Math.Pow(6, k + random.NextDouble()), Size(300) / 4))];
            double burstFrequency = 0.08 + (0.3 * random.NextDouble());
            double burstSize = Has(3) && !IsAtMains(burstFrequency, rate) ? Size(300) : 0;
            tones = Array.FindAll(tones, tone => !IsAtMains(tone.Frequency, rate));
            Range burst = 1300..1450;
            double Slow(int n) => mean + (slope * n) + levels[n * levels.Length / Length];
            double Burst(int n) => n is >= 1300 and < 1450 ? burstSize * double.SinPi(2 * burstFrequency * n) : 0;
            double InBurst(double[] signal) =>
                Oracle.Amplitude([.. signal.Select((value, n) => value - Slow(n)).Take(burst)], burstFrequency);
            double[] truth = Of(Length,
                n => Slow(n) + Burst(n) + tones.Sum(tone => tone.Amplitude * double.CosPi(2 * tone.Frequency * n)));
            double[] samples = Noisy(random, truth, 1);

            Trial trial = Suggest(samples, rate);

            double[] output = trial.Output(), fast = [.. output.Select((value, n) => value - Slow(n))];
            Assert.Null(trial.Suggestion.Measures);
            Assert.Equal(samples.Average(), output.Average(), 0.3 + (0.01 * (truth.Max() - truth.Min())));
            Assert.All(tones, tone =>
                Assert.InRange(Oracle.Amplitude(fast[1850..2400], tone.Frequency), (0.85 * tone.Amplitude) - 0.2, 1e9));
            Assert.InRange(InBurst(output), burstSize > 0 ? 0.8 * InBurst(truth) : 0, 1e9);
            if (tones is [] && burstSize == 0)
            {
                noiseLeft.Add(fast[2000..2400].StandardDeviation());
            }
        });

        // Passing everything would do no harm either.
        Assert.InRange(noiseLeft.Median(), 0, 0.4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.6)]
    [InlineData(0.3)]
    [InlineData(0)]
    [InlineData(4)]
    public void Mains_with_nothing_else_is_the_signal_whatever_its_load_does(double otherLoad)
    {
        double[] mains = Sum(1000, 4, [(50, 300), (150, 30)], _ => 0);

        Trial trial = Suggest(
            Noisy(new(1), Of(4000, n => 2048 + (mains[n] * (n is > 500 and < 1900 ? otherLoad : 1))), 2), 1000);

        Assert.InRange(ChangeDb(trial.Output(), 0.05, 300), -0.5, 0.5);
        Assert.Contains(trial.Suggestion.Assumptions, line => line.Contains("--measures current"));
    }

    [Fact]
    public void Mains_beside_a_signal_is_hum_and_the_trial_says_that_it_went()
    {
        Trial trial = Suggest(Noisy(new(1), Sum(1000, 8, [(50, 300), (7, 40)], _ => 2048), 2), 1000);

        Assert.InRange(ChangeDb(trial.Output(), 0.05, 300), -400, -30);
        Assert.InRange(ChangeDb(trial.Output(), 0.007, 40), -0.5, 0.5);
        Assert.Matches(@"(99\.\d|100)% of the hum at 50 Hz", trial.Losses[0].Sentence);
        Assert.DoesNotContain("tone", trial.Losses[0].Sentence);
    }

    [Fact]
    public void An_angle_that_crosses_its_seam_is_filtered_the_short_way_round()
    {
        Trial trial = Suggest([.. Noisy(new(1), new double[600], 3).Select(value => (value + 359) % 360)], 20);

        Assert.All(trial.Output()[20..], angle => Assert.InRange(Math.IEEERemainder(angle - 359, 360), -4, 4));
    }

    // Beside another signal, a tone where the mains lies, or folds to, is hum.
    private static bool IsAtMains(double frequency, double? rate) => rate is > 70 and double hz
        && Array.Exists([50, 60], mains => Math.Abs(Math.Abs(Math.IEEERemainder(mains, hz)) - (frequency * hz)) < 2);
}
