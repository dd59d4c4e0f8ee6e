using System.Reflection;

[assembly: AssemblyTitle("NanoIir.Firmware.Link")]
[assembly: AssemblyVersion("1.0.0.0")]
