using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Reports;

namespace NanoIir.Desktop.Designing;

/// <summary>Whether the design does its job, and at what price.</summary>
internal sealed class Verdict : ObservableObject
{
    private readonly LiveDesign _design;
    private readonly Tile _settling = new("Settling time"), _delay = new("Delay"), _noise = new("White noise");
    private readonly Tile _pass = new("Passband margin"), _stop = new("Stopband margin");
    private readonly Tile _error = new("Error bound"), _order = new("Order"), _format = new("Format");
    private readonly Tile[] _usual;
    private Dictionary<string, string>? _keptValues;

    public Verdict(LiveDesign design, KeptDesign kept)
    {
        (_design, Kept) = (design, kept);
        kept.Changed += () =>
        {
            _keptValues = kept.IsKept
                ? Tiles!.Where(tile => tile.IsVisible).ToDictionary(tile => tile.Caption, tile => tile.Value)
                : null;
            ShowKept();
        };
        Tiles = _usual = [_settling, _delay, _noise, _pass, _stop, _error, _order, _format];
        design.CurvesChanged += ShowCurves;
        design.ResultChanged += ShowResult;
        design.Changed += () => OnPropertyChanged("");
    }

    public IReadOnlyList<Tile> Tiles { get; private set; }

    public KeptDesign Kept { get; }

    public bool IsBusy => _design.IsBusy;

    /// <summary>Whether the figures are of an older SPEC than the one in the fields.</summary>
    public bool IsStale => IsBusy || _design.Refusal is not null;

    public bool IsGood => _design is { Refusal: null, Result: { } result } && !result.Failures.Any();

    /// <summary>Whether the design is the right answer to a book's problem, and misses all the same.</summary>
    public bool IsTextbookMiss => _design is { Refusal: null, Result.IsAliasedTextbookAnswer: true };

    public bool IsBad => !IsGood && !IsTextbookMiss && (_design.Refusal is not null || _design.Result is not null);

    public bool Warns => IsTextbookMiss || (IsGood && _design.Result!.Warnings.Any());

    public string Headline => (_design.Refusal, _design.Result) switch
    {
        (not null, _) => "Cannot be designed",
        (_, { Design.MeetsSpec: true } result) when result.Failures.Any() => "Misses the error limit",
        (_, { } result) => DesignSummary.Verdict(result),
        _ => "Designing…",
    };

    public string Message => (_design.Refusal, _design.Result) switch
    {
        ({ } refusal, _) => FieldNames.In(refusal.Message) + (_design.Result is null ? "" : " The last good design is shown."),
        (_, { } result) => string.Join(' ', Sentences(result)),
        _ => "",
    };

    private static IEnumerable<string> Sentences(DesignResult result)
    {
        IReadOnlyList<StageSpec> stages = result.Spec.Stages;
        string description = stages is [var stage]
            ? $"{stage.Title}: {stage.Demand}."
            : string.Join("; then ", stages.Select(each => each.Title.Split(',')[0])) + ".";
        IEnumerable<string> news = result.Failures.Concat(result.Warnings).Select(FieldNames.In);
        return news.DefaultIfEmpty(description).Concat(result.Design.Chain.Caveats);
    }

    private void ShowKept()
    {
        foreach (Tile tile in Tiles)
        {
            tile.Kept = _keptValues?.GetValueOrDefault(tile.Caption, "–");
        }
    }

    private void ShowCurves()
    {
        if (_design.Curves is not { Workings.Filter: var filter, Behaviour: var behaviour })
        {
            return;
        }

        Vocabulary words = filter.Spec.Words;
        _settling.Set(behaviour.SettledAt is { } settled ? $"{words.ShortTime(settled)}, to {Show(100 * behaviour.Within)}%" : "very long", null);
        _delay.Set(words.ShortTime(behaviour.DelaySamples), null);
        _noise.Set(DesignSummary.NoiseChange(behaviour.NoiseGain).Replace(" times", "×"), null);
        _order.Set($"{filter.FinalOrder}, in {Counted(filter.Sections.Count, "section")}", null);
        _pass.IsVisible = _stop.IsVisible = filter.Spec.Stages.Any(stage => stage.Mask is not null);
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
        Tile Headline((string Caption, string Value) figure)
        {
            var tile = new Tile(figure.Caption);
            tile.Set(figure.Value, Fact(figure.Caption));
            return tile;
        }

        // A block's own figures say more than the cascade's, and there is no room for both.
        Tile[] ofBlocks = [.. design.Chain.Headlines.Select(Headline)];
        Tiles = ofBlocks is [] ? _usual : [.. ofBlocks, .. _usual.Except([_delay, _noise])];
        OnPropertyChanged(nameof(Tiles));
        ShowKept();
        void Margin(Tile tile, Func<Margins, double> margin)
        {
            double? least = design.Verdicts.Select(verdict => verdict.Margins).OfType<Margins>().Min(margins => (double?)margin(margins));
            tile.Set(
                least is { } db ? Db(db) : null,
                "The least to spare in any stage with band edges, with rounded coefficients",
                least < -Mask.ToleranceDb && !result.IsAliasedTextbookAnswer);
        }

        bool isLate = design.Settling is { Met: false }
            || design.Verdicts.Any(verdict => verdict.Settling is { Met: false });
        _order.Set(_order.Value, Fact("Size"));
        Margin(_pass, margins => margins.StatedPassDb);
        Margin(_stop, margins => margins.StopDb);
        _settling.Set(_settling.Value, Fact("Settling time"), isLate);
        _delay.Set(_delay.Value, Fact("Delay"));
        _noise.Set(_noise.Value, Fact("Noise"));
        _format.Set(
            $"{design.Rounded.Format.Word()}, {design.IlPerSample} IL",
            $"{Fact("Format")}; {FieldNames.In(result.Reason(result.Formats[(int)design.Rounded.Format]))}");

        FilterSpec spec = design.Spec;
        string bound = spec is { Calibration: { } calibration, Unit: { } unit }
            ? $"{Bound(design.Error.Worst * calibration.SteepestSlope)} {unit}"
            : $"{Bound(design.Error.Worst)} {spec.InputUnit}";
        _error.Set(bound, Fact("Error bound"), design.Error.Worst > spec.MaxErrorCounts);
    }
}
