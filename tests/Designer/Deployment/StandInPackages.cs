using System.IO.Compression;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Simulation;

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

    /// <summary>A second assembly in its package.</summary>
    public StandIn Beside { get; init; }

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
        folder, Id, Version, Needs, [.. Files(), .. Beside?.Files() ?? []]);

    private (string, byte[])[] Files() => [($"lib/{Assembly}.dll", Compiled.Bytes), ($"lib/{Assembly}.pe", Pe())];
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

    private static readonly StandIn Spi = Device("System.Device.Spi", "1.3.82", 0x3F6E2A7E);
    private static readonly StandIn I2c = Device("System.Device.I2c", "1.1.29", 0xFA806D33);
    private static readonly StandIn Numerics = Device("System.Numerics", "1.2.862");

    private static readonly StandIn[] All =
    [
        Spi,
        I2c,
        Numerics,
        Device("Iot.Device.Hx711", "1.1.907", 0, Spi),
        Device("Iot.Device.Mpu9250", "1.2.907", 0, I2c, Numerics) with
        {
            Source = Declared("Iot.Device.Imu"),
            Beside = Device("Iot.Device.Ak8963", "1.2.907"),
        },
        Device("System.Device.Gpio", "1.1.57", 0x097E7BC5),
        Device("System.Buffers.Binary.BinaryPrimitives", "1.2.862"),
        Device("System.Device.Model", "1.2.862"),
        Device("System.Diagnostics.Stopwatch", "1.2.862"),
        Device("System.Math", "1.5.116", 0x9F9E2A7E),
        new("nanoFramework.Runtime.Native", "1.7.11", "nanoFramework.Runtime.Native", "", 0x0EAE898B),
        new("UnitsNet.nanoFramework.Temperature", "5.75.0", "UnitsNet.Temperature", "", 0),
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
        CSharpSyntaxTree.ParseText(string.Concat(StandIns.Declarations)).GetCompilationUnitRoot()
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

    private static StandIn Device(string name, string version, uint checksum = 0, params StandIn[] needs) =>
        new("nanoFramework." + name, version, name, Declared(name), checksum, needs);
}
