using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Core;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;

namespace NanoIir.Benchmarks;

/// <summary>
/// Machine instructions per sample on the real interpreter, counted by callgrind. Each program runs at two lengths, and
/// the difference leaves out the start-up.
/// </summary>
internal static partial class InterpreterBenchmark
{
    /// <summary>A whole number of blocks.</summary>
    private const int Samples = 4352, Block = 256;

    public static (string Format, string Type)[] SampleTypes { get; } =
        [("float", "float"), ("double", "double"), ("fixed32", "int"), ("fixed64", "int")];

    public static void Run()
    {
        NanoClr clr = NanoClr.Find();
        double peer = PeerCost(clr);
        void Report(string what, double cost) => Console.WriteLine($"{what,-46}{cost,8:F0}{peer / cost,8:F2}");
        Console.WriteLine($"{"Butterworth low-pass, order 6, fc/fs 0.1",-46}{"Cost",8}{"Speed",8}");
        Report("array of float biquad objects", peer);
        foreach ((string format, string type) in SampleTypes)
        {
            string[] source = [SourceFile.Write(Design(format))];
            const string Filter = "var filter = new NanoIir.Generated.SensorFilter();";
            Report(format + " by the sample", Cost(clr, source, Filter + BySample(type)));
            Report(
                format + " by the block",
                Cost(
                    clr,
                    source,
                    $"{Filter} var block = new {type}[{Block}]; for (int n = 0; n < count; n += {Block}) filter.Process(block, {Block});"));
        }
    }

    /// <summary>What a median adds to a sample. Its swaps depend on the data, so it is fed noise, and a falling ramp.</summary>
    public static void RunMedian()
    {
        NanoClr clr = NanoClr.Find();
        Console.WriteLine($"{"Added by a median",-24}{"Noise",8}{"Falling",8}");
        foreach ((int length, string format, string type) in new[] { (3, "float", "float"), (5, "float", "float"), (5, "double", "double"),
            (5, "fixed64", "int"), (9, "float", "float") })
        {
            FilterDesign plain = Design(format);
            FilterDesign despiked =
                new DesignResult(new FilterSpec(plain.Spec.Document.OverriddenBy(SpecTable.Empty.With("despike", $"{length}")))).Design;
            double Added(string input)
            {
                string body =
                    $"var filter = new NanoIir.Generated.SensorFilter(); {type} y; for (int n = 0; n < count; n++) y = filter.Process({input});";
                return Cost(clr, [SourceFile.Write(despiked)], body) - Cost(clr, [SourceFile.Write(plain)], body);
            }

            Console.WriteLine($"{$"of {length}, in {format}",-24}{Added("(n * n * 7919 >> 3) & 4095"),8:F0}{Added("4095 - (n & 4095)"),8:F0}");
        }
    }

    /// <summary>What each block adds to a sample at rest. Every figure includes the guard, which these designs all have.</summary>
    public static void RunBlocks()
    {
        const string Follows = "follow-steps true noise 20";
        string[] rows =
        [
            "timeout 1", "valid 20:4000 invalid 85,1000",
            "format double invalid -127,0,1,85,255,1023,4095,65535", "format fixed64 invalid 0,1,2,3,4092,4093,4094,4095",
            "invalid 0,500,1000,1500,2000,2500,3000,3500",
            "wraps 0:4096 input-range 0:4095", "type envelope", "type rms", Follows, "format double " + Follows,
            Follows + " calibration 0:0,4095:100 tare true report-change 1 report-every 60",
        ];
        NanoClr clr = NanoClr.Find();
        double CostWith(string options)
        {
            SpecDocument document = Design("float").Spec.Document.OverriddenBy(SpecTable.Empty.With("cutoff", "4"));
            SpecTable keys = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2)
                .Aggregate(SpecTable.Empty, (table, pair) => table.With(pair[0], pair[1]));
            string source = SourceFile.Write(new DesignResult(new FilterSpec(document.OverriddenBy(keys))).Design);

            // Noise that is even over 64 counts, and so has an RMS of 18.
            const string Loop = "for (int n = 0, x = 1; n < count; n++) filter.Process(2000 + ((x = x * 1103515245 + 12345) >> 16 & 63));";
            return Cost(clr, [source], "var filter = new NanoIir.Generated.SensorFilter(); " + Loop);
        }

        Dictionary<string, double> plain = [];
        foreach (string row in rows)
        {
            string format = row.StartsWith("format", StringComparison.Ordinal) ? string.Join(' ', row.Split(' ')[..2]) : "";
            plain[format] = plain.TryGetValue(format, out double known) ? known : CostWith(format);
            Console.WriteLine($"{CostWith(row) - plain[format],8:F0}  {row}");
        }
    }

    public static double PeerCost(NanoClr clr)
    {
        string sections = string.Join(
            ", ", Design("float").Ideal.Sections.Select(s => $"new Biquad({s.B0}f, {s.B1}f, {s.B2}f, {s.A1}f, {s.A2}f)"));
        return Cost(clr, [Beside("Biquads.cs")], $"var filter = new Biquads(new[] {{ {sections} }}); {BySample("float")}");
    }

    public static FilterDesign Design(string format) =>
        new DesignResult(new FilterSpec(SpecDocument.Of(("fs", "400"), ("order", "6"), ("cutoff", "40"), ("format", format)))).Design;

    public static string Beside(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Interpreted", name));

    private static string BySample(string type) => $"{type} x = 1000, y; for (int n = 0; n < count; n++) y = filter.Process(x);";

    public static double Cost(NanoClr clr, string[] sources, string body, params (string, string[])[] libraries)
    {
        long For(int count) => Instructions(clr, libraries, [ProgramOf(body, count), .. sources]);
        return (For(2 * Samples) - For(Samples)) / (double)Samples;
    }

    public static string ProgramOf(string body, int count) => $$"""
        [assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
        static class Benchmark { static void Main() { int count = {{count}}; {{body}} System.Console.WriteLine("finished"); } }
        """;

    private static long Instructions(NanoClr clr, (string, string[])[] libraries, string[] sources)
    {
        (string output, string errors) = clr.Run(libraries, sources, ["valgrind", "--tool=callgrind", "--callgrind-out-file=/dev/null"]);
        return output.Contains("finished", StringComparison.Ordinal) && Collected().Match(errors) is { Success: true } total
            ? long.Parse(total.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new RefusalException($"The program did not finish under valgrind: {output}{errors}");
    }

    [GeneratedRegex(@"Collected : (\d+)")]
    private static partial Regex Collected();
}
