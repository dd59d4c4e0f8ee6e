using Avalonia.Controls;

namespace NanoIir.Desktop.Plotting;

internal sealed partial class PlanesView : UserControl
{
    public PlanesView() => InitializeComponent();
}
