using System.Globalization;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Compilation;

namespace NanoIir.Tests;

/// <summary>
/// Generated samplers, and Sampler itself, give the filter's own bits through failed reads, a stall and an outage. One
/// program holds every case, so that it is compiled once for this computer and once for the interpreter.
/// </summary>
public class SamplerBitsTests
{
    private const int Periods = 120;

    private const string Guarded = "--fs 1000 --order 2 --cutoff 80 --valid 10:4000 --timeout 0.01";

    /// <summary>Reading 40 takes two and a half periods, so 41 is missed and 42 is late. The others throw.</summary>
    private static readonly int[] Absent = [20, 41, .. Enumerable.Range(60, 15)];

    private static readonly Case[] Cases =
    [
        new("--fs 1000 --order 3 --cutoff 80 --format float", 1, IsCounts: true),
        new("--fs 1000 --order 4 --cutoff 80 --format fixed64 --despike 3 --calibration 0:1,4000:9 --unit V", 2),
        new("--fs 1000 --order 2 --cutoff 80 --format fixed32", 4, IsCounts: true),
        new(Guarded + " --format fixed32", 2, IsCounts: true),
        new("--fs 1000 --settle 0.02 --despike 3 --follow-steps true --noise 4 --tare true --report-change 5", 3),
        new("--fs 1000 --type rms --order 2 --cutoff 80 --report-every 0.01", 1),
        new("--fs 1000 --order 2 --cutoff 80 --wraps 0:4096 --tare true", 1),
        new("--fs 1000 --order 12 --type bandpass --cutoff 100,200 --equalize-delay 4 --format double", 4),
        new(Guarded + " --format float", 1, Through: ".WithValue(() => filter.HasValue, () => filter.Value)"),
        new(Guarded + " --format fixed32 --calibration 0:1,4000:9 --unit V", 1, Through: ""),
    ];

    private static readonly Lazy<string[]> Sources = new(() =>
    [
        SamplerFiles.Runtime,
        .. new[] { "Sampler", "Channel", "ChannelLoop" }.Select(name =>
            FirmwareSources.Text($"firmware/Sampling/{name}.cs")),
        .. Cases.SelectMany((each, n) => each.Sources(n)),
        $$"""
        using NanoIir.Firmware.Sampling;
        namespace nanoFramework.Hardware.Esp32
        {
            static class HighResTimer
            {
                public static long Now;
                public static ulong GetCurrent() => (ulong)(Now += 125);
            }
        }

        namespace NanoIir.Firmware
        {
            using System;

            static class Scene
            {
                public static void Main() { {{string.Concat(Cases.Select((each, n) => each.Run(n)))}} }

                public static int Read(long period, int channel)
                {
                    if (period == 20 || (period >= 60 && period < 75)) throw new Exception();
                    if (period == 40 && channel == 0) nanoFramework.Hardware.Esp32.HighResTimer.Now += 2400;
                    return (int)(500 * (channel + 1) + period * period % 7 + (period >= 90 ? 1500 : 0));
                }

                public static bool Say(int n, long period, params double[] values)
                {
                    string line = "case " + n.ToString() + " " + period.ToString();
                    foreach (double value in values) line += " " + BitConverter.DoubleToInt64Bits(value).ToString();
                    Console.WriteLine(line);
                    return period == {{Periods - 1}};
                }

                static void Say(int n, Counters c) => Console.WriteLine("counters " + n.ToString() + " "
                    + c.Taken.ToString() + " " + c.Late.ToString() + " " + c.Missed.ToString() + " "
                        + c.Failed.ToString());
            }
        }
        """,
    ]);

    [Fact]
    public void On_this_computer()
    {
        Type scene = Compiler.ForDesktop("NanoIir.Firmware.Board", Sources.Value).GetType("NanoIir.Firmware.Scene");

        Judge(Replay.Console(scene.GetMethod("Main").CreateDelegate<Action>(), 60));
    }

    [Fact]
    public void On_the_interpreter() => Judge(InterpreterTests.RequireInterpreter().Run(Sources.Value).Output);

    [Fact]
    public void The_whole_app_has_no_value_from_a_timeout_until_the_next_good_reading()
    {
        const string Print = """
            sampler.OnIdle = spare =>
            {
                string state = sampler.HasValue ? sampler.Latest().ToString("F0") : "none";
                if (state != _state) Console.WriteLine("state " + (_state = state));
                return false;
            };
            """;
        Action app = Replay.App(
            Given.Design("--fs 100 --order 1 --cutoff 5 --valid 10:4000 --timeout 0.2"),
            new(),
            source => source.Replace("sampler.OnCounts = UserCode.OnSample;", Print)
                .Replace("public static bool Usb", "static string _state; public static bool Usb"));

        // The reads of a short outage fail, and those of a long one are first invalid and then fail.
        string console = Replay.Console(app, 3, (_, time) => time switch
        {
            > 0.5 and < 0.6 => double.NaN,
            > 1 and < 1.15 => 4095,
            >= 1.15 and < 1.3 => double.NaN,
            >= 1.3 => 3000,
            _ => 1000,
        });

        Assert.Equal(
            ["state 1000", "state none", "state 3000"],
            console.Split("\r\n").Where(line => line.StartsWith("state", StringComparison.Ordinal)));
    }

