using NanoIir.Deployment.Wire;

namespace NanoIir.Deployment.Boards;

/// <summary>
/// A board that has just been given a program. Its port is still open, so none of its text is missed.
/// </summary>
internal sealed class RunningBoard(BoardLink link, FirmwareName firmware, Observer observer) : IDisposable
{
    /// <summary>
    /// Loading takes a second or two. A firmware that is built to print nothing never says that it is ready.
    /// </summary>
    private static readonly TimeSpan LoadingTime = TimeSpan.FromSeconds(8);

    /// <summary>Long enough for a program's first words, or for it to fail at once.</summary>
    private static readonly TimeSpan FirstWords = TimeSpan.FromSeconds(1);

    private readonly BootLog _log = new(observer.Console);

    public string Port => link.Port;

    public int BaudRate => link.BaudRate;

    public FirmwareName Firmware => firmware;

    public void Dispose() => link.Dispose();

    /// <summary>Restarts the board, and shows its boot log.</summary>
    /// <exception cref="RefusalException">The program does not start, or ends at once with an exception.</exception>
    public void Start(DebuggerClient debugger)
    {
        link.Console = _log.Add;
        debugger.Restart();
        debugger.Go();
        link.IfLost = "";
        link.Listen(LoadingTime, () => !_log.IsLoading || link.HasEnded || _log.Fault is not null);
        link.Listen(FirstWords, () => link.HasEnded);
        _log.EndLoading();
        if (_log.Fault is { } fault)
        {
            throw Failed($"does not start the program. It says: {fault}. Check the versions of the project's packages");
        }

        JudgeEnd();
    }

    /// <summary>Goes on showing the console: for so long, or until cancelled, or until the program ends.</summary>
    /// <exception cref="RefusalException">The board is lost, or the program ends with an exception.</exception>
    public void Watch(TimeSpan? duration)
    {
        if (!link.HasEnded)
        {
            observer.Note($"Running on {Port}. Ctrl+C stops this, and leaves the board running.");
            link.Listen(duration ?? TimeSpan.MaxValue, () => link.HasEnded);
            JudgeEnd();
        }
    }

    private void JudgeEnd()
    {
        if (!link.HasEnded)
        {
            return;
        }

        if (_log.EndsInException)
        {
            throw Failed("has ended its program with an exception, which its console shows");
        }

        observer.Note("The program has ended.");
    }

    private RefusalException Failed(string how) => new($"The board on '{Port}' {how}.") { IsMiss = true };
}
