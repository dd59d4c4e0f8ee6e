using NanoIir.Core.Discretisation;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;

namespace NanoIir.Core.Designs;

/// <summary>A frequency response, point by point.</summary>
/// <param name="Gain">Linear gain.</param>
/// <param name="PhaseDegrees">Unwrapped phase.</param>
/// <param name="DelaySamples">Group delay.</param>
public sealed record FrequencyResponse(double[] Gain, double[] PhaseDegrees, double[] DelaySamples);

/// <summary>Everything that is plotted of a design. The frequency responses share one list of frequencies.</summary>
public sealed class DesignCurves
{
    private const int ShortestTime = 24, LongestTime = 400_000, FewestAnalogPoints = 500, MostAnalogPoints = 2000;

    /// <summary>The frequency axis starts so many times below the slowest pole, and the time axis ends so far past settling.</summary>
    private const double BelowSlowest = 12, PastSettling = 1.4;

    /// <summary>A zero on the unit circle turns the phase by π either way. A fall that near to π is taken as a rise.</summary>
    private const double ZeroCrossingJump = -2.8;

    private readonly double[] _omegas;
    private readonly int _anchor;

    /// <summary>Computes the unrounded design's curves.</summary>
    public DesignCurves(Workings workings)
    {
        Workings = workings;
        IReadOnlyList<Section> sections = workings.Filter.Linear;
        double slowest = sections.SelectMany(s => s.Poles).Select(pole => Complex.Log(pole).Magnitude).Append(1).Min();
        LowestHz = workings.Filter.Spec.ToHz(slowest / BelowSlowest);
        _omegas = Frequencies(sections, slowest);
        FrequenciesHz = [.. _omegas.Select(workings.Filter.Spec.ToHz)];
        double anchor = PhaseAnchor(workings.Passbands[0]);
        _anchor = Math.Max(0, Array.FindIndex(_omegas, omega => omega >= anchor));
        Digital = Of(sections);
        Zpk analog =
            workings.LinearStages.Aggregate(workings.Analog, (scaled, stage) => scaled.Times(stage.Spec.NominalGain));
        Analog = Response(omega => analog.At(new(0, omega)), omega => RootDelay(analog.Poles, omega) - RootDelay(analog.Zeros, omega));

        StepResponse step = workings.Filter.Chain.Step(workings.Filter.Sections);
        SettlingSamples = step.SettledAt(Behaviour.UsualTolerance);
        TypicalDelay = UsualDelay(sections, workings.Passbands);
        Behaviour = Behaviour.Of(workings.Filter, step, TypicalDelay);
        double shown = PastSettling * (Behaviour.SettledAt ?? LongestTime);
        Impulse = sections.ImpulseResponse((int)Math.Clamp(shown, ShortestTime, LongestTime));
        Step = [.. step.Values.Concat(Enumerable.Repeat(step.Final, Impulse.Length)).Take(Impulse.Length)];
        (AnalogImpulse, AnalogSpacing) = AnalogCurve(analog, Impulse.Length - 1);
        PassbandDelay = sections.DelayRange(workings.Passbands);
    }

    /// <summary>The design that the curves are of.</summary>
    public Workings Workings { get; }

    /// <summary>Rising frequencies from near DC to near fs/2.</summary>
    public double[] FrequenciesHz { get; }

    /// <summary>Where a logarithmic frequency axis should start.</summary>
    public double LowestHz { get; }

    /// <summary>The unrounded digital filter.</summary>
    public FrequencyResponse Digital { get; }

    /// <summary>The analog filter that it was made from, without any delay equaliser.</summary>
    public FrequencyResponse Analog { get; }

    /// <summary>The response to a unit impulse.</summary>
    public double[] Impulse { get; }

    /// <summary>The response to a unit step.</summary>
    public double[] Step { get; }

    /// <summary>T·h(t) of the analog filter, without any impulse at t = 0. It may end before <see cref="Impulse"/> does.</summary>
    public double[] AnalogImpulse { get; }

    /// <summary>The samples between two points of <see cref="AnalogImpulse"/>.</summary>
    public double AnalogSpacing { get; }

    /// <summary>The samples that a step needs to settle within 1%; null if over a million.</summary>
    public int? SettlingSamples { get; }

