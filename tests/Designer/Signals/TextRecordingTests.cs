using System.Text;
using CsCheck;
using NanoIir.Core;
using NanoIir.Signals.Recordings;

namespace NanoIir.Tests;

public class TextRecordingTests
{
    private static readonly double[] Values = [.. Enumerable.Range(0, 40).Select(n => Math.Round(3 * Math.Sin(n * n) - 0.5, 4))];

    /// <summary>
    /// A heading, the form of a row ({0} row number, {1} seconds, {2} value, {3} milliseconds, {4} clock time, {5} a counter
    /// that wraps), and the rate that must be found.
    /// </summary>
    public static TheoryData<string, string, double?> Layouts => new()
    {
        { "", "{2}", null },
        { "", "{2:e4}", null },
        { "value\n", "{2}", null },
        { "time,volts\n", "{1},{2}", 250 },
        { "", "{1} {2}", 250 },
        { "", "   {1,10:F4}   {2,12}  ", 250 },
        { "\"Time (ms)\",\"U (V)\"\n", "\"{3}\",\"{2}\"", 250 },
        { "t_us\tadc\n", "{3}000\t{2}", 250 },
        { ",signal\n", "{0},{2}", null },
        { "Sample,Time [s],CH1,CH2,\n", "{0},{1},{2},7,", 250 },
        { "Run 12, bench 3\n\nTime,Channel A\n(ms),(V)\n\n", "{3},{2}", 250 },
        { "# Sampling rate: 0.25 kHz\n# x y\n", "{2} 9.5", 250 },
        { "sep=;\nTime;Force\n", "{1};{2}", 250 },
        { "Model,DSO\nSample Interval,4.0e-3\nRecord Length,40\n\nCH1\n", "{2}", 250 },
        { "X,CH1,Start,Increment,\nSequence,Volt,-1e-2,4e-3\n", "{0},{2},", 250 },
        { "Record Length,40,,-0.008,0\nSample Interval,0.004,,-0.004,0\n", ",,,{1},{2},", 250 },
        { "Writer_Version\t2\nSeparator\tTab\n\nSamples\t40\t\nDelta_X\t0.004\t\n***End_of_Header***\nX_Value\tVoltage\tComment\n", "\t{2}", 250 },
        { "'Elapsed time','MLII','V5'\n'hh:mm:ss.mmm','mV','mV'\n", "'{4}',{2},0.1", 250 },
        { "\"TIMESTAMP\",\"RECORD\",\"Batt\"\n\"TS\",\"RN\",\"Volts\"\n\"\",\"\",\"Smp\"\n", "\"2026-03-01 {4}\",{0},{2}", 250 },
        { ";Title, logger\n;Headers, time,Ax,Ay\n", "{1},{2},5", 250 },
        { "", "ST,GS,{2:+    0.0000;-    0.0000} g", null },
        { "", "N    {2:   0.0000;-  0.0000} g", null },
        { "", "{4} - {2}", 250 },
        { "time,value\n", "{1},{2:0.0000;(0.0000)}", 250 },
        { "", "{2:0.0000;(0.0000)}", null },
        { "\"time\",\"value\"\n", "\"{0}\",{1},{2}", 250 },
        { "", "{5}\t{2}", null },
        { "Timestamp,Reading\n", "2026-03-01T{4},{2}", 250 },
        { "rst:0x1 (POWERON_RESET),boot:0x13\nready\n", "{4} -> {2}", 250 },
        { "Starting...\n", "{4} -> raw: {2} temp: 21.5", 250 },
        { "", "I ({3}) adc: value={2}", 250 },
        { "", "ADC {2} V", null },
        { "", "{3} ms: {2}", 250 },
        { "rst:0x1 (POWERON_RESET),boot:0x13\n", "{1},{2}", 250 },
        { "time,value\n", "{1},{2:0.0000;0.0000-}", 250 },
        { "time,value\n", "2026-03-01\u00A0{4},{2}０", 250 },
        { "", "1{3:000},ACC,{2},1.5,2.5\n1{3:000},BARO,7.{0}", null },
        { "", "weather,place=roof temp={2} 1741083605{3:000}000000", 250 },
        { "time,value\n", "2024-11-30-{4},{2}", 250 },
        { ",time,value\n", "{0},0 days {4}000,{2}", 250 },
        { "", "3 days {4} v={2}", 250 },
        { "", "/*{2},19.3*/", null },
        { "", "{4} -> <{2},7>", 250 },
        { "", "${1} {2};", 250 },
        { "", "S{2},19.3E", null },
        { "", "\"/*{2}\",\"19.3*/\"", null },
        { "", "{1:0.000},{2};", 250 },
        { "# bench 3\n", "#{0} {2}", null },
        { "", "# {0}: {2}", null },
        { "", "12/25/2023 {4} {2}C, 26.63C", 250 },
        { "# Polling interval: 4 ms\n", "{2}", 250 },
        { "# NanoIir filter E153D2D5, float, self-test passed\nraw,filtered\n", "{2},1.50", null },
    };

