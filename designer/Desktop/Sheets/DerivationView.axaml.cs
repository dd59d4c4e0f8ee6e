using Avalonia.Controls;

namespace NanoIir.Desktop.Sheets;

internal sealed partial class DerivationView : UserControl
{
    public DerivationView() => InitializeComponent();
}
