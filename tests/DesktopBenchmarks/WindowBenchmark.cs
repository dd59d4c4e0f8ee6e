using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Threading;
using Avalonia.VisualTree;
using BenchmarkDotNet.Attributes;
using NanoIir.Desktop.Plotting;
using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop.Benchmarks;

/// <summary>The real window at 1280×720, drawn into memory by Skia on the processor alone.</summary>
public abstract class WindowBenchmark
{
    private static readonly HeadlessUnitTestSession Session = HeadlessUnitTestSession.StartNew(
        typeof(WindowBenchmark), AvaloniaTestIsolationLevel.PerAssembly);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanoiir benchmark ");

    private protected MainWindow Window { get; private set; } = null!;

    private protected PlotSurface Surface { get; private set; } = null!;

    public static AppBuilder BuildAvaloniaApp() =>
        Program.Configure().UseSkia().UseHarfBuzz().UseHeadless(new() { UseHeadlessDrawing = false });

    [GlobalCleanup]
    public void Close() => InWindow(() =>
    {
        Window.Workspace.Dispose();
        Window.Hide();
        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    });

    private protected static void InWindow(Func<Task> work) => Session.Dispatch(
        async () =>
        {
            await work();
            return true;
        },
        CancellationToken.None).GetAwaiter().GetResult();

    private protected async Task Open(params (string Name, string Text)[] files)
    {
        (Window = new()).Show();
        Array.ForEach(files, file => File.WriteAllText(Path.Combine(_folder.FullName, file.Name), file.Text));
        await Window.Workspace.Open(files.Select(file => Path.Combine(_folder.FullName, file.Name)));
        await Window.Workspace.Design.Finished();
        do
        {
            await Task.Delay(50);
        }
        while (Window.Workspace.Recording.IsBusy);

        Surface = Window.GetVisualDescendants().OfType<PlotSurface>().First();
    }

    private protected TextBox Box(string caption) =>
        Window.GetVisualDescendants().OfType<TextBox>().First(box => Avalonia.Automation.AutomationProperties.GetName(box) == caption);

    /// <summary>Does something, and returns once the plot has been drawn again.</summary>
    private protected void Frame(Action? input = null)
    {
        int drawn = Surface.Plot.RenderManager.RenderCount;
        input?.Invoke();
        for (int ticks = 0; Surface.Plot.RenderManager.RenderCount == drawn; ticks++)
        {
            Dispatcher.UIThread.RunJobs();
            AvaloniaHeadlessPlatform.ForceRenderTimerTick();
            if (ticks > 1000)
            {
                throw new InvalidOperationException("The plot was not drawn again.");
            }
        }
    }
}
