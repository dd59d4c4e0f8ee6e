using CsCheck;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

public class GeneratedFileTests
{
    [Fact]
    public void Every_format_runs_as_proved_and_passes_if_it_meets_its_specification() => EachFormat(12, design =>
    {
        VerificationReport report = new Verifier(design) { Length = 300 }.Run(new TargetOptions());

        Assert.Equal(design.MeetsSpec, report.Passed);
        Assert.All(report.Checks.Where(check => check.Unit is not "dB"), check => Assert.True(check.Passed, check.Name));
    });

    [Fact]
    public void Process_has_the_stated_instruction_count_and_no_calls_or_idle_products() => EachFormat(20, design =>
    {
        using var module = ModuleDefinition.ReadModule(new MemoryStream(Compiler.ForNanoFramework("Filter", [SourceFile.Write(design)])));
        MethodDefinition[] kernels =
            [.. module.GetType("NanoIir.Generated.SensorFilter").Methods.Where(method => method.Name == "Process")];
        Instruction[] all = [.. kernels.SelectMany(kernel => kernel.Body.Instructions)];

        Assert.Equal(kernels.Single(kernel => kernel.Parameters.Count == 1).Body.Instructions.Count, design.IlPerSample);
        Assert.DoesNotContain(all, step =>
            step.OpCode.FlowControl == FlowControl.Call || step.OpCode.Code is Mono.Cecil.Cil.Code.Newarr or Mono.Cecil.Cil.Code.Box);
        Assert.DoesNotContain(all, step =>
            step.OpCode == OpCodes.Mul && (IsIdle(step.Previous) || (IsLoad(step.Previous) && IsIdle(step.Previous.Previous))));
    });

    [Theory]
    [InlineData("--fs 1.5kHz --type bandpass --pass 20,150 --stop 5,400 --ripple 1 --atten 40 "
        + "--input-range -2048:2047 --name Probe --namespace My.Rig")]
    [InlineData("--method impulse --pass 0.2pi --stop 0.3pi --ripple 7 --atten 16 --analog-cutoff 0.5 --format fixed64")]
    public void The_command_in_the_header_writes_the_same_bytes(string options)
    {
        using Scratch first = new(), second = new();
        Outcome.Of($"design {options:words} --out {first.Folder}").Succeeded();
        string path = Directory.GetFiles(first.Folder, "*.g.cs").Single();
        string command = File.ReadLines(path).Single(line =>
            line.StartsWith("//   nanoiir ", StringComparison.Ordinal))["//   nanoiir ".Length..];

        Outcome.Of($"{command.Replace(" --out .", ""):words} --out {second.Folder}").Succeeded();

        Assert.All([Path.GetFileName(path), "design.json"], name =>
            Assert.Equal(File.ReadAllBytes(first[name]), File.ReadAllBytes(second[name])));
    }

    [Fact]
    public void The_firmwares_own_filter_is_up_to_date() =>
        Assert.Contains("is up to date", Outcome.Of($"design {Places.InRepository("firmware/App/filter.toml")} --check").Succeeded().Error);

    [Theory]
    [InlineData("Process")]
    [InlineData("Fingerprint")]
    [InlineData("S1A1")]
    [InlineData("class")]
    [InlineData("System")]
    [InlineData("input")]
    [InlineData("Größe")]
    [InlineData("_s1a")]
    public void A_name_either_compiles_or_is_refused(string name)
    {
        Outcome outcome = Outcome.Of($"design --fs 100 --order 2 --cutoff 10 --name {name} --verify");

        Assert.True(outcome.Status == 0 || (outcome.Status == 2 && outcome.Error.Contains(name, StringComparison.Ordinal)), outcome.Error);
    }

    private static void EachFormat(int designs, Action<FilterDesign> claim) =>
        Seeded.Check(Gen.Select(RandomSpec.Any(0.01, 2.5), Gen.OneOfConst("0:4095", "-128:127", "-8388608:8388607")), designs, sample =>
            Assert.All(
                Given.Result($"{sample.Item1.Options} --input-range {sample.Item2}").Formats.Select(option => option.Design)
                    .Where(design => design is not null),
                claim));

    private static bool IsLoad(Instruction step) => step.OpCode.StackBehaviourPop == StackBehaviour.Pop0;

    private static bool IsIdle(Instruction step) => step.OpCode == OpCodes.Conv_I8 ? IsIdle(step.Previous)
        : step.OpCode == OpCodes.Ldc_I4_0 || step.OpCode == OpCodes.Ldc_I4_1 || step.OpCode == OpCodes.Ldc_I4_2
            || step.OpCode == OpCodes.Ldc_I4_M1 || step.Operand is 0f or 1f or 2f or -1f or 0d or 1d or 2d or -1d;
}
