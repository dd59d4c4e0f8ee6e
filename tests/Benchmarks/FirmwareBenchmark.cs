using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Core;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Targets;

namespace NanoIir.Benchmarks;

/// <summary>
/// What a generated sampler and the whole app cost for each sample on the real interpreter, in machine instructions
/// and in allocations, as callgrind counts them. Each runs at two lengths, and the difference leaves out the boot.
/// </summary>
internal static partial class FirmwareBenchmark
{
    /// <summary>About nine seconds, and a whole number of frames of 19 samples and of 13.</summary>
    private const int Samples = 3458, PeriodMicroseconds = 2500;

    public static void Run()
    {
        NanoClr clr = NanoClr.Find();
        double peer = InterpreterBenchmark.PeerCost(clr);
        double Device(string call) => Measure(
            clr, Sources(InterpreterBenchmark.Design("float"), new()),
            count => $"var adc = new System.Device.Adc.AdcChannel(); for (int n = 0; n < {count}; n++) {{ {call} }}", _ => true).Instructions;
        double loop = Device(""), read = Device("adc.ReadValue();") - loop, timer = Device("HighResTimer.GetCurrent();") - loop;

        Console.WriteLine($"{"Streaming at 400 Hz, less the ADC and the timer",-48}{"Cost",8}{"Speed",8}{"Allocations",13}");
        Console.WriteLine($"{"array of float biquad objects, filter only",-48}{peer,8:F0}{1,8:F2}");
        void Print(string what, int channels, (double Instructions, double Allocations) measured)
        {
            double cost = measured.Instructions - timer - (channels * read);
            Console.WriteLine($"{what,-48}{cost,8:F0}{peer / cost,8:F2}{measured.Allocations,13:F3}");
        }

        FilterDesign plain = InterpreterBenchmark.Design("float");
        SpecDocument document = plain.Spec.Document;
        SpecTable units = SpecTable.Empty.With("calibration", "0:0,4000:100").With("unit", "kPa");
        FilterDesign calibrated = new DesignResult(new FilterSpec(document.OverriddenBy(units))).Design;
        foreach ((string what, FilterDesign design, int channels, bool isCounts, bool streams) in new[]
        {
            ("", plain, 1, true, true), ("", plain, 2, true, true), ("", plain, 4, true, true),
            (", fixed64", InterpreterBenchmark.Design("fixed64"), 1, true, true),
            (", calibrated", calibrated, 1, true, true), (", doubles", plain, 1, false, true),
            (", no stream", plain, 1, true, false), (", doubles, no stream", plain, 1, false, false),
            (", no stream", plain, 4, true, false),
        })
        {
            var shape = new SamplerShape("App", "SensorSampler", channels, isCounts);
            Print($"generated, {Wording.Counted(channels, "channel")}{what}", channels,
                Generated(clr, design, shape, streams));
        }

        foreach ((string format, int channels, bool usb) in new[]
        {
            ("float", 1, false), ("fixed64", 1, false), ("float", 2, false), ("float", 4, false), ("float", 1, true), ("float", 4, true),
        })
        {
            Print(
                $"whole app, {format}, {Wording.Counted(channels, "channel")}, {(usb ? "USB" : "adapter")}",
                channels,
                Streaming(clr, InterpreterBenchmark.Design(format), new() { Channels = channels, Usb = usb }));
        }
    }

    /// <summary>A generated sampler that reads the ADC, with the given members besides.</summary>
    public static string[] Sampler(FilterDesign design, SamplerShape shape, string members = "")
    {
        string[] names = shape.ChannelNames;
        IEnumerable<string> fields = names.Select((name, i) =>
            $"readonly AdcChannel _{name} = new AdcController().OpenChannel({6 + i});");
        IEnumerable<string> reads =
            names.Select(name => $"{(shape.Channels == 1 ? "return" : name + " =")} _{name}.ReadValue();");
        string own = $$"""
            using System.Device.Adc;
            namespace App
            {
                partial class SensorSampler
                {
                    {{string.Concat(fields)}}
                    {{shape.ReadSignature}} { {{string.Concat(reads)}} }
                    {{members}}
                }
            }
            """;
        return [SamplerFiles.Runtime, SourceFile.Write(design), SamplerFile.Write(design, shape), own];
    }

