using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;

namespace NanoIir.Core.Arithmetic;

/// <summary>
/// Bounds a fixed-point cascade. Its only rounding is the shift that makes each y, which drops between 0 and 1 unit.
/// A sum may wrap on the way, since two's complement still gives the right total when that total fits.
/// </summary>
internal sealed class FixedProof
{
    private readonly FixedFilter _filter;
    private readonly double _coefficients, _arithmetic, _variance;

    public FixedProof(IReadOnlyList<Section> ideal, FixedFilter filter, CancellationToken cancellation)
    {
        Alignment alignment = filter.AlignTo(ideal);
        Section[] sections = alignment.Sections;
        Rounding.RequireStable(sections);
        var paths = new ErrorPaths(ideal, alignment, [.. sections.Zip(filter.Sections, (s, f) => s.Over(1, f.C1, f.C2))], cancellation);

        // A steady start cuts y to a whole number, as if the state had always been pushed by up to a unit times 1 + a1 + a2.
        int firstBlocker = Array.FindIndex(sections, section => section.DcGain == 0);
        double[] push =
            [.. sections.Select((s, k) => (firstBlocker >= 0 && k >= firstBlocker) || double.IsInteger(filter.Sections[k].DcGain)
            ? 0 : 1.01 * alignment.Units[k] * (1 + s.A1 + s.A2))];
        double[][]? pushed = push.Any(size => size > 0)
            ? ErrorPaths.InnerPaths(sections, [.. sections.Select(s => s.Over(1))], FrequencyGrid.Fine(sections)).ToNode
            : null;

        var error = new Interval(0, 0);
        Peaks = new double[sections.Length];
        for (int k = 0; k < sections.Length; k++)
        {
            Interval own = paths.ErrorToOutput(k).Output(new(-alignment.Units[k], 0)).Widened(push[k] * paths.StateToOutput(k).Absolute);
            error = new(error.Low + own.Low, error.High + own.High);
            _variance += Math.Pow(alignment.Units[k], 2) / 12 * paths.NoisePower(k);
            Peaks[k] = paths.Signal(k).Output(filter.Range.WithZero).Magnitude
                + Enumerable.Range(0, k + 1).Sum(j => (alignment.Units[j] * paths.ErrorToNode(j, k)) + (push[j] * pushed?[j][k] ?? 0));
        }

        (_filter, _arithmetic, _coefficients) = (filter, error.Magnitude, paths.Difference.Output(filter.Range.WithZero).Magnitude);
    }

    /// <summary>The largest magnitude of each section's output, in counts, errors included.</summary>
    public double[] Peaks { get; }

    /// <summary>Whether every accumulator holds its sum for every input in range.</summary>
    public bool Fits => _filter.Sections.Zip(Peaks).All(item =>
        Rounding.BitsFor(item.Second) + item.First.FractionBits + item.First.Shift < _filter.AccumulatorBits);

    /// <summary>
    /// Chooses the output's binary point. Where it can, it drops the bits that the arithmetic could disturb: a constant
    /// input then comes out exactly, and no limit cycle can show.
    /// </summary>
    public (RoundedFilter Filter, ErrorBounds Error) WithOutput()
    {
        int bits = _filter.Sections[^1].FractionBits, outputBits = Rounding.BitsFor(Peaks[^1] + 0.5);
        int kept = Math.Min(Math.Min(bits, 30), 31 - outputBits), clean = -Rounding.BitsFor(_arithmetic) - 1;
        if (kept < 0)
        {
            throw new RefusalException("its output does not fit an int");
        }

        kept = clean >= 0 ? Math.Min(kept, clean) : kept;
        if (bits - kept > _filter.AccumulatorBits - 2)
        {
            throw new RefusalException("its output is too small for an int to show");
        }

        double half = kept < bits ? Math.ScaleB(1, -kept - 1) : 0;
        return (_filter with { OutputBits = outputBits, OutputShift = bits - kept },
            new(_coefficients, _arithmetic + half, Math.Sqrt(_variance + (half * half / 3))));
    }
}
