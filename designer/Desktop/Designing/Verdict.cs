using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Reports;

namespace NanoIir.Desktop.Designing;

/// <summary>One headline figure.</summary>
internal sealed partial class Tile(string caption) : ObservableObject
{
    public string Caption => caption;

    [ObservableProperty]
    public partial string Value { get; private set; } = "–";

    [ObservableProperty]
    public partial string? Detail { get; private set; }

    [ObservableProperty]
    public partial bool IsBad { get; private set; }

    public void Set(string? value, string? detail, bool isBad = false) => (Value, Detail, IsBad) = (value ?? "–", detail, isBad);
}

/// <summary>Whether the design does its job, and at what price.</summary>
internal sealed class Verdict : ObservableObject
{
    private readonly LiveDesign _design;
    private readonly Tile _order = new("Order"), _pass = new("Passband margin"), _stop = new("Stopband margin"), _delay = new("Delay");
    private readonly Tile _format = new("Format"), _error = new("Error bound"), _cost = new("Cost per sample");

    public Verdict(LiveDesign design)
    {
        _design = design;
        Tiles = [_order, _pass, _stop, _delay, _format, _error, _cost];
        design.CurvesChanged += ShowCurves;
        design.ResultChanged += ShowResult;
        design.Changed += () => OnPropertyChanged("");
    }

    public IReadOnlyList<Tile> Tiles { get; }

    public bool IsBusy => _design.IsBusy;

    /// <summary>Whether the figures are of an older SPEC than the one in the fields.</summary>
    public bool IsStale => IsBusy || _design.Refusal is not null;

    public bool IsBad => _design.Refusal is not null || _design.Result?.Failures.Any() == true;

    public bool IsGood => !IsBad && _design.Result is not null;

    public bool Warns => IsGood && _design.Result!.Warnings.Any();

    public string Headline => _design.Refusal is not null ? "Cannot be designed"
        : _design.Result is { } result ? DesignSummary.Verdict(result)
        : "Designing…";

    public string Message => (_design.Refusal, _design.Result) switch
    {
        ({ } refusal, _) => refusal.Message + (_design.Result is null ? "" : " The last good design is shown."),
        (_, { } result) => string.Join(' ', result.Failures.Concat(result.Warnings).DefaultIfEmpty(Description(result.Spec))),
        _ => "",
    };

    private static string Description(FilterSpec spec) => spec.Stages is [var stage]
        ? $"{stage.Title}: {stage.Demand}."
        : string.Join("; then ", spec.Stages.Select(each => each.Title.Split(',')[0])) + ".";

    private void ShowCurves()
    {
        DesignCurves? curves = _design.Curves;
        IdealFilter? filter = curves?.Workings.Filter;
        _order.Set(filter is null ? null : $"{filter.FinalOrder}, in {Counted(filter.Sections.Count, "section")}", null);
        _delay.Set(curves is null ? null : Duration(curves.TypicalDelay / curves.Workings.Filter.Spec.SampleRateHz), null);
    }

    private void ShowResult()
    {
        if (_design is not { Result: { Design: var design } result, Curves: { } curves })
        {
            Tiles.ToList().ForEach(tile => tile.Set(null, null));
            return;
        }

        ILookup<string, string> facts = DesignSummary.Facts(result, curves).ToLookup(fact => fact.Caption, fact => fact.Value);
        string Fact(string caption) => string.Concat(facts[caption]);
        void Margin(Tile tile, Func<Margins, double> margin)
        {
            double? least = design.Verdicts.Select(verdict => verdict.Margins).OfType<Margins>().Min(margins => (double?)margin(margins));
            tile.Set(
                least is { } db ? Db(db) : "no mask",
                "The least to spare in any stage with band edges, with rounded coefficients",
                least < -Mask.ToleranceDb);
        }

        _order.Set(_order.Value, Fact("Size"));
        Margin(_pass, margins => margins.PassDb);
        Margin(_stop, margins => margins.StopDb);
        _delay.Set(_delay.Value, $"{Fact("Delay")}\nSettling time: {Fact("Settling time")}");
        _format.Set(design.Rounded.Format.Word(), result.Reason(result.Formats[(int)design.Rounded.Format]));
        _error.Set($"{Bound(design.Error.Worst)} counts", Fact("Error bound"), design.Error.Worst > design.Spec.MaxErrorCounts);
        _cost.Set($"{design.IlPerSample} IL", Fact("Format"));
    }
}
