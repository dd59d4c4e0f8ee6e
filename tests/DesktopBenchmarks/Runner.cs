using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Mathematics.OutlierDetection;

namespace NanoIir.Desktop.Benchmarks;

internal static class Runner
{
    // Each iteration is one frame and none is thrown away, since it is the slow frames that a user sees.
    private static int Main(string[] arguments)
    {
        Job frames = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithInvocationCount(1).WithUnrollFactor(1)
            .WithWarmupCount(50).WithIterationCount(100).WithOutlierMode(OutlierMode.DontRemove).WithGcForce(false);
        IConfig config = DefaultConfig.Instance.AddJob(frames).AddColumn(StatisticColumn.Median, StatisticColumn.P95, StatisticColumn.Max);
        return BenchmarkRunner.Run(typeof(Runner).Assembly, config, arguments).SelectMany(summary => summary.Reports)
            .All(report => report.Success) ? 0 : 1;
    }
}
