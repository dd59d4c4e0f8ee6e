using NanoIir.Deployment.Projects;

namespace NanoIir.Harness.Compilation;

/// <summary>A package that a sensor's project names, at a version that was built on CoreLibrary 1.17.11.</summary>
/// <param name="Name">Its id and version.</param>
/// <param name="Assemblies">What is in it.</param>
internal sealed record DevicePackage(PackageName Name, params string[] Assemblies)
{
    /// <summary>What every sampler needs.</summary>
    public static DevicePackage[] Basic { get; } =
    [
        new(PackageName.CoreLibrary, "mscorlib"),
        Nano("Hardware.Esp32", "1.6.40", "nanoFramework.Hardware.Esp32"),
        Nano("Runtime.Events", "1.11.37", "nanoFramework.Runtime.Events"),
    ];

    public static DevicePackage[] Adc { get; } = [Nano("System.Device.Adc", "1.1.24")];

    /// <summary>The binding is first, and then all that it needs, as its own packages.config has them.</summary>
    public static DevicePackage[] Hx711 { get; } =
        [Nano("Iot.Device.Hx711", "1.1.907"), Nano("System.Device.Gpio", "1.1.57"),
            Nano("System.Device.Spi", "1.3.82")];

    /// <inheritdoc cref="Hx711"/>
    public static DevicePackage[] Mpu6050 { get; } =
    [
        Nano("Iot.Device.Mpu9250", "1.2.907", "Iot.Device.Mpu9250", "Iot.Device.Ak8963"),
        Nano("Runtime.Native", "1.7.11", "nanoFramework.Runtime.Native"),
        Nano("System.Buffers.Binary.BinaryPrimitives", "1.2.862"),
        Nano("System.Device.I2c", "1.1.29"),
        Nano("System.Device.Model", "1.2.862"),
        Nano("System.Diagnostics.Stopwatch", "1.2.862"),
        Nano("System.Math", "1.5.116"),
        Nano("System.Numerics", "1.2.862"),
        new(new("UnitsNet.nanoFramework.Temperature", "5.75.0"), "UnitsNet.Temperature"),
    ];

    /// <summary>Its elements of a .nfproj, beside which Visual Studio restores the packages.</summary>
    public IEnumerable<string> References => Assemblies.Select(assembly => $"""
            <Reference Include="{assembly}">
              <HintPath>packages\{Name.Id}.{Name.Version}\lib\{assembly}.dll</HintPath>
            </Reference>
        """);

    private static DevicePackage Nano(string name, string version, params string[] assemblies) =>
        new(new("nanoFramework." + name, version), assemblies is [] ? [name] : assemblies);
}
