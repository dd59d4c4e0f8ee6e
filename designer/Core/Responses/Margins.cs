using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Responses;

/// <summary>The gain at the worst point of a band.</summary>
/// <param name="FrequencyHz">Where it is.</param>
/// <param name="GainDb">The gain there.</param>
public readonly record struct WorstPoint(double FrequencyHz, double GainDb);

/// <summary>How a digital response sits in its mask.</summary>
/// <param name="Mask">The mask.</param>
/// <param name="PassLow">The lowest point of the passband.</param>
/// <param name="PassHigh">The highest point of the passband.</param>
/// <param name="StopHigh">The highest point of the stopband.</param>
public sealed record Margins(Mask Mask, WorstPoint PassLow, WorstPoint PassHigh, WorstPoint StopHigh)
{
    /// <summary>The passband's point furthest from unity.</summary>
    public WorstPoint PassWorst => PassHigh.GainDb > -PassLow.GainDb ? PassHigh : PassLow;

    /// <summary>Ripple to spare; negative is a miss.</summary>
    public double PassDb => Mask.RippleDb - Math.Abs(PassWorst.GainDb);

    /// <summary>Attenuation to spare; negative is a miss.</summary>
    public double StopDb => -Mask.AttenDb - StopHigh.GainDb;

    /// <summary>Whether both bands are met, to <see cref="Mask.ToleranceDb"/>.</summary>
    public bool Met => PassDb >= -Mask.ToleranceDb && StopDb >= -Mask.ToleranceDb;

    /// <summary>The bands that are missed, in words.</summary>
    public string Misses
    {
        get
        {
            Vocabulary words = Mask.Words;
            string Reached(WorstPoint point) => $"{words.Level(point.GainDb)} at {words.Frequency(point.FrequencyHz)}";
            List<string> misses = [];
            if (!words.LevelsAreGains && PassDb < -Mask.ToleranceDb)
            {
                misses.Add($"the passband reaches {Reached(PassWorst)} against ±{Show(Mask.RippleDb)} dB");
            }

            if (words.LevelsAreGains && StatedPassDb < -Mask.ToleranceDb)
            {
                misses.Add($"the passband falls to {Reached(PassLow)} against {words.Level(-Mask.RippleDb)}");
            }

            if (words.LevelsAreGains && PassHigh.GainDb > Mask.RippleDb + Mask.ToleranceDb)
            {
                misses.Add($"the passband rises well above 1, to {Reached(PassHigh)}");
            }

            if (StopDb < -Mask.ToleranceDb)
            {
                string allowed = words.LevelsAreGains ? words.Level(-Mask.AttenDb) : $"-{Show(Mask.AttenDb)} dB";
                misses.Add($"the stopband reaches {Reached(StopHigh)} against {allowed}");
            }

            return string.Join(", and ", misses);
        }
    }

    /// <summary>
    /// What is to spare against the user's own figure. A least gain, unlike a ripple, sets no upper limit.
    /// </summary>
    internal double StatedPassDb => Mask.Words.LevelsAreGains ? Mask.RippleDb + PassLow.GainDb : PassDb;

    internal static Margins Measure(IReadOnlyList<Section> sections, Mask mask, double sampleRateHz)
    {
        double perHz = 2 * Math.PI / sampleRateHz;
        UnitPoint[] grid = FrequencyGrid.Fine(sections);
        WorstPoint Worst(IEnumerable<Interval> bandsHz, int sign)
        {
            (double omega, double level) = bandsHz
                .Select(band =>
                    Highest(
                        w => sign * Decibels.FromGain(sections.Response(w).Magnitude + 1e-300),
                        new(band.Low * perHz, band.High * perHz),
                        grid))
                .MaxBy(peak => peak.Level);
            return new(omega / perHz, sign * level);
        }

        return new(mask, Worst(mask.PassbandsHz, -1), Worst(mask.PassbandsHz, 1), Worst(mask.StopbandsHz, 1));
    }

    // The grid finds every lobe; a golden-section search then finds the top of each that could be the highest.
    private static (double Omega, double Level) Highest(Func<double, double> level, Interval band, UnitPoint[] grid)
    {
        double[] omegas = [band.Low, .. grid.Select(point => point.Omega).Where(omega => omega > band.Low && omega < band.High), band.High];
        double[] levels = [.. omegas.Select(level)];
        int top = Array.IndexOf(levels, levels.Max());
        (double Omega, double Level) best = (omegas[top], levels[top]);
        for (int i = 0; i < omegas.Length; i++)
        {
            int before = Math.Max(i - 1, 0), after = Math.Min(i + 1, omegas.Length - 1);
            double drop = levels[i] - Math.Min(levels[before], levels[after]);
            if (levels[i] < levels[before] || levels[i] < levels[after] || levels[i] + drop < best.Level + 1e-7)
            {
                continue;
            }

            var bracket = new Interval(omegas[before], omegas[after]);
            for (int step = 0; step < 14; step++)
            {
                (double Omega, double Level) left = (bracket.At(0.382), level(bracket.At(0.382))),
                    right = (bracket.At(0.618), level(bracket.At(0.618)));
                (bracket, var higher) = left.Level > right.Level
                    ? (bracket with { High = right.Omega }, left)
                    : (bracket with { Low = left.Omega }, right);
                best = higher.Level > best.Level ? higher : best;
            }
        }

        return best;
    }
}
