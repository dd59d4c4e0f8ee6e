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
    public static AppBuilder BuildAvaloniaApp() =>
        Program.Configure().UseSkia().UseHarfBuzz().UseHeadless(new() { UseHeadlessDrawing = false });
}
