namespace NanoIir.Tests;

/// <summary>Tests that talk to a simulated board as it runs. They mostly wait, so they run beside the rest, one at a time.</summary>
[CollectionDefinition(nameof(RealTime))]
public class RealTime;
