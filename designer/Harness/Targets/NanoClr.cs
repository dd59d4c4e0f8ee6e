using System.ComponentModel;
using System.Diagnostics;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Targets;

/// <summary>The user's own nanoFramework interpreter and metadata processor.</summary>
/// <param name="Interpreter">The nanoclr tool, or a host build of nf-interpreter.</param>
/// <param name="Converter">The metadata processor, which turns an assembly into the interpreter's format.</param>
public sealed record NanoClr(string Interpreter, string Converter)
{
    public const string InterpreterVariable = "NANOIIR_NANOCLR", ConverterVariable = "NANOIIR_MDP";

    /// <summary>Finds both, by environment variable or on the PATH.</summary>
    /// <exception cref="RefusalException">One is missing; the message says how to get it.</exception>
    public static NanoClr Find() => new(
        Locate(
            InterpreterVariable,
            ["nanoclr", "nanoFramework.nanoCLR.test"],
            "the nanoFramework interpreter",
            "Install it with 'dotnet tool install -g nanoclr', or use a host build of nanoframework/nf-interpreter"),
        Locate(
            ConverterVariable,
            ["nanoFramework.Tools.MetadataProcessor", "nanoFramework.Tools.MetaDataProcessor"],
            "nanoFramework's metadata processor",
            "It is the console program of nanoframework/metadata-processor, version 3"));

    /// <summary>
    /// Compiles a program, runs it on the interpreter, and returns what it printed on standard output and standard error.
    /// </summary>
    /// <param name="sources">C# 9 files, one of which has Main.</param>
    /// <param name="under">A command to run the interpreter under, such as a profiler.</param>
    public (string Output, string Errors) Run(IEnumerable<string> sources, params string[] under)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nanoiir");
        try
        {
            string Place(string name) => Path.Combine(folder.FullName, name);
            File.WriteAllBytes(Place("App.exe"), Compiler.ForNanoFramework("App", sources, isProgram: true));
            File.WriteAllBytes(Place("mscorlib.dll"), FirmwareSources.Bytes("mscorlib.dll"));
            File.WriteAllBytes(Place("mscorlib.pe"), FirmwareSources.Bytes("mscorlib.pe"));
            (string output, string errors) = Execute([.. Command(Converter), "-loadhints", "mscorlib", Place("mscorlib.dll"),
                "-parse", Place("App.exe"), "-compile", Place("App.pe"), "false"]);
            if (!File.Exists(Place("App.pe")))
            {
                throw Failed("The metadata processor wrote nothing", output + errors);
            }

            bool isTool = Path.GetFileNameWithoutExtension(Interpreter) is "nanoclr" or "nanoFramework.nanoCLR.CLI";
            return Execute([.. under, .. Command(Interpreter), .. isTool ? ["run", "--assemblies"] : Array.Empty<string>(),
                Place("mscorlib.pe"), Place("App.pe")]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    internal static RefusalException Failed(string what, string output) =>
        new($"{what}. Check {InterpreterVariable} and {ConverterVariable}. "
            + $"Its last words were: {string.Join(" | ", output.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).TakeLast(4))}");

    private static string[] Command(string program) => program.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? ["dotnet", program]
        : program.EndsWith(".exe", StringComparison.OrdinalIgnoreCase) && !OperatingSystem.IsWindows() ? ["mono", program]
        : [program];

    private static string Locate(string variable, string[] names, string what, string howToGet)
    {
        if (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given)
        {
            return File.Exists(given)
                ? Path.GetFullPath(given)
                : throw new RefusalException($"{variable} is '{given}', but there is no such file. Point it at {what}.");
        }

        string[] endings = ["", ".exe"];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder =>
                names.SelectMany(name => endings.Select(ending => Path.Combine(folder, name + ending)))).FirstOrDefault(File.Exists)
            ?? throw new RefusalException($"Target nanoclr needs {what}, and {names[0]} is not on the PATH. {howToGet}; "
                + $"then put it on the PATH or set {variable} to it. "
                + $"The interpreter is named by {InterpreterVariable} and the metadata processor by {ConverterVariable}.");
    }

    private static (string Output, string Errors) Execute(string[] command)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            (Task<string> output, Task<string> errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
                throw Failed($"{command[0]} did not finish in three minutes", output.Result);
            }

            return (output.Result, errors.Result);
        }
        catch (Win32Exception failure)
        {
            throw Failed($"{command[0]} would not start", failure.Message);
        }
    }
}
