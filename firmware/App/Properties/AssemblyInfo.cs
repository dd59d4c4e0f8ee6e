using System.Reflection;

[assembly: AssemblyTitle("App")]
[assembly: AssemblyVersion("1.0.0.0")]
