using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Core;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;

namespace NanoIir.Benchmarks;

/// <summary>
/// What a generated 10 Hz sampler leaves for a second thread that never rests, on the real interpreter, over a minute.
/// Work is counted for each second of the processor, so that other programs on this computer matter less.
/// </summary>
internal static class SharingBenchmark
{
    private const int Seconds = 60;

    public static void Run()
    {
        NanoClr clr = NanoClr.Find();

        // The two run at the same time, so that both meet the same load.
        Task<double[]> alone = Task.Run(() => Figures(clr, samples: false));
        double[] beside = Figures(clr, samples: true);
        static double Pace(double[] figures) => figures[0] / (figures[4] + figures[5]);
        Console.WriteLine($"Beside the sampler, a thread did {Pace(beside) / Pace(alone.Result):P1} of the work that it does alone.");
        Console.WriteLine($"In {Seconds} s the sampler took {beside[1]} samples: {beside[2]} late, {beside[3]} missed.");
    }

    /// <summary>The rounds of work; the samples taken, late and missed; and the user's and the system's seconds.</summary>
    private static double[] Figures(NanoClr clr, bool samples)
    {
        FilterDesign design = new DesignResult(new FilterSpec(SpecDocument.Of(("fs", "10"), ("order", "6"), ("cutoff", "1")))).Design;
        string main = $$"""
            [assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
            static class Benchmark { static void Main() => Sharing.Run({{Seconds}}, {{(samples ? "true" : "false")}}); }
            """;
        string[] sampler = FirmwareBenchmark.Sampler(design, new SamplerShape("App", "SensorSampler", 1, true));
        (string output, string errors) = clr.Run(
            [main, InterpreterBenchmark.Beside("Sharing.cs"), .. sampler],
            "/usr/bin/time", "--format=result %U %S");
        double[] figures = [.. Regex.Matches(output + errors, @"result ([\d. ]+)").SelectMany(line => line.Groups[1].Value.Split(' '))
            .Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        return figures.Length == 6 ? figures : throw new RefusalException($"The program did not finish under GNU time: {output}{errors}");
    }
}