    /// <summary>The sources of some of a solution's projects, as one assembly.</summary>
    private static IEnumerable<string> Projects(FilterDesign design, FirmwareOptions options, params string[] names) =>
        FirmwareSources.Solution(design, options)
            .Where(file => file.Key.Split('/') is ["firmware", var project, var name]
                && names.Contains(project) && name.EndsWith(".cs", StringComparison.Ordinal))
            .Select(file => file.Value);

    private static string[] Sources(FilterDesign design, FirmwareOptions options) =>
    [
        InterpreterBenchmark.Beside("Board.cs"),
        .. Projects(design, options, "App", "Dsp", "Link", "Sampling").Select(source => source.Replace("void Main()", "void Boot()")),
    ];

    /// <summary>It streams the frames that the app sends through an adapter, to the same empty port.</summary>
    private static (double Instructions, double Allocations) Generated(
        NanoClr clr, FilterDesign design, SamplerShape shape, bool streams)
    {
        const string Adapter = """
            public void Stream() => Recorder = new Port(Describe().Filter);

            sealed class Port : NanoIir.Firmware.Sampling.Recorder
            {
                readonly System.IO.Ports.SerialPort _port = new System.IO.Ports.SerialPort("COM2", 0);

                public Port(NanoIir.Firmware.Link.FilterInfo filter) : base(filter, 128, 4) { }

                protected override void Send(byte[] frame, int length) => _port.Write(frame, 0, length);
            }
            """;
        return Measure(
            clr,
            [InterpreterBenchmark.Beside("Board.cs"), .. Sampler(design, shape, Adapter)],
            count => $$"""
                HighResTimer.End = {{count * PeriodMicroseconds}};
                var sampler = new App.SensorSampler();
                {{(streams ? "sampler.Stream();" : "")}}
                try { sampler.Run(); } catch (System.TimeoutException) { }
                if (sampler.Counters.Taken < {{count - 100}}) return;
                if (System.IO.Ports.SerialPort.Sent < {{(streams ? (count - 100) * shape.Channels * 6 : 0)}}) return;
                """,
            _ => true);
    }

    private static (double Instructions, double Allocations) Streaming(NanoClr clr, FilterDesign design, FirmwareOptions options)
    {
        // Each sample of each channel is six bytes, which Base64 makes eight characters. The boot takes some of the periods.
        int least = (Samples - 100) * options.Channels * 6;
        return Measure(
            clr,
            Sources(design, options),
            count => $$"""
                HighResTimer.End = {{count * PeriodMicroseconds}};
                try { NanoIir.Firmware.App.Program.Boot(); } catch (System.TimeoutException) { }
                if ({{(options.Usb ? "false" : $"System.IO.Ports.SerialPort.Sent < {least}")}}) return;
                """,
            output => !options.Usb || output.Length > least);
    }

    private static (double Instructions, double Allocations) Measure(
        NanoClr clr, string[] sources, Func<int, string> body, Func<string, bool> worked)
    {
        (long instructions, long allocations) = Count(clr, sources, body(Samples), worked);
        (long longer, long more) = Count(clr, sources, body(2 * Samples), worked);
        return ((longer - instructions) / (double)Samples, (more - allocations) / (double)Samples);
    }

    private static (long Instructions, long Allocations) Count(NanoClr clr, string[] sources, string body, Func<string, bool> worked)
    {
        string main = $$"""
            using nanoFramework.Hardware.Esp32;
            [assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
            static class Benchmark { static void Main() { {{body}} System.Console.WriteLine("finished"); } }
            """;
        string path = Path.GetTempFileName();
        try
        {
            (string output, string errors) = clr.Run(
                [main, .. sources], "valgrind", "--tool=callgrind", "--compress-strings=no", "--callgrind-out-file=" + path);
            string profile = File.ReadAllText(path);
            static long Sum(Regex pattern, string text) =>
                pattern.Matches(text).Sum(match => long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
            return output.Contains("finished", StringComparison.Ordinal) && worked(output) && Allocations().IsMatch(profile)
                ? (Sum(Total(), profile), Sum(Allocations(), profile))
                : throw new RefusalException($"The app did not stream under valgrind, or the interpreter has no symbols: {errors}");
        }
        finally
        {
            File.Delete(path);
        }
    }

    [GeneratedRegex(@"(?m)^summary: (\d+)")]
    private static partial Regex Total();

    /// <summary>Whatever the interpreter takes from the managed heap goes through this function.</summary>
    [GeneratedRegex(@"(?m)^cfn=CLR_RT_HeapCluster::ExtractBlocks.*\ncalls=(\d+)")]
    private static partial Regex Allocations();
}
