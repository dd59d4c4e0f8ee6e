using CsCheck;
using NanoIir.Core.Designs;

namespace NanoIir.Tests;

public class DesignPropertyTests
{
    [Fact]
    public void Every_design_is_stable_and_meets_its_specification() => Seeded.Check(RandomSpec.Any(0.0005, 1.5), 400, spec =>
    {
        var sections = Given.Workings(spec.Options).Filter.Sections;
        IEnumerable<double> Gains((double From, double To)[] bands) => bands.SelectMany(band => Enumerable.Range(0, 3001)
            .Select(i => Oracle.GainDb(sections, band.From + ((band.To - band.From) * Math.Pow(Math.Sin(Math.PI * i / 6000), 2)))));

        Assert.All(sections, s => Assert.True(Math.Abs(s.A2) < 1 && Math.Abs(s.A1) < 1 + s.A2));
        Assert.InRange(Gains(spec.Passbands).Max(Math.Abs), 0, spec.RippleDb + 0.001);
        Assert.InRange(Gains(spec.Stopbands).Max(), double.NegativeInfinity, 0.001 - spec.AttenDb);
        Assert.True(spec.Type != "lowpass" || Math.Abs(Oracle.GainDb(sections, 0)) < 1e-8, "A low-pass has a DC gain of 1.");
    });

    [Fact]
    public void Bilinear_orders_are_no_higher_than_the_closed_formulas() =>
        Seeded.Check(RandomSpec.Any(0.0005, 1.5).Where(spec => spec is { Method: "bilinear", Family: not "bessel" }), 600, spec =>
    {
        IdealFilter filter = Given.Workings(spec.Options).Filter;
        int formula = (int)Math.Ceiling(ExactOrder(spec));

        // At an even order these two start from the bottom of their ripple, and lifting that to 1 can cost an order.
        bool mayNeedMore = spec is { Type: "lowpass", Family: "chebyshev1" or "elliptic" } && formula % 2 == 0;
        Assert.InRange(filter.Stages[0].Order, 1, formula + (mayNeedMore ? 1 : 0));
    });

    private static double ExactOrder(RandomSpec spec)
    {
        (double[] p, double[] s) = (Array.ConvertAll(spec.Pass, double.TanPi), Array.ConvertAll(spec.Stop, double.TanPi));
        double selectivity = s.Min(w => spec.Type switch
        {
            "lowpass" => w / p[0],
            "highpass" => p[0] / w,
            "bandpass" => Math.Abs(((w * w) - (p[0] * p[1])) / (w * (p[1] - p[0]))),
            _ => Math.Abs(w * (p[1] - p[0]) / ((w * w) - (p[0] * p[1]))),
        });
        double discrimination = Math.Sqrt((Math.Pow(10, spec.AttenDb / 10) - 1) / (Math.Pow(10, spec.RippleDb / 10) - 1));

        // K(k)/K'(k), by the arithmetic-geometric mean.
        static double Mean(double a, double b) => Math.Abs(a - b) < 1e-15 * a ? a : Mean((a + b) / 2, Math.Sqrt(a * b));
        static double PeriodRatio(double k) => Mean(1, k) / Mean(1, Math.Sqrt(1 - (k * k)));
        return spec.Family switch
        {
            "butterworth" => Math.Log(discrimination) / Math.Log(selectivity),
            "elliptic" => PeriodRatio(1 / selectivity) / PeriodRatio(1 / discrimination),
            _ => Math.Acosh(discrimination) / Math.Acosh(selectivity),
        };
    }
}
