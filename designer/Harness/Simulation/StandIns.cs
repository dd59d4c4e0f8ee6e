using NanoIir.Deployment.Projects;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Simulation;

/// <summary>What the simulated board has in place of packages.</summary>
internal static class StandIns
{
    /// <summary>
    /// The packages that desktop .NET stands in for, with the names that they add to CoreLibrary. Nothing declares
    /// those for nanoFramework here, so their use is not checked.
    /// </summary>
    private static readonly Dictionary<string, string[]> OfDesktop = new(StringComparer.OrdinalIgnoreCase)
    {
        ["nanoFramework.System.Math"] = ["Math"],
        ["nanoFramework.System.Text"] = ["Text", "StringBuilder", "Encoding"],
        ["nanoFramework.System.Diagnostics.Stopwatch"] = ["Stopwatch"],
    };

    private static readonly HashSet<string> Ids = new(
        [
            .. Sensor.All.SelectMany(sensor => sensor.Packages).Concat(DevicePackage.Basic)
                .Select(each => each.Name.Id),
            .. OfDesktop.Keys, "nanoFramework.System.IO.Ports", "nanoFramework.System.IO.Streams",
        ],
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The devices' members, as nanoFramework's compiler sees them.</summary>
    public static string[] Declarations => [Source("DeviceApi.cs"), Source("Bindings.cs")];

    /// <summary>
    /// What is compiled with a program for this computer, besides the simulated board's own assembly.
    /// </summary>
    public static string[] Sources => [Source("CoreLibrary.cs"), Source("Bindings.cs")];

    public static bool Has(PackageName package) => Ids.Contains(package.Id);

    public static IEnumerable<string> DesktopNames(PackageName package) =>
        OfDesktop.GetValueOrDefault(package.Id) ?? [];

    private static string Source(string name) => FirmwareSources.Text(FirmwareSources.Template + name);
}
