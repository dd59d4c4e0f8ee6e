namespace NanoIir.Signals.Recordings;

/// <summary>Holds a design's sample rate against what a recording says of its own without settling it.</summary>
internal static class RateCheck
{
    /// <summary>
    /// A loop's own work slows it a little, and a monitor's stamps are rough; neither comes to this factor.
    /// </summary>
    private const double GrossFactor = 1.5;

    /// <summary>Refuses a recording that cannot be at a rate, whatever unit its clock is in.</summary>
    public static void RefuseIfFarFrom(this Recording recording, double designedHz)
    {
        if (recording.RateHint is not { } hint
            || hint.RatesHz.Any(hz => hz < GrossFactor * designedHz && hz > designedHz / GrossFactor))
        {
            return;
        }

        throw new RefusalException(
            $"The design is for {Hz(designedHz)}, but in {recording.Name} {hint.Source}, which cannot be that rate. "
            + "Design it for the recording's rate, set --fs if the file is wrong, or choose --ignore-rate.",
            "fs");
    }
}
