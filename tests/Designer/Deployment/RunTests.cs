using System.Xml.Linq;
using NanoIir.Core;
using NanoIir.Deployment.Boards;
using NanoIir.Harness.Serial;
using NanoIir.Signals.Files;

namespace NanoIir.Tests;

/// <summary>From init to a running board, with stand-in packages, through System.IO.Ports.</summary>
[Collection(nameof(RealTime))]
public sealed class RunTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private static string Packages => StandInPackages.Folder;

    private string Spec => _scratch["firmware/App/filter.toml"];

    private string Results => _scratch["results.xml"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void One_line_designs_again_builds_deploys_and_verifies()
    {
        Outcome.Of($"init {_scratch.Folder} --usb").Succeeded();
        using PortPair ports = new PortPair().WithBoard(Spec, options: "--usb");
        File.WriteAllText(Spec, "fs = 200\norder = 2\ncutoff = 20\n");

        Outcome run =
            Outcome.Of(
                $"run {_scratch.Folder} --source {Packages} --port {ports.Host} --verify --junit {Results} --json")
                    .Succeeded();

        string fingerprint = Given.Design("--fs 200 --order 2 --cutoff 20").Fingerprint;
        Assert.Equal((true, fingerprint), ((bool)run.Json["passed"], (string)run.Json["fingerprint"]));
        Assert.Contains(fingerprint, File.ReadAllText(_scratch["firmware/App/bin/Release/App.bin"]));
        Assert.Contains($"# NanoIir filter {fingerprint}", run.Error);
        Assert.DoesNotContain("@p", run.Error);
        XElement suite = XDocument.Load(Results).Descendants("testsuite").Single();
        Assert.Equal(
            (0, run.Json["checks"].AsArray().Count), ((int)suite.Attribute("failures"), (int)suite.Attribute("tests")));

        // A comment changes no design.
        File.AppendAllText(Spec, "# for the bench\n");
        Outcome again = Outcome.Of($"run {_scratch.Folder} --port {_scratch["absent"]} --verify --junit {Results}");
        Assert.StartsWith("error: Port ", again.Error);
        Assert.Contains("does not exist", XDocument.Load(Results).Descendants("testsuite").Single().ToString());
    }

    [Fact]
    public async Task A_project_with_the_native_kernel_is_deployed_and_read_back()
    {
        Outcome.Of($"init {_scratch.Folder} --native").Succeeded();
        using var ports = new PortPair();
        using var port = new PortLine(ports.Board);
        using var off = new CancellationTokenSource();
        using var board = new SimulatedDevice(
            SimulatedFirmware.Stable, isUsb: false, console => new(DesignFile.ReadDesign(Spec), _ => 2048, console));
        Task serving = Task.Factory.StartNew(() => board.Serve(port, off.Token), TaskCreationOptions.LongRunning);

        Outcome run = Outcome.Of($"run {_scratch.Folder} --source {Packages} --port {ports.Host} --seconds 0.2");
        Outcome captured = Outcome.Of($"capture --port {ports.Host} --samples 5");
        await off.CancelAsync();
        await serving;

        Assert.Matches(@"Ready\.\n(.*\n)*# NanoIir filter (.*\n)*2048,2048\.0", run.Succeeded().Output);
        Assert.Contains("warning: This firmware lacks the native half of NanoIir.Firmware.Interop", run.Error);
        Assert.DoesNotContain("Designing again", run.Error);
        byte[] image = File.ReadAllBytes(_scratch["firmware/App/bin/Release/App.bin"]);
        Assert.Equal([.. image, 0xFF], board.Flash[..(image.Length + 1)]);
        Assert.Equal([2048, 2048, 2048, 2048, 2048], Outcome.Column(captured.Succeeded().Output, "raw"));
    }

    [Fact]
    public void A_wrong_firmware_a_busy_port_and_a_pulled_cable_each_get_one_message()
    {
        string image = _scratch.Write("App.bin", DeployTests.Image.Bytes);
        using PortPair ports = new PortPair().WithBoard(
            _scratch.Write("a.toml", "fs = 200\norder = 2\ncutoff = 20\n"), options: "--usb --firmware 2.0");

        Outcome.Of($"deploy {image} --port {ports.Host}").WasRefused("0x2D5CA905", "Nothing was erased");
        using (new PortLine(ports.Host))
        {
            Outcome.Of($"deploy {image} --port {ports.Host}").WasRefused("is busy");
        }

        var search = new BoardSearch(PortLine.OpenSocket) { Port = ports.Host };
        RefusalException lost = Assert.Throws<RefusalException>(() =>
            BoardMonitor.Watch(search, TimeSpan.FromSeconds(30), new() { Console = _ => ports.PullCable() }));
        Assert.EndsWith("its port has gone. Check the cable.", lost.Message);
    }

    [Theory]
    [InlineData("fs = 100\npass = 10\nstop = 11\nripple = 0.1\natten = 60\norder = 2\n", 1, "The new design fails")]
    [InlineData("fs = 100\norder = 2\ncutoff = 5\nname = 'Other'\n", 2, "App.nfproj does not compile Other.g.cs")]
    public void A_filter_that_would_not_be_the_one_asked_for_is_not_deployed(string spec, int status, string words)
    {
        Outcome.Of($"init {_scratch.Folder}").Succeeded();
        File.WriteAllText(Spec, spec);

        Outcome first = Outcome.Of($"run {_scratch.Folder} --port none"), second =
            Outcome.Of($"run {_scratch.Folder} --port none");

        Assert.Equal((status, status), (first.Status, second.Status));
        Assert.Contains(words, first.Error);
        Assert.Contains("nanoiir deploy puts the project on the board as it is", second.Error);
    }

    [Theory]
    [InlineData("run . --junit results.xml", "--junit has no effect without --verify")]
    [InlineData("run . --verify --seconds 2", "--seconds is for the console")]
    [InlineData("run . --verify --target hosted", "'hosted' is not the board")]
    [InlineData("deploy . --fwversion 1.17", "four numbers")]
    [InlineData("monitor --seconds never", "seconds")]
    public void Options_that_cannot_work_are_refused_first(string command, string words) =>
        Outcome.Of($"{command:words}").WasRefused(words);

    [Fact]
    public void A_file_that_is_no_image_is_refused()
    {
        Outcome.Of($"deploy {_scratch.Write("App.exe", "MZ")} --port none").WasRefused(
            "App.exe' is not in nanoFramework's format");
        Outcome.Of($"deploy {_scratch.Write("App.bin", DeployTests.Image.Bytes[..^8])} --port none").WasRefused(
            "App.bin' is cut short");
        Outcome.Of($"run {_scratch.Folder} --verify --junit {_scratch.Write("Mine.cs", "mine")}").WasRefused(
            "would replace");
    }
}
