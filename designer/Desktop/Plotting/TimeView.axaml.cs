using Avalonia.Controls;

namespace NanoIir.Desktop.Plotting;

internal sealed partial class TimeView : UserControl
{
    public TimeView() => InitializeComponent();
}
