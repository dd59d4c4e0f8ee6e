using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Arithmetic;

/// <summary>
/// Chooses each section's binary point. The bits of the accumulator that the signal's range leaves free are split between
/// the coefficients and y; the split with the least estimated error wins. <see cref="FixedProof"/> then proves it.
/// </summary>
internal sealed class FixedPlanner
{
    /// <summary>Coefficients stay below 2^52, so that the proof's doubles hold them exactly.</summary>
    private const int WidestCoefficient = 52;

    /// <summary>Σ|h| over the peak of |H|, roughly; and how much the output's guard bits multiply the arithmetic error by.</summary>
    private const double PeakToSum = 1.5, GuardCost = 2.5;

    private static readonly int[] Nudges = [8, -8, 4, -4, 2, -2, 1, -1];

    private readonly IReadOnlyList<Section> _ideal;
    private readonly UnitPoint[] _points;
    private readonly FixedFilter _empty;
    private readonly bool _passesDc;
    private readonly Complex[][] _responses;
    private readonly double[][] _before, _after;

    public FixedPlanner(IReadOnlyList<Section> ideal, UnitPoint[] points, NumberFormat format, InputRange range)
    {
        (_ideal, _points, _empty, _passesDc) = (ideal, points, new(format, range, 0, [], 0), Scaling.PassesDc(ideal, points));
        _responses = [.. ideal.Select(section => points.Select(point => section.At(point)).ToArray())];
        (_before, _after) = (new double[ideal.Count][], new double[ideal.Count][]);
        _before[0] = _after[^1] = [.. points.Select(_ => 1.0)];
        for (int k = 1; k < ideal.Count; k++)
        {
            _before[k] = [.. _before[k - 1].Zip(_responses[k - 1], (gain, h) => gain * h.Magnitude)];
            _after[^(k + 1)] = [.. _after[^k].Zip(_responses[^k], (gain, h) => gain * h.Magnitude)];
        }
    }

    /// <param name="peaks">The largest magnitude of each section's output, in counts.</param>
    /// <param name="forSpeed">Leave out error feedback and keep numerators such as 1, 2, 1, at some cost in accuracy.</param>
    public (FixedFilter Filter, double EstimatedError) Plan(double[] peaks, bool forSpeed)
    {
        int count = _ideal.Count;
        int[] free = [.. peaks.Select(peak => _empty.AccumulatorBits - 1 - Rounding.BitsFor(peak * 1.02))];
        (int C1, int C2, double Gain)[] feedback = [.. Enumerable.Range(0, count).Select(k => Feedback(k, forSpeed))];
        FixedSection? Build(int k, int inputBits, int bits) => Round(k, inputBits, bits, free[k] - bits, forSpeed) is { } section
            ? section with { C1 = feedback[k].C1, C2 = feedback[k].C2 }
            : null;

        var costs = new Dictionary<(int, int, int), double>();
        double Cost(int k, int inputBits, int bits) => costs.TryGetValue((k, inputBits, bits), out double known) ? known
            : costs[(k, inputBits, bits)] = Build(k, inputBits, bits) is { } section && (bits >= 0 || k < count - 1)
                ? CoefficientError(k, section.InCounts(inputBits)) + (GuardCost * PeakToSum * feedback[k].Gain * Math.ScaleB(1, -bits - 1))
                : double.PositiveInfinity;
        double Total(int[] bits) => Enumerable.Range(0, count).Sum(k => Cost(k, k == 0 ? 0 : bits[k - 1], bits[k]));

        // Start from one binary point for all, or one coefficient width for all; then move the points one at a time.
        IEnumerable<int> splits = Enumerable.Range(0, _empty.AccumulatorBits - 12);
        int[] best = splits.Select(bits => free.Select(_ => bits).ToArray())
            .Concat(splits.Select(shift => free.Select(bits => bits - shift).ToArray())).MinBy(Total)!;
        for (int pass = 0; pass < 2; pass++)
        {
            for (int k = 0; k < count; k++)
            {
                foreach (int nudge in Nudges)
                {
                    int[] moved = [.. best];
                    moved[k] += nudge;
                    best = Total(moved) < Total(best) ? moved : best;
                }
            }
        }

        return double.IsFinite(Total(best))
            ? (_empty with
            {
                Sections = [.. best.Select((bits, k) => Build(k, k == 0 ? 0 : best[k - 1], bits).GetValueOrDefault())],
            }, Total(best))
            : forSpeed ? (_empty, double.PositiveInfinity)
            : throw new RefusalException(
                $"the signal leaves {Math.Max(0, free.Min())} of {_empty.AccumulatorBits} bits for the coefficients, "
                + "too few to keep the filter stable and its gain above zero");
    }

