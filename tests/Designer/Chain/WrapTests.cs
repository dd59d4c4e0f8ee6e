using NanoIir.Core.Designs;

namespace NanoIir.Tests;

public class WrapTests
{
    [Fact]
    public void A_heading_near_north_stays_there()
    {
        using var scratch = new Scratch();
        string spec = scratch.Write("a.toml", "fs = 20\nwraps = '0:360'\ndespike = 3\nsettle = 1");

        double[] output = Chained.Column(Outcome.Of($"filter {spec} {LogTests.Log("heading-near-north.csv")}").Succeeded().Output, "output");

        Assert.All(output, angle => Assert.True(angle is >= 0 and < 360 && Apart(angle, 358.5) < 10, $"{angle}"));
    }

    [Theory]
    [InlineData("float", 0, 7.25)]
    [InlineData("float", -180, -11.5)]
    [InlineData("double", 0, 7.25)]
    public void An_angle_that_turns_a_thousand_times_loses_no_accuracy(string format, double low, double degreesPerSample)
    {
        FilterDesign design = Given.Design(FormattableString.Invariant($"--fs 1 --order 2 --cutoff 0.1 --despike 3 --wraps {low}:{low + 360} --format {format}"));
        double[] angles = [.. Enumerable.Range(0, (int)(1001 * 360 / Math.Abs(degreesPerSample))).Select(n => n * degreesPerSample)];

        double[] output = Chained.Run(design, angles.Select(angle => angle - (360 * Math.Floor((angle - low) / 360)))).Output;

        double[] expected = Oracle.Filter(design.Ideal.Sections, Oracle.Median(3, angles, 0), 0);
        double[] errors = [.. output.Zip(expected, Apart)];
        Assert.InRange(errors.Max(), 0, design.Error.Worst + 1e-9);
        Assert.InRange(errors[^500..].Max(), 0, (2 * errors[..500].Max()) + 1e-9);
        Assert.All(output, angle => Assert.True(angle >= low && angle < low + 360));
    }

    [Fact]
    public void A_reading_outside_the_turn_is_the_same_angle() => Assert.All(
        Chained.Run(Given.Design("--fs 1 --order 2 --cutoff 0.1 --wraps 0:360"), [370, 10, -350, 730, 36010]).Output,
        angle => Assert.Equal(10, angle, 0.001));

    [Fact]
    public void A_tare_and_a_report_take_the_short_way_round()
    {
        using var scratch = new Scratch();
        string spec = scratch.Write(
            "a.toml", "fs = 1\nb = 1\na = 1\nwraps = '0:4096'\ncalibration = '0:0,4096:360'\ntare = true\nreport-change = 5");
        string recording = scratch.Write("a.csv", "x\n1024\n1000\n1040\n512\n");

        string csv = Outcome.Of($"filter {spec} {recording} --tare-at 0").Succeeded().Output;

        Assert.Equal([0, 357.891, 1.406, 315], Chained.Column(csv, "value").Select(value => Math.Round(value, 3)));
        Assert.Equal([1, 1, 0, 1], Chained.Column(csv, "due"));
    }

    [Theory]
    [InlineData("--wraps 0:360 --type highpass", "wraps needs a low-pass")]
    [InlineData("--wraps 0:360 --type rms", "wraps cannot be used with type rms")]
    [InlineData("--wraps 0:4096 --input-range 0:4095 --format fixed64", "wraps needs format float or double")]
    [InlineData("--wraps 360", "wraps '360'", "MIN:MAX")]
    public void What_cannot_be_done_is_refused_with_the_fix(string options, params string[] words) =>
        Outcome.Of($"design --fs 10 --order 2 --cutoff 1 {options:words}").WasRefused(words);

    private static double Apart(double one, double other) => Math.Abs(Math.IEEERemainder(one - other, 360));
}
