using System.Diagnostics;
using System.Reflection;

namespace NanoIir.Desktop.Tests;

/// <summary>The nanoiir command.</summary>
internal static class CommandLine
{
    /// <summary>In this process, which saves the second that a new one takes to warm up.</summary>
    public static Task<(string Output, string Error)> Run(params string[] arguments) => Task.Run(() =>
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        Cli.CommandLine.Run(arguments, new Cli.Terminal(output, error, CancellationToken.None));
        return (output.ToString(), error.ToString());
    });

    /// <summary>
    /// From its own folder, with its own libraries and settings, which could change the bytes of a file.
    /// </summary>
    public static async Task<(string Output, string Error)> RunApart(params string[] arguments)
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
