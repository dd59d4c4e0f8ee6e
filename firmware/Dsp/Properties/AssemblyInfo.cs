using System.Reflection;

[assembly: AssemblyTitle("NanoIir.Firmware.Dsp")]
[assembly: AssemblyVersion("1.0.0.0")]
