using Avalonia.Controls;

namespace NanoIir.Desktop.Plotting;

internal sealed partial class OverlaysView : UserControl
{
    public OverlaysView() => InitializeComponent();
}
