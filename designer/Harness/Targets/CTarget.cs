using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Targets;

/// <summary>The generated header, compiled with CDriver.c and run as a program that answers over its standard streams.</summary>
internal sealed class CTarget : FilterTarget
{
    /// <summary>The most in one request. CDriver.c has the same number.</summary>
    private const int MostSamples = 16_384;

    /// <summary>The request for to_units. The others are the values of Start.</summary>
    private const int Convert = 3;

    private const int FingerprintBytes = 16;

    private const string HeaderName = "nanoiir_filter.h";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanoiir");
    private readonly Process _program;
    private readonly Task<string> _errors;
    private readonly FilterDesign _design;
    private readonly int _fractionBits;

    public CTarget(FilterDesign design, string header, CCompiler compiler)
    {
        _design = design;
        try
        {
            Description = $"the generated header, compiled with '{compiler}' and run on this computer";
            _program = Launch(Build(design, header, compiler));
            _errors = _program.StandardError.ReadToEndAsync();
            byte[] names = new byte[2 * FingerprintBytes];
            double[] facts = new double[3];
            Exchange([], names);
            Exchange([], MemoryMarshal.AsBytes(facts.AsSpan()));
            Fingerprint = Encoding.UTF8.GetString(names[..FingerprintBytes]).TrimEnd('\0');
            Identity = Encoding.UTF8.GetString(names[FingerprintBytes..]).TrimEnd('\0') is [_, ..] identity
                ? identity
                : null;
            (_fractionBits, PassesSelfTest) = ((int)facts[0], facts[1] == 1);
            ToUnits = facts[2] == 1 ? Converted : null;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Name => "c";

    public override string Description { get; }

    public override string Fingerprint { get; }

    /// <summary>What the header's own self-test said.</summary>
    public bool PassesSelfTest { get; }

    internal override Func<double, double>? ToUnits { get; }

    internal override string? Identity { get; }

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Outputs(stimuli, advanced);

    internal override IEnumerable<FilterTrace> Follow(
        IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        double[][] parts = [.. stimulus.Values.Chunk(MostSamples).DefaultIfEmpty([])];
        List<FilterTrace> traces = [];
        foreach ((int index, double[] part) in parts.Index())
        {
            traces.Add(Ask(stimulus, part, index == 0 ? stimulus.Start : Start.Continue,
                index == parts.Length - 1 ? stimulus.Last : null));
            advanced?.Invoke(part.Length);
        }

        return InCounts(FilterTrace.Joined(traces), _fractionBits);
    });

    protected override void Dispose(bool disposing)
    {
        // The constructor may have failed before there was a program.
        _program?.Kill();
        _program?.WaitForExit();
        _program?.Dispose();
        _folder.Delete(recursive: true);
        base.Dispose(disposing);
    }

    private static Process Launch(string path)
    {
        var start = new ProcessStartInfo(path) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new RefusalException(
                $"The compiled header would not start: {new Win32Exception(failure.NativeErrorCode).Message}. "
                + "CC must be a compiler for this computer, not one for a board.");
        }
    }

    private static string SampleType(NumberFormat format) => format switch
    {
        NumberFormat.Float => "float",
        NumberFormat.Double => "double",
        _ => "int32_t",
    };

    /// <summary>
    /// The part of the driver that differs from one design to the next. An order is a member's place in the kernel.
    /// </summary>
    private static string Members(FilterDesign design)
    {
        var c = new CPrinter(design.Spec.Name);
        string identity = c.Macro(FileConstants.IdentityName), name = design.Spec.Name;
        IEnumerable<string> reads = design.Kernel.Properties.Select((property, k) =>
            $"nanoiir_to[{k}] = (double){c.FunctionName(property.Name)}(nanoiir_f);");
        IEnumerable<string> orders = design.Kernel.Members.Select((member, k) => member switch
        {
            Command => $"if (nanoiir_order == {k}) {{ {c.FunctionName(member.Name)}(nanoiir_f); }}",
            Property { CanBeSet: true } =>
                $"if (nanoiir_order == {k}) {{ {c.SetterName(member.Name)}(nanoiir_f, nanoiir_value); }}",
            _ => "",
        });
        return $$"""
            #ifdef {{identity}}
            #define NANOIIR_IDENTITY {{identity}}
            #else
            #define NANOIIR_IDENTITY ""
            #endif
            #define NANOIIR_PROPERTIES {{design.Kernel.Properties.Count()}}
            static void nanoiir_read_properties(const {{name}} *nanoiir_f, double *nanoiir_to)
            {
                (void)nanoiir_f;
                (void)nanoiir_to;
                {{string.Join(' ', reads)}}
            }
            static void nanoiir_carry_out({{name}} *nanoiir_f, int nanoiir_order, double nanoiir_value)
            {
                (void)nanoiir_f;
                (void)nanoiir_order;
                (void)nanoiir_value;
                {{string.Join(' ', orders)}}
            }

            """;
    }

