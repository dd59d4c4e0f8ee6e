using Avalonia;
using Avalonia.Media;

namespace NanoIir.Desktop;

internal static class Program
{
    /// <summary>The application with its own font as the default, so that it starts on a machine that has none.</summary>
    public static AppBuilder Configure() =>
        AppBuilder.Configure<App>().WithInterFont().With(new FontManagerOptions { DefaultFamilyName = "fonts:Inter#Inter" });

    [STAThread]
    private static int Main(string[] arguments)
    {
        if (arguments.Any(argument => argument.StartsWith('-')))
        {
            Console.WriteLine(
                "Usage: nanoiir-desktop [SPEC] [RECORDING]\n\nOpens the filter designer. SPEC is a .toml file or a design.json; "
                + "any other file is taken to be a recording.");
            return arguments is ["--help" or "-h"] ? 0 : 2;
        }

        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            Console.Error.WriteLine("error: There is no display to open a window on. Set DISPLAY, or use the nanoiir command.");
            return 2;
        }

        return Configure().UsePlatformDetect().StartWithClassicDesktopLifetime(arguments);
    }
}
