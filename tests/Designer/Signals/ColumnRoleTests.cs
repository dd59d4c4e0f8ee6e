using System.Runtime.CompilerServices;
using NanoIir.Core;
using NanoIir.Signals.Recordings;
using static NanoIir.Tests.MadeLog;

namespace NanoIir.Tests;

/// <summary>Which cells are the signal, and which only say when, whose or in what state.</summary>
public class ColumnRoleTests
{
    [Theory]
    [InlineData("id", false)]
    [InlineData("trial_id", true)]
    [InlineData("run", false)]
    public void Numbered_trials_are_one_signal(string name, bool clockRestarts)
    {
        double Mass(int n) => Near(100 * (n / 1600), n);
        string log = $"time (s),{name},mass\n"
            + Of(4800, n => $"{(clockRestarts ? n % 1600 : n) / 10.0},{1 + (n / 1600)},{Mass(n)}");

        Assert.Equal(Enumerable.Range(0, 4800).Select(Mass), Open(log).ReadAll());
        Assert.Equal("mass", Open(log, new() { Column = "3" }).ColumnName);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void Ids_that_keep_coming_back_are_devices(int rowsEach) => Assert.Equal(
        ["id 0 mass", "id 1 mass"], Open("id,mass\n" + Of(200, n => $"{n / rowsEach % 2},{Near(5, n)}")).Columns);

    [Theory]
    [InlineData("{0} Weight: {1}", "STABLE", "MOVING")]
    [InlineData("{0} Weight: {1} g, raw: 7", "STABLE", "MOVING")]
    [InlineData("[{0}] Weight: {1}", "stable", "unstable")]
    [InlineData("{0}: {1}", "Stable", "Moving")]
    [InlineData("{0} Weight: {1}", "STABLE", "")]
    [InlineData("{0} Gewicht: {1}", "RUHIG", "BEWEGT")]
    public void A_state_before_the_label_does_not_split_a_sensor(string form, string one, string other) => Assert.Equal(
        Readings(5, 150),
        Open(Of(150, n => FormattableStringFactory.Create(
            form, (int)Math.Sqrt(n / 3.0) % 2 == 0 ? one : other, Near(5, n)))).ReadAll());

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(50)]
    public void Sensors_that_take_turns_in_blocks_stay_apart(int rowsEach) => Assert.Equal(
        ["Left Weight", "Right Weight"],
        Open(Of(100, n => $"{(n / rowsEach % 2 == 0 ? "Left" : "Right")} Weight: {Near(5, n)}")).Columns);

    [Theory]
    [InlineData("vref,level\n", "3300,{0}")]
    [InlineData("", "{2},3300,{0}")]
    [InlineData("vref,level\n", "{1},{0}")]
    [InlineData("gain,fill\n", "128,{0}")]
    public void A_constant_is_not_the_default_signal(string heading, string form) => Assert.Equal(
        Enumerable.Range(0, 50).Select(n => 500.0 + (7 * n)),
        Open(heading + Of(50, n => FormattableStringFactory.Create(form, 500 + (7 * n), n == 0 ? 0 : 3300, n / 10.0)))
        .ReadAll());

    [Fact]
    public void A_date_that_has_the_days_number_among_its_columns_is_no_signal()
    {
        DateTime At(int n) => new DateTime(2014, 9, 29, 22, 0, 0).AddMinutes(20 * n);
        using Recording recording = Open("year,month,day,daynumber,hour,minute,second,depth\n"
            + Of(300, n => $"{At(n):yyyy,MM,dd},{At(n).DayOfYear},{At(n):HH,mm,ss},{Near(80, n)}"));

        Assert.Equal(Readings(80, 300), recording.ReadAll());
        Assert.Equal(1 / 1200.0, recording.SampleRateHz.Value, 1e-9);
    }

    [Fact]
    public void A_stuck_sensor_is_still_the_signal_beside_a_row_number() =>
        Assert.Equal(Enumerable.Repeat(512.0, 30), Open(Of(30, n => $"{n},512")).ReadAll());

    [Theory]
    [InlineData("time,humidity\n", "{0},nan")]
    [InlineData("time,humidity\n", "{0},")]
    [InlineData("time,node,humidity\n", "{0},3,NaN")]
    [InlineData("", "{0},nan")]
    [InlineData("", "{0},error")]
    [InlineData("", "t={0} humidity: nan")]
    public void A_clock_is_not_analysed_because_the_sensor_never_answered(string heading, string form) =>
        Assert.Contains(
        "holds no numbers",
        Assert.Throws<RefusalException>(() =>
            Open(heading + Of(40, n => FormattableStringFactory.Create(form, 2000 * n)))).Message);

    [Fact]
    public void A_sensor_that_seldom_answers_is_the_signal() => Assert.Equal(
        "humidity", Open("time,humidity\n" + Of(200, n => $"{2 * n},{(n % 40 == 0 ? Near(50, n) : double.NaN)}"))
        .ColumnName);

    [Theory]
    [InlineData("")]
    [InlineData("Ready\n")]
    [InlineData("ADXL335 test\n")]
    public void Three_axes_of_three_digits_are_columns(string banner) => Assert.Equal(
        Enumerable.Range(0, 40).Select(n => 330.0 + (n * n % 7)),
        Open(banner + Of(40, n => $"{330 + (n * n % 7)},{340 + (n % 3)},{400 + (n * n % 11)}")).ReadAll());

    [Fact]
    public void A_number_with_thousands_under_a_name_is_one_column() => Assert.Equal(
        Enumerable.Range(0, 40).Select(n => 8_388_400.0 + (n * n % 97)),
        Open("raw\n" + Of(40, n => $"{8_388_400 + (n * n % 97):N0}")).ReadAll());

    [Theory]
    [InlineData(",", "")]
    [InlineData(" ", "ch{0}:")]
    public void The_last_of_a_thousand_columns_can_be_read(string between, string label)
    {
        string Row(int n) =>
            string.Join(between,
                Enumerable.Range(1, 1000).Select(k => string.Format(null, label, k) + (k + (n * (n + k) % 5))));

        Assert.Equal(
            Enumerable.Range(0, 12).Select(n => 1000.0 + (n * n % 5)),
            Open(Of(12, n => $"{Row(n)}"), new() { Column = "1000" }).ReadAll());
    }
}
