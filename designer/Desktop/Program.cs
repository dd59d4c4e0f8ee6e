using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Media;
using Avalonia.Threading;

namespace NanoIir.Desktop;

/// <summary>Starts the window, for <c>nanoiir window</c> and for this project run by itself.</summary>
internal static class Program
{
    /// <summary>The application with its own font as the default, so that it starts on a machine that has none.</summary>
    public static AppBuilder Configure() =>
        AppBuilder.Configure<App>().WithInterFont().With(new FontManagerOptions { DefaultFamilyName = "fonts:Inter#Inter" });

    /// <summary>
    /// Opens the files in a window, and returns when it has closed. macOS needs the main thread for it.
    /// </summary>
    public static int Show(string[] files, CancellationToken closing)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            throw new RefusalException(
                "There is no display to open a window on. Set DISPLAY, or use the other commands.");
        }

        if (!OperatingSystem.IsWindows())
        {
            return Run(files, closing);
        }

        // The clipboard and the file dialogs need a single-threaded apartment, which a command's main thread is not.
        var run = new Task<int>(() => Run(files, closing), CancellationToken.None);
        var thread = new Thread(run.RunSynchronously);
        thread.SetApartmentState(ApartmentState.STA);
        thread.Start();
        return run.GetAwaiter().GetResult();
    }

    private static int Run(string[] files, CancellationToken closing)
    {
        using var lifetime = new ClassicDesktopStyleApplicationLifetime { Args = files };
        try
        {
            Configure().UsePlatformDetect().SetupWithLifetime(lifetime);
        }
        catch (Exception failure) when (failure is DllNotFoundException || failure.Message.Contains("XOpenDisplay"))
        {
            throw new RefusalException(
                "The window cannot open. On Linux it needs libX11, libICE, libSM and an X11 or XWayland display that "
                    + "DISPLAY names. "
                + failure.Message.Split('\n')[0]);
        }

        using CancellationTokenRegistration registration =
            closing.Register(() => Dispatcher.UIThread.Post(() => lifetime.Shutdown()));
        int status = lifetime.Start(files);
        closing.ThrowIfCancellationRequested();
        return status;
    }

    private static int Main(string[] arguments)
    {
        const int BadInput = 2;
        if (arguments.Any(argument => argument.StartsWith('-')))
        {
            Console.WriteLine(
                "Usage: nanoiir-desktop [SPEC] [RECORDING]\n\nOpens the filter designer. SPEC is a .toml file or a design.json; "
                + "any other file is taken to be a recording.");
            return arguments is ["--help" or "-h"] ? 0 : BadInput;
        }

        try
        {
            return Show(arguments, CancellationToken.None);
        }
        catch (RefusalException refusal)
        {
            Console.Error.WriteLine("error: " + refusal.Message);
            return BadInput;
        }
    }
}
