using Avalonia.Controls;

namespace NanoIir.Desktop.Plotting;

internal sealed partial class FrequencyView : UserControl
{
    public FrequencyView() => InitializeComponent();
}
