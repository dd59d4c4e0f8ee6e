using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Arithmetic;

/// <summary>
/// Bounds a floating-point cascade. Each operation is off by at most half a unit in the last place of the largest value
/// that it can produce, earlier errors included, and all of a section's errors reach the output through its poles.
/// </summary>
internal static class FloatingProof
{
    public static (RoundedFilter Filter, ErrorBounds Error) Prove(FloatingFilter filter, Alignment alignment, ErrorPaths paths)
    {
        (int digits, double tiny, double huge) = filter.Format == NumberFormat.Float
            ? (24, 1.2e-38, float.MaxValue)
            : (53, 1e-250, double.MaxValue);

        // 'tiny' covers underflow, even on a chip that flushes subnormal numbers to zero.
        double HalfUlp(double magnitude) => magnitude * 1.001 < huge
            ? (magnitude == 0 ? 0 : Math.ScaleB(1, Math.ILogB(magnitude * 1.001) - digits) + tiny)
            : throw new RefusalException("its signals or their rounding errors could overflow");

        int count = filter.Sections.Count;
        double[] injected = new double[count];
        double x = filter.Range.WithZero.Magnitude, arithmetic = 0, variance = 0;
        for (int k = 0; k < count; k++)
        {
            (Section section, double gain) = filter.Sections[k];
            double unit = Math.Abs(alignment.Units[k]);
            double clean = paths.Signal(k).Output(filter.Range.WithZero).Magnitude + Enumerable.Range(0, k)
                .Sum(j => injected[j] * paths.ErrorToNode(j, k));

            // The section's errors depend on the size of y, which depends on those errors: grow a guess until it holds.
            double y = clean;
            double[] errors;
            while (true)
            {
                errors = [.. Results(section, x, y / unit).Select(HalfUlp)];
                injected[k] = unit * (errors.Sum() + (4 * Math.Abs(1 + section.A1 + section.A2) * HalfUlp(x * Math.Abs(section.DcGain))));
                double needed = clean + (injected[k] * paths.ErrorToNode(k, k));
                if (needed <= y)
                {
                    break;
                }

                y = needed + ((needed - clean) / 4);
            }

            arithmetic += injected[k] * paths.ErrorToOutput(k).Absolute;

            // A mid-scale value has half the largest ulp, and an error spread evenly over ±e has variance e²/3.
            variance += errors.Sum(error => Math.Pow(unit * error / 2, 2) / 3) * paths.NoisePower(k);
            x = y / unit * Math.Abs(gain);
        }

        double last = HalfUlp(x);
        arithmetic = (arithmetic * (1 + Math.Abs(alignment.GainError))) + last;

        // GainError itself was found in double, with a rounding or two for each section.
        double coefficients = paths.Difference.Output(filter.Range.WithZero).Magnitude + (count * 4e-16 * x);
        return (filter with { OutputBits = Rounding.BitsFor(x + last) },
            new(coefficients, arithmetic, Math.Sqrt(variance + (last * last / 12))));
    }

    /// <summary>
    /// The largest result of each operation that can round. The term added to them above is the steady start's rounding of
    /// y.
    /// </summary>
    private static IEnumerable<double> Results(Section s, double x, double y)
    {
        static double Product(double coefficient, double value) => Math.Abs(coefficient) is 0 or 1 or 2 ? 0 : Math.Abs(coefficient) * value;
        static double Sum(double a, double b) => a == 0 || b == 0 ? 0 : Math.Abs(a) + Math.Abs(b);
        return
        [
            Product(s.B0, x), Product(s.B1, x), Product(s.B2, x), Product(s.A1, y), Product(s.A2, y),
            s.B0 == 0 ? 0 : y,
            Sum(s.B1 * x, s.A1 * y),
            Sum(s.B2 * x, s.A2 * y),

            // s1 is the next y less the next b0·x.
            y + Math.Abs(s.B0 * x),
        ];
    }
}
