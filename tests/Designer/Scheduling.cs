using NanoIir.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(Scheduling))]

namespace NanoIir.Tests;

/// <summary>Starts the two long queues of waiting tests first, so that the others fill their idle time.</summary>
public sealed class Scheduling : ITestCollectionOrderer
{
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(each => each.TestCollectionDisplayName is not (nameof(RealTime) or nameof(ManualTests)))];
}
