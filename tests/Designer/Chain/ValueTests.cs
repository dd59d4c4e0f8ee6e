using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Compilation;

namespace NanoIir.Tests;

/// <summary>Tare and publishing.</summary>
public sealed class ValueTests : IDisposable
{
    private const string Through = "--fs 10 --b 1 --a 1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("float", "0.2", new[] { double.NaN, 10, 0, 10, 30 })]
    [InlineData("fixed64", "200ms", new[] { double.NaN, 10, 0, 10, 30 })]
    [InlineData("double", "0", new[] { double.NaN, 0, 10, 20, 40 })]
    public void Filter_tares_at_the_time_given_or_at_the_first_value_after_it(string format, string time, double[] values)
    {
        string spec = _scratch.Write("a.toml", $"fs = 10\nb = 1\na = 1\ninvalid = 0\ntare = true\ncalibration = '0:0,10:1'\nformat = '{format}'");

        Outcome outcome = Outcome.Of($"filter {spec} {_scratch.Write("a.csv", "x\n0\n100\n200\n300\n500\n")} --tare-at {time}").Succeeded();

        Assert.Equal(values, Chained.Column(outcome.Output, "value"));
    }

    [Fact]
    public void Tare_at_needs_a_design_that_can_tare() =>
        Outcome.Of($"filter {_scratch.Write("a.toml", "fs = 10\nsettle = 1")} {_scratch.Write("a.csv", "1\n2\n")} --tare-at 1").WasRefused("--tare");

    [Theory]
    [InlineData("--report-change 5", "1001000100")]
    [InlineData("--report-every 0.3", "1001001001")]
    [InlineData("--report-change 5 --report-every 0.2", "1010101010")]
    public void A_value_is_due_first_then_when_it_has_moved_or_waited(string options, string marks)
    {
        FilterTrace trace = Chained.Run(Given.Design($"{Through} {options}"), [100, 102, 104, 105, 105, 109, 101, 99, 100, 100]);

        Assert.Equal(marks, string.Concat(trace["IsDue"]));
    }

    [Fact]
    public void Nothing_is_due_without_a_value_and_the_first_after_a_timeout_is() => Assert.Equal(
        "01000010",
        string.Concat(Chained.Run(Given.Design($"{Through} --invalid 0 --timeout 0.1 --report-every 0.2"), [0, 7, 0, 0, 0, 0, 7, 7])["IsDue"]));

    [Fact]
    public void A_tare_from_another_thread_is_never_lost_or_torn()
    {
        // Each block is long, so most tares come while the state is in locals.
        const string Program = """
            public static class Race
            {
                public static double Run(System.Action<System.Action> inBackground)
                {
                    var filter = new NanoIir.Generated.SensorFilter();
                    filter.Process(1000f);
                    bool isDone = false;
                    inBackground(() =>
                    {
                        var block = new float[5000];
                        while (!System.Threading.Volatile.Read(ref isDone))
                        {
                            System.Array.Fill(block, 1000f);
                            filter.Process(block, block.Length);
                        }
                    });
                    double worst = 0;
                    for (int n = 0; n < 200_000; n++)
                    {
                        filter.TareValue = 250;
                        worst = System.Math.Max(worst, System.Math.Abs(filter.Value - 750));
                        filter.Tare();
                        worst = System.Math.Max(worst, System.Math.Abs(filter.Value));
                    }

                    System.Threading.Volatile.Write(ref isDone, true);
                    return worst;
                }
            }
            """;
        string source = SourceFile.Write(Given.Design("--fs 10 --order 2 --cutoff 1 --tare true --report-change 1 --format float"));
        Action<Action> inBackground = work => new Thread(() => work()) { IsBackground = true }.Start();

        object worst = Compiler.ForDesktop("Race", [source, Program]).GetType("Race").GetMethod("Run").Invoke(null, [inBackground]);

        Assert.InRange((double)worst, 0, 0.01);
        Assert.Equal(2, System.Text.RegularExpressions.Regex.Count(source, @"\b_tare = "));
    }
}