    private static void Judge(string console)
    {
        ILookup<string, long[]> lines =
            console.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split(' '))
            .Where(words => words is ["case" or "counters", _, ..])
            .ToLookup(words => words[0] + words[1], words => words[2..].Select(Number).ToArray());
        foreach ((int n, Case each) in Cases.Index())
        {
            long[][] samples = [.. lines["case" + n]];
            Assert.Equal(Enumerable.Range(0, Periods).Except(Absent), samples.Select(sample => (int)sample[0]));
            Assert.Equal([Periods - Absent.Length, 1, 1, Absent.Length - 1], lines["counters" + n].Single());
            for (int channel = 0; channel < each.Channels; channel++)
            {
                double[] expected = each.Expected(channel);
                Assert.Equal(
                    samples.Select(sample => expected[sample[0]]),
                    samples.Select(sample => BitConverter.Int64BitsToDouble(sample[1 + channel])));
            }
        }
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    /// <param name="Options">The design.</param>
    /// <param name="Channels">The sampler's channels.</param>
    /// <param name="IsCounts">Whether it reads ints.</param>
    /// <param name="Through">What follows a Channel's constructor, to use Sampler; null to generate a sampler.</param>
    private sealed record Case(string Options, int Channels, bool IsCounts = false, string Through = null)
    {
        private FilterDesign Design => field ??= Given.Design(Options);

        public string[] Sources(int n)
        {
            if (Through is not null)
            {
                return [SourceFile.Write(Design).Replace("NanoIir.Generated", $"Case{n}")];
            }

            var shape = new SamplerShape("NanoIir.Firmware", $"Case{n}", Channels, IsCounts);
            string[] names = Channels == 1 ? ["value"] : shape.ChannelNames;
            IEnumerable<string> reads = names.Select(
                (name, channel) => $"{(Channels == 1 ? "return" : name + " =")} Scene.Read(Periods, {channel});");
            string own = $$"""
                namespace NanoIir.Firmware
                {
                    partial class Case{{n}}
                    {
                        {{shape.ReadSignature}} { {{string.Concat(reads)}} }

                        partial void OnSample({{string.Join(", ", names.Select(name => "double " + name))}})
                        {
                            if (Scene.Say({{n}}, Periods, {{string.Join(", ", names)}})) Stop();
                        }
                    }
                }
                """;
            return [SamplerFile.Write(Design, shape), own];
        }

        public string Run(int n) => Through is null
            ? $"{{ var sampler = new Case{n}(); sampler.Run(); Say({n}, sampler.Counters); }}"
            : $$"""
                {
                    var filter = new Case{{n}}.SensorFilter();
                    Sampler sampler = null;
                    sampler = new Sampler(
                        new Source(() => Read(sampler.Periods, 0)),
                        1000,
                        new Channel(
                            filter.Process, filter.Reset, Case{{n}}.SensorFilter.OutputFractionBits){{Through}});
                    sampler.OnValues = (raw, values) => { if (Say({{n}}, sampler.Periods, values)) sampler.Stop(); };
                    sampler.Run();
                    Say({{n}}, sampler.Counters);
                }
                """;

        /// <summary>
        /// By period. One without a reading is rejected by a guard, and otherwise repeats the last reading.
        /// </summary>
        public double[] Expected(int channel)
        {
            bool isGuarded = Design.Kernel.Properties.Any();
            List<double> inputs = [500 * (channel + 1)];
            for (int period = 0; period < Periods; period++)
            {
                double reading = (500 * (channel + 1)) + (period * period % 7) + (period >= 90 ? 1500 : 0);
                double standIn = isGuarded ? Design.Chain.AsSample(double.NaN) : inputs[^1];
                inputs.Add(Absent.Contains(period) ? standIn : reading);
            }

            var runner = new KernelRunner(new(Design.Kernel, isBrief: true));
            runner.Reset(isGuarded ? Design.Chain.AsSample(double.NaN) : inputs[0]);
            FilterTrace trace = runner.Run([.. inputs]);
            IEnumerable<double> counts =
                trace.Output.Select(output => Math.ScaleB(output, -Design.Rounded.OutputFractionBits));
            return [.. (trace[Guard.Value] ?? counts.Select(x => Design.Spec.Calibration?.ToUnits(x) ?? x)).Skip(1)];
        }
    }
}
