namespace NanoIir.Core.FrontEnd;

/// <summary>One half of an MCP6002, as one pole with the typical gain and bandwidth, and no output resistance.</summary>
internal static class OpAmp
{
    public const double DcGain = 400_000;
    public const double GainBandwidthHz = 1e6;

    /// <summary>The gain with the output tied to the inverting input: 1 / (1 + 1/A), where 1/A = 1/A0 + s/ωt.</summary>
    public static Complex Follower(Complex s) => 1 / (1 + (1 / DcGain) + (s / (2 * Math.PI * GainBandwidthHz)));
}
