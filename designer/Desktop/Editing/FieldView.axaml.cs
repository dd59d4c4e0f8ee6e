using Avalonia.Controls;

namespace NanoIir.Desktop.Editing;

internal sealed partial class FieldView : UserControl
{
    public FieldView() => InitializeComponent();
}
