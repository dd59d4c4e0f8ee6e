using Avalonia.Controls;

namespace NanoIir.Desktop.Board;

internal sealed partial class BoardView : UserControl
{
    public BoardView() => InitializeComponent();
}
