using System.IO.Compression;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Harness.Compilation;

namespace NanoIir.Tests;

/// <summary>
/// A package of nanoFramework's, made from our own declarations under the published name and version.
/// </summary>
/// <param name="Id">The package.</param>
/// <param name="Version">Its version.</param>
/// <param name="Assembly">Its assembly's name.</param>
/// <param name="Source">The assembly's C#.</param>
/// <param name="Checksum">The published native checksum, which a board asks for; null for that of the source.</param>
/// <param name="Needs">The packages that it is compiled against, and says it depends on.</param>
internal sealed record StandIn(
    string Id, string Version, string Assembly, string Source, uint? Checksum = null, params StandIn[] Needs)
{
    public static CompiledAssembly CoreLibrary { get; } = new("mscorlib", FirmwareSources.Bytes("mscorlib.dll"));

    public CompiledAssembly Compiled => field ??= new(
        Assembly,
        Compiler.ForNanoFramework(
            Assembly,
            [Source, $"[assembly: System.Reflection.AssemblyVersion(\"{Version}\")]"],
            isProgram: false,
            Needs.Select(need => need.Compiled.Bytes)));

    public byte[] Pe()
    {
        byte[] pe = new Converter().Convert(Compiled, [CoreLibrary, .. Needs.Select(need => need.Compiled)]);
        if (Checksum is { } published)
        {
            BitConverter.TryWriteBytes(pe.AsSpan(PeFormat.NativeChecksumAt), published);
            PeFormat.Seal(pe);
        }

        return pe;
    }

    /// <summary>Writes its .nupkg into a folder.</summary>
    public void Pack(string folder) => StandInPackages.Pack(
        folder, Id, Version, Needs, ($"lib/{Assembly}.dll", Compiled.Bytes), ($"lib/{Assembly}.pe", Pe()));
}

/// <summary>The packages that our projects name. Of these only CoreLibrary is the real one.</summary>
internal static class StandInPackages
{
    private static readonly StandIn Text = new(
        "nanoFramework.System.Text",
        "1.3.42",
        "nanoFramework.System.Text",
        "namespace System.Text { public class Encoding { } }",
        0x8E6EB73D);

    private static readonly StandIn Streams = new(
        "nanoFramework.System.IO.Streams", "1.1.96", "System.IO.Streams",
        "namespace System.IO { public class StreamReader { public Text.Encoding CurrentEncoding => null; } }", 0, Text);

    private static readonly StandIn[] All =
    [
        Text,
        Streams,
        new("nanoFramework.Runtime.Events", "1.11.37", "nanoFramework.Runtime.Events", "", 0x0EAB00C9),
        new("nanoFramework.Hardware.Esp32", "1.6.40", "nanoFramework.Hardware.Esp32", Declared(
            "nanoFramework.Hardware.Esp32"), 0x6A20A689),
        new("nanoFramework.System.Device.Adc", "1.1.24", "System.Device.Adc", Declared(
            "System.Device.Adc"), 0xE5B80F0B),
        new("nanoFramework.System.IO.Ports", "1.1.139", "System.IO.Ports", Declared(
            "System.IO.Ports"), 0xB798CE30, Streams),
    ];

    private static readonly Lazy<string> Packed = new(() =>
    {
        string folder = Directory.CreateTempSubdirectory("nanoiir packages ").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(folder, recursive: true);
        Pack(
            folder, "nanoFramework.CoreLibrary", "1.17.11", [],
            ("lib/mscorlib.dll", StandIn.CoreLibrary.Bytes), ("lib/mscorlib.pe", FirmwareSources.Bytes("mscorlib.pe")));
        Array.ForEach(All, package => package.Pack(folder));
        return folder;
    });

    /// <summary>A folder for --source, made once for all tests. Add nothing to it: give a second --source.</summary>
    public static string Folder => Packed.Value;

    /// <summary>One namespace of the declarations that the firmware is checked against.</summary>
    public static string Declared(string space) => string.Concat(
        CSharpSyntaxTree.ParseText(
            File.ReadAllText(Places.InRepository("firmware/Check/DeviceApi.cs"))).GetCompilationUnitRoot()
            .Members.OfType<NamespaceDeclarationSyntax>().Where(each => each.Name.ToString() == space)
            .Select(each => each.ToString()).Prepend("using System.Runtime.CompilerServices;"));

    public static void Pack(
        string folder, string id, string version, StandIn[] needs, params (string Path, byte[] Bytes)[] files)
    {
        Directory.CreateDirectory(folder);
        using ZipArchive package = ZipFile.Open(Path.Combine(folder, $"{id}.{version}.nupkg"), ZipArchiveMode.Create);
        var dependencies = needs.Select(need => $"""<dependency id="{need.Id}" version="{need.Version}" />""");
        byte[] description = System.Text.Encoding.UTF8.GetBytes($"""
            <package><metadata>
              <id>{id}</id><version>{version}</version><authors>NanoIir</authors><description>A stand-in</description>
              <dependencies>{string.Concat(dependencies)}</dependencies>
            </metadata></package>
            """);
        foreach ((string path, byte[] bytes) in files.Append(($"{id}.nuspec", description)))
        {
            using Stream entry = package.CreateEntry(path).Open();
            entry.Write(bytes);
        }
    }
}
