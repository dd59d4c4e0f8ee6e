using System.Diagnostics;
using NanoIir.Harness.Serial;
using NanoIir.Signals.Files;

namespace NanoIir.Tests;

/// <summary>No command destroys a user's work.</summary>
public sealed class NothingLostTests : IDisposable
{
    private const string Scale = "--fs 100 --order 1 --cutoff 25 --name Scale --language csharp,c";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Scale.h", "float weigh(void);\n")]
    [InlineData("Scale.g.cs", "class Scale { }\n")]
    [InlineData("design.json", "{ \"board\": \"rev B\" }\n")]
    [InlineData("report.html", "<!DOCTYPE html><p>Lab report</p>\n")]
    public void Design_replaces_a_users_file_only_with_force(string name, string text)
    {
        string path = _scratch.Write(name, text);

        Outcome.Of($"design {Scale:words} --out {_scratch.Folder}").WasRefused(name, "--force");
        Assert.Equal([text], Directory.GetFiles(_scratch.Folder).Select(File.ReadAllText));

        Outcome.Of($"design {Scale:words} --out {_scratch.Folder} --force").Succeeded();
        Assert.NotEqual(text, File.ReadAllText(path));
    }

    [Fact]
    public void Design_replaces_its_own_files_with_another_filters()
    {
        Outcome.Of($"design {Scale:words} --out {_scratch.Folder}").Succeeded();
        Outcome.Of($"design {Scale:words} --cutoff 12.5 --out {_scratch.Folder}").Succeeded();

        Assert.Contains("--cutoff 12.5", File.ReadAllText(_scratch["Scale.h"]));
    }

    [Fact]
    public void Analyze_replaces_its_suggestion_until_that_is_edited()
    {
        string log = LogTests.Log("first-reading-zero.csv"), spec = _scratch["suggested.toml"];
        Outcome.Of($"analyze {log} --fs 20 --out {_scratch.Folder}").Succeeded();
        File.WriteAllText(spec, File.ReadAllText(spec).ReplaceLineEndings("\r\n"));
        Outcome.Of($"analyze {log} --fs 10 --out {_scratch.Folder}").Succeeded();
        string edited = File.ReadAllText(spec).Replace("fs = 10", "fs = 11");
        File.WriteAllText(spec, edited);

        Outcome.Of($"analyze {log} --fs 10 --out {_scratch.Folder}").WasRefused("suggested.toml", "--force");
        Assert.Equal(edited, File.ReadAllText(spec));

        Outcome.Of($"analyze {log} --fs 10 --out {_scratch.Folder} --force").Succeeded();
        Assert.Contains("fs = 10", File.ReadAllText(spec));
    }

    [Fact]
    public void Standard_input_is_not_replaced_by_the_output()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux names the file behind standard input.");
        string input = _scratch.Write("in.csv", "1\n2\n7\n");

        using Process shell = Shell("\"$@\" filter filter.toml - --out in.csv < in.csv");