    public static TheoryData<string> Encodings => ["utf-8", "utf-8 marked", "utf-16", "utf-16 marked", "utf-16BE marked", "windows-1252"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_layout_reads_the_same_with_any_line_end(string heading, string row, double? rate) =>
        Assert.All(["\n", "\r\n", "\r"], ending =>
    {
        using Recording recording = Open((heading + Rows(row) + "\n").Replace("\n", ending));

        Assert.Equal(Values, recording.ReadAll().TakeLast(heading.StartsWith("Record", StringComparison.Ordinal) ? 40 : 99));
        Assert.Equal(rate, recording.SampleRateHz);
    });

    [Theory]
    [InlineData("Zeit (s);Spannung\n", "{1};{2}")]
    [InlineData("Zeit (s)\tSpannung\n", "{1}\t{2:E4}")]
    [InlineData("Zeit (s),Spannung\n", "\"{1}\",\"{2}\"")]
    public void Decimal_commas_are_read(string heading, string row)
    {
        using Recording recording = Open(heading + Rows(row).Replace('.', ','));

        Assert.Equal(Values, recording.ReadAll());
        Assert.Equal(250, recording.SampleRateHz);
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Any_usual_encoding_keeps_the_names(string name)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name.Split(' ')[0]) ?? Encoding.GetEncoding(name.Split(' ')[0]);
        byte[] mark = name.EndsWith("marked", StringComparison.Ordinal) ? encoding.GetPreamble() : [];
        using Recording recording = Open(
            [.. mark, .. encoding.GetBytes("Zeit (µs),Druck,Wärme (°C)\n" + Rows("{3}000,1,{2}"))], new() { Column = "WÄRME" });

        Assert.Equal(("Wärme (°C)", 250), (recording.ColumnName, recording.SampleRateHz));
        Assert.Equal(Values, recording.ReadAll());
    }

    [Theory]
    [InlineData(null, 10)]
    [InlineData("B", 20)]
    [InlineData("4", 20)]
    public void The_column_is_the_first_signal_or_the_one_named(string column, double first) =>
        Assert.Equal(first, Open("index,time,a,b\n0,0.0,10,20\n1,0.1,7,3\n2,0.2,12,9\n", new() { Column = column }).ReadAll()[0]);

    [Fact]
    public void Whatever_is_skipped_or_amiss_is_reported_with_its_line()
    {
        using Recording recording = Open(
            "time,v\n0.0,1\n0.1,5\n0.2,\n0.3,NaN\nWiFi lost\n\n0.4,2\n0.5,3\n1.5,9\n1.6,4\n1.7,6\n1.8,2\n1.9,7\n2.0,1\n");

        Assert.Equal([1, 5, 5, 5, 2, 3, 9, 4, 6, 2, 7, 1], recording.ReadAll());
        Assert.Equal(10, recording.SampleRateHz);
        Assert.All(
            ["line 6, which is not a row of data", "line 7, which is blank", "2 readings are missing (lines 4 and 5)",
                "gap in time at line 10"],
            finding => Assert.Contains(finding, string.Concat(recording.Findings)));
    }

