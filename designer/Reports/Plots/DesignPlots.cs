using NanoIir.Core.Designs;
using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>The plots of a design.</summary>
public enum PlotView
{
    Magnitude,
    Passband,
    LinearMagnitude,
    Phase,
    GroupDelay,
    RoundingError,
    AllAnalogPoles,
    SPlane,
    ZPlane,
    Impulse,
    Step,
}

/// <summary>What to draw of a design, and how.</summary>
/// <param name="Curves">The unrounded design's curves.</param>
public sealed record PlotContent(DesignCurves Curves)
{
    public Theme Theme { get; init; } = Theme.Light;

    public bool LogFrequency { get; init; }

    public bool ShowDigital { get; init; } = true;

    /// <summary>False, whatever it is set to, for a design that has a stage that was never analog.</summary>
    public bool ShowAnalog { get => field && Curves.Workings.IsAnalog; init; } = true;

    /// <summary>The rounded design to overlay.</summary>
    public FilterDesign? Rounded { get; init; }

    /// <summary>The other method's design to overlay.</summary>
    public Workings? OtherMethod { get; init; }

    /// <summary>An earlier design, to draw behind this one.</summary>
    internal KeptCurves? Kept { get; init; }

    internal Core.Specification.Vocabulary Words => Curves.Workings.Filter.Spec.Words;

    /// <summary>Where a frequency goes on the horizontal axis, which is in the unit that the SPEC uses.</summary>
    public double ToAxis(double hz) => LogFrequency ? Math.Log10(Math.Max(hz, Curves.LowestHz / 100) * Words.PerHz) : hz * Words.PerHz;

    /// <summary>Whether the design's bands are so far below fs/2 that a linear axis would squash them.</summary>
    public static bool NeedsLogFrequency(DesignCurves curves) => curves.LowestHz * 12 < curves.Workings.Filter.Spec.SampleRateHz / 60;
}

/// <summary>Draws any view of a design on a plot, for the report and the window alike.</summary>
public static class DesignPlots
{
    public static string Title(PlotView view) => view switch
    {
        PlotView.Magnitude => "Magnitude in dB",
        PlotView.Passband => "Passband, close up",
        PlotView.LinearMagnitude => "Linear magnitude",
        PlotView.GroupDelay => "Group delay",
        PlotView.RoundingError => "Rounded against unrounded",
        PlotView.AllAnalogPoles => "s-plane: the poles of H(s)H(−s)",
        PlotView.SPlane => "s-plane: H(s)",
        PlotView.ZPlane => "z-plane",
        PlotView.Impulse => "Impulse response",
        PlotView.Step => "Step response",
        _ => "Phase",
    };

    public static void Draw(Plot plot, PlotView view, PlotContent content)
    {
        switch (view)
        {
            case PlotView.AllAnalogPoles or PlotView.SPlane:
                PlanePlots.SPlane(plot, content, withMirror: view == PlotView.AllAnalogPoles);
                break;
            case PlotView.ZPlane:
                PlanePlots.ZPlane(plot, content);
                break;
            case PlotView.Impulse or PlotView.Step:
                TimePlots.Draw(plot, content, isStep: view == PlotView.Step);
                break;
            default:
                FrequencyPlots.Draw(plot, view, content);
                break;
        }
    }

    /// <summary>The design's own curve is named by its method when it stands beside the other's.</summary>
    internal static string DigitalName(this PlotContent content) => content.OtherMethod is null
        ? "Digital"
        : MethodName(content.Curves.Workings);

    internal static string MethodName(Workings workings) =>
        workings.Stages.Any(stage => stage.Spec.Method == Core.Specification.DesignMethod.Impulse) ? "Impulse invariance" : "Bilinear";
}