        Assert.Contains("would replace", shell.StandardError.ReadToEnd());
        Assert.Equal("1\n2\n7\n", File.ReadAllText(input));
    }

    [Fact]
    public void A_replaced_file_keeps_its_mode()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = _scratch.Write("out.csv", "old");
        File.SetUnixFileMode(path, Private);

        OutputFile.WriteAll((path, "new"));

        Assert.Equal((Private, "new"), (File.GetUnixFileMode(path), File.ReadAllText(path)));
    }

    [Fact]
    public async Task A_named_pipe_is_written_to_and_stays_one()
    {
        string pipe = _scratch["pipe"];
        using var making = Process.Start(Places.Program("mkfifo"), [pipe]);
        await making.WaitForExitAsync(TestContext.Current.CancellationToken);
        Task<string> reading = Task.Run(() => File.ReadAllText(pipe));

        OutputFile.WriteAll((pipe, "rows"));

        Assert.Equal(0, new FileInfo(pipe).Length);
        Assert.Equal("rows", await reading);
    }

    [Fact]
    public void A_capture_onto_a_full_disk_keeps_every_whole_row_that_it_reports()
    {
        string console = Replay.Console(
            Replay.App(Given.Design("--fs 50 --order 1 --cutoff 5"), new() { Usb = true }), 60, (_, _) => 2000);
        using var board = new UsbBoard(new Replay(console));
        var disk = new SmallDisk(20_000);
        using var file = new GrowingFile(disk);

        CaptureResult result = Capture.Run(board, file, 2500, null, default);

        string csv = System.Text.Encoding.UTF8.GetString(disk.ToArray());
        Assert.Contains("No space left", result.Failure);
        Assert.InRange(csv.Length, 10_000, 20_000);
        Assert.EndsWith("\n", csv);
        Assert.Equal(Enumerable.Repeat(2000.0, (int)result.Samples), Outcome.Column(csv, "raw"));
    }

    [Fact]
    public void An_old_capture_is_replaced_only_once_there_is_a_row()
    {
        const string Old = "time,raw\n0,1\n1,2\n2,3\n";
        string path = _scratch.Write("kept.csv", Old);
        string After(string text)
        {
            using (var file = new GrowingFile(path))
            {
                file.Write(text);
                file.Flush();
            }

            return File.ReadAllText(path);
        }

        Assert.Equal(Old, After("time,raw\n"));
        Assert.Equal("time,raw\n0,9\n", After("time,raw\n0,9\n"));
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a=", "}")]
    public void Deep_nesting_is_refused_with_its_limit(string opening, string closing)
    {
        string nested =
            string.Concat(Enumerable.Repeat(opening, 5000)) + "1" + string.Concat(Enumerable.Repeat(closing, 5000));

        Outcome.Of($"design {_scratch.Write("deep.toml", $"fs = {nested}\n")}").WasRefused("deep.toml", "limit of 64");
    }

    [Fact]
    public void Running_out_of_memory_names_the_limit()
    {
        _scratch.Write("long.wav", WavRecordingTests.Wav(1, 8, 1, new byte[8_000_000]));

        using Process shell = Shell("DOTNET_GCHeapHardLimit=0x4000000 \"$@\" analyze long.wav");

        Assert.Contains("more than the 64 MB of memory", shell.StandardError.ReadToEnd());
    }

    [Theory]
    [InlineData("round")]
    [InlineData("sqrtf")]
    [InlineData("time")]
    [InlineData("strlen")]
    [InlineData("math")]
    [InlineData("delay")]
    public void A_name_from_the_C_library_gets_no_header_but_its_design_still_opens(string name)
    {
        string spec =
            _scratch.Write("filter.toml", $"fs = 100\norder = 1\ncutoff = 25\nlanguage = \"c\"\nname = \"{name}\"\n");

        Outcome.Of($"design {spec} --out {_scratch["out"]}").WasRefused(name, "clash");
        Assert.False(Path.Exists(_scratch["out"]));
        Assert.Equal(name, DesignFile.ReadDesign(spec).Spec.Name);
    }

    /// <summary>Runs a shell's command in the scratch folder, where "$@" is nanoiir.</summary>
    private Process Shell(string command)
    {
        _scratch.Write("filter.toml", "fs = 100\norder = 1\ncutoff = 25\n");
        return Process.Start(new ProcessStartInfo(Places.Program("sh"), ["-c", command, "sh", .. ProcessTests.Program])
        {
            WorkingDirectory = _scratch.Folder,
            RedirectStandardError = true,
        });
    }

    private sealed class SmallDisk(int room) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int fits = Math.Min(buffer.Length, room - (int)Position);
            Write(buffer.ToArray(), 0, fits);
            if (fits < buffer.Length)
            {
                throw new IOException("No space left on device");
            }
        }
    }
}
