using System.Diagnostics;
using System.Reflection;

namespace NanoIir.Desktop.Tests;

/// <summary>The nanoiir command, in a process of its own.</summary>
internal static class CommandLine
{
    public static async Task<(string Output, string Error)> Run(params string[] arguments)
    {
        string tool = typeof(CommandLine).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "CommandLine").Value;
        using Process process = Process.Start(new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Places.InRepository(tool), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            StandardErrorEncoding = System.Text.Encoding.UTF8,
        });
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        return (streams[0], streams[1]);
    }
}
