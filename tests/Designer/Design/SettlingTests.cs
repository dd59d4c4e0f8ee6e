using CsCheck;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Harness.Targets;

namespace NanoIir.Tests;

public class SettlingTests
{
    [Theory]
    [InlineData(1, 1.05)]
    [InlineData(0.1, 1.10)]
    public void Three_sections_settle_in_time_and_are_as_quiet_as_a_moving_average(double percent, double mostNoise)
    {
        Gen<int> lengths = Gen.Int[0, 1000].Select(step => (int)(30 * Math.Pow(20_000 / 30.0, step / 1000.0)));
        void Claim(int samples)
        {
            FilterDesign design = Given.Design(FormattableString.Invariant($"--fs 100 --settle {samples / 100.0} --settle-within {percent}"));
            using var target = new TableTarget(design);

            double[] step = [.. target.Run([new([.. Enumerable.Repeat(4095, 12 * samples)], Start.Zero)]).Single().Select(y => y / 4095)];

            double noise = Math.Sqrt(step.Zip(step.Prepend(0), (now, before) => Math.Pow(now - before, 2)).Sum());
            Assert.InRange(design.Ideal.Sections.Count, 1, 3);
            Assert.InRange(step.Skip(samples - 1).Max(y => Math.Abs(y - 1)), 0, percent / 100);
            Assert.InRange(noise * Math.Sqrt(samples), 0.9, mostNoise);
            Assert.Equal(1, Oracle.Response(design.Ideal.Sections, 0).Real, 1e-8);
        }

        Assert.All([30, 20_000], Claim);
        Seeded.Check(lengths, 10, Claim);
    }

    // METHOD.md's figures come from another optimiser, and are for the whole tolerance.
    [Theory]
    [InlineData(2, 1, 1.11)]
    [InlineData(4, 1, 1.01)]
    [InlineData(2, 0.1, 1.30)]
    [InlineData(4, 0.1, 1.09)]
    public void A_capped_order_is_within_two_percent_of_the_best_known(int order, double percent, double known)
    {
        Outcome outcome = Outcome.Of($"design --fs 200 --settle 1 --settle-within {percent} --order {order} --json").Succeeded();

        double[] impulse = Oracle.Filter(outcome.Sections, [1, .. new int[3000]]);
        Assert.Equal(order, (int)outcome.Json["finalOrder"]);
        Assert.InRange(Math.Sqrt(200 * impulse.Sum(h => h * h)), 0.97 * known, 1.02 * known);
        Assert.Equal(Math.Sqrt(impulse.Sum(h => h * h)), (double)outcome.Json["stages"][0]["noiseGain"], 1e-4);
    }

    [Fact]
    public void Any_short_time_tolerance_order_and_median_settles_in_the_generated_class() =>
        Seeded.Check(Gen.Select(Gen.Int[8, 120], Gen.OneOfConst(0.01, 0.1, 1, 5, 20), Gen.Int[1, 9], Gen.OneOfConst(3, 5, 9)), 12, sample =>
        {
            (int samples, double percent, int order, int median) = sample;
            FilterDesign design = Given.Design(
                FormattableString.Invariant($"--fs 1 --settle {samples} --settle-within {percent} --order {order} --despike {median}"));
            using var target = new HostedTarget(design, SourceFile.Write(design));

            double[] output = target.Run([new([.. Enumerable.Repeat(0, 20 * samples)], Start.Steady, 4095)]).Single();

            Assert.True(design.MeetsSpec);
            Assert.InRange(output.Skip(samples - 1).Max(Math.Abs) / 4095, 0, percent / 100);
        });

    [Fact]
    public void A_format_that_spoils_the_settling_misses()
    {
        Outcome outcome = Outcome.Of($"design --fs 1000 --settle 10 --settle-within 0.1 --format float");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("Format float", outcome.Error);
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(0.7, false)]
    public void A_notch_that_rings_past_the_deadline_is_a_miss(double q, bool misses)
    {
        using var scratch = new Scratch();
        string spec = FormattableString.Invariant(
            $"fs = 1000\n[[stage]]\nsettle = 0.2\norder = 1\n[[stage]]\ntype = 'notch'\ncutoff = {(misses ? 5 : 400)}\nq = {q + 1}");

        Outcome outcome = Outcome.Of($"design {scratch.Write("a.toml", spec)}");

        Assert.Equal((misses ? 1 : 0, misses), (outcome.Status, outcome.Error.Contains("the whole settles later")));
    }

    [Theory]
    [InlineData("--settle 0.03", "3 samples", "at least 4", "40 ms or more")]
    [InlineData("--settle 60ms --despike 9", "median's delay takes 4", "80 ms or more")]
    [InlineData("--settle 50000", "limit is 500,000", "500ms")]
    [InlineData("--settle soon", "not a time", "500ms")]
    [InlineData("--settle 1 --settle-within 50", "settle-within 50", "0.001 to 20")]
    [InlineData("--settle-within 2", "settle is missing")]
    [InlineData("--settle 1 --type highpass", "type highpass has no effect")]
    [InlineData("--settle 1 --pass 3", "pass 3 has no effect")]
    [InlineData("--type average", "settle 0.5")]
    [InlineData("--type median", "despike 5")]
    [InlineData("--type allpass", "equalize-delay")]
    public void What_cannot_be_done_is_refused_with_the_fix(string options, params string[] words) =>
        Outcome.Of($"design --fs 100 {options:words}").WasRefused(words);
}
