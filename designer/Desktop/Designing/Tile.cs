namespace NanoIir.Desktop.Designing;

/// <summary>One headline figure.</summary>
internal sealed partial class Tile(string caption) : ObservableObject
{
    public string Caption => caption;

    [ObservableProperty]
    public partial string Value { get; private set; } = "–";

    [ObservableProperty]
    public partial string? Detail { get; private set; }

    /// <summary>The same figure of the kept design, if there is one.</summary>
    [ObservableProperty]
    public partial string? Kept { get; set; }

    [ObservableProperty]
    public partial bool IsBad { get; private set; }

    [ObservableProperty]
    public partial bool IsVisible { get; set; } = true;

    public void Set(string? value, string? detail, bool isBad = false) => (Value, Detail, IsBad) = (value ?? "–", detail, isBad);
}
