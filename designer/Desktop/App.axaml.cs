using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Markup.Xaml;
using Avalonia.Threading;
using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop;

internal sealed partial class App : Application
{
    public override void Initialize() => AvaloniaXamlLoader.Load(this);

    public override void OnFrameworkInitializationCompleted()
    {
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop)
        {
            var window = new MainWindow();
            desktop.MainWindow = window;

            // A fault of our own must not take unsaved work with it.
            Dispatcher.UIThread.UnhandledException += (_, fault) =>
            {
                window.Workspace.Notices.Fail(fault.Exception);
                fault.Handled = true;
            };
            _ = window.Workspace.Open(desktop.Args ?? []);
        }

        base.OnFrameworkInitializationCompleted();
    }
}
