namespace NanoIir.Tests;

[CollectionDefinition(nameof(RealTime), DisableParallelization = true)]
public class RealTime;
