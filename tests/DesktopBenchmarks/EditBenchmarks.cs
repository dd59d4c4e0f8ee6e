using Avalonia.Controls;
using BenchmarkDotNet.Attributes;

namespace NanoIir.Desktop.Benchmarks;

/// <summary>From a new value in the field of a band edge to the frame that shows its curves, for low-pass filters of order 12.</summary>
public class EditBenchmarks : WindowBenchmark
{
    private const int Order = 12;

    private static readonly Dictionary<string, string> Specs = new()
    {
        ["Butterworth"] = "stop = 182\nripple = 1\natten = 62",
        ["Elliptic"] = "family = \"elliptic\"\nstop = 108\nripple = 0.1\natten = 80",
        ["Impulse invariance"] = "method = \"impulse\"\nstop = 200\nripple = 1\natten = 63",
    };

    private TextBox _edge = null!;
    private TaskCompletionSource _curves = new();

    public static IEnumerable<string> Designs => Specs.Keys;

    [ParamsSource(nameof(Designs))]
    public string Design { get; set; } = "";

    [GlobalSetup]
    public void Start() => InWindow(async () =>
    {
        await Open(("filter.toml", "fs = 1000\npass = 100\n" + Specs[Design]));
        _edge = Box("Passband edge");
        Window.Workspace.Design.CurvesChanged += () => _curves.TrySetResult();
    });

    [Benchmark]
    public void EditToCurves() => InWindow(Edit);

    [Benchmark]
    public void EditToVerdict() => InWindow(async () =>
    {
        await Edit();
        await Window.Workspace.Design.Finished();
    });

    private async Task Edit()
    {
        _curves = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _edge.Text = _edge.Text == "100" ? "100.1" : "100";
        await _curves.Task;
        Frame(Surface.InvalidateVisual);
        if (Window.Workspace.Design.Curves?.Workings.Filter.FinalOrder is not Order and var order)
        {
            throw new InvalidOperationException($"The design is of order {order}.");
        }
    }
}
