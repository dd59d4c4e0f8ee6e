using NanoIir.Desktop.Shell;

namespace NanoIir.Desktop.Designing;

/// <summary>Background work of which only the newest matters: starting again cancels what went before.</summary>
/// <param name="ended">Told on the window's thread when the newest work ends, with the refusal if it failed.</param>
internal sealed class LatestWork(Action<RefusalException?> ended) : IDisposable
{
    // Some steps cannot be interrupted. Two places let a new one start beside an abandoned one, and keep more from piling up.
    private readonly TaskFactory _background = new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, 2).ConcurrentScheduler);
    private CancellationTokenSource? _newest;
    private Task _running = Task.CompletedTask;

    public bool IsBusy { get; private set; }

    /// <param name="work">Starts on the window's thread, and hands its slow steps to <see cref="Step"/>.</param>
    public void Start(Func<CancellationToken, Task> work)
    {
        Cancel();
        (_newest, IsBusy) = (new(), true);
        _running = Run(work, _newest.Token);
    }

    /// <summary>Runs one step in the background, and gives its result only if it is still wanted.</summary>
    public async Task<T> Step<T>(Func<T> step, CancellationToken cancellation)
    {
        T result = await StepToItsEnd(step, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Runs one step in the background, and gives its result even if newer work has begun meanwhile.</summary>
    public Task<T> StepToItsEnd<T>(Func<T> step, CancellationToken cancellation) => _background.StartNew(step, cancellation);

    public async Task Idle()
    {
        while (!_running.IsCompleted)
        {
            await _running;
        }
    }

    public void Cancel()
    {
        _newest?.Cancel();
        IsBusy = false;
    }

    public void Dispose() => Cancel();

    private async Task Run(Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        RefusalException? refusal = null;
        try
        {
            await work(cancellation);
        }
        catch (Exception failure)
        {
            refusal = Notices.AsRefusal(failure);
        }

        if (!cancellation.IsCancellationRequested)
        {
            IsBusy = false;
            ended(refusal);
        }
    }
}
