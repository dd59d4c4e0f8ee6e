using Avalonia.Controls;

namespace NanoIir.Desktop.Sheets;

internal sealed partial class FactsView : UserControl
{
    public FactsView() => InitializeComponent();
}
