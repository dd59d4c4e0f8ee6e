using Avalonia.Controls;

namespace NanoIir.Desktop.Designing;

internal sealed partial class VerdictView : UserControl
{
    public VerdictView() => InitializeComponent();
}
