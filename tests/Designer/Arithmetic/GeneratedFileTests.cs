using System.Collections.Concurrent;
using CsCheck;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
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
    [InlineData("--period 12.5ms --settle 0.5 --despike 5 --calibration \"[[10, 0], [4000, 1e-5]]\" --unit \"m / s\"")]
    [InlineData("--fs 100 --sos \"1 2 1 4 -1 0.5; 1 0 0 1 -0.25 0\" --input-range 0:3.3")]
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
    public void Fixed_point_wraps_even_in_a_project_that_checks_overflow()
    {
        // This filter's sums do wrap on the way: the same code without its unchecked blocks throws.
        FilterDesign design = Given.Design("--fs 1 --type highpass --order 4 --cutoff 0.02 --format fixed32 --input-range -2048:2047");
        int[] input = [.. design.Ideal.Sections.SelectMany((_, k) => WorstCase.ForSection(design, k, 400))];
        double[] Run(string source)
        {
            using var target = new HostedTarget(design, source);
            return target.Run([new(input, Start.Steady, 2047)]).Single();
        }

        string source = SourceFile.Write(design);
        string Checked(string text) => System.Text.RegularExpressions.Regex.Replace(
            text, @"(?ms)^(        public \w+ (Reset|Process)\(.*?\)\n        \{)(.*?)^        \}", "$1 checked { $3 } }");

        Assert.Equal(Run(source), Run(Checked(source)));
        Assert.Throws<OverflowException>(() => Run(Checked(source.Replace("unchecked", ""))));
    }

    [Theory]
    [InlineData("--format fixed64", "int")]
    [InlineData("--format fixed32 --calibration 0:0,4095:3.3 --unit V", "int")]
    [InlineData("--unit g --input-range -2:2 --despike 3", "float")]
    public void The_lines_of_use_in_the_header_compile_and_give_the_value(string options, string type)
    {
        string source = SourceFile.Write(Given.Design("--fs 100 --order 2 --cutoff 10 " + options));
        IEnumerable<string> usage = source.Split('\n').SkipWhile(line => !line.Contains("To use it")).Skip(1).Take(3).Select(line => line[2..]);
        string program =
            $"public static class Use {{ public static double Once({type} reading) {{\n{string.Join('\n', usage)}\nreturn value; }} }}";

        object value =
            Compiler.ForDesktop("Use", [source, program]).GetType("Use").GetMethod("Once").Invoke(null, [type == "int" ? 2000 : (object)1.5f]);

        Assert.Equal((type, options.Contains("calibration")) switch { ("float", _) => 1.5, (_, true) => 2000 * 3.3 / 4095, _ => 2000 },
            (double)value, 1e-3);
    }

    [Fact]
    public void The_firmwares_own_filter_is_up_to_date() =>
        Assert.Contains("is up to date", Outcome.Of($"design {Places.InRepository("firmware/App/filter.toml")} --check").Succeeded().Error);

    [Theory]
    [InlineData("Process")]
    [InlineData("Fingerprint")]
    [InlineData("S1A1")]
    [InlineData("class")]
    [InlineData("_s1a")]
    [InlineData("ToUnits --calibration 0:0,1:1")]
    [InlineData("_m1 --despike 3")]
    [InlineData("Value --valid 1:4000")]
    public void A_name_that_would_not_compile_is_refused(string name) =>
        Outcome.Of($"design --fs 100 --order 2 --cutoff 10 --name {name:words}").WasRefused($"name '{name.Split(' ')[0]}'");

    [Theory]
    [InlineData("System")]
    [InlineData("input")]
    [InlineData("Größe")]
    [InlineData("Unit")]
    [InlineData("MedianLength")]
    public void An_awkward_name_that_clashes_with_nothing_compiles(string name) =>
        Outcome.Of($"design --fs 100 --order 2 --cutoff 10 --name {name} --verify").Succeeded();

    [Theory]
    [InlineData("--order 4 --cutoff 1 --language c", "Format fixed64 would be faster, and is within max-error too.")]
    [InlineData("--order 4 --cutoff 10 --language c --unit V --input-range 0:3.3", "Format float would be faster, and can be off by")]
    [InlineData("--order 4 --cutoff 1", null)]
    [InlineData("--order 4 --cutoff 1 --language c --format double", null)]
    [InlineData("--order 2 --cutoff 100 --language c", null)]
    public void A_header_that_auto_makes_double_is_said_to_be_software_with_the_faster_format(string options, string advice)
    {
        string warnings = Outcome.Of($"design --fs 1000 {options:words}").Succeeded().Error;

        Assert.Equal(advice is not null, warnings.Contains("software on every ESP32"));
        Assert.Contains(advice ?? "", warnings);
    }

    /// <summary>A format may refuse a design, but double never does, and each of the others must hold its share.</summary>
    private static void EachFormat(int designs, Action<FilterDesign> claim)
    {
        Gen<string> inputs = Gen.OneOfConst(
            "0:4095", "-128:127 --despike 3", "-8388608:8388607", "0:4095 --despike 9", "-1.5:1.5 --despike 5");
        ConcurrentBag<NumberFormat> tried = [];
        Seeded.Check(Gen.Select(RandomSpec.Any(0.01, 2.5), inputs), designs, sample =>
        {
            DesignResult result = Given.Result($"{sample.Item1.Options} --input-range {sample.Item2}");
            foreach (FormatOption option in result.Formats.Where(option => option.Design is not null))
            {
                claim(option.Design);
                tried.Add(option.Format);
            }
        });

        Assert.Equal(designs, tried.Count(format => format == NumberFormat.Double));
        Assert.All(Enum.GetValues<NumberFormat>(), format => Assert.InRange(tried.Count(each => each == format), designs / 4, designs));
    }

    private static bool IsLoad(Instruction step) => step.OpCode.StackBehaviourPop == StackBehaviour.Pop0;

    private static bool IsIdle(Instruction step) => step.OpCode == OpCodes.Conv_I8 ? IsIdle(step.Previous)
        : step.OpCode == OpCodes.Ldc_I4_0 || step.OpCode == OpCodes.Ldc_I4_1 || step.OpCode == OpCodes.Ldc_I4_2
            || step.OpCode == OpCodes.Ldc_I4_M1 || step.Operand is 0f or 1f or 2f or -1f or 0d or 1d or 2d or -1d;
}
