using NanoIir.Core.Numerics;

namespace NanoIir.Core.FrontEnd;

/// <summary>Finds the standard values whose response is nearest to a third-order Butterworth low-pass.</summary>
internal static class LowPassSearch
{
    /// <summary>The lowest cutoff that the largest R6 and C3 reach.</summary>
    public const double MinCutoffHz = 0.35;

    private const double DroopDb = 0.1;

    // R6 neither loads the op-amp nor turns the pin's leakage into more than a few millivolts.
    private static readonly double[] PinResistors = StandardValues.Resistors(1e3, 100e3);
    private static readonly double[] SectionResistors = StandardValues.Resistors(2.2e3, 1e6);

    /// <summary>The cutoff over the frequency where the loss is <see cref="DroopDb"/>: ε^(−1/3).</summary>
    public static double CutoffRatio { get; } = 1 / Math.Cbrt(Decibels.ToEpsilon(DroopDb));

    /// <summary>All six values are judged together, so one part's rounding makes up for another's, and for the op-amps.</summary>
    public static LowPassNetwork For(double cutoffHz, InputNetwork input)
    {
        double tau = 1 / (2 * Math.PI * cutoffHz);

        // Espressif suggests 100 nF at the pin.
        double c3 = StandardValues.Capacitors.Where(c => tau / c >= PinResistors[0] && tau / c <= PinResistors[^1]).Around(100e-9, 1)[0];
        return (from section in Sections(tau)
                from r6 in PinResistors.Around(tau / c3, 3)
                select new LowPassNetwork(section.R4, section.R5, section.C1, section.C2, r6, c3))
            .MinBy(network => Cost(network, input, tau))!;
    }

    // For Q = 1: R4 + R5 = τ/C2 and R4·R5 = τ²/(C1·C2), which has real roots when C1 ≥ 4·C2.
    private static IEnumerable<(double R4, double R5, double C1, double C2)> Sections(double tau) =>
        from c2 in StandardValues.Capacitors
        from c1 in StandardValues.Capacitors
        where c1 / c2 is >= 4 and <= 11
        let spread = Math.Sqrt(1 - (4 * c2 / c1))
        from r4 in SectionResistors.Around(tau / c2 * (1 - spread) / 2, 4)
        from r5 in SectionResistors.Around(tau / c2 * (1 + spread) / 2, 4)
        select (r4, r5, c1, c2);

    // The worst error in dB. Above the passband it counts a tenth, and among near equals resistors about 47 kΩ win.
    private static double Cost(LowPassNetwork network, InputNetwork input, double tau)
    {
        double ErrorDb(double ratio)
        {
            var s = new Complex(0, ratio / tau);
            return Math.Abs(Decibels.FromGain((input.At(s) * network.At(s)).Magnitude) + Decibels.FromEpsilon(Math.Pow(ratio, 3)));
        }

        double passband = Enumerable.Range(1, 4).Max(i => ErrorDb(i / 4.0 / CutoffRatio));
        double decadesOff = Math.Abs(Math.Log10(Math.Sqrt(network.R4 * network.R5) / 47e3));
        return Math.Max(passband, Math.Max(ErrorDb(1), ErrorDb(3)) / 10) + (0.03 * decadesOff);
    }
}
