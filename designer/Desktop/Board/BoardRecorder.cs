using NanoIir.Desktop.Shell;
using NanoIir.Harness.Serial;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Board;

/// <summary>Records the connected board into a file, as <c>nanoiir capture</c> does.</summary>
internal sealed partial class BoardRecorder(Exporter exporter, Func<BoardSession?> connected) : ObservableObject, IDisposable
{
    private static readonly TimeSpan LongestClosing = TimeSpan.FromSeconds(3);

    private CancellationTokenSource? _stop;
    private volatile Task<CaptureResult>? _capture;

    public bool IsRunning => _stop is not null;

    public string Caption => IsRunning ? "Stop recording" : "Record…";

    public string? Outcome { get; private set; }

    public void Stop() => _stop?.Cancel();

    /// <summary>Waits for the last rows, so that closing the window keeps the recording.</summary>
    public void Dispose()
    {
        Stop();
        if (_capture is { } capture)
        {
            Task.WaitAny([capture], LongestClosing);
        }
    }

    // One button that is never disabled, so that it keeps the keyboard's focus.
    [RelayCommand(AllowConcurrentExecutions = true)]
    private async Task Switch()
    {
        if (IsRunning || connected() is not { } session)
        {
            Stop();
            return;
        }

        using var stop = new CancellationTokenSource();
        (_stop, Outcome) = (stop, null);
        OnPropertyChanged("");
        await exporter.Grow(new("CSV", "csv"), "recording.csv", file => Record(session, file, stop.Token));
        _stop = null;
        OnPropertyChanged("");
    }

    private void Record(BoardSession session, GrowingFile file, CancellationToken stop)
    {
        CaptureResult result = (_capture = session.Record(file, stop)).GetAwaiter().GetResult();
        if (result.Samples == 0)
        {
            throw new RefusalException(result.Failure ?? "The recording was stopped before its first sample, so nothing was written.");
        }

        string length = Duration(result.Samples / session.Identity.Filter.SampleRateHz);
        Outcome = $"Recorded {Counted(result.Samples, "sample")} ({length}). {result.GapsInWords ?? "There are no gaps."} {result.Failure}"
            .TrimEnd();
    }
}
