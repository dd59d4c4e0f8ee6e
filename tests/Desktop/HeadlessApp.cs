using Avalonia;
using Avalonia.Headless;
using NanoIir.Desktop.Tests;

[assembly: AvaloniaTestApplication(typeof(HeadlessApp))]
[assembly: AvaloniaTestIsolation(AvaloniaTestIsolationLevel.PerAssembly)]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace NanoIir.Desktop.Tests;

/// <summary>The real application, drawn by Skia into memory.</summary>
public static class HeadlessApp
{
    /// <summary>
    /// Each headless frame reports its pixels as memory pressure, and the runtime answers with a full collection
    /// whenever that comes to a third of the heap. A block that is never touched makes the heap large at no cost, and
    /// such collections rare.
    /// </summary>
    private static readonly byte[] Ballast = GC.AllocateUninitializedArray<byte>(1 << 30);

    public static AppBuilder BuildAvaloniaApp()
    {
        GC.KeepAlive(Ballast);
        return Program.Configure().UseSkia().UseHarfBuzz().UseHeadless(new() { UseHeadlessDrawing = false });
    }
}
