using System.Diagnostics;
using NanoIir.Harness.Targets;

namespace NanoIir.Tests;

/// <summary>The built program in a process of its own, under a German locale and with nothing on its PATH.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ProcessTests() => _scratch.Write("filter.toml", "fs = 100\norder = 1\ncutoff = 25\n");

    /// <summary>The words that start nanoiir.</summary>
    public static string[] Program { get; } =
    [
        Path.GetFullPath(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")),
        Path.Combine(AppContext.BaseDirectory, "nanoiir.dll"),
    ];

    public void Dispose() => _scratch.Dispose();

    // At fs/4 a first-order low-pass is the mean of two samples.
    [Fact]
    public void A_recording_is_piped_through_with_decimal_points() =>
        Assert.Equal("input,output\n1,1\n2,1.5\n7,4.5\n", Run("1\n2\n7\n", "filter", "filter.toml", "-").Succeeded().Output);

    [Fact]
    public void Standard_error_holds_only_our_own_words() =>
        Assert.Equal(
            $"Wrote {string.Join(", ", "design.json SensorFilter.g.cs report.html".Split(' ').Select(name => Path.Combine("o", name)))}.",
            Run("", "design", "filter.toml", "--out", "o").Succeeded().Error.Trim());

    [Fact]
    public void Design_works_where_it_cannot_keep_its_startup_profile()
    {
        _scratch.Write("data", "a file in the folder's place");

        Assert.Contains("Meets the specification", Run("", "design", "filter.toml").Succeeded().Output);
    }

    [Fact]
    public void It_has_a_version() => Assert.Matches(@"^\d+\.\d+\.\d+", Run("", "--version").Succeeded().Output);

    [Fact]
    public void Without_the_interpreter_it_says_how_to_get_it() =>
        Run("", "verify", "filter.toml", "--target", "nanoclr")
            .WasRefused("dotnet tool install -g nanoclr", NanoClr.InterpreterVariable, NanoClr.ConverterVariable);

    [Fact]
    public void The_window_is_given_the_files() =>
        Assert.Equal("Window: my log.txt|a.toml", Outcome.Of($"window {"my log.txt"} a.toml").Succeeded().Output);

    [Fact]
    public void Without_a_display_the_window_says_so()
    {
        if (OperatingSystem.IsLinux())
        {
            Run("", "window", "filter.toml").WasRefused("no display", "DISPLAY");
        }
    }

    private Outcome Run(string input, params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo(Program[0], [Program[1], .. arguments])
            {
                WorkingDirectory = _scratch.Folder,
                Environment =
                {
                    ["LC_ALL"] = "de_DE.UTF-8",
                    ["PATH"] = "",
                    ["DISPLAY"] = "",
                    ["XDG_DATA_HOME"] = _scratch["data"],
                    [NanoClr.InterpreterVariable] = "",
                },
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }
}
