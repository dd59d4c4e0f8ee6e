using System.Reflection;
using NanoIir.Tests;
using Xunit.v3;

[assembly: CollectionBehavior(MaxParallelThreads = -1)]
[assembly: OnePerCore]

namespace NanoIir.Tests;

/// <summary>
/// Lets one test compute on each core. The two long queues of tests that mostly wait on a port are not held back, so
/// that they start at once and the others fill their idle time. The runner's own limit keeps no order.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class OnePerCoreAttribute : BeforeAfterTestAttribute
{
    private static readonly SemaphoreSlim Cores = new(Environment.ProcessorCount);

    public override void Before(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (!MostlyWaits(test))
        {
            Cores.Wait();
        }
    }

    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (!MostlyWaits(test))
        {
            Cores.Release();
        }
    }

    private static bool MostlyWaits(IXunitTest test) =>
        test.TestCase.TestCollection.TestCollectionDisplayName is nameof(RealTime) or nameof(ManualTests);
}
