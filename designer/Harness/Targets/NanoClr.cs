using NanoIir.Deployment;
using NanoIir.Deployment.Conversion;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Targets;

/// <summary>The user's own nanoFramework interpreter.</summary>
/// <param name="Interpreter">The nanoclr tool, or a host build of nf-interpreter.</param>
/// <param name="Converter">
/// nanoFramework's metadata processor, which turns an assembly into the interpreter's format; empty to use NanoIir's
/// own.
/// </param>
public sealed record NanoClr(string Interpreter, string Converter)
{
    public const string InterpreterVariable = "NANOIIR_NANOCLR", ConverterVariable = "NANOIIR_MDP";

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    /// <summary>
    /// Finds the interpreter, by its environment variable or on the PATH, and any converter that is named.
    /// </summary>
    /// <exception cref="RefusalException">There is no interpreter; the message says how to get it.</exception>
    public static NanoClr Find()
    {
        string interpreter = ToolRun.NamedBy(InterpreterVariable, "the nanoFramework interpreter")
            ?? ToolRun.OnPath("nanoclr", "nanoFramework.nanoCLR.test")
            ?? throw new RefusalException(
                "Target nanoclr needs the nanoFramework interpreter, and nanoclr is not on the PATH. Install it with "
                + "'dotnet tool install -g nanoclr', or use a host build of nanoframework/nf-interpreter; "
                + $"then put it on the PATH or set {InterpreterVariable} to it. "
                + $"No metadata processor is needed, though one that {ConverterVariable} names is used.");
        return new(interpreter, Deployment.Conversion.Converter.FindOfficial() ?? "");
    }

    /// <summary>
    /// Compiles a program, runs it on the interpreter, and returns what it printed on standard output and standard
    /// error.
    /// </summary>
    /// <param name="sources">C# 9 files, one of which has Main.</param>
    /// <param name="under">A command to run the interpreter under, such as a profiler.</param>
    public (string Output, string Errors) Run(IEnumerable<string> sources, params string[] under) =>
        Run([], sources, under);

    /// <summary>The same, with libraries. Each is an assembly of its own, and may use those before it.</summary>
    internal (string Output, string Errors) Run(
        IEnumerable<(string Name, string[] Sources)> libraries, IEnumerable<string> sources, string[] under)
    {
        var converter = new Converter { Official = Converter.Length > 0 ? Converter : null };
        List<CompiledAssembly> compiled = [new("mscorlib", FirmwareSources.Bytes("mscorlib.dll"))];
        List<byte[]> converted = [FirmwareSources.Bytes("mscorlib.pe")];
        void Add(string name, IEnumerable<string> texts, bool isProgram)
        {
            IEnumerable<byte[]> references = compiled.Skip(1).Select(library => library.Bytes);
            var assembly = new CompiledAssembly(name, Compiler.ForNanoFramework(name, texts, isProgram, references));
            converted.Add(converter.Convert(assembly, compiled));
            compiled.Add(assembly);
        }

        foreach ((string name, string[] texts) in libraries)
        {
            Add(name, texts, isProgram: false);
        }

        Add("App", sources, isProgram: true);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nanoiir");
        try
        {
            string[] paths = [.. compiled.Select(assembly => Path.Combine(folder.FullName, assembly.Name + ".pe"))];
            foreach ((string path, byte[] bytes) in paths.Zip(converted))
            {
                File.WriteAllBytes(path, bytes);
            }

            return RunFiles(paths, under);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs .pe files, among which are mscorlib's and a program's.</summary>
    internal (string Output, string Errors) RunFiles(IEnumerable<string> paths, params string[] under)
    {
        bool isTool = Path.GetFileNameWithoutExtension(Interpreter) is "nanoclr" or "nanoFramework.nanoCLR.CLI";
        string[] verb = isTool ? ["run", "--assemblies"] : [];
        var run = ToolRun.Of([.. under, .. ToolRun.Command(Interpreter), .. verb, .. paths], Limit);
        return (run.Output, run.Errors);
    }

    internal static RefusalException Failed(string what, string output) =>
        new($"{what}. Check {InterpreterVariable}. Its last words were: {new ToolRun(0, output, "").LastWords}");
}
