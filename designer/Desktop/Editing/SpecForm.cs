using System.Collections.ObjectModel;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;

namespace NanoIir.Desktop.Editing;

/// <summary>The fields of a whole SPEC. They are made from <see cref="SpecKey.All"/>, so a new key needs no work here.</summary>
internal sealed partial class SpecForm
{
    public const string Equaliser = "equalize-delay";

    private readonly SpecHistory _history;
    private readonly LiveDesign _design;

    public SpecForm(SpecHistory history, LiveDesign design)
    {
        (_history, _design) = (history, design);
        Field Whole(SpecKey key) => new(key, field =>
            history.EditWhole(key.Name, field.Value, field.IsChoice ? null : field))
        { Placeholder = key.Default ?? "1, in pi form" };
        (SampleRate, SharedEqualiser) = (Whole(SpecKey.Named("fs")), Whole(SpecKey.Named(Equaliser)));
        Firmware = [.. SpecKey.All.Where(key => key.IsWhole && key != SampleRate.Key).Select(Whole)];
        history.Changed += Display;
        design.Changed += Mark;
    }

    public Field SampleRate { get; }

    /// <summary>The delay equaliser of several stages together.</summary>
    public Field SharedEqualiser { get; }

    public IReadOnlyList<Field> Firmware { get; }

    public ObservableCollection<StageForm> Stages { get; } = [];

    private List<Field> WholeFields => [SampleRate, SharedEqualiser, .. Firmware];

    private bool CanAddStage => Stages.Count < FilterSpec.MaxStages;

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
            Stages.Add(new(_history, _design, Stages.Count));
        }

        Mark();
        WholeFields.ForEach(field => field.Display(document.Whole[field.Key.Name]));
        SharedEqualiser.IsVisible = Stages.Count > 1;
        Stages.ToList().ForEach(stage => stage.Display(change));
        AddStageCommand.NotifyCanExecuteChanged();
    }

    private void Mark()
    {
        RefusalException? refusal = _design.Refusal;
        WholeFields.ForEach(field => field.Mark(refusal?.Stage is null || field.Key.IsWhole ? refusal : null));
        Stages.ToList().ForEach(stage => stage.Mark(refusal));
    }
}
