using Avalonia.Controls;

namespace NanoIir.Desktop.Sheets;

internal sealed partial class FormatsView : UserControl
{
    public FormatsView() => InitializeComponent();
}
