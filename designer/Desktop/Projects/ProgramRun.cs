using Avalonia.Threading;
using NanoIir.Core.Specification;
using NanoIir.Deployment;
using NanoIir.Desktop.Recordings;
using NanoIir.Harness.Serial;

namespace NanoIir.Desktop.Projects;

/// <summary>
/// A project's program at work, on a board or the simulated one: how far it has got, its console and its value.
/// </summary>
internal sealed partial class ProgramRun : ObservableObject, IDisposable
{
    public const string FlashCaption = "Flash if needed";

    private static readonly OptionCaptions Captions =
        new([new("port", "Port", "", ""), new("flash", FlashCaption, "", "")]);

    private readonly DispatcherTimer _frames =
        new(DispatcherPriority.Background) { Interval = TimeSpan.FromMilliseconds(100) };
    private Transcript _transcript = new();
    private CancellationTokenSource? _stop;
    private volatile string _step = "";

    public ProgramRun() => _frames.Tick += (_, _) => ShowNews();

    public LiveValue Value { get; } = new();

    public bool IsRunning => _stop is not null;

    [ObservableProperty]
    public partial string Status { get; private set; } = "";

    [ObservableProperty]
    public partial string Console { get; private set; } = "";

    /// <summary>A message of the command line's, with the window's captions for its options.</summary>
    public static string Reworded(string message) =>
        Captions.In(message).Replace("Ctrl+C stops this", "“Stop” ends this");

    /// <summary>Runs work in the background until it ends or is stopped, and shows what it says meanwhile.</summary>
    /// <param name="title">What it is doing when it is at no step that has a title of its own.</param>
    /// <param name="spec">The program's design, if it is known.</param>
    /// <param name="work">Gives its last words.</param>
    /// <exception cref="RefusalException">The work has failed.</exception>
    public async Task Run(string title, FilterSpec? spec, Func<Observer, string> work)
    {
        using var stop = new CancellationTokenSource();
        (_stop, _transcript, _step, Status, Console) = (stop, new(), title, title, "");
        Value.Begin(spec);
        OnPropertyChanged(nameof(IsRunning));
        _frames.Start();
        Observer observer = Watch(title, _transcript, stop.Token);
        string ending = "It has failed.";
        try
        {
            ending = await Task.Factory.StartNew(
                () => work(observer), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (OperationCanceledException)
        {
            ending = "Stopped.";
        }
        finally
        {
            _frames.Stop();
            (_stop, _step) = (null, ending);
            ShowNews();
            OnPropertyChanged(nameof(IsRunning));
        }
    }

    public void Dispose() => Stop();

    [RelayCommand]
    private void Stop() => _stop?.Cancel();

    private Observer Watch(string title, Transcript transcript, CancellationToken stop) => new()
    {
        Note = note => transcript.Note(Reworded(note)),
        Warn = warning => transcript.Note("Warning: " + Reworded(warning)),
        Console = new ConsoleFrames(
            transcript.Print, () => transcript.Note("It also sends its samples, for the Board tab.")).Add,
        Track = (step, work) =>
        {
            work(done => _step = done is { } share ? $"{step}, {Math.Round(100 * share)}%" : $"{step}…");
            _step = title;
        },
        Cancellation = stop,
    };

    private void ShowNews()
    {
        Status = _step;
        if (_transcript.News() is var (text, values, count))
        {
            Console = text.TrimEnd();
            Value.Show(values, count);
        }
    }
}
