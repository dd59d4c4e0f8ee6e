using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using NanoIir.Firmware.Hosted;

namespace NanoIir.Harness.Compilation;

/// <summary>Compiles firmware sources as optimised C# 9, for nanoFramework or for this process.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Compiler
{
    private static readonly Lazy<MetadataReference[]> NanoLibrary = new(() =>
        [MetadataReference.CreateFromImage(FirmwareSources.Bytes("mscorlib.dll"))]);

    private static readonly Lazy<MetadataReference[]> DesktopLibrary = new(() =>
    {
        Assembly[] facades = [Assembly.Load("System.Runtime"), Assembly.Load("System.Threading.Thread")];
        Assembly[] assemblies = [typeof(object).Assembly, .. facades, typeof(SimulatedBoard).Assembly];
        return [.. assemblies.Select(assembly => MetadataReference.CreateFromFile(assembly.Location))];
    });

    internal static MetadataReference[] NanoReferences => NanoLibrary.Value;

    internal static MetadataReference[] DesktopReferences => DesktopLibrary.Value;

    /// <summary>An assembly built against nanoFramework's own mscorlib and nothing else.</summary>
    /// <exception cref="RefusalException">The sources do not compile.</exception>
    public static byte[] ForNanoFramework(string name, IEnumerable<string> sources, bool isProgram = false) =>
        ForNanoFramework(name, sources, isProgram, []);

    /// <summary>The same, with references to other assemblies that were built this way.</summary>
    internal static byte[] ForNanoFramework(string name, IEnumerable<string> sources, bool isProgram, IEnumerable<byte[]> references) =>
        Emit(
            name,
            sources,
            [.. NanoLibrary.Value, .. references.Select(image => MetadataReference.CreateFromImage(image))],
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            "NANOFRAMEWORK_1_0");

    /// <summary>An assembly loaded into this process, in a context that is unloaded once nothing uses it.</summary>
    /// <exception cref="RefusalException">The sources do not compile.</exception>
    public static Assembly ForDesktop(string name, IEnumerable<string> sources) => new AssemblyLoadContext(name, isCollectible: true)
        .LoadFromStream(
            new MemoryStream(Emit(name, sources, DesktopLibrary.Value, OutputKind.DynamicallyLinkedLibrary, "SIMULATED_BOARD")));

    private static byte[] Emit(string name, IEnumerable<string> sources, MetadataReference[] library, OutputKind kind, string symbol)
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp9, preprocessorSymbols: [symbol]);
        var compilation = CSharpCompilation.Create(
            name, sources.Select(source => CSharpSyntaxTree.ParseText(source, language)), library,
            new(kind, optimizationLevel: OptimizationLevel.Release, deterministic: true));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image, options: new EmitOptions(runtimeMetadataVersion: "v4.0.30319"));
        return result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error
            ? throw new RefusalException(
                $"The code does not compile, "
                + $"at line {error.Location.GetLineSpan().StartLinePosition.Line + 1}: {error.GetMessage(CultureInfo.InvariantCulture)}. "
                + "Generate it again with nanoiir design.")
            { IsMiss = true }
            : image.ToArray();
    }
}
