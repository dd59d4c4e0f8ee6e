using NanoIir.Signals.Lines;
using NanoIir.Signals.Suggestions;
using static NanoIir.Tests.MadeSignal;

namespace NanoIir.Tests;

/// <summary>The table of what is measured.</summary>
public class QuantityTests
{
    private static readonly double[] Resting = Noisy(new(1), Of(400, _ => 40), 0.5);

    [Theory]
    [InlineData("weight (g)", "weight")]
    [InlineData("LoadCell1", "weight")]
    [InlineData("load (g)", "weight")]
    [InlineData("net [kg]", "weight")]
    [InlineData("Raw Distance (cm)", "distance")]
    [InlineData("range_mm", "distance")]
    [InlineData("tempC", "temperature")]
    [InlineData("current temp", "temperature")]
    [InlineData("probe 2 (°C)", "temperature")]
    [InlineData("heading (deg)", "angle")]
    [InlineData("humidity (%)", "level")]
    [InlineData("CO2", "level")]
    [InlineData("eeg_uV", "eeg")]
    [InlineData("ECG1", "ecg")]
    [InlineData("PPG Value", "pulse")]
    [InlineData("ax (g)", null)]
    [InlineData("yaw rate", null)]
    [InlineData("gyro_yaw", null)]
    [InlineData("pulse (bpm)", null)]
    [InlineData("pulse width", null)]
    [InlineData("current (A)", null)]
    [InlineData("attempts", null)]
    [InlineData("force", null)]
    [InlineData("Reading", null)]
    public void A_name_and_its_unit_choose_the_row_only_where_they_settle_it(string name, string row) =>
        Assert.Equal(row, Quantity.Named(name, new(Resting, 250) { Unit = Units.In(name) })?.Word);

    [Fact]
    public void A_name_that_the_trial_shows_to_mislead_is_set_aside()
    {
        Trial trial =
            Suggest(Noisy(new(1), Sum(200, 5, [(30, 2)], _ => 10), 0.05), 200, name: "distance (mm)", unit: "mm");

        Assert.Null(trial.Suggestion.Measures);
        Assert.InRange(ChangeDb(trial.Output(), 0.15, 2), -0.5, 0.5);
    }

    [Theory]
    [InlineData("pulse", 100, 1.3, 20)]
    [InlineData("ecg", 500, 15, 120)]
    [InlineData("eeg", 250, 10, 110)]
    [InlineData("emg", 2000, 130, 3)]
    public void A_band_keeps_its_own_and_loses_the_mean_the_hum_and_what_lies_outside(
        string row, double rate, double inside, double outside)
    {
        Trial trial = Suggest(
            Noisy(new(1), Sum(rate, 16, [(inside, 50), (outside, 50), (60, 80)], _ => 2000), 1), rate, Measures(row));

        Assert.InRange(ChangeDb(trial.Output(), inside / rate, 50), -1, 0.5);
        Assert.All([(0, 4000), (60, 80), (outside, 50)],
            tone => Assert.InRange(ChangeDb(trial.Output(), tone.Item1 / rate, tone.Item2), -400, -30));
        Assert.Contains("the mean of 2000", trial.Losses[0].Sentence);
    }

    [Fact]
    public void A_vibration_at_the_mains_frequency_is_no_hum() => Assert.InRange(
        ChangeDb(Suggest(Noisy(new(1), Sum(1000, 4, [(50, 3), (17, 2)], _ => 9.8), 0.1), 1000, Measures("vibration"))
        .Output(), 0.05, 3), -0.5, 0.5);

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void A_clamps_current_comes_out_as_its_RMS_without_the_bias(double mains)
    {
        Trial trial = Suggest(Noisy(new(1), Sum(2000, 1, [(mains, 6), (3 * mains, 1)], _ => 1.65), 0.02), 2000,
            name: "current (A)", unit: "A");

        Assert.Equal("current", trial.Suggestion.Measures.Word);
        Assert.All(trial.Output()[1200..], amps => Assert.Equal(Math.Sqrt(37 / 2.0), amps, 0.03));
    }

    [Theory]
    [InlineData(0, 0.9, 1.2)]
    [InlineData(0.9, 1.2, 4)]
    public void The_noise_is_the_figure_at_which_a_resting_scale_gives_no_false_step(
        double memory, double least, double most)
    {
        double wander = 0;
        double[] noise = Array.ConvertAll(Noisy(new(1), new double[3000], 1),
            x => wander = (memory * wander) + (Math.Sqrt(1 - (memory * memory)) * x));

        Trial trial = Suggest(Of(3000, n => (n < 1500 ? 20 : 500) + noise[n]), 80, Measures("weight"));

        double[] moves = [.. trial.Output().Zip(trial.Output().Skip(1), (a, b) => Math.Abs(b - a))];
        Assert.InRange(trial.Number("noise"), least, most);
        Assert.Equal(("true", "true"), (trial.Key("follow-steps"), trial.Key("tare")));
        Assert.InRange(moves[200..1490].Concat(moves[1700..]).Max(), 0, 0.6);
        Assert.Equal(500, trial.Output()[1505], 4.0);
    }

    [Theory]
    [InlineData("small steps")]
    [InlineData("ramps")]
    public void Movement_that_fills_a_short_recording_is_not_taken_for_noise(string kind)
    {
        double[] levels = [0, 44, 50, 18, 24, 0];
        double Level(int n) => 500 + (kind == "ramps" ? 0.3 * Math.Clamp(n - 100, 0, 230) : levels[n / 70]);
        double[] suggested = [.. Enumerable.Range(1, 20).Select(seed =>
            Suggest(Noisy(new(seed), Of(420, Level), 1), 10, Measures("weight")).Number("noise"))];

        Assert.All(suggested, noise => Assert.InRange(noise, 0.8, 1.6));
    }

    [Theory]
    [InlineData(0.4, null)]
    [InlineData(0.5, "3")]
    [InlineData(0.6, "5")]
    [InlineData(0.8, "9")]
    public void A_median_that_analyze_chose_gives_way_to_the_settling_time(double settle, string median)
    {
        double[] samples = [.. Resting];
        Array.Fill(samples, 300, 100, 4);

        Assert.Equal(median, Suggest(samples, 10, new(SettleSeconds: settle)).Key("despike"));
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(7, "7")]
    public void The_user_can_choose_the_median(int despike, string median)
    {
        double[] samples = [.. Resting];
        samples[100] = 300;

        Assert.Equal(median, Suggest(samples, 10, new(Despike: despike)).Key("despike"));
    }
}
