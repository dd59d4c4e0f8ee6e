using System.Text;
using NanoIir.Core;
using NanoIir.Signals.Recordings;

namespace NanoIir.Tests;

/// <summary>Made-up values in the layouts that serial monitors and loggers write. The files are in Logs.</summary>
public class LogTests
{
    public static string Log(string name) => Places.InRepository("tests/Designer/Signals/Logs/" + name);

    [Theory]
    [InlineData("imu-two-lines.txt", "Acceleration Y", "Acceleration Y", 60, -3.9945, null)]
    [InlineData("arduino-esp32-log.txt", null, "adc", 60, 1901.83, 50.0)]
    [InlineData("opensignals.txt", null, "A2", null, 512.62, 1000.0)]
    [InlineData("date-in-six-columns.txt", null, "column 7", null, 18.03, 1 / 120.0)]
    [InlineData("logger-restarts.csv", null, "ax", null, 0.909, null)]
    [InlineData("unpadded-clock.csv", null, "column 2", null, null, 0.5)]
    [InlineData("time-zone-name.csv", null, "Load (mN)", null, null, 10.0)]
    [InlineData("teleplot.txt", null, "ax", 60, null, 50.0)]
    [InlineData("python-bytes.txt", null, "column 1", 40, null, null)]
    [InlineData("rate-in-millihertz.txt", null, "column 1", null, null, 0.1)]
    [InlineData("temperature-named-t.csv", null, "T", null, null, null)]
    public void A_log_reads_with_its_known_figures(string file, string wanted, string column, int? samples, double? mean, double? rate)
    {
        using Recording recording = Recording.Open(Log(file), new() { Column = wanted });

        double[] values = recording.ReadAll();

        Assert.Equal((column, samples ?? values.Length, rate is null), (recording.ColumnName, values.Length, recording.SampleRateHz is null));
        Assert.Equal(mean ?? values.Average(), values.Average(), Math.Abs(mean ?? 0) < 10 ? 0.0005 : 0.005);
        Assert.Equal(rate ?? 0, recording.SampleRateHz ?? 0, 1e-6 * (rate ?? 0));
    }

