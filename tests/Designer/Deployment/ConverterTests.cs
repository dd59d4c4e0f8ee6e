using CsCheck;
using NanoIir.Core;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Targets;

namespace NanoIir.Tests;

public class ConverterTests
{
    private static readonly StandIn Library = new("Shapes", "1.2.3", "Shapes", Source("LanguageLibrary"));

    private static readonly CompiledAssembly Program =
        new("App", Compiler.ForNanoFramework(
            "App", [Source("LanguageProgram")], isProgram: true, [Library.Compiled.Bytes]));

    private static readonly CompiledAssembly[] References = [StandIn.CoreLibrary, Library.Compiled];

    [Fact]
    public void A_program_of_two_assemblies_runs_rightly_on_the_interpreter()
    {
        NanoClr clr = InterpreterTests.RequireInterpreter() with { Converter = "" };

        (string output, string errors) = clr.Run([("Shapes", [Library.Source])], [Source("LanguageProgram")], []);

        string[] expected =
        [
            "interface square shape 49 1 21", "delegates 103 42", "first a", "second a 4", "second b 4",
            "fields 5 False 1", "in 9",
            "disposed", "structs 22 11 16 3", "enums 200 other green", "arrays 255 -12500000000 10000000019 7",
            "types Failure True True False", "switch -abedef- 720", "try tf wf fc2x fx", "last again through new",
            "text 21 größe €",
            "attributes on a class 250",
        ];
        string[] said =
            [.. output.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.StartsWith('@')).Select(
                line => line[1..])];
        Assert.True(expected.SequenceEqual(said), output + errors);
    }

    [Fact]
    public void What_another_assembly_holds_is_named_through_references()
    {
        var listing = new PeListing(new Converter().Convert(Program, References));
        string lines = string.Join('\n', listing.Read().SelectMany(type => type.Lines));

        Assert.Equal("App 0.0.0.0, checksum 00000000, needs Shapes 1.2.3.0, mscorlib 1.17.11.0", listing.Header);
        Assert.Contains("type : [Shapes]Shapes.Shape [[mscorlib]System.IDisposable]", lines);
        Assert.Contains("[[Shapes]Shapes.NoteAttribute::.ctor 20(t0, t15): \"on a class\"]", lines);
        Assert.Contains("[[Shapes]Shapes.WeightAttribute::.ctor 20(t0, t7): 8:FA000000]", lines);
        Assert.Contains("newobj [Shapes]Shapes.Shape/Failure::.ctor 20(t0, t15, t7)", lines);
        Assert.Contains("ldsfld [Shapes]Shapes.Shape::Primes t10[]", lines);
        Assert.Contains("isinst t7[][]", lines);
        Assert.Contains("handler 0 [Shapes]Shapes.Shape/Failure", lines);
        Assert.Contains("= 010203FAFBFCFDFEFF", lines);
    }

    [Fact]
    public void A_stack_is_as_deep_as_the_compiler_found_it()
    {
        string[] sources = [Source("LanguageProgram"), Library.Source, .. InteropAssembly.SourcesOf("firmware/Link")];

        // For a method with no locals the compiler may say 8, whatever it found.
        Mono.Cecil.Cil.MethodBody[] bodies =
        [
            .. InteropAssembly.Compiled(sources).GetTypes().SelectMany(type => type.Methods)
                .Where(method => method.HasBody && method.Body.HasVariables).Select(method => method.Body),
        ];

        Assert.InRange(bodies.Length, 20, 1000);
        Assert.Equal(bodies.Select(body => body.MaxStackSize), bodies.Select(StackDepth.Of));
    }

    [Fact]
    public void Every_kind_of_argument_of_an_attribute_is_kept()
    {
        byte[] pe = Converted("""
            enum Mode : short { Fast = 258 }
            class Row : System.Attribute
            {
                public Row(params object[] values) { }
                public bool Skip;
                public string Name { get; set; }
            }
            [Row(1.5, 'é', Mode.Fast, typeof(Mode), -2L, Name = "n", Skip = true), System.Serializable] class Marked { }
            """);

        Assert.EndsWith(
            """[Row::.ctor 20(t0, t16[]): 13:000000000000F83F, 3:E900, 6:0201, "Mode", 10:FEFFFFFFFFFFFFFF, """
            + """53 Skip = 2:01, 54 Name = "n"]""",
            new PeListing(pe).Read().Single(type => type.Name == "Marked").Lines[0]);
    }

    [Fact]
    public void The_kernels_checksum_is_the_one_that_its_native_half_exports()
    {
        var interop = new CompiledAssembly(
            InteropAssembly.Name, Compiler.ForNanoFramework(InteropAssembly.Name, InteropAssembly.Sources));

        uint checksum = PeAssembly.Read(new Converter().Convert(interop, [StandIn.CoreLibrary])).NativeChecksum;

        Assert.Contains(
            $"0x{checksum:X8}", File.ReadAllText(Places.InRepository("firmware/Native/Kernel/nanoiir_handlers.cpp")));
    }

    [Theory]
    [InlineData("class Box<T> { }", "Box`1 uses generics (<T>)")]
    [InlineData("class A { T Same<T>(T x) => x; }", "A.Same uses generics")]
    [InlineData("class A { System.Func<int> _make; }", "A._make uses generics (System.Func`1<System.Int32>)")]
    [InlineData("class A { object Make() => new System.Action<int>(_ => { }); }", "uses generics (System.Action`1")]
    [InlineData("class A { object Grid() => new int[2, 2]; }", "A.Grid uses the array System.Int32[0...,0...]")]
    [InlineData("class N : System.Attribute { public N(string s) { } } [N(null)] class A { }", "A gives null to [N]")]
    public void What_cannot_run_is_refused_by_name(string source, string words) =>
        Assert.Contains(words, Assert.Throws<RefusalException>(() => Converted(source)).Message);

    [Theory]
    [InlineData(255, "class A { … }", "public int f#;", null)]
    [InlineData(256, "class A { … }", "public int f#;", "A has 256 instance fields")]
    [InlineData(256, "class A { … }", "static void M#() { }", "A has 256 static methods")]
    [InlineData(
        256,
        "class A { int M(int i) { switch (i) { … } return 0; } }",
        "case #: return 7 * #;",
        "A.M has 256 cases in one switch")]
    [InlineData(66_000, "class A { byte[] _data = { … 1 }; }", "2,", "too much data")]
    [InlineData(
        700,
        "class A { string[] _texts = { … }; }",
        "\"# is a text of a hundred letters, or as near to that as makes no difference to the size of the table\",",
        "too much text")]
    [InlineData(
        2_500,
        "class A { long M(long x) { while (x > 0) { … } return x; } }",
        "x = x * x + 5000000000;",
        "A.M is too long for a jump")]
    [InlineData(5_000, "class A { long M(long x) { … return x; } }", "x = x * x + 5000000000;", "too much code")]
    public void What_outgrows_the_format_is_refused_and_never_cut(int count, string frame, string part, string words)
    {
        string source =
            frame.Replace("…", string.Concat(Enumerable.Range(0, count).Select(n => part.Replace("#", $"{n}"))));

        Exception refusal = Record.Exception(() => Converted(source));

        Assert.True(words is null
            ? refusal is null
            : refusal is RefusalException && refusal.Message.Contains(words), refusal?.Message);
    }

    [Fact]
    public void A_string_that_the_interpreter_would_cut_is_warned_of()
    {
        List<string> warnings = [];

        new Converter { Warn = warnings.Add }.Convert(
            new StandIn("A", "1.0.0", "A", """class A { string M() => "a\0b"; }""").Compiled, References);

        Assert.StartsWith("A.M has the string 'a?b'", Assert.Single(warnings));
    }

    [Fact]
    public void An_assembly_for_the_desktop_is_refused() => Assert.Contains(
        "built for another .NET",
        Assert.Throws<RefusalException>(() =>
            new Converter().Convert(new("Core", File.ReadAllBytes(typeof(Wording).Assembly.Location)), [])).Message);

    [Fact]
    public void A_damaged_assembly_is_refused_or_gives_a_sound_file()
    {
        int refused = 0, converted = 0;
        Seeded.Check(Damage.To(Program.Bytes), 300, damaged =>
        {
            try
            {
                Assert.True(
                    PeAssembly.Read(
                        new Converter().Convert(new("App", damaged), References)).Bytes.Length > PeFormat.HeaderSize);
                converted++;
            }
            catch (RefusalException refusal)
            {
                Assert.Matches("^App (is damaged|cannot run)", refusal.Message);
                refused++;
            }
        });

        // A .dll has no checksum, so damage to a name or a number cannot be seen.
        Assert.True(refused > 100 && converted > 10, $"{refused} were refused, and {converted} converted.");
    }

    [Fact]
    public void Any_damage_to_an_image_is_refused()
    {
        byte[] first = Library.Pe(), image = [.. first, .. new Converter().Convert(Program, References)];
        Assert.Equal(
            ["Shapes", "App"],
            DeploymentImage.Read([.. image, 0xFF, 0xFF]).Assemblies.Select(assembly => assembly.Name));

        Seeded.Check(Damage.To(image).Where(damaged => !damaged.SequenceEqual(first)), 500, damaged =>
            Assert.Throws<InvalidDataException>(() => DeploymentImage.Read(damaged)));
    }

    [Fact]
    public void Tables_that_do_not_fit_are_refused_though_the_crcs_are_right()
    {
        byte[] pe = Library.Pe();
        int refused = 0;
        Seeded.Check(Gen.Select(Gen.Int[PeFormat.NameAt, PeFormat.HeaderSize + 12], Gen.Byte), 500, change =>
        {
            byte[] forged = [.. pe];
            forged[change.Item1] = change.Item2;
            PeFormat.Seal(forged);
            Exception failure = Record.Exception(() => PeAssembly.Read(forged));
            Assert.True(failure is null or InvalidDataException, failure?.ToString());
            refused += failure is null ? 0 : 1;
        });

        Assert.InRange(refused, 50, 450);
    }

    private static string Source(string name) =>
        File.ReadAllText(Places.InRepository($"tests/Designer/Data/{name}.cs.txt"));

    private static byte[] Converted(string source) => new StandIn("Trial", "1.0.0", "Trial", source).Pe();
}
