using NanoIir.Firmware.Hosted;

namespace NanoIir.Firmware.App;

/// <summary>In the app's own namespace, so it is found before System.Console and each board has its own.</summary>
internal static class Console
{
    public static void Write(string text) => SimulatedBoard.Current.Console?.Invoke(text);

    public static void WriteLine(string text)
    {
        Write(text);
        Write("\r\n");
    }
}
