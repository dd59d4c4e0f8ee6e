using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace NanoIir.Deployment;

/// <summary>What another program did.</summary>
internal sealed record ToolRun(int Status, string Output, string Errors)
{
    private const int LinesQuoted = 4;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    /// <summary>The dotnet command of the installation that runs this process, which need not be on the PATH.</summary>
    public static string Dotnet
    {
        get
        {
            string name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
            string own = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", name));
            return File.Exists(own) ? own : name;
        }
    }

    public string[] Lines =>
        $"{Output}\n{Errors}".Split(
            ['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public string LastWords => Lines.Length == 0 ? "(none)" : string.Join(" | ", Lines.TakeLast(LinesQuoted));

    /// <summary>The command that starts a program, which may be an assembly that needs a runtime.</summary>
    public static string[] Command(string program) => Path.GetExtension(program).ToLowerInvariant() switch
    {
        ".dll" => [Dotnet, program],
        ".exe" when !OperatingSystem.IsWindows() => ["mono", program],
        _ => [program],
    };

    /// <summary>The file that an environment variable names; null if it is not set.</summary>
    public static string? NamedBy(string variable, string what)
    {
        if (Environment.GetEnvironmentVariable(variable) is not { Length: > 0 } given)
        {
            return null;
        }

        return File.Exists(given)
            ? Path.GetFullPath(given)
            : throw new RefusalException($"{variable} is '{given}', but there is no such file. Point it at {what}.");
    }

    public static string? OnPath(params string[] names)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        IEnumerable<string> candidates =
            from folder in path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            from name in names
            from file in new[] { name, name + ".exe" }
            select Path.Combine(folder, file);
        return candidates.FirstOrDefault(File.Exists);
    }

    /// <summary>Runs a program to its end, with no input.</summary>
    /// <param name="command">The program and its arguments.</param>
    /// <param name="limit">How long it may take.</param>
    /// <param name="hear">Takes each line of its standard output as it comes, on this thread.</param>
    /// <param name="cancellation">Ends the program.</param>
    /// <exception cref="RefusalException">It would not start, or took longer than the limit.</exception>
    public static ToolRun Of(
        string[] command, TimeSpan limit, Action<string>? hear = null, CancellationToken cancellation = default)
    {
        using Process process = Start(command);
        process.StandardInput.Close();
        ConcurrentQueue<string> unheard = [];
        Task<string> output = ReadAll(process.StandardOutput, hear is null ? null : unheard);
        Task<string> errors = ReadAll(process.StandardError, null);
        bool hasEnded = false;
        var clock = Stopwatch.StartNew();
        while (!hasEnded && clock.Elapsed < limit && !cancellation.IsCancellationRequested)
        {
            hasEnded = process.WaitForExit(Glance);
            while (unheard.TryDequeue(out string? line))
            {
                hear?.Invoke(line);
            }
        }

        if (!hasEnded)
        {
            process.Kill(entireProcessTree: true);
        }

        cancellation.ThrowIfCancellationRequested();
        var run = new ToolRun(hasEnded ? process.ExitCode : -1, output.Result, errors.Result);
        unheard.ToList().ForEach(line => hear?.Invoke(line));
        return hasEnded ? run : throw new RefusalException(
            $"{command[0]} did not finish in {Duration(limit.TotalSeconds)}. Its last words were: {run.LastWords}");
    }

    private static Task<string> ReadAll(StreamReader reader, ConcurrentQueue<string>? lines)
    {
        string ReadByLines()
        {
            var all = new StringBuilder();
            while (reader.ReadLine() is { } line)
            {
                all.Append(line).Append('\n');
                lines.Enqueue(line);
            }

            return all.ToString();
        }

        Func<string> read = lines is null ? reader.ReadToEnd : ReadByLines;
        return Task.Factory.StartNew(
            read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static Process Start(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };

        // nanoFramework's tools are built for .NET 8, which the user need not have.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new RefusalException($"{command[0]} would not start: {failure.Message}");
        }
    }
}
