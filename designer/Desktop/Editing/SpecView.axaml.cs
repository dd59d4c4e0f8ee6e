using Avalonia.Controls;

namespace NanoIir.Desktop.Editing;

internal sealed partial class SpecView : UserControl
{
    public SpecView() => InitializeComponent();
}
