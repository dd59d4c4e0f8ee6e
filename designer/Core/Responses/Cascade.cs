using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;

namespace NanoIir.Core.Responses;

/// <summary>What sections in series do. Frequencies are in rad/sample and times in samples.</summary>
public static class Cascade
{
    /// <summary>The complex response.</summary>
    public static Complex Response(this IReadOnlyList<Section> sections, double omega) => sections.At(new UnitPoint(omega));

    /// <summary>The gain for a constant input.</summary>
    public static double DcGain(this IReadOnlyList<Section> sections) => sections.Aggregate(1.0, (gain, section) => gain * section.DcGain);

    /// <summary>The group delay, −dφ/dω.</summary>
    public static double GroupDelay(this IReadOnlyList<Section> sections, double omega)
    {
        var point = new UnitPoint(omega);
        double delay = 0;
        foreach (Section s in sections)
        {
            delay += point.PhaseSlope(1, s.A1, s.A2) - point.PhaseSlope(s.B0, s.B1, s.B2);
        }

        return delay;
    }

    /// <summary>The least and greatest group delay over some bands.</summary>
    public static Interval DelayRange(this IReadOnlyList<Section> sections, IEnumerable<Interval> bands)
    {
        double[] delays =
            [.. bands.SelectMany(band => Spread(band, 400)).Select(sections.GroupDelay).Where(double.IsFinite).DefaultIfEmpty()];
        return new(delays.Min(), delays.Max());
    }

    /// <summary>A number of samples after which a transient has fallen to about e⁻¹² of its size.</summary>
    public static double DecaySamples(this IReadOnlyList<Section> sections)
    {
        double[] times = [.. sections.SelectMany(s => s.Poles).Select(pole => -1 / Math.Log(pole.Magnitude)).DefaultIfEmpty()];
        return Math.Ceiling((11 * times.Max()) + times.Sum() + (2 * sections.Count) + 8);
    }

    /// <summary>The first samples of the response to a unit impulse.</summary>
    public static double[] ImpulseResponse(this IReadOnlyList<Section> sections, int count)
    {
        double[] samples = new double[count];
        samples[0] = 1;
        new ReferenceFilter(sections).Process(samples);
        return samples;
    }

    /// <summary>
    /// The samples until a step stays within 1% of its final value (of its peak, if DC does not pass),
    /// or null if that takes more than a million.
    /// </summary>
    public static int? SettlingSamples(this IReadOnlyList<Section> sections) => StepResponse.Of(sections).SettledAt(0.01);

    /// <summary>The poles of H(z) as a function of z, with any at the origin.</summary>
    internal static Complex[] AllPoles(this IReadOnlyList<Section> sections) =>
        [.. sections.SelectMany(s => s.Poles), .. new Complex[Math.Max(0, -ZerosAtOrigin(sections))]];

    /// <summary>The finite zeros of H(z) as a function of z, with any at the origin.</summary>
    internal static Complex[] AllZeros(this IReadOnlyList<Section> sections) =>
        [.. sections.SelectMany(s => s.Zeros), .. new Complex[Math.Max(0, ZerosAtOrigin(sections))]];

    internal static Complex At(this IReadOnlyList<Section> sections, in UnitPoint point)
    {
        Complex product = 1;
        for (int k = 0; k < sections.Count; k++)
        {
            product *= sections[k].At(point);
        }

        return product;
    }

    /// <summary>Points across a band, closer together at its ends, where delay changes fastest.</summary>
    internal static IEnumerable<double> Spread(Interval band, int count) =>
        Enumerable.Range(0, count).Select(i => band.At(Math.Pow(Math.Sin(Math.PI / 2 * i / (count - 1)), 2)));

    /// <summary>The bands where the gain is within 3 dB of its peak.</summary>
    internal static List<Interval> HalfPowerBands(this IReadOnlyList<Section> sections)
    {
        UnitPoint[] grid = FrequencyGrid.Fine(sections);
        double[] gains = [.. grid.Select(point => sections.At(point).Magnitude)];
        double level = gains.Max() / Math.Sqrt(2);
        var bands = new List<Interval>();
        for (int i = 0; i < grid.Length; i++)
        {
            if (gains[i] >= level && (i == 0 || gains[i - 1] < level))
            {
                int end = Array.FindIndex(gains, i, gain => gain < level);
                bands.Add(new(grid[i].Omega, end < 0 ? Math.PI : grid[end - 1].Omega));
            }
        }

        return bands;
    }

    /// <summary>
    /// How much higher the denominator's degree in z⁻¹ is than the numerator's. Below zero, they are poles.
    /// </summary>
    private static int ZerosAtOrigin(IReadOnlyList<Section> sections)
    {
        static int Degree(double first, double second) => second != 0 ? 2 : Math.Abs(Math.Sign(first));
        return sections.Sum(s => Degree(s.A1, s.A2) - Degree(s.B1, s.B2));
    }
}
