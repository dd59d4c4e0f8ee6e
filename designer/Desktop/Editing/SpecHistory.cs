using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Editing;

/// <summary>How a SPEC came to change.</summary>
internal enum Change
{
    /// <summary>Another SPEC took its place.</summary>
    Opened,

    /// <summary>A key press or a drag, which is one of many.</summary>
    Nudged,

    /// <summary>A whole step, or its undoing.</summary>
    Stepped,
}

/// <summary>The SPEC being edited, with undo and redo.</summary>
internal sealed partial class SpecHistory
{
    private readonly Stack<SpecDocument> _earlier = [], _later = [];
    private object? _gesture;

    public event Action<Change>? Changed;

    /// <summary>An edit has put another filter in this one's place, which must not be saved over this one's file.</summary>
    public event Action? Replaced;

    public SpecDocument Document { get; private set; } = SpecDocument.Empty;

    /// <summary>Whether the user has yet to make, open or take a SPEC.</summary>
    public bool IsBlank { get; private set; } = true;

    private bool CanUndo => _earlier.Count > 0;

    private bool CanRedo => _later.Count > 0;

    /// <param name="document">The SPEC; null for none.</param>
    public void Begin(SpecDocument? document)
    {
        _earlier.Clear();
        _later.Clear();
        Become(document, Change.Opened);
    }

    /// <param name="document">The new SPEC.</param>
    /// <param name="gesture">Edits in a row with equal gestures, such as typing in one field, are undone together.</param>
    /// <param name="isAnotherFilter">
    /// Whether its stages are all new, so that it is no longer that file's filter.
    /// </param>
    public void Edit(SpecDocument document, object? gesture = null, bool isAnotherFilter = false)
    {
        if (SpecToml.Write(document) == SpecToml.Write(Document))
        {
            return;
        }

        if (!IsBlank && (gesture is null || !gesture.Equals(_gesture)))
        {
            _earlier.Push(Document);
        }

        _later.Clear();
        if (isAnotherFilter)
        {
            Replaced?.Invoke();
            Become(document, Change.Opened);
            return;
        }

        Become(document, gesture is null ? Change.Stepped : Change.Nudged, gesture);
    }

    public void EditWhole(string key, string? value, object? gesture = null) =>
        Edit(Document with { Whole = Document.Whole.Setting(key, value) }, gesture);

    public void EditStage(int index, Func<SpecTable, SpecTable> edit, object? gesture = null) =>
        Edit(Document with { Stages = [.. Document.Stages.Select((stage, i) => i == index ? edit(stage) : stage)] }, gesture);

    public void EndGesture() => _gesture = null;

    [RelayCommand(CanExecute = nameof(CanUndo))]
    private void Undo() => Move(_earlier, _later);

    [RelayCommand(CanExecute = nameof(CanRedo))]
    private void Redo() => Move(_later, _earlier);

    private void Move(Stack<SpecDocument> from, Stack<SpecDocument> to)
    {
        to.Push(Document);
        Become(from.Pop(), Change.Stepped);
    }

    private void Become(SpecDocument? document, Change change, object? gesture = null)
    {
        (Document, IsBlank, _gesture) = (document ?? SpecDocument.Empty, document is null, gesture);
        UndoCommand.NotifyCanExecuteChanged();
        RedoCommand.NotifyCanExecuteChanged();
        Changed?.Invoke(change);
    }
}
