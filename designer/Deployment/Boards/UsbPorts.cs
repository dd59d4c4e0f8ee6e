using System.Globalization;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Microsoft.Win32;

namespace NanoIir.Deployment.Boards;

/// <summary>A serial port on USB.</summary>
internal sealed record UsbPort(string Name, int Vendor, int Product)
{
    private const int Espressif = 0x303A, SiliconLabs = 0x10C4, Wch = 0x1A86, Ftdi = 0x0403;

    /// <summary>
    /// Whether it is a chip's own USB, or a bridge that boards use. Other devices use those bridges too.
    /// </summary>
    public bool MayBeBoard => Vendor switch
    {
        Espressif => true,
        SiliconLabs => Product is 0xEA60,
        Wch => Product is 0x7523 or 0x55D3 or 0x55D4,
        Ftdi => Product is 0x6001 or 0x6010 or 0x6015,
        _ => false,
    };
}

/// <summary>Lists a computer's USB serial ports with their ids, which System.IO.Ports cannot.</summary>
internal static partial class UsbPorts
{
    public static IEnumerable<UsbPort> OfThisComputer()
    {
        if (OperatingSystem.IsWindows())
        {
            return InRegistry();
        }

        string[] ioreg = ["/usr/sbin/ioreg", "-r", "-c", "IOUSBHostDevice", "-l"];
        return OperatingSystem.IsMacOS()
            ? InIoreg(ToolRun.Of(ioreg, TimeSpan.FromSeconds(20)).Output)
            : InSysfs("/sys/class/tty");
    }

    /// <summary>
    /// Each entry is a link to a port's own folder, and a folder above that one has the device's ids.
    /// </summary>
    public static IEnumerable<UsbPort> InSysfs(string ttys)
    {
        foreach (string tty in Directory.Exists(ttys) ? Directory.GetDirectories(ttys) : [])
        {
            string? device = Directory.ResolveLinkTarget(tty, returnFinalTarget: true)?.FullName;
            while (device is not null && !File.Exists(Path.Combine(device, "idVendor")))
            {
                device = Path.GetDirectoryName(device);
            }

            if (device is not null)
            {
                int Id(string name) => Hex(File.ReadAllText(Path.Combine(device, name)));
                yield return new("/dev/" + Path.GetFileName(tty), Id("idVendor"), Id("idProduct"));
            }
        }
    }

    /// <summary>In ioreg's tree a device's ids, in decimal, come before the names of its ports.</summary>
    public static IEnumerable<UsbPort> InIoreg(string tree)
    {
        Dictionary<string, int> ids = new() { ["idVendor"] = 0, ["idProduct"] = 0 };
        foreach (Match entry in IoregEntry().Matches(tree))
        {
            if (entry.Groups["port"].Success)
            {
                yield return new(entry.Groups["port"].Value, ids["idVendor"], ids["idProduct"]);
            }
            else
            {
                ids[entry.Groups["id"].Value] = int.Parse(entry.Groups["number"].Value, CultureInfo.InvariantCulture);
            }
        }
    }

    /// <summary>
    /// The registry remembers every device that it has seen, so only the ports that are there now are taken.
    /// </summary>
    [SupportedOSPlatform("windows")]
    private static List<UsbPort> InRegistry()
    {
        using RegistryKey? map = Registry.LocalMachine.OpenSubKey(@"HARDWARE\DEVICEMAP\SERIALCOMM");
        object?[] present = map is null ? [] : [.. map.GetValueNames().Select(name => map.GetValue(name))];
        List<UsbPort> ports = [];
        const string Buses = @"SYSTEM\CurrentControlSet\Enum\";
        foreach (string device in Below(Buses + "USB").Concat(Below(Buses + "FTDIBUS")))
        {
            Match ids = RegistryIds().Match(device);
            foreach (string instance in ids.Success ? Below(device) : [])
            {
                using RegistryKey? parameters = Registry.LocalMachine.OpenSubKey(instance + @"\Device Parameters");
                if (parameters?.GetValue("PortName") is string name && present.Contains(name))
                {
                    ports.Add(new(name, Hex(ids.Groups[1].Value), Hex(ids.Groups[2].Value)));
                }
            }
        }

        return ports;
    }

    [SupportedOSPlatform("windows")]
    private static string[] Below(string path)
    {
        using RegistryKey? key = Registry.LocalMachine.OpenSubKey(path);
        return key is null ? [] : [.. key.GetSubKeyNames().Select(name => $@"{path}\{name}")];
    }

    private static int Hex(string text) => int.Parse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        "(?<id>idVendor|idProduct)" = (?<number>[0-9]{1,5})|"IOCalloutDevice" = "(?<port>[^"]+)"
        """)]
    private static partial Regex IoregEntry();

    [GeneratedRegex("VID_([0-9A-F]{4})[&+]PID_([0-9A-F]{4})", RegexOptions.IgnoreCase)]
    private static partial Regex RegistryIds();
}