    // Feeding the dropped bits back with the integers nearest a1 and a2 puts zeros near the poles, which would otherwise amplify them.
    private (int C1, int C2, double Gain) Feedback(int k, bool forSpeed)
    {
        double Peak(int c1, int c2) => _points.Select((point, i) => _after[k][i] * _ideal[k].Over(1, c1, c2).At(point).Magnitude).Max();
        int c1 = (int)Math.Round(_ideal[k].A1), c2 = (int)Math.Round(_ideal[k].A2);
        return !forSpeed && 1.5 * Peak(c1, c2) < Peak(0, 0) ? (c1, c2, Peak(c1, c2)) : (0, 0, Peak(0, 0));
    }

    private double CoefficientError(int k, Section rounded)
    {
        double peak = 0;
        for (int i = 0; i < _points.Length; i++)
        {
            peak = Math.Max(peak, _before[k][i] * _after[k][i] * UnitPoint.Length(rounded.At(_points[i]) - _responses[k][i]));
        }

        return PeakToSum * peak * _empty.Range.WithZero.Width / 2;
    }

    private FixedSection? Round(int k, int inputBits, int bits, int shift, bool forSpeed)
    {
        Section s = _ideal[k];
        int lift = bits - inputBits, widest = Math.Min(WidestCoefficient, _empty.AccumulatorBits - 1);
        double largest = Math.Max(Math.Abs(s.B0), Math.Max(Math.Abs(s.B1), Math.Abs(s.B2)));
        shift = Math.Min(shift, Math.Min(widest - 2, widest - lift - Rounding.BitsFor(1.5 * largest)));
        if (shift < 2 || Math.Abs(lift) > 50)
        {
            return null;
        }

        // a1 is rounded so as to make up for a2's error at the poles' frequency.
        double one = Math.ScaleB(1, shift), a2 = Math.Round(s.A2 * one), a1 = (s.A1 * one) - ((a2 - (s.A2 * one)) * s.PoleCosine);
        double scale = Math.ScaleB(one, lift), b0 = Math.Round(s.B0 * scale), b1 = Math.Round(s.B1 * scale), b2 = Math.Round(s.B2 * scale);
        bool isPattern = s.B0 != 0 && Math.Abs(s.B1 / s.B0) is 0 or 1 or 2 && Math.Abs(s.B2 / s.B0) is 0 or 1;
        if (_passesDc)
        {
            // The DC gain is (b0 + b1 + b2)/(1 + a1 + a2), so the denominator must be something that the numerator can match.
            double parts = isPattern && (forSpeed || s.B1 == 0) ? Math.Abs((s.B0 + s.B1 + s.B2) / s.B0) : 1;
            double grain = Math.Max(1, Math.ScaleB(double.IsPow2(parts) ? parts : 1, -lift));
            double denominator = grain * Math.Round((one + a1 + a2) / grain),
                sum = Math.Round(Math.ScaleB(denominator, lift) * s.IntendedDcGain);
            a1 = denominator - one - a2;
            (b0, b2) = isPattern
                ? (Math.Round(sum * s.B0 / (s.B0 + s.B1 + s.B2)), Math.Round(sum * s.B2 / (s.B0 + s.B1 + s.B2)))
                : (b0, b2);
            b1 = sum - b0 - b2;
        }
        else
        {
            a1 = Math.Round(a1);
            b1 = isPattern ? b0 * (s.B1 / s.B0) : s.B1 == 0 ? 0 : Math.Round((s.B0 + s.B1 + s.B2) * scale) - b0 - b2;
        }

        var section = new FixedSection((long)b0, (long)b1, (long)b2, (long)a1, (long)a2, shift, 0, 0, bits);
        Section inCounts = section.InCounts(inputBits);
        return inCounts.IsStable && inCounts.Leading != 0 && new[] { b0, b1, b2 }.All(b => Rounding.BitsFor(Math.Abs(b)) <= widest)
            ? section
            : null;
    }
}
