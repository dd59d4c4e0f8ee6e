namespace NanoIir.Core.FrontEnd;

/// <summary>A unity-gain Sallen-Key section and the RC at the pin: three poles. Values are in ohms and farads.</summary>
/// <param name="R4">From the buffer.</param>
/// <param name="R5">From R4 to the op-amp's input.</param>
/// <param name="C1">From between them to the op-amp's output.</param>
/// <param name="C2">From the op-amp's input to ground.</param>
/// <param name="R6">From the op-amp's output to the pin.</param>
/// <param name="C3">From the pin to ground.</param>
internal sealed record LowPassNetwork(double R4, double R5, double C1, double C2, double R6, double C3)
{
    /// <summary>With K the follower's gain: K / (1 + s·(C2·(R4 + R5) + R4·C1·(1 − K)) + s²·R4·R5·C1·C2) / (1 + s·R6·C3).</summary>
    public Complex At(Complex s)
    {
        Complex k = OpAmp.Follower(s);
        return k / (1 + (s * ((C2 * (R4 + R5)) + (R4 * C1 * (1 - k)))) + (s * s * R4 * R5 * C1 * C2)) / (1 + (s * R6 * C3));
    }
}
