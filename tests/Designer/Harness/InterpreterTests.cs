using NanoIir.Core;
using NanoIir.Core.Designs;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>These need the real nanoFramework interpreter, and skip without it.</summary>
public class InterpreterTests
{
    public static MatrixTheoryData<string, string> Designs => new(
        ["float", "double", "fixed32", "fixed64"],
        ["--order 6 --cutoff 0.1",
            "--type highpass --family elliptic --order 3 --cutoff 0.03 --ripple 1 --atten 40 --input-range -2048:2047",
            "--settle 30 --order 4 --despike 5 --input-range 100:355",
            "--method impulse --order 4 --cutoff 0.08 --input-range -128:127"]);

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_interpreter_gives_the_same_bits_as_hosted(string format, string options)
    {
        RequireInterpreter();

        VerificationReport report = new Verifier(Given.Design($"--fs 1 --format {format} {options}")) { Length = 200 }
            .Run(new TargetOptions("nanoclr"));

        Assert.Empty(report.Faults);
        Assert.Equal(0, report.Checks.Single(check => check.Name.StartsWith("bit for bit", StringComparison.Ordinal)).Value);
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void Real_values_give_the_same_bits_too(string format) =>
        The_interpreter_gives_the_same_bits_as_hosted(format, "--order 2 --cutoff 0.05 --despike 9 --input-range -1.5:3.3");

    [Theory]
    [InlineData("float")]
    [InlineData("fixed64")]
    public void State_carries_over_from_one_run_of_the_interpreter_to_the_next(string format)
    {
        RequireInterpreter();
        FilterDesign design = Given.Design($"--fs 1 --order 4 --cutoff 0.002 --input-range -8388608:8388607 --format {format}");
        Stimulus[] signal = [new([.. Enumerable.Range(0, 20_000).Select(n => (n * 104_729 % 16_000_000) - 8_000_000)], Start.Steady, -5)];
        using FilterTarget hosted = FilterTarget.Open(design, new()), interpreted = FilterTarget.Open(design, new("nanoclr"));

        Assert.Equal(hosted.Run(signal).Single(), interpreted.Run(signal).Single());
    }

    [Fact]
    public void A_sampler_on_the_interpreter_keeps_bad_reads_from_a_loaded_filter()
    {
        // The interpreter compares NaN and infinity in its own way. Reads 10 to 13 go bad, and read 20 is a spike for the median.
        FilterDesign design = Given.Design("--fs 400 --order 2 --cutoff 40 --format double --despike 3");
        string program = $$"""
            using NanoIir.Firmware.Sampling;
            static class Program
            {
                static void Main()
                {
                    var filter = new NanoIir.Firmware.Dsp.TableFilter("double", new long[] { {{string.Join(',', design.Rounded.ToTable())}} }, 3);
                    int reads = 0;
                    var source = new Source(() => ++reads switch
                    {
                        10 => double.NaN, 11 => double.PositiveInfinity, 12 => double.NegativeInfinity, 13 => throw new System.Exception(),
                        20 => 4000, _ => 700,
                    });
                    var sampler = new Sampler(source, 400, new Channel(filter.Process, filter.Reset, 0));
                    sampler.OnValues = (raw, values) => { if (reads == 23) sampler.Stop(); };
                    sampler.Run();
                    System.Console.WriteLine("taken " + sampler.Counters.Taken.ToString() + " failed " + sampler.Counters.Failed.ToString()
                        + " value " + ((int)(sampler.Latest() * 1000 + 0.5)).ToString());
                }
            }
            """;
        string[] libraries = ["firmware/Dsp", "firmware/Link", "firmware/Sampling"];
        IEnumerable<string> files = libraries.SelectMany(folder => Directory.GetFiles(Places.InRepository(folder), "*.cs"))
            .Append(Places.InRepository("tests/Designer/Data/InterpreterBoard.cs.txt"));

        Assert.Contains("taken 16 failed 4 value 700000", RequireInterpreter().Run([program, .. files.Select(File.ReadAllText)]).Output);
    }

    internal static NanoClr RequireInterpreter()
    {
        try
        {
            return NanoClr.Find();
        }
        catch (RefusalException missing)
        {
            Assert.Skip(missing.Message);
            throw;
        }
    }
}
