using NanoIir.Deployment.Projects;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Simulation;
using NanoIir.Harness.Verification;
using NanoIir.Signals.Files;

namespace NanoIir.Tests;

/// <summary>The small projects of init --sensor, and run --simulate.</summary>
public sealed class SensorProjectTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Project => _scratch["my sensor"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_renamed_filter_runs_once_the_advice_is_followed()
    {
        (string spec, string project) = (Path.Combine(Project, "filter.toml"), Path.Combine(Project, "App.nfproj"));
        Outcome.Of($"init {Project} {Places.InRepository("designer/examples/tank.toml")} --sensor other").Succeeded();
        File.WriteAllText(spec, File.ReadAllText(spec).Replace("TankLevel", "WaterButt").Replace("= 10", "= 12"));
        string log = _scratch.Write("fast.csv", "seconds,mm\n0,700\n0.5,700\n1,700\n1.5,700\n2,700\n");

        Outcome.Of($"run {Project} --simulate --signal {log}")
            .WasRefused("put WaterButt.g.cs in place of the old filter's file");
        File.WriteAllText(project, File.ReadAllText(project).Replace("TankLevel.g.cs", "WaterButt.g.cs"));

        Outcome outcome = Outcome.Of($"run {Project} --simulate --signal {log}").Succeeded();
        Assert.StartsWith("500.0 l", outcome.Output);
        Assert.Contains("The program samples at 1 Hz, so it will repeat or skip readings", outcome.Error);
    }

    [Theory]
    [InlineData("adc", "--channels 2 --chip esp32c3", 2, "counts")]
    [InlineData("hx711", "--chip esp32s3", 1, "g")]
    [InlineData("mpu6050", "--chip esp32c3", 3, "m/s²")]
    [InlineData("other", "", 1, "units")]
    public void A_project_is_small_and_builds_runs_and_verifies(
        string sensor, string options, int channels, string unit)
    {
        string[] files = Outcome.Of($"init {Project} --sensor {sensor} --usb {options:words} --json").Listed("files");
        IEnumerable<string> own = files.Where(file => Path.GetExtension(file) == ".cs" && !file.Contains(".g."));
        Assert.InRange(files.Length, 1, 14);
        Assert.InRange(own.Sum(file => File.ReadAllLines(file).Length), 1, 80);

        Outcome built = Projects.Build(Project).Succeeded();
        Assert.DoesNotContain("warning", built.Error);
        Assert.Null(SimulatedFirmware.Stable.LoadingFault(File.ReadAllBytes((string)built.Json["image"])));

        string console = "";
        List<PrintedValue> values = [];
        var simulation =
            new ProgramSimulation(new() { Console = PrintedValue.Listen(values.Add) + (text => console += text) });
        (simulation with { Seconds = 3 }).Run(NanoProject.Open(Project));
        Assert.Equal((channels, unit, true), (values[^1].Values.Length, values[^1].Unit, values[^1].IsStable));
        using var board = new UsbBoard(new Replay(console));
        Assert.Empty(new UsbVerifier(DesignFile.ReadDesign(Path.Combine(Project, "design.json"))).Run(board).Faults);
        Assert.Equal(channels, board.ReadRows(TimeSpan.FromSeconds(1))[0].Raw.Length);
    }

    [Fact]
    public void The_scale_prints_each_load_of_a_real_log_once()
    {
        Assert.Contains("your own two readings", Outcome.Of($"init {Project} --sensor HX711").Succeeded().Error);
        string log = Places.InRepository("tests/Designer/Signals/Logs/kitchen-scale.txt");

        PrintedValue[] printed = Printed(Outcome.Of($"run {Project} --simulate --signal {log}"));

        Assert.Equal([0, 500, 0, 212, 272, 275, 0], printed.Select(line => Math.Round(line.Values[0])));
        Assert.All(printed, line => Assert.Equal(("g", true), (line.Unit, line.IsStable)));
    }

    [Fact]
    public void Another_thread_tares_and_is_told_of_movement_and_of_a_lost_value()
    {
        Outcome.Of($"init {Project} --sensor hx711").Succeeded();
        Write("Program.cs", """
            using System;
            using System.Threading;
            class Program
            {
                static void Main()
                {
                    var scale = new App.ScaleSampler();
                    scale.Start();
                    Console.WriteLine(scale.WaitUntilDue().ToString());
                    for (DateTime end = DateTime.UtcNow.AddSeconds(1); DateTime.UtcNow < end;) { }
                    lock (scale) { scale.Tare(); }
                    Console.WriteLine(scale.WaitUntilDue().ToString());
                    while (scale.IsStable) Thread.Sleep(10);
                    Console.WriteLine(scale.Latest().ToString());
                    Console.WriteLine(scale.WaitUntilDue().ToString());
                    Console.WriteLine(scale.WaitUntilDue().ToString());
                    throw new InvalidOperationException("tare " + scale.GetTare().ToString("F0"));
                }
            }
            """);
        int[] stays = [84_213 + 42_000, 84_213 + 63_000, -1, -1];
        string log =
            _scratch.Write("log.txt", string.Join('\n', stays.SelectMany(counts => Enumerable.Repeat(counts, 50))));

        Outcome run = Outcome.Of($"run {Project} --simulate --signal {log}");

        Assert.Equal("100.0 g\n0.0 g\n50.0 g (moving)\n50.0 g\nno value: the readings are rejected\n", run.Output);
        Assert.Equal(1, run.Status);
        Assert.Contains("InvalidOperationException in Program.Main: tare 100", run.Error);
    }

    [Fact]
    public void Design_renews_the_sampler_and_leaves_the_users_files()
    {
        Outcome.Of($"init {Project} --sensor adc").Succeeded();
        string spec = Path.Combine(Project, "filter.toml"), sampler = Path.Combine(Project, "SensorSampler.g.cs");
        string first = File.ReadAllText(sampler), own = File.ReadAllText(Path.Combine(Project, "Sensor.cs"));
        Outcome.Of($"design {spec} --check").Succeeded();
        File.AppendAllText(spec, "calibration = [[0, 0], [4000, 100]]\nunit = \"kPa\"\nformat = \"fixed64\"\n");

        Outcome.Of($"design {spec} --out {Project}").Succeeded();
        File.WriteAllText(sampler, first);
        Outcome stale = Outcome.Of($"design {spec} --check");
        string log = _scratch.Write("log.txt", string.Join('\n', Enumerable.Repeat(1000, 150)));
        PrintedValue[] printed = Printed(Outcome.Of($"run {Project} --simulate --signal {log}"));

        Assert.Equal(1, stale.Status);
        Assert.Contains("SensorSampler.g.cs' is out of date", stale.Error);
        Assert.Equal(["25.00 kPa", "25.00 kPa"], printed.Select(line => line.Text));
        Assert.Equal(own, File.ReadAllText(Path.Combine(Project, "Sensor.cs")));
    }

    [Fact]
    public void A_package_without_a_stand_in_is_named_and_a_recording_takes_the_place_of_its_sensor()
    {
        const string Package = "nanoFramework.Iot.Device.Ads1115";
        Outcome.Of($"init {Project} --sensor other").Succeeded();
        Write("packages.config", $"""<packages><package id="{Package}" version="1.2.907" /></packages>""");
        Write("Sensor.cs", """
            namespace App
            {
                partial class SensorSampler
                {
                    Iot.Device.Ads1115.Ads1115 _adc;
                    private partial double Read() => _adc.ReadRaw();
                }
            }
            """);

        Outcome.Of($"run {Project} --simulate --seconds 1").WasRefused(Package, "Sensor.cs(5,");
        Outcome played = Outcome.Of($"run {Project} --simulate --signal {_scratch.Write("log.txt", "7\n7\n7\n")}");

        Assert.Equal("7.0 units", Assert.Single(Printed(played)).Text);
        Assert.Contains($"no stand-in for {Package}", played.Error);
    }

    [Fact]
    public void A_program_that_never_rests_can_be_cancelled_and_one_that_a_board_could_not_run_is_refused()
    {
        using var stop = new CancellationTokenSource();
        string busy = Projects.Write(
            _scratch, "Busy", """class P { static void Main() { System.Console.Write("."); while (true) { } } }""");
        string generic = Projects.Write(
            _scratch, "Generic", "class P { static void Main() => new System.Collections.Generic.List<int>(); }");
        var simulation =
            new ProgramSimulation(new() { Console = _ => stop.CancelAfter(10), Cancellation = stop.Token });

        Assert.Throws<OperationCanceledException>(() => simulation.Run(NanoProject.Open(busy)));
        Outcome.Of($"run {generic} --simulate").WasRefused("does not compile", "Program.cs(1,");
    }

    [Theory]
    [InlineData("init p --sensor bme280", "adc, hx711, mpu6050 or other")]
    [InlineData("init p --sensor hx711 --channels 2", "has 1 channel")]
    [InlineData("init p --sensor adc --native", "--native")]
    [InlineData("run p --signal log.txt", "without --simulate")]
    [InlineData("run p --simulate --column 2", "without --signal")]
    [InlineData("run p --simulate --port COM4", "--port is for a real board")]
    [InlineData("run p --simulate --verify", "--verify is for a real board")]
    public void What_cannot_be_done_is_refused(string command, string words) =>
        Outcome.Of($"{command:words}").WasRefused(words);

    [Fact]
    public void A_design_for_C_alone_is_told_how_to_get_its_header()
    {
        string spec = _scratch.Write("c.toml", "fs = 10\norder = 1\ncutoff = 1\nlanguage = \"c\"\n");

        Assert.Contains("writes SensorFilter.h", Outcome.Of($"init {Project} {spec}").Succeeded().Error);
    }

    private static PrintedValue[] Printed(Outcome run) =>
        [.. run.Succeeded().Output.TrimEnd().Split('\n').Select(PrintedValue.Parse)];

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(Project, name), text);
}