    [Theory]
    [InlineData("12,5\n13,7\n11,2\n14,9\n12,1\n", "Line 1", "--delimiter comma or --decimal comma")]
    [InlineData("a\tb\n1,234\t5\n2,345\t6\n1,111\t2\n", "Line 2", "--decimal")]
    [InlineData("n;adc\n0;912\n1;3.823\n2;1.050\n3;7\n", "Line 3", "'3.823', whose point", "--decimal")]
    [InlineData("999.9 mV\n998.0 mV\n1.0126 V\n997.1 mV\n", "Line 3", "one unit")]
    [InlineData("1.01 V\n1.02 V\n999.9 mV\n1.03 V\n", "Line 3", "one unit")]
    [InlineData("time,value\n0,2,00\n2,2,03\n4,1,95\n", "Line 1", "fewer names", "semicolons")]
    [InlineData("t,v\n0.4,1\n0.3,7\n0.2,2\n0.1,9\n0.0,3\n", "backwards", "--fs")]
    [InlineData("5 1 4 1 5 9 2 6 5 3 5 8 9 7 9 3 2 3 8 4\n", "20 numbers", "one sample on each line")]
    [InlineData("", "is empty")]
    [InlineData("just\nwords\n", "no column of numbers")]
    [InlineData("PK\u0003\u0004", "workbook")]
    public void An_ambiguous_or_unreadable_file_is_refused_with_the_cause(string text, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, Assert.Throws<RefusalException>(() => Open(text).ReadAll()).Message));

    [Fact]
    public void A_spreadsheets_dates_are_days_and_an_overload_is_no_value()
    {
        using Recording recording = Open("Date Time,v\n45000.000,4\n45000.125,9.9E+37\n45000.250,6\n");

        Assert.Equal([4, 4, 6], recording.ReadAll());
        Assert.Equal(8.0 / 86_400, recording.SampleRateHz.Value, 1e-10);
    }

    [Fact]
    public void The_option_that_was_named_settles_it()
    {
        const string Text = "12,5\n13,7\n11,2\n14,9\n12,1\n";

        Assert.Equal([12.5, 13.7, 11.2, 14.9, 12.1], Open(Text, new() { DecimalMark = "comma" }).ReadAll());
        Assert.Equal([12, 13, 11, 14, 12], Open(Text, new() { Delimiter = "comma" }).ReadAll());
        Assert.Equal([912, 3823, 1050], Open("n;adc\n0;912\n1;3.823\n2;1.050\n", new() { DecimalMark = "comma" }).ReadAll());
    }

    [Theory]
    [InlineData("7", "65,536 characters")]
    [InlineData("1,", "1,024 columns")]
    public void A_line_past_a_limit_is_refused_without_reading_on(string piece, string limit)
    {
        string line = string.Concat(Enumerable.Repeat(piece, piece.Length == 1 ? 20_000_000 : 2000));
        var file = new CountingStream(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(line + "\n", 20_000_000 / line.Length))));

        Assert.Contains(limit, Assert.Throws<RefusalException>(() => Recording.Open(file, "the file", new())).Message);
        Assert.InRange(file.Reached, 1, 1 << 19);
    }

    [Fact]
    public void No_damage_to_a_file_gives_anything_but_finite_samples_or_a_refusal()
    {
        byte[][] files = [.. Layouts.Select(layout => Encoding.UTF8.GetBytes(layout.Data.Item1 + Rows(layout.Data.Item2))),
            WavRecordingTests.Wav(1, 16, 2, new byte[64])];
        Gen<byte[]> pieces = Gen.OneOf(
            Gen.Byte.Array[0, 4],
            Gen.OneOfConst(",", ";", "\t", " ", "\n", "\"", ":", "=", "-", "e999", "#", "[", "]", "NaN", "0x", "99:", "\0", "fs=0")
                .Select(Encoding.UTF8.GetBytes));
        Seeded.Check(Gen.Select(
            Gen.OneOfConst(files), Gen.Select(Gen.Int[0, 2000], Gen.OneOfConst(0, 0, 1, 3, 30, 2000), pieces).Array[1, 12]), 2500, sample =>
        {
            byte[] bytes = sample.Item2.Aggregate(sample.Item1, (file, edit) =>
                (edit.Item1 % (file.Length + 1)) is var at
                    ? [.. file[..at], .. edit.Item3, .. file[Math.Min(file.Length, at + edit.Item2)..]]
                    : file);
            Exception failure = Record.Exception(() => Assert.All(Open(bytes).ReadAll(), value => Assert.True(double.IsFinite(value))));
            Assert.True(failure is null or RefusalException, $"{failure}\n{Encoding.UTF8.GetString(bytes)}");
        });
    }

    private static string Rows(string row) => string.Concat(Values.Select((value, n) =>
        string.Format(
            System.Globalization.CultureInfo.InvariantCulture, row + "\n", n, Math.Round(n * 0.004, 3),
            value, 4 * n, $"12:30:05.{4 * n:000}", n % 16)));

    private static Recording Open(string text, ReadOptions options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    private static Recording Open(byte[] bytes, ReadOptions options = null) =>
        Recording.Open(new MemoryStream(bytes), "the file", options ?? new());

    private sealed class CountingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public long Reached { get; private set; }

        protected override void Dispose(bool disposing)
        {
            Reached = CanRead ? Position : Reached;
            base.Dispose(disposing);
        }
    }
}
