using Avalonia;
using Avalonia.Headless;
using Avalonia.Input;
using BenchmarkDotNet.Attributes;

namespace NanoIir.Desktop.Benchmarks;

/// <summary>
/// From one move of the pointer, as it drags a noisy recording of a million samples before and after the filter, to its
/// frame.
/// </summary>
public class PanBenchmarks : WindowBenchmark
{
    private const int Samples = 1_000_000, RateHz = 1000;

    private Point _middle;
    private int _moves;

    [Params(Samples, 10_000, 1000)]
    public int SamplesInView { get; set; }

    [GlobalSetup]
    public void Start() => InWindow(async () =>
    {
        var noise = new Random(1);
        await Open(
            ("filter.toml", $"fs = {RateHz}\norder = 4\ncutoff = 50"),
            ("recording.txt",
                string.Join(
                    '\n', Enumerable.Range(0, Samples).Select(n => (int)(2048 + (900 * Math.Sin(n / 9000.0))) + noise.Next(-600, 600)))));
        if (!Window.Workspace.Recording.IsFiltered)
        {
            throw new InvalidOperationException(Window.Workspace.Recording.Problem);
        }

        Surface.Plot.Axes.SetLimitsX((Samples - SamplesInView) / 2.0 / RateHz, (Samples + SamplesInView) / 2.0 / RateHz);
        _middle = Surface.TranslatePoint(new Rect(Surface.Bounds.Size).Center, Window).GetValueOrDefault();
        Window.MouseDown(_middle, MouseButton.Left);
    });

    [Benchmark]
    public void PanOneFrame() => InWindow(() =>
    {
        double before = Surface.Plot.Axes.Bottom.Min;
        Frame(() => Window.MouseMove(_middle + new Vector(10 + (++_moves % 20), 0), RawInputModifiers.LeftMouseButton));
        return Surface.Plot.Axes.Bottom.Min != before ? Task.CompletedTask : throw new InvalidOperationException("The plot did not move.");
    });
}
