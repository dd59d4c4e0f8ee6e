using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NanoIir.Benchmarks;
using NanoIir.Core;

IConfig config = DefaultConfig.Instance.AddJob(Job.Default.WithWarmupCount(4).WithIterationCount(10)
    .WithIterationTime(Perfolizer.Horology.TimeInterval.FromMilliseconds(200))
    .WithToolchain(InProcessEmitToolchain.Instance)).WithArtifactsPath("artifacts/benchmarks");
var benchmarks = new Dictionary<string, Action>
{
    ["design"] = () => BenchmarkRunner.Run<DesignBenchmarks>(config),
    ["median"] = InterpreterBenchmark.RunMedian,
    ["blocks"] = InterpreterBenchmark.RunBlocks,
    ["steps"] = StepsBenchmark.Run,
    ["settle"] = SettlingBenchmark.Run,
    ["kernel"] = () => BenchmarkRunner.Run<KernelBenchmarks>(config),
    ["interpreter"] = InterpreterBenchmark.Run,
    ["firmware"] = FirmwareBenchmark.Run,
    ["sharing"] = SharingBenchmark.Run,
    ["native"] = NativeBenchmark.Run,
    ["c"] = CBenchmark.Run,
    ["recording"] = RecordingBenchmark.Run,
};
try
{
    (args is [var name] && benchmarks.TryGetValue(name, out Action? run)
        ? run
        : throw new RefusalException($"Name one benchmark: {string.Join(", ", benchmarks.Keys)}."))();
    return 0;
}
catch (RefusalException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}