    /// <summary>The least and greatest delay in the passband, in samples.</summary>
    public Interval PassbandDelay { get; }

    /// <summary>The median delay in the passband, in samples.</summary>
    public double TypicalDelay { get; }

    internal Behaviour Behaviour { get; }

    /// <summary>Any other cascade on the same frequencies: the rounded one, or the other method's.</summary>
    public FrequencyResponse Of(IReadOnlyList<Section> sections) => Response(sections.Response, sections.GroupDelay);

    /// <summary>Points that crowd at the poles, an even spread, a logarithmic one, and one beside each zero to show its depth.</summary>
    private static double[] Frequencies(IReadOnlyList<Section> sections, double slowest)
    {
        const int AtPoles = 1500, Even = 400, Logarithmic = 200;
        UnitPoint[] fine = FrequencyGrid.Fine(sections);
        int thinning = 1 + (fine.Length / AtPoles);
        double lowest = slowest / BelowSlowest;
        IEnumerable<double> omegas =
        [
            .. fine.Where((_, i) => i % thinning == 0).Select(point => point.Omega),
            .. Enumerable.Range(0, Even).Select(i => Math.PI * i / Even),
            .. Enumerable.Range(0, Logarithmic).Select(i => lowest * Math.Pow(Math.PI / lowest, (double)i / Logarithmic)),
            .. sections.SelectMany(s => s.Zeros).Where(zero => zero.Imaginary > 0).Select(zero => zero.Phase * (1 + 1e-7)),
        ];

        // The ends stay just off DC and fs/2, where a zero leaves phase and delay undefined.
        return [.. omegas.Select(omega => Math.Clamp(omega, slowest * 1e-3, Math.PI * (1 - 1e-5))).Distinct().Order()];
    }

    /// <summary>Where the phase is least in doubt: at DC, near fs/2, or else in the middle of the passband.</summary>
    private static double PhaseAnchor(Interval passband) => passband.At(passband switch
    {
        { Low: 0 } => 0,
        { High: > 3.14 } => 0.9,
        _ => 0.5,
    });

    /// <summary>Six points to the fastest ringing's cycle. A response that rings for very long is drawn only at its start.</summary>
    private static (double[] Values, double Spacing) AnalogCurve(Zpk analog, int samples)
    {
        if (analog.Poles.Count == 0)
        {
            return ([], 1);
        }

        double ringing = analog.Poles.Max(pole => Math.Abs(pole.Imaginary));
        double intervals = Math.Max(FewestAnalogPoints - 1, Math.Ceiling(samples * ringing)), spacing = samples / intervals;
        return (ImpulseInvariance.AnalogResponse(analog, spacing, (int)Math.Min(intervals + 1, MostAnalogPoints)), spacing);
    }

    private static double UsualDelay(IReadOnlyList<Section> sections, IReadOnlyList<Interval> passbands)
    {
        const int PerBand = 51;
        IEnumerable<double> omegas = passbands.SelectMany(band => Enumerable.Range(0, PerBand).Select(i => band.At((i + 0.5) / PerBand)));
        return omegas.Select(sections.GroupDelay).Order().ElementAt(PerBand * passbands.Count / 2);
    }

    private static double RootDelay(IReadOnlyList<Complex> roots, double omega) =>
        roots.Sum(root => root.Real == 0 ? 0 : -root.Real / ((root.Real * root.Real) + Math.Pow(omega - root.Imaginary, 2)));

    // Phase is unwrapped, and then brought within ±180° at one point of the passband so that curves can be compared.
    private FrequencyResponse Response(Func<double, Complex> response, Func<double, double> delay)
    {
        Complex[] values = [.. _omegas.Select(response)];
        double[] phase = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double before = i == 0 ? 0 : phase[i - 1], jump = Math.IEEERemainder(values[i].Phase - before, 2 * Math.PI);
            phase[i] = before + (jump < ZeroCrossingJump ? jump + (2 * Math.PI) : jump);
        }

        double offset = phase[_anchor] - values[_anchor].Phase;
        return new(
            [.. values.Select(value => value.Magnitude)],
            [.. phase.Select(angle => (angle - offset) * 180 / Math.PI)],
            [.. _omegas.Select(delay)]);
    }
}
