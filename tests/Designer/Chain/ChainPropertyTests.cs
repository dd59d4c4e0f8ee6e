using CsCheck;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Kernels;
using NanoIir.Core.Storage;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>What holds for every chain of blocks.</summary>
public class ChainPropertyTests
{
    [Fact]
    public void No_rejected_reading_changes_anything_by_its_value() => Seeded.Check(Gen.Select(RandomChain.Any, Gen.Int), 60, sample =>
    {
        (RandomChain chain, Random random) = (sample.Item1, new(sample.Item2));
        List<double> good = [];
        while (good.Count < 1500)
        {
            // Stays at one level, and outages both shorter and longer than any timeout. One may come first.
            (int length, double level) = (random.Next(1, 90), random.Next(110, 890));
            bool isOutage = random.Next(3) == 0;
            good.AddRange(Enumerable.Range(0, length).Select(_ => isOutage ? double.NaN : level + random.Next(-3, 4)));
        }

        double[] Spoilt() => [.. good.Select(reading => double.IsNaN(reading) ? chain.Rejected[random.Next(chain.Rejected.Length)] : reading)];

        (FilterTrace one, FilterTrace other) = (Chained.Run(chain.Design, Spoilt()), Chained.Run(chain.Design, Spoilt()));

        Assert.Equal(one.Output, other.Output);
        Assert.All(one.Named, column => Assert.Equal(column.Value, other[column.Key]));
        Assert.Equal(good.Count(double.IsNaN), one["Rejected"][^1]);
        Assert.All(one.Output, output => Assert.InRange(output, -200, 1200));
        Assert.Equal(one["HasValue"].Select(has => has == 1), one["Value"].Select(double.IsFinite));
    });

    [Fact]
    public void The_kernel_passes_against_the_ideal_model_and_keeps_each_blocks_promises() => Seeded.Check(RandomChain.Any, 40, chain =>
        Assert.Empty(new Verifier(chain.Design) { Length = 300 }.Run(new TargetOptions("kernel")).Faults));

    [Fact]
    public void The_generated_class_gives_the_kernels_bits() => GivesTheKernelsBits("hosted", 14);

    [Fact]
    public void The_generated_header_gives_the_kernels_bits()
    {
        Tool.SkipWithoutCompiler();
        GivesTheKernelsBits("c", 8);
    }

    [Fact]
    public void The_interpreter_gives_the_kernels_bits()
    {
        InterpreterTests.RequireInterpreter();
        GivesTheKernelsBits("nanoclr", 30);
    }

    [Theory]
    [InlineData("cc -std=c99 -O2")]
    [InlineData("c++ -x c++ -std=c++11 -Os")]
    public void Headers_with_any_blocks_share_a_program_without_warnings(string compiler)
    {
        using var scratch = new Scratch();
        List<string> names = [];
        Seeded.Check(RandomChain.Any, 14, chain =>
        {
            names.Add($"Chain{names.Count}");
            scratch.Write(names[^1] + ".h", HeaderFile.Write((chain with { Toml = $"name = '{names[^1]}'\n" + chain.Toml }).Design));
        });
        string includes = string.Concat(names.Select(name => $"#include \"{name}.h\"\n"));
        scratch.Write("main.c", $"{includes}int main(void) {{ return !({string.Join(" && ", names.Select(name => name + "_self_test()"))}); }}\n");

        Tool.Run(scratch.Folder, $"{compiler} {Tool.Warnings} main.c -o main");
        Tool.Run(scratch.Folder, "./main");
    }

    [Fact]
    public void A_stored_chain_opens_as_the_same_design() => Seeded.Check(RandomChain.Any, 20, chain =>
    {
        string stored = DesignJson.Write(chain.Design);

        Core.Designs.FilterDesign read = DesignJson.Read(stored);

        Assert.Contains("\"formatVersion\": 3", stored);
        Assert.Equal(stored, DesignJson.Write(read));
        Assert.Equal(SourceFile.Write(chain.Design), SourceFile.Write(read));
    });

    private static void GivesTheKernelsBits(string target, int chains) => Seeded.Check(RandomChain.Any, chains, chain =>
    {
        VerificationReport report = new Verifier(chain.Design) { Length = 200 }.Run(new TargetOptions(target));

        Assert.Empty(report.Faults);
        Assert.All(["bad readings first", "bit for bit with the kernel"], name => Assert.True(report.Checks.Single(check => check.Name == name).Passed));
    });
}
