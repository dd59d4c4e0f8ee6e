using System.Xml.Linq;
using NanoIir.Harness.Serial;

namespace NanoIir.Tests;

/// <summary>The commands that use a serial port, through System.IO.Ports.</summary>
[Collection(nameof(RealTime))]
public sealed class PortTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _spec;

    public PortTests() => _spec = _scratch.Write("filter.toml", "fs = 200\norder = 4\ncutoff = 20\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_board_verifies_and_another_design_needs_loading()
    {
        using PortPair ports = new PortPair().WithBoard(_spec);
        string other = _scratch.Write("other.toml", "fs = 200\norder = 3\ncutoff = 30\nformat = 'fixed64'\n"),
            target = "serial:" + ports.Host;

        Outcome.Of($"verify {_spec} --target {target} --junit {_scratch["results.xml"]}").Succeeded();
        XElement suite = XDocument.Load(_scratch["results.xml"]).Descendants("testsuite").Single();
        Assert.Equal((0, suite.Elements().Count()), ((int)suite.Attribute("failures"), (int)suite.Attribute("tests")));
        Assert.Equal(1, Outcome.Of($"verify {other} --target {target}").Status);
        Assert.Contains("with a filter loaded for a trial", Outcome.Of($"verify {other} --target {target} --load").Succeeded().Output);

        string recording = _scratch.Write("steps.txt", string.Join('\n', Enumerable.Range(0, 100).Select(n => n * 7919 % 4096)));
        Assert.Equal(
            Outcome.Of($"filter {other} {recording}").Output,
            Outcome.Of($"filter {other} {recording} --target {target}").Succeeded().Output);
    }

    [Fact]
    public void A_recorded_signal_is_captured_with_its_filtered_values()
    {
        using PortPair ports = new PortPair()
            .WithBoard(_spec, _scratch.Write("saw.txt", string.Join('\n', Enumerable.Range(0, 10).Select(n => 1000 + (100 * n)))));

        Outcome outcome = Outcome.Of($"capture --port {ports.Host} --seconds 1").Succeeded();

        Assert.Equal(Enumerable.Range(0, 200).Select(n => n / 200.0), Outcome.Column(outcome.Output, "time_s"));
        Assert.All(Outcome.Column(outcome.Output, "raw").CountBy(raw => raw), level => Assert.Equal(20, level.Value));

        // The saw's fundamental is at the cutoff.
        Assert.Equal(
            Math.Sqrt(0.5),
            Oracle.Amplitude(Outcome.Column(outcome.Output, "filtered"), 0.1)
                / Oracle.Amplitude(Outcome.Column(outcome.Output, "raw"), 0.1),
            1e-4);
    }

    [Fact]
    public void One_cable_verifies_and_captures_three_channels()
    {
        using PortPair ports = new PortPair().WithBoard(_spec, "constant", "--usb --channels 3");
        string target = "usb:" + ports.Host, other = _scratch.Write("other.toml", "fs = 200\norder = 3\ncutoff = 30\n");

        Outcome.Of($"verify {_spec} --target {target} --junit {_scratch["results.xml"]}").Succeeded();
        Outcome wrong = Outcome.Of($"verify {other} --target {target}");
        string csv = Outcome.Of($"capture --usb --port {ports.Host} --samples 50").Succeeded().Output;

        Assert.Equal(0, (int)XDocument.Load(_scratch["results.xml"]).Descendants("testsuite").Single().Attribute("failures"));
        Assert.Equal((1, true), (wrong.Status, wrong.Error.Contains("The board runs another filter")));
        Assert.StartsWith("time_s,raw_1,filtered_1,raw_2,filtered_2,raw_3,filtered_3\n", csv);
        Assert.Equal(Enumerable.Repeat(1229.0, 50), Outcome.Column(csv, "raw_3"));
        Assert.All(Outcome.Column(csv, "filtered_2"), value => Assert.Equal(1638, value, 0.1));
        Outcome.Of($"verify {_spec} --target {target} --load").WasRefused("cannot be loaded");
        Outcome.Of($"filter {_spec} {_scratch.Write("a.txt", "1\n2\n3\n")} --target {target}").WasRefused("can only verify");
    }

    [Fact]
    public void A_silent_usb_port_is_an_error()
    {
        using var ports = new PortPair();

        Outcome outcome =
            Outcome.Of($"verify {_spec} --target {"usb:" + ports.Host} --wait 0.2 --junit {_scratch["results.xml"]}");

        XElement suite = XDocument.Load(_scratch["results.xml"]).Descendants("testsuite").Single();
        Assert.Equal((1, 1, 0), (outcome.Status, (int)suite.Attribute("errors"), (int)suite.Attribute("failures")));
        Assert.Contains("is silent", (string)suite.Descendants("error").Single().Attribute("message"));
        Assert.InRange((double)suite.Element("testcase").Attribute("time"), 0.2, double.MaxValue);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_capture_keeps_what_it_has_on_Ctrl_C_or_when_the_cable_is_pulled(bool pulled)
    {
        using PortPair ports = new PortPair().WithBoard(_spec);
        using var interrupt = new CancellationTokenSource();
        using var timer = new Timer(_ => (pulled ? ports.PullCable : (Action)interrupt.Cancel)(), null, 1500, Timeout.Infinite);

        Outcome outcome = Outcome.Of($"capture --port {ports.Host} --out {_scratch["kept.csv"]} --json", interrupt.Token);

        Assert.Equal((pulled ? 1 : 0, pulled), (outcome.Status, outcome.Error.Contains("was lost", StringComparison.Ordinal)));
        Assert.Equal((int)outcome.Json["samples"], Outcome.Column(File.ReadAllText(_scratch["kept.csv"]), "raw").Length);
    }

    [Fact]
    public void A_capture_ends_in_good_order_when_its_terminal_closes()
    {
        using PortPair ports = new PortPair().WithBoard(_spec);
        var file = new FileInfo(_scratch["kept.csv"]);
        string[] arguments = [ProcessTests.Program[1], "capture", "--port", ports.Host, "--out", file.FullName, "--seconds", "20"];
        using var capture = System.Diagnostics.Process.Start(
            new System.Diagnostics.ProcessStartInfo(ProcessTests.Program[0], arguments) { RedirectStandardError = true });
        while (!capture.WaitForExit(10) && file is not { Exists: true, Length: > 0 })
        {
            file.Refresh();
        }

        System.Diagnostics.Process.Start(Places.Program("sh"), ["-c", $"kill -HUP {capture.Id}"]).Dispose();

        string notes = capture.StandardError.ReadToEnd();
        int rows = Outcome.Column(File.ReadAllText(file.FullName), "raw").Length;
        Assert.InRange(rows, 1, 3000);
        Assert.Contains($"Recorded {Core.Wording.Counted(rows, "sample")}", notes);
    }

    [Fact]
    public void A_missing_port_is_named_with_those_that_exist() =>
        Outcome.Of($"verify {_spec} --target {"serial:" + _scratch["ttyNone"]}")
            .WasRefused("ttyNone", "does not exist", PortLine.PortsInWords());

    [Fact]
    public void A_busy_port_is_named()
    {
        using var ports = new PortPair();
        using var holder = new PortLine(ports.Host);

        Outcome.Of($"capture --port {ports.Host} --samples 1").WasRefused(ports.Host, "is busy");
    }

    [Fact]
    public void A_silent_port_is_named_and_no_file_is_left()
    {
        using var ports = new PortPair();

        Outcome.Of($"capture --port {ports.Host} --out {_scratch["none.csv"]}").WasRefused(ports.Host, "No board answers");

        Assert.Equal([_spec], Directory.GetFiles(_scratch.Folder));
    }
}
