using NanoIir.Core.Numerics;

namespace NanoIir.Core.FrontEnd;

/// <summary>What a user should know before building a sized front end: warnings first, then assumptions.</summary>
internal static class FrontEndNotes
{
    private const double WeakDb = 40, BelievableDb = 80;

    public static IEnumerable<string> On(AnalogFrontEnd circuit)
    {
        (double fs, WantedBand band) = (circuit.SampleRateHz, circuit.Band);
        if (circuit.AliasAttenuationDb < WeakDb)
        {
            // A third-order Butterworth loses so much at ε^(1/3) times its cutoff; 5% more covers the rounding of parts.
            double enoughHz = 1.05 * (band.EdgeHz + (circuit.CutoffHz * Math.Cbrt(Decibels.ToEpsilon(WeakDb))));
            string fix = IsAtLowestCutoff(circuit) ? "" : $" and keep --bandwidth {Show(band.EdgeHz, 4)}, or give a lower --bandwidth";
            yield return $"Alias protection is weak: a tone at {Hz(circuit.LowestAliasHz)} loses "
                + $"only {Show(circuit.AliasAttenuationDb, 3)} dB and appears at {Hz(band.EdgeHz)}. "
                + $"For {Show(WeakDb)} dB, raise fs to {Show(enoughHz, 3)} Hz{fix}.";
        }

        if (band.IsAssumed)
        {
            yield return $"The passband runs up to fs/2, so the highest wanted frequency is taken as {Show(band.EdgeHz / fs, 3)} "
                + $"of fs, {Hz(band.EdgeHz)}. Give your signal's own with --bandwidth.";
        }

        if (band.DigitalEdgeHz > band.EdgeHz)
        {
            yield return $"The digital filter passes frequencies above the bandwidth, up to {Hz(band.DigitalEdgeHz)}. "
                + $"The front end loses {Show(-circuit.GainDb(band.DigitalEdgeHz), 3)} dB there, "
                + $"and what aliases to there loses {Show(-circuit.GainDb(fs - band.DigitalEdgeHz), 3)} dB. "
                + $"A low-pass stage at {Hz(band.EdgeHz)} would remove it.";
        }

        if (circuit.PinVolts.Width < InputNetwork.UsableVolts.Width / 2)
        {
            yield return $"The signal fills only {Show(100 * circuit.PinVolts.Width / InputNetwork.UsableVolts.Width, 2)}% of the ADC's "
                + "usable range, because the front end has no gain. Amplify it first for finer steps.";
        }

        if (IsAtLowestCutoff(circuit))
        {
            yield return $"The cutoff is held at about {Hz(LowPassSearch.MinCutoffHz)}, the lowest that practical parts reach. "
                + "The digital filter does the rest.";
        }

        if (circuit.AliasAttenuationDb > BelievableDb)
        {
            yield return $"Do not count on more than about {Show(BelievableDb)} dB from a real board: "
                + "stray coupling and the op-amp's output resistance are not modelled.";
        }

        yield return $"The figures assume nominal values, an MCP6002 (U1) and a BAV199 (D1) on {Show(InputNetwork.SupplyVolts)} V, "
            + $"and a sensor whose output resistance is far below the input's {Show(circuit.Input.InputOhms / 1e3, 3)} kΩ.";
    }

    private static bool IsAtLowestCutoff(AnalogFrontEnd circuit) =>
        circuit.BandwidthHz * LowPassSearch.CutoffRatio < LowPassSearch.MinCutoffHz;
}