    [Fact]
    public void A_label_that_two_sensors_share_is_two_columns()
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() => Recording.Open(Log("imu-two-lines.txt"), new() { Column = "Y" }));

        Assert.All(["'Acceleration Y'", "'Rotation Y'", "--column"], words => Assert.Contains(words, refusal.Message));
    }

    [Fact]
    public void Each_device_has_a_column()
    {
        using Recording recording = Recording.Open(Log("two-devices.txt"), new() { Column = "all" });

        double[][] probes = recording.ReadAllColumns();

        Assert.Equal(["device 0", "device 1"], recording.Columns);
        Assert.Equal((30, 77.07, 30, 64.94), (probes[0].Length, probes[0][0], probes[1].Length, probes[1][0]));
        Assert.Equal(0.1, recording.SampleRateHz);
        Assert.Empty(recording.Findings);
    }

    [Fact]
    public void Restarts_are_reported_and_an_unpadded_clock_has_no_gaps()
    {
        using Recording restarting = Recording.Open(Log("logger-restarts.csv"), new()), even = Recording.Open(Log("unpadded-clock.csv"), new());

        restarting.ReadAll();
        even.ReadAll();

        Assert.Contains(restarting.Findings, finding => finding.Contains("restarts"));
        Assert.Empty(even.Findings);
    }

    [Fact]
    public void A_clock_that_could_be_in_two_units_asks_for_one()
    {
        string log = Log("fractional-milliseconds.csv");
        using Recording unknown = Recording.Open(log, new()), known = Recording.Open(log, new() { TimeUnit = "ms" });

        Assert.Null(unknown.SampleRateHz);
        Assert.Contains(unknown.Choices, choice => choice.Contains("--time-unit"));
        Assert.Equal(117, known.SampleRateHz.Value, 1e-4);
    }

    [Fact]
    public void A_rate_that_could_be_two_numbers_asks_for_one()
    {
        Outcome unsure = Outcome.Of($"analyze {Log("rate-with-comma.txt")} --json").Succeeded();

        Assert.Null(unsure.Json["sampleRate"]);
        Assert.Matches("22,050.*--fs", unsure.Error);
        Assert.Equal(22_050, (double)Outcome.Of($"analyze {Log("rate-with-comma.txt")} --fs 22050 --json").Succeeded().Json["sampleRate"]);
    }

    [Theory]
    [InlineData("# Sample rate: 2 MHz", 2e6)]
    [InlineData("# Sample rate (mHz): 250", 0.25)]
    [InlineData("# Sample rate: 44,100 Hz", 44_100.0)]
    [InlineData("# Sample rate: 22 050 Hz", 22_050.0)]
    [InlineData("# Sample rate: 22,05 kHz", 22_050.0)]
    [InlineData("# fs = 44.1k", 44_100.0)]
    [InlineData("# Sample rate: 1/60 Hz", 1 / 60.0)]
    [InlineData("# Sample rate: 30 samples/min", 0.5)]
    [InlineData("# Sample rate: 10 s", 0.1)]
    [InlineData("# Logging interval: 2 min", 1 / 120.0)]
    [InlineData("# Baud rate: 115200\n# FS: 2 g\n# ODR: 104 Hz", 104.0)]
    [InlineData("# upload interval: 5 s, sample_rate_hz=80", 80.0)]
    [InlineData("# sync interval: 2 s", null)]
    [InlineData("# Gyro sample rate: 200 Hz\n# Accel sample rate: 50 Hz\naccel_x", 50.0)]
    public void A_stated_rate_is_read_from_its_own_key_with_its_own_prefix(string heading, double? rate)
    {
        using Recording recording = Open(heading + "\n5\n1\n4\n2\n");

        Assert.Equal(rate ?? -1, recording.SampleRateHz ?? -1, 1e-9);
    }

    [Theory]
    [InlineData("# Sample rate: 100 mhz")]
    [InlineData("# interval: 100")]
    [InlineData("# Gyro sample rate: 200 Hz\n# Accel sample rate: 50 Hz")]
    public void A_doubtful_rate_is_unknown_and_names_the_option_that_settles_it(string heading)
    {
        using Recording recording = Open(heading + "\n5\n1\n4\n2\n");

        Assert.Equal([5, 1, 4, 2], recording.ReadAll());
        Assert.Null(recording.SampleRateHz);
        Assert.Contains(recording.Choices, choice => choice.Contains("line 1 has") && choice.Contains("--fs"));
    }

    /// <summary>In a form, {0} and {1} are two sensors' readings, and {2} counts the rounds.</summary>
    [Theory]
    [InlineData("Accel:\nX: {0}\nGyro:\nX: {1}", "Accel X", "Gyro X")]
    [InlineData("Sensor 1: {0} C\nSensor 2: {1} C", "Sensor 1", "Sensor 2")]
    [InlineData("Sensor 1\ntemp={0}\nSensor 2\ntemp={1}", "Sensor 1 temp", "Sensor 2 temp")]
    [InlineData("DHT: 1.5, hum: {0}\nBME: 2.5, hum: {1}", "DHT hum", "BME hum")]
    [InlineData("Acc X: 0.5 Y: {0} Gyro X: 0.5 Y: {1}", "Acc Y", "Gyro Y")]
    [InlineData("Accel: 0.5, {0}, 9.8\nGyro: 0.5, {1}, 0.1", "Accel 2", "Gyro 2")]
    [InlineData("ACC 0.5 0.5 {0}\nTEMP {1}", "ACC 3", "TEMP")]
    [InlineData("I ({2}0) left: v={0}\nI ({2}5) right: v={1}", "left v", "right v")]
    [InlineData("{{\"id\":\"north\",\"t\":{2},\"v\":{0}}}\n{{\"id\":\"south\",\"t\":{2},\"v\":{1}}}", "north v", "south v")]
    [InlineData("{{\"acc\":{{\"x\":1.5,\"y\":{0}}},\"gyro\":{{\"x\":1.5,\"y\":{1}}}}}", "acc y", "gyro y")]
    [InlineData("28FF641E8216C3A1 Temp C: {0}\n28FF0B2C8216C4D7 Temp C: {1}", "28FF641E8216C3A1", "28FF0B2C8216C4D7")]
    [InlineData("home/hall/temp {0}\nhome/shed/temp {1}", "home/hall/temp", "home/shed/temp")]
    [InlineData("{2}.5,A,{0}\n{2}.5,B,{1}", "A", "B")]
    [InlineData("{2}.5,1,{0}\n{2}.5,2,{1}", "device 1", "device 2")]
    [InlineData("[D][sensor:094]: 'Hall Temp': Sending state {0} °C\n[D][sensor:094]: 'Shed Temp': Sending state {1} °C", "Hall Temp", "Shed Temp")]
    [InlineData(">a:{0}\n>b:{1}", "a", "b")]
    [InlineData("Reading {2}: {0} V, load {1} g", "3", "load")]
    public void Two_sensors_are_never_merged(string form, string first, string second)
    {
        double[][] truth = [Readings(20), Readings(70)];
        string log = string.Concat(truth[0].Select((value, n) => FormattableString.Invariant(
            System.Runtime.CompilerServices.FormattableStringFactory.Create(form + "\n", value, truth[1][n], n + 1))));

        using Recording both = Open(log, new() { Column = $"{first},{second}" }), alone = Open(log, new() { Column = second });

        Assert.Equal(truth, both.ReadAllColumns());
        Assert.Equal(truth[1], alone.ReadAll());
    }

    [Fact]
    public void A_value_is_one_column_whether_or_not_its_line_has_the_others()
    {
        double[] truth = Readings(40);
        string log = string.Concat(truth.Select((value, n) => $"{{{(n % 3 == 0 ? $"\"vcc\":3.{n}," : "")}\"hum\":{Wording.Exact(value)}}}\n"));

        Assert.Equal(truth, Open(log, new() { Column = "hum" }).ReadAll());
    }

    [Theory]
    [InlineData("I ({0}) adc: raw={1}", "I ({0}) hall: raw=7")]
    [InlineData("t={0} node=3 raw={1}", "t={0} node=4 raw=7")]
    public void A_device_that_first_speaks_late_is_kept_out_with_a_note(string known, string late)
    {
        string Line(string form, int n) => string.Format(null, form + "\n", 10 * n, 500 + (n * n % 17));
        using Recording recording = Open(string.Concat(Enumerable.Range(0, 3100).Select(n => Line(known, n) + (n < 3050 ? "" : Line(late, n)))));

        Assert.Equal(3100, recording.ReadAll().Length);
        Assert.Contains(recording.Findings, finding => finding.Contains("50 lines whose device"));
    }

    [Fact]
    public void Nameless_sensors_that_take_turns_are_refused_if_the_clock_shows_it_and_otherwise_noted()
    {
        string Log(string form, int secondAfterMs) => string.Concat(Readings(20).Zip(Readings(70)).SelectMany((pair, n) =>
            new[] { (100 * n, pair.First), ((100 * n) + secondAfterMs, pair.Second) }.Select(row =>
                string.Format(System.Globalization.CultureInfo.InvariantCulture, form + "\n", row.Item1, row.Item2))));
        const string Stamped = "I ({0}) scale: weight={1}";

        Assert.Contains("--device-column", Assert.Throws<RefusalException>(() => Open(Log(Stamped, 1))).Message);
        Assert.Equal(80, Open(Log(Stamped, 1), new() { DeviceColumn = "none" }).ReadAll().Length);
        Assert.Contains(Open(Log("{1}", 0)).Choices, choice => choice.Contains("take turns"));
        Assert.DoesNotContain(Open(Log(Stamped, 50)).Choices, choice => choice.Contains("take turns"));
    }

    [Fact]
    public void The_first_samples_can_be_skipped_but_not_all()
    {
        Assert.Equal([4, 2], Open("0\n9\n4\n2\n", new() { Skip = 2 }).ReadAll());
        Assert.Contains("--skip", Assert.Throws<RefusalException>(() => Open("0\n9\n", new() { Skip = 2 })).Message);
    }

    [Fact]
    public void A_message_after_the_first_row_is_no_heading() => Assert.Equal(
        Readings(40),
        Open(string.Concat(Readings(40).Select((value, n) => $"{20 * n} {Wording.Exact(value)}\n{(n == 0 ? "WiFi lost\n" : "")}"))).ReadAll());

    [Fact]
    public void A_state_that_seldom_changes_is_no_device()
    {
        double[] truth = Readings(40);

        Assert.Equal(truth, Open(string.Concat(truth.Select((value, n) => $"{(n / 12 % 2 == 0 ? "ST" : "US")},GS,{Wording.Exact(value)}\n"))).ReadAll());
    }

    [Fact]
    public void Options_override_the_clock_and_the_device()
    {
        const string Table = "a,who,b\n0.0,A,5\n0.5,B,9\n1.0,A,4\n1.5,B,8\n2.0,A,6\n2.5,B,7\n";

        using Recording recording = Open(Table, new() { TimeColumn = "a", DeviceColumn = "none" });

        Assert.Equal([5, 9, 4, 8, 6, 7], recording.ReadAll());
        Assert.Equal(2, recording.SampleRateHz);
        Assert.Null(Open("time,v\n0.1,5\n0.2,3\n0.3,4\n", new() { TimeColumn = "none" }).SampleRateHz);
    }

    [Fact]
    public void A_column_whose_own_name_has_the_comma_wins()
    {
        const string Table = "a;b;a,b\n5;1;7\n2;8;3\n6;4;9\n";

        Assert.Equal([[7, 3, 9]], Open(Table, new() { Column = "a,b" }).ReadAllColumns());
        Assert.Equal([[1, 8, 4], [5, 2, 6]], Open(Table, new() { Column = "b,a" }).ReadAllColumns());
    }

    private static double[] Readings(double level) => [.. Enumerable.Range(0, 40).Select(n => Math.Round(level + Math.Sin(n * n), 2))];

    private static Recording Open(string text, ReadOptions options = null) =>
        Recording.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "the file", options ?? new());
}
