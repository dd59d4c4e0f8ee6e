using System.Collections.ObjectModel;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;

namespace NanoIir.Desktop.Editing;

/// <summary>Fields under one heading.</summary>
internal sealed record FieldGroup(string Title, IReadOnlyList<Field> Fields);

/// <summary>The fields of a whole SPEC. They are made from <see cref="SpecKey.All"/>, so a new key needs no work here.</summary>
internal sealed partial class SpecForm
{
    public const string Equaliser = "equalize-delay";

    private readonly SpecHistory _history;
    private readonly LiveDesign _design;
    private readonly Func<Field, Task> _browse;

    /// <param name="history">The SPEC.</param>
    /// <param name="design">Its design.</param>
    /// <param name="browse">Fills a field of coefficients from a file that the user picks.</param>
    public SpecForm(SpecHistory history, LiveDesign design, Func<Field, Task> browse)
    {
        (_history, _design, _browse) = (history, design, browse);
        Field Whole(SpecKey key) => new(key, field => history.EditWhole(key.Name, field.Value, field.IsChoice ? null : field));
        Rate = [Whole(SpecKey.Named("fs")), Whole(SpecKey.Named("period"))];
        SharedEqualiser = Whole(SpecKey.Named(Equaliser));
        Groups = [.. SpecKey.All.Where(key => key.IsWhole).Except(Rate.Select(field => field.Key))
            .GroupBy(key => key.Topic ?? "Firmware", (title, keys) => new FieldGroup(title, [.. keys.Select(Whole)]))];
        history.Changed += Display;
        design.Changed += Mark;
    }

    /// <summary>The sample rate, and the period that may stand for it.</summary>
    public IReadOnlyList<Field> Rate { get; }

    /// <summary>The delay equaliser of several stages together.</summary>
    public Field SharedEqualiser { get; }

    /// <summary>The other keys of the whole, in the order that a reading meets them.</summary>
    public IReadOnlyList<FieldGroup> Groups { get; }

    public ObservableCollection<StageForm> Stages { get; } = [];

    private List<Field> WholeFields => [.. Rate, SharedEqualiser, .. Groups.SelectMany(group => group.Fields)];

    private bool CanAddStage => !_history.IsBlank && Stages.Count < FilterSpec.MaxStages;

    [RelayCommand(CanExecute = nameof(CanAddStage))]
    private void AddStage()
    {
        SpecDocument document = _history.Document;
        _history.Edit(document with
        {
            Stages = [.. document.Stages, StageEdits.NewStage(EdgeText.For(document, document.Stages[^1], _design.SampleRateHz))],
        });
    }

    private void Display(Change change)
    {
        SpecDocument document = _history.Document;
        while (Stages.Count > document.Stages.Count)
        {
            Stages.RemoveAt(Stages.Count - 1);
        }

        while (Stages.Count < document.Stages.Count)
        {
            Stages.Add(new(_history, _design, Stages.Count, _browse));
        }

        Mark();
        WholeFields.ForEach(field => field.Display(document.Whole[field.Key.Name]));
        (Field rate, Field period) = (Rate[0], Rate[1]);
        rate.Placeholder = period.Value is null ? "1, in pi form" : null;
        period.IsVisible = rate.Value is null || period.Value is not null;
        SharedEqualiser.IsVisible = Stages.Count > 1;
        Stages.ToList().ForEach(stage => stage.Display(change));
        AddStageCommand.NotifyCanExecuteChanged();
    }

    private void Mark()
    {
        RefusalException? refusal = _design.Refusal;
        WholeFields.ForEach(field => field.Mark(refusal?.Stage is null || field.Key.IsWhole ? refusal : null));
        Stages.ToList().ForEach(stage => stage.Mark(refusal));
        if (_design.Curves?.Workings.Filter is { Spec: var spec, Chain.Out.Unit: var valueUnit })
        {
            WholeFields.ForEach(field => (field.InputUnit, field.ValueUnit) = (spec.InputUnit, valueUnit));
            WholeFields.Single(field => field.Key.Name == InputRange.Key).Placeholder = $"{spec.InputRange}";
            WholeFields.Single(field => field.Key.Name == "max-error").Placeholder =
                spec.StatesMaxError ? null : Show(spec.MaxErrorCounts, 3);
        }
    }
}
