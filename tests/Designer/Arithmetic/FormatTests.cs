using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

public class FormatTests
{
    /// <summary>Designs that have come out silent, offset or unstable in other tools.</summary>
    public static TheoryData<string> Notorious =>
    [
        "--fs 10000 --order 2 --cutoff 100",
        "--fs 48000 --order 2 --cutoff 200",
        "--fs 1 --order 3 --cutoff 0.001",
        "--fs 1 --order 4 --cutoff 0.025",
        "--fs 1 --family elliptic --order 11 --cutoff 0.001 --ripple 0.5 --atten 250",
    ];

    [Theory]
    [MemberData(nameof(Notorious))]
    public void Auto_settles_on_a_step_and_verifies(string options)
    {
        DesignResult result = Given.Result(options);

        Assert.Empty(result.Failures);
        Assert.Equal(3001, FinalValue(result.Design, 3001), 0.5);
        Assert.Empty(new Verifier(result.Design) { Length = 20_000 }.Run(new TargetOptions()).Faults);
    }

    [Theory]
    [MemberData(nameof(Notorious))]
    public void Fixed32_works_or_names_the_cause_and_a_format_that_does(string options)
    {
        Outcome outcome = Outcome.Of($"design {options:words} --format fixed32 --json");

        if (outcome.Status == 0)
        {
            FilterDesign design = Given.Design(options + " --format fixed32");
            Assert.Equal(3001, FinalValue(design, 3001), 0.5);
            Assert.Equal(
                design.Error.Worst > 0.5, outcome.Error.Contains("warning: Format fixed32 can be off by", StringComparison.Ordinal));
        }
        else
        {
            Assert.Equal((1, false), (outcome.Status, (bool)outcome.Json["meetsSpec"]));
            Assert.Matches(
                @"Format fixed32 (cannot hold this filter|misses the specification): .{20,} Format (float|double|fixed64) can do it",
                outcome.Error);
        }
    }

    [Fact]
    public void The_notorious_elliptic_design_has_a_gain_near_1e_minus_14() =>
        Assert.InRange(
            Given.Workings(Notorious.Last().Data).Filter.Sections.Aggregate(1.0, (gain, section) => gain * section.B0), 1e-15, 1e-13);

    [Theory]
    [InlineData("fixed32", "--order 5 --cutoff 0.07")]
    [InlineData("fixed32", "--family elliptic --order 3 --cutoff 0.1 --ripple 1 --atten 40")]
    [InlineData("fixed64", "--family chebyshev2 --order 8 --cutoff 0.002 --atten 80")]
    [InlineData("fixed64", "--method impulse --pass 0.05 --stop 0.1 --ripple 1 --atten 30")]
    public void A_fixed_point_low_pass_keeps_a_DC_gain_of_exactly_1(string format, string options)
    {
        var filter = (FixedFilter)Given.Design($"--fs 1 --format {format} {options}").Rounded;
        System.Numerics.BigInteger above = 1, below = System.Numerics.BigInteger.One << filter.Sections[^1].FractionBits;
        foreach (FixedSection s in filter.Sections)
        {
            (above, below) = (above * (s.B0 + s.B1 + s.B2), below * ((1L << s.Shift) + s.A1 + s.A2));
        }

        Assert.Equal(below, above);
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("fixed32")]
    [InlineData("fixed64")]
    public void A_high_pass_keeps_its_zero_at_DC(string format) =>
        Assert.Contains(
            Given.Design($"--fs 1 --type highpass --order 3 --cutoff 0.03 --format {format}").RoundedSections,
            s => s.B0 + s.B1 + s.B2 == 0);

    [Theory]
    [InlineData("--order 6 --cutoff 0.1", "float")]
    [InlineData("--order 4 --cutoff 0.0005", "double")]
    [InlineData("--order 6 --cutoff 0.1 --max-error 0.001", "double")]
    public void Auto_takes_the_cheapest_format_within_max_error(string options, string format)
    {
        Outcome outcome = Outcome.Of($"design --fs 1 {options:words}").Succeeded();

        Assert.Matches($@"(?m)^  {format} .* chosen: the cheapest within max-error$", outcome.Output);
        Assert.Equal(4, System.Text.RegularExpressions.Regex.Count(outcome.Output, @"(?m)^  (float|double|fixed32|fixed64) "));
    }

    [Fact]
    public void The_verdict_is_on_the_rounded_coefficients()
    {
        const string Tight = "design --fs 1 --pass 0.0003 --stop 0.0006 --ripple 0.01 --atten 40 --json --format";
        Outcome rounded = Outcome.Of($"{Tight:words} float");

        Assert.True((bool)Outcome.Of($"{Tight:words} double").Json["meetsSpec"]);
        Assert.Equal((1, false), (rounded.Status, (bool)rounded.Json["meetsSpec"]));
        Assert.Contains("Format double can do it", rounded.Error);
    }

    private static double FinalValue(FilterDesign design, int level)
    {
        using FilterTarget target = FilterTarget.Open(design, new());
        return target.Run([new([.. Enumerable.Repeat(level, 400_000)], Start.Zero)]).Single()[^1];
    }
}
