using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Arithmetic;

/// <summary>Rounds one cascade to any format, and proves the result. A format that cannot hold it is refused with the cause.</summary>
internal sealed class Rounding
{
    /// <summary>The error, in counts, below which fixed point gives up accuracy for speed.</summary>
    private const double Negligible = 0.002;

    /// <summary>A pole nearer to the unit circle than this is closer than the frequency grid can resolve in double.</summary>
    private const double LeastDamping = 1e-13;

    /// <summary>Each failed plan frees at least a bit for the signal; a filter that still overflows has errors that feed themselves.</summary>
    private const int MostPlans = 4;

    private readonly IReadOnlyList<Section> _ideal;
    private readonly InputRange _range;
    private readonly double _maxError;
    private readonly CancellationToken _cancellation;
    private readonly Lazy<(ErrorPaths Paths, double Error)> _reference;

    public Rounding(IReadOnlyList<Section> ideal, InputRange range, double maxErrorCounts, CancellationToken cancellation)
    {
        (_ideal, _range, _maxError, _cancellation) = (ideal, range, maxErrorCounts, cancellation);
        _reference = new(MeasureReference);
    }

    /// <summary>From the unrounded cascade's input to its output.</summary>
    public Norm Gain => _reference.Value.Paths.Signal(_ideal.Count - 1);

    public (RoundedFilter Filter, ErrorBounds Error) To(NumberFormat format)
    {
        (RoundedFilter filter, ErrorBounds error) = format is NumberFormat.Float or NumberFormat.Double
            ? ToFloating(format)
            : ToFixed(format);

        // The bound also covers a double-precision run of the unrounded sections, so that any tool can check it.
        error = error with { Arithmetic = error.Arithmetic + _reference.Value.Error };
        return double.IsFinite(error.Worst) ? (filter, error) : throw new RefusalException("its rounding errors have no bound");
    }

    public static void RequireStable(IEnumerable<Section> sections)
    {
        if (sections.Any(section => !section.IsStable || section.Poles.Any(pole => pole.Magnitude > 1 - LeastDamping)))
        {
            throw new RefusalException("rounding puts a pole on or outside the unit circle");
        }
    }

    /// <summary>The least number of bits b for which a magnitude is below 2^b.</summary>
    public static int BitsFor(double magnitude) => Math.ILogB(Math.Max(magnitude, 1e-300)) + 1;

    private (ErrorPaths Paths, double Error) MeasureReference()
    {
        var exact = new FloatingFilter(NumberFormat.Double, _range, 0, [.. _ideal.Select(section => new FloatingSection(section, 1))]);
        double[] ones = [.. _ideal.Select(_ => 1.0)];
        var alignment = Alignment.Of(_ideal, [.. _ideal], ones, ones, 0);
        var paths = new ErrorPaths(_ideal, alignment, null, _cancellation);
        return (paths, FloatingProof.Prove(exact, alignment, paths).Error.Arithmetic);
    }

    private (RoundedFilter, ErrorBounds) ToFloating(NumberFormat format)
    {
        FloatingFilter filter = FloatingRounding.Round(_ideal, format, _range);
        Alignment alignment = filter.AlignTo(_ideal);
        return FloatingProof.Prove(filter, alignment, new ErrorPaths(_ideal, alignment, null, _cancellation));
    }

    private (RoundedFilter, ErrorBounds) ToFixed(NumberFormat format)
    {
        if (_range.IsReal)
        {
            throw new RefusalException("it takes whole counts, and the input is a real number");
        }

        double[] peaks = [.. _ideal.Select((_, k) => _reference.Value.Paths.Signal(k).Output(_range.WithZero).Magnitude)];
        var planner = new FixedPlanner(_ideal, FrequencyGrid.Coarse(_ideal), format, _range);
        double negligible = Math.Min(Negligible, _maxError / 4);

        // Rounding changes the signals a little, so a plan that fits the unrounded ones may need more room.
        for (int retry = 0; retry < MostPlans; retry++)
        {
            (FixedFilter filter, double estimate) = planner.Plan(peaks, forSpeed: true);
            filter = estimate <= negligible ? filter : planner.Plan(peaks, forSpeed: false).Filter;
            var proof = FixedProof.Prove(_ideal, filter, _cancellation);
            if (proof.Fits)
            {
                return proof.WithOutput();
            }

            peaks = [.. peaks.Zip(proof.Peaks, Math.Max)];
        }

        throw new RefusalException("its rounding errors alone could overflow the accumulator");
    }
}
