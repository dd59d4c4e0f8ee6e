using System.Text;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Wire;

namespace NanoIir.Harness.Serial;

/// <summary>A release of nanoFramework on the simulated board, with the checksums that the real one has.</summary>
internal sealed record SimulatedFirmware(Version Version, IReadOnlyList<NativeAssembly> Natives)
{
    public static SimulatedFirmware Stable { get; } = new(
        new(1, 17, 0, 0),
        [
            new("mscorlib", 0x1549C856, new(100, 5, 0, 24)),
            new("nanoFramework.Runtime.Events", 0x0EAB00C9, new(100, 0, 8, 0)),
            new("nanoFramework.System.Collections", 0x40DC251F, new(100, 0, 2, 0)),
            new("nanoFramework.System.Text", 0x8E6EB73D, new(100, 0, 0, 1)),
            new("nanoFramework.Hardware.Esp32", 0x6A20A689, new(100, 0, 10, 0)),
            new("System.Device.Adc", 0xE5B80F0B, new(100, 0, 0, 0)),
            new("System.Device.Gpio", 0x097E7BC5, new(100, 1, 0, 6)),
            new("System.Device.I2c", 0xFA806D33, new(100, 0, 0, 2)),
            new("System.Device.Spi", 0x3F6E2A7E, new(100, 1, 2, 0)),
            new("System.Math", 0x9F9E2A7E, new(100, 0, 5, 5)),
            new("nanoFramework.Runtime.Native", 0x0EAE898B, new(100, 0, 10, 0)),
            new("System.IO.Ports", 0xB798CE30, new(100, 1, 6, 1)),
        ]);

    /// <summary>Version 2 answers in the same way, and has another core library.</summary>
    public static SimulatedFirmware Next { get; } =
        new(new(2, 0, 0, 0), [new("mscorlib", 0x2D5CA905, new(100, 22, 0, 0)), .. Stable.Natives.Skip(1)]);

    /// <summary>The deployment area of a classic ESP32 with 4 MB of flash.</summary>
    public DeploymentArea Area { get; init; } = new(0x1E0000, 0x1C0000);

    /// <summary>The one that a user typed; the stable one if null.</summary>
    public static SimulatedFirmware Parse(string? text) => text switch
    {
        null or "1.17" => Stable,
        "2.0" => Next,
        _ => throw new RefusalException(
            $"Unknown firmware {Quoted(text)}. The board can have 1.17 or 2.0.", "firmware"),
    };

    /// <param name="leftOver">What follows the name. A real board leaves there what its memory held.</param>
    public byte[] TargetReply(byte leftOver) =>
    [
        .. new byte[8], .. Bytes(Version), .. Field("", 128),
        .. Field("SIMULATED_ESP32", 31), leftOver, .. Field("ESP32", 32), .. Field("", 128),
    ];

    public byte[] NativesReply(int first, int count) =>
    [
        .. Natives.Skip(first).Take(count).SelectMany(native =>
            (byte[])[.. Packet.Numbers(native.Checksum), .. Bytes(native.Version), .. Field(native.Name, 128)]),
    ];

    /// <summary>
    /// Rows of start, blocks, block size and use: the firmware's own code, the program, and the settings.
    /// </summary>
    public byte[] MapReply() => Packet.Numbers(
        0x10000, 1, Area.Start - 0x10000, 0x20,
        Area.Start, 1, (uint)Area.Size, 0x50,
        (uint)(Area.Start + Area.Size), 1, 0x40000, 0x30);

    /// <summary>What the interpreter would say if it could not start what is in the flash; null if it could.</summary>
    public string? LoadingFault(byte[] flash)
    {
        const string NoProgram = "Ready.\r\nCannot find any entrypoint!\r\nDone.\r\n";
        DeploymentImage image;
        try
        {
            image = DeploymentImage.Read(flash);
        }
        catch (InvalidDataException)
        {
            return NoProgram;
        }

        foreach (PeAssembly assembly in image.Assemblies)
        {
            if (Natives.FirstOrDefault(native => native.Name == assembly.Name) is { } half
                && half.Checksum != assembly.NativeChecksum)
            {
                return $"* Invalid native checksum: {half.Name} "
                    + $"0x{assembly.NativeChecksum:X8}!=0x{half.Checksum:X8} *\r\n";
            }
        }

        foreach ((PeAssembly by, AssemblyNeed need) in image.Unmet)
        {
            return $"Assembly: {by.Name} ({by.Version}) needs assembly '{need.Name}' ({need.Version})\r\n"
                + "Error: a3000000\r\n";
        }

        return image.Assemblies.Any(assembly => assembly.HasEntryPoint) ? null : NoProgram;
    }

    private static byte[] Bytes(Version version) =>
        Packet.Numbers((uint)(version.Major | (version.Minor << 16)), (uint)(version.Build | (version.Revision << 16)));

    private static byte[] Field(string text, int size) => Encoding.ASCII.GetBytes(text.PadRight(size, '\0'));
}