    private FilterTrace Ask(Stimulus stimulus, double[] input, Start start, Order? last)
    {
        Kernel kernel = _design.Kernel;
        string[] names = stimulus.ReadsProperties ? [.. kernel.Properties.Select(property => property.Name)] : [];
        int order = Array.FindIndex(kernel.Members, member => member.Name == last?.Member);
        double[] request =
        [
            (int)start, _design.Chain.AsSample(stimulus.LevelValue), input.Length, names.Length, order,
            last?.Value ?? 0,
            .. input.Select(_design.Chain.AsSample),
        ];
        var trace = FilterTrace.Empty(input.Length, names);
        double[] properties = new double[input.Length * names.Length];
        Exchange(MemoryMarshal.AsBytes(request.AsSpan()), MemoryMarshal.AsBytes(trace.Output.AsSpan()));
        Exchange([], MemoryMarshal.AsBytes(properties.AsSpan()));
        for (int at = 0; at < properties.Length; at++)
        {
            trace.Named[names[at % names.Length]][at / names.Length] = properties[at];
        }

        return trace;
    }

    private string Build(FilterDesign design, string header, CCompiler compiler)
    {
        string Written(string name, string text)
        {
            string path = Path.Combine(_folder.FullName, name);
            File.WriteAllText(path, text);
            return path;
        }

        // Main has nothing of the header, so if it fails, the compiler is at fault.
        string mainObject = Path.Combine(_folder.FullName, "main.o"), program = Path.Combine(_folder.FullName, "filter.exe");
        if (compiler.Complaint("-c", Written("main.c", FirmwareSources.Text("CMain.c")), "-o", mainObject) is { } broken)
        {
            throw new RefusalException($"'{compiler}' cannot compile a plain C program: {broken}. Check CC and CFLAGS.");
        }

        Written("nanoiir_members.h", Members(design));
        string headerPath = Written(HeaderName, header), driver = Written("driver.c", FirmwareSources.Text("CDriver.c"));
        string[] names = [$"-DNANOIIR_FILTER={design.Spec.Name}", $"-DNANOIIR_SAMPLE={SampleType(design.Rounded.Format)}"];
        if (compiler.Complaint([.. names, driver, mainObject, "-o", program]) is { } fault)
        {
            string plain = fault.Replace(headerPath, design.Spec.Name + ".h").Replace(_folder.FullName + Path.DirectorySeparatorChar, "");
            throw new RefusalException(
                $"The header does not compile with '{compiler}': {plain}. If it is stale or edited, generate it again with nanoiir design.")
            { IsMiss = true };
        }

        return program;
    }

    private double Converted(double counts)
    {
        double[] request = [Convert, 0, 1, 0, -1, 0, Math.ScaleB(counts, _fractionBits)], value = [0];
        Exchange(MemoryMarshal.AsBytes(request.AsSpan()), MemoryMarshal.AsBytes(value.AsSpan()));
        return value[0];
    }

    private void Exchange(ReadOnlySpan<byte> request, Span<byte> answer)
    {
        try
        {
            _program.StandardInput.BaseStream.Write(request);
            _program.StandardInput.BaseStream.Flush();
            _program.StandardOutput.BaseStream.ReadExactly(answer);
        }
        catch (IOException)
        {
            _program.WaitForExit();
            throw new RefusalException(
                $"The compiled header stopped: {CCompiler.FirstError(_errors.Result, _program.ExitCode)}.")
            { IsMiss = true };
        }
    }
}
