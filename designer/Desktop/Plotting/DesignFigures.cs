using System.ComponentModel;
using NanoIir.Core.Designs;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;
using NanoIir.Reports.Plots;

namespace NanoIir.Desktop.Plotting;

/// <summary>The plots of the design, and the choices of what they show.</summary>
internal sealed partial class DesignFigures : ObservableObject, IDisposable
{
    private static readonly (string Name, PlotView View)[] Against =
    [
        ("Magnitude, dB", PlotView.Magnitude), ("Linear", PlotView.LinearMagnitude), ("Passband", PlotView.Passband),
        ("Phase", PlotView.Phase), ("Group delay", PlotView.GroupDelay), ("Rounding", PlotView.RoundingError),
    ];

    private static readonly string[] Outputs = [nameof(Frequency), nameof(SPlane), nameof(ZPlane),
        nameof(Impulse), nameof(Step), nameof(Demonstrations)];

    private readonly SpecHistory _history;
    private readonly LiveDesign _design;
    private readonly KeptDesign _kept;
    private readonly LatestWork _comparing;
    private Workings? _other;
    private bool _choosesAxis = true;

    public DesignFigures(SpecHistory history, LiveDesign design, KeptDesign kept)
    {
        (_history, _design, _kept) = (history, design, kept);
        kept.Changed += Publish;
        _comparing = new(refusal =>
        {
            (_other, OtherRefusal) = (refusal is null ? _other : null,
                refusal is null ? null : "The other method refuses this specification. " + FieldNames.In(refusal.Message));
            Publish();
        });
        design.CurvesChanged += FollowCurves;
        design.ResultChanged += () =>
        {
            if (ShowRounded || View == PlotView.RoundingError)
            {
                Publish();
            }
        };
    }

    public static IReadOnlyList<string> ViewNames { get; } = [.. Against.Select(view => view.Name)];

    [ObservableProperty]
    public partial int ViewIndex { get; set; }

    [ObservableProperty]
    public partial bool LogFrequency { get; set; }

    [ObservableProperty]
    public partial bool ShowDigital { get; set; } = true;

    [ObservableProperty]
    public partial bool ShowAnalog { get; set; }

    [ObservableProperty]
    public partial bool ShowRounded { get; set; }

    [ObservableProperty]
    public partial bool ShowOther { get; set; }

    [ObservableProperty]
    public partial bool ShowMirror { get; set; }

    [ObservableProperty]
    public partial string? OtherRefusal { get; private set; }

    public Figure? Frequency => Of(View) is { } figure && _design.Curves is { Workings.Filter.Spec: var spec }
        ? figure with
        {
            Frame = (figure.Frame, LogFrequency),
            IsLogarithmic = LogFrequency,
            Grips = View is PlotView.Magnitude or PlotView.LinearMagnitude or PlotView.Passband
                ? [.. BandEdge.All(_history, spec), .. MaskLevel.All(_history, spec, isLinear: View == PlotView.LinearMagnitude)]
                : [],
        }
        : null;

    public Figure? SPlane => Of(ShowMirror ? PlotView.AllAnalogPoles : PlotView.SPlane);

    public Figure? ZPlane => Of(PlotView.ZPlane);

    public Figure? Impulse => Of(PlotView.Impulse);

    public Figure? Step => Of(PlotView.Step);

    /// <summary>Each block that has something to show, at work on a made-up signal.</summary>
    public IReadOnlyList<Figure> Demonstrations => _design.Curves?.Workings.Filter is { } filter
        ? [.. filter.Chain.Demonstrations.Select(shown =>
            new Figure(shown.Caption, (plot, theme) =>
                SensorPlots.Demonstration(plot, theme, filter, shown, _kept.Curves), shown.Input.Length))]
        : [];

    private PlotView View => Against[Math.Max(0, ViewIndex)].View;

    public void Dispose() => _comparing.Dispose();

    protected override void OnPropertyChanged(PropertyChangedEventArgs e)
    {
        base.OnPropertyChanged(e);
        if (!Outputs.Contains(e.PropertyName))
        {
            Publish();
        }
    }

    partial void OnShowOtherChanged(bool value) => Compare();

    private Figure? Of(PlotView view)
    {
        if (_design.Curves is not { } curves)
        {
            return null;
        }

        double rate = curves.Workings.Filter.Spec.SampleRateHz;
        var content = new PlotContent(curves)
        {
            LogFrequency = LogFrequency,
            Kept = _kept.Curves,
            ShowDigital = ShowDigital,
            ShowAnalog = ShowAnalog,
            Rounded = (ShowRounded || view == PlotView.RoundingError) && _design.Result?.Workings == curves.Workings
                ? _design.Result.Design
                : null,
            OtherMethod = _other?.Filter.Spec.SampleRateHz == rate ? _other : null,
        };
        return new(DesignPlots.Title(view), (plot, theme) =>
            DesignPlots.Draw(plot, view, content with { Theme = theme }), (view, rate, content.Words.Unit))
        {
            IsPlane = view is PlotView.SPlane or PlotView.AllAnalogPoles or PlotView.ZPlane,
        };
    }

    // The frequency axis is chosen once for each SPEC that is opened, and is the user's after that.
    private void FollowCurves()
    {
        (LogFrequency, _choosesAxis) = _design.Curves is { } curves
            ? (_choosesAxis ? PlotContent.NeedsLogFrequency(curves) : LogFrequency, false)
            : (LogFrequency, true);
        Compare();
        Publish();
    }

    private void Compare()
    {
        if (ShowOther && _design.Curves is { } curves)
        {
            _comparing.Start(async cancellation =>
                _other = await _comparing.Step(() => curves.Workings.ByOtherMethod(cancellation), cancellation));
            return;
        }

        _comparing.Cancel();
        (_other, OtherRefusal) = (null, null);
    }

    private void Publish() => Array.ForEach(Outputs, OnPropertyChanged);
}
