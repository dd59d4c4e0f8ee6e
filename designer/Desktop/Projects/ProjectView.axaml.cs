using Avalonia.Controls;

namespace NanoIir.Desktop.Projects;

internal sealed partial class ProjectView : UserControl
{
    public ProjectView() => InitializeComponent();

    /// <summary>New lines are followed, unless the user has scrolled up to read older ones.</summary>
    private void FollowConsole(object? sender, ScrollChangedEventArgs e)
    {
        double hiddenBelow = Lines.Extent.Height - e.ExtentDelta.Y - Lines.Offset.Y - Lines.Viewport.Height;
        if (e.ExtentDelta.Y > 0 && hiddenBelow < Lines.Viewport.Height / 2)
        {
            Lines.ScrollToEnd();
        }
    }
}
