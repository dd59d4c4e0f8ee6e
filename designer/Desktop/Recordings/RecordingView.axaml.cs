using Avalonia.Controls;

namespace NanoIir.Desktop.Recordings;

internal sealed partial class RecordingView : UserControl
{
    public RecordingView() => InitializeComponent();
}
