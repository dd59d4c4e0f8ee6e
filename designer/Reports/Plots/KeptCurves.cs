using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using ScottPlot;
using ScottPlot.Plottables;

namespace NanoIir.Reports.Plots;

/// <summary>An earlier design that is drawn behind the present one, on the present one's axes.</summary>
/// <param name="Curves">The earlier design's curves.</param>
/// <param name="Rounded">The same design, rounded.</param>
internal sealed record KeptCurves(DesignCurves Curves, FilterDesign Rounded)
{
    public const string Name = "Kept";

    /// <summary>Wide enough to show on both sides of a curve that lies exactly on it.</summary>
    public const float LineWidth = 5;

    public IdealFilter Filter => Curves.Workings.Filter;

    public static Scatter Curve(Plot plot, Theme theme, IEnumerable<double> xs, IEnumerable<double> ys)
    {
        Scatter curve = Theme.Curve(plot, Name, xs, ys, theme.Kept);
        curve.LineWidth = LineWidth;
        return curve;
    }

    /// <summary>
    /// How many of another design's samples last as long as one of these. Without both rates, it is one.
    /// </summary>
    public double SamplesIn(FilterSpec other) =>
        other.Words.HasRate && Filter.Spec.Words.HasRate ? other.SampleRateHz / Filter.Spec.SampleRateHz : 1;

    /// <summary>The curves' frequencies, as they lie beside another design's.</summary>
    public IEnumerable<double> FrequenciesBeside(FilterSpec other) =>
        Curves.FrequenciesHz.Select(hz => other.ToHz(Filter.Spec.ToOmega(hz)) / SamplesIn(other));
}
