namespace NanoIir.Desktop.Shell;

/// <summary>A tab whose content is worked out only while it is in view.</summary>
internal abstract class Sheet : ObservableObject
{
    private bool _isStale = true;

    public bool IsShown
    {
        get;
        set
        {
            field = value;
            UpdateIfDue();
        }
    }

    protected void Invalidate()
    {
        _isStale = true;
        UpdateIfDue();
    }

    protected abstract void Update();

    private void UpdateIfDue()
    {
        if (IsShown && _isStale)
        {
            _isStale = false;
            Update();
        }
    }
}
