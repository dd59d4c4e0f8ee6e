using NanoIir.Desktop.Editing;
using NanoIir.Reports.Plots;

namespace NanoIir.Desktop.Designing;

/// <summary>A design that the user has set aside, to see it behind the ones that follow.</summary>
internal sealed partial class KeptDesign : ObservableObject
{
    private readonly SpecHistory _history;
    private readonly LiveDesign _design;

    public KeptDesign(SpecHistory history, LiveDesign design)
    {
        (_history, _design) = (history, design);
        design.Changed += KeepCommand.NotifyCanExecuteChanged;
    }

    public event Action? Changed;

    public KeptCurves? Curves { get; private set; }

    public bool IsKept => Curves is not null;

    private bool CanKeep => _design is { Refusal: null, IsBusy: false, Result: not null };

    [RelayCommand(CanExecute = nameof(CanKeep))]
    private void Keep() => Become(new(_design.Curves!, _design.Result!.Design));

    [RelayCommand(CanExecute = nameof(IsKept))]
    private void Forget() => Become(null);

    /// <summary>An edit like any other, which can be undone.</summary>
    [RelayCommand(CanExecute = nameof(IsKept))]
    private void GoBack() => _history.Edit(Curves!.Filter.Spec.Document);

    private void Become(KeptCurves? curves)
    {
        Curves = curves;
        OnPropertyChanged(nameof(IsKept));
        ForgetCommand.NotifyCanExecuteChanged();
        GoBackCommand.NotifyCanExecuteChanged();
        Changed?.Invoke();
    }
}
