using Avalonia.Threading;
using NanoIir.Core.Designs;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Plotting;
using NanoIir.Desktop.Recordings;
using NanoIir.Desktop.Shell;
using NanoIir.Harness.Serial;

namespace NanoIir.Desktop.Board;

/// <summary>A board on a port, or the simulated one: its samples, its counters, and the filter that it runs.</summary>
internal sealed partial class BoardSheet : Sheet, IDisposable
{
    private const string Simulated = "Simulated board";

    private readonly LiveDesign _design;
    private readonly DispatcherTimer _frames = new(DispatcherPriority.Background) { Interval = TimeSpan.FromMilliseconds(50) };
    private BoardSession? _session;
    private KeptStream? _kept;
    private bool _isDisposed;

    public BoardSheet(LiveDesign design, KeptDesign kept, RecordingSheet recording, Exporter exporter)
    {
        _design = design;
        kept.Changed += () => _kept = kept.Curves is { } curves ? new(curves.Filter) : null;
        Simulation = new(recording);
        Simulation.NeedsRestart += Restart;
        Recorder = new(exporter, () => _session);
        Verification = new(design, () => _session);
        Verification.PropertyChanged += (_, _) => OnPropertyChanged(nameof(VerifyCaption));
        _frames.Tick += (_, _) => ShowNewest();
        design.ResultChanged += () => OnPropertyChanged(nameof(RunsAnother));
    }

    public Simulation Simulation { get; }

    public BoardRecorder Recorder { get; }

    public Verification Verification { get; }

    [ObservableProperty]
    public partial IReadOnlyList<string> Ports { get; private set; } = [Simulated];

    /// <summary>One of the list, or any name that is typed.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(IsSimulated), nameof(AsksBaud), nameof(AsksChannels))]
    public partial string? Port { get; set; } = Simulated;

    [ObservableProperty]
    public partial string? Baud { get; set; } = Exact(PortLine.DefaultBaudRate);

    /// <summary>Whether the port is the board's own USB socket, and not an adapter.</summary>
    [ObservableProperty]
    public partial bool IsUsb { get; set; }

    [ObservableProperty]
    public partial bool IsPaused { get; set; }

    [ObservableProperty]
    public partial bool IsConnecting { get; private set; }

    [ObservableProperty]
    public partial string? Problem { get; private set; }

    [ObservableProperty]
    public partial Figure? Stream { get; private set; }

    [ObservableProperty]
    public partial string? Counters { get; private set; }

    public bool IsSimulated => Port == Simulated;

    public bool IsConnected => _session is not null;

    public bool AsksBaud => !IsSimulated && !IsConnected;

    public bool AsksChannels => IsSimulated && !IsConnected;

    public bool CanLoad => _session?.TakesRequests == true;

    public bool RunsTrial => _session?.Identity.RunsTrial == true;

    public bool RunsAnother =>
        _session?.Identity is { NamesFilter: true } board && _design.Result is { } result
            && board.Filter.Fingerprint != result.Design.Fingerprint;

    public string? Identity => _session is null ? null : $"Connected to {_session.Description}: {_session.Identity.Sampling}.";

    public string Warnings => string.Join(' ', _session?.Identity.Warnings ?? []);

    public string ConnectCaption => IsConnected ? "Disconnect" : "Connect";

    public string VerifyCaption => Verification.IsRunning ? "Stop" : IsConnected ? "Verify on the board" : "Verify on this computer";

    public void Dispose()
    {
        _isDisposed = true;
        Verification.Dispose();
        Recorder.Dispose();
        Disconnect();
    }

    protected override void Update() => FindPorts();

    [RelayCommand]
    private void FindPorts()
    {
        string? chosen = Port;
        Ports = [Simulated, .. PortLine.Ports()];
        Port = chosen;
    }

    // One button that is never disabled, so that it keeps the keyboard's focus.
    [RelayCommand(AllowConcurrentExecutions = true)]
    private async Task Switch()
    {
        if (IsConnected)
        {
            Disconnect();
        }
        else if (!IsConnecting)
        {
            IsConnecting = true;
            await Attempt(Connect);
            IsConnecting = false;
        }
    }

    private async Task Connect()
    {
        BoardSession session = await Task.Run(await Opener());
        (_session, IsPaused, Counters) = (session, false, null);
        _frames.Start();
        _ = Attempt(() => WatchUntilEnd(session));
        if (_isDisposed)
        {
            Disconnect();
        }
    }

    private void Disconnect()
    {
        if (_session is not null && Verification.IsRunning)
        {
            Verification.Stop();
        }

        Drop();
    }

    private void Restart()
    {
        if (IsConnected && IsSimulated)
        {
            Disconnect();
            _ = Switch();
        }
    }

    [RelayCommand]
    private Task Load() => Attempt(async () => await Run((await _design.Finished()).Design));

    [RelayCommand]
    private Task Restore() => Attempt(() => Run(null));

    [RelayCommand]
    private Task ClearCounters() => Attempt(() => _session?.Ask(board => board.ReadCounters(clear: true)) ?? Task.CompletedTask);

    private Task Run(FilterDesign? design) => _session?.Ask(board =>
    {
        ((BoardConnection)board).Load(design);
        return board.Identity;
    }) ?? Task.CompletedTask;

    private async Task<Func<BoardSession>> Opener()
    {
        bool isUsb = IsUsb;
        BoardSession Session(ISerialLine line) => new(isUsb ? new UsbBoard(line) : new BoardConnection(line));
        if (!IsSimulated)
        {
            string port = Port?.Trim() is { Length: > 0 } name
                ? name
                : throw new RefusalException($"The port is missing. Choose one, or type its name. {PortLine.PortsInWords()}");
            int baud = PortLine.ParseBaudRate(Baud ?? "");
            return () => Session(new PortLine(port, baud));
        }

        Func<SimulatedLine> start = Simulation.Starter((await _design.Finished()).Design, isUsb);
        return () => Session(start());
    }

    private async Task WatchUntilEnd(BoardSession session)
    {
        try
        {
            await session.Ended;
        }
        catch (RefusalException) when (session != _session)
        {
            // The user had already let this board go.
        }
        finally
        {
            if (session == _session)
            {
                Drop();
            }
        }
    }

    private void Drop()
    {
        _frames.Stop();
        Recorder.Stop();
        _session?.Dispose();
        (_session, Stream) = (null, Stream is null ? null : Stream with { Title = "The last samples" });
        OnPropertyChanged("");
    }

    private async Task Attempt(Func<Task> work)
    {
        try
        {
            Problem = null;
            await work();
        }
        catch (Exception failure)
        {
            string message =
                Notices.AsRefusal(failure).Message.Replace(BoardConnection.HowToUseUsb, "tick USB cable only");
            Problem = FieldNames.In(message);
        }

        OnPropertyChanged("");
    }

    private Figure Newest(BoardSession session)
    {
        // A board gives its rate with fewer digits than a design has.
        const double SameRate = 1e-5;
        SampleRow[] recent = session.Recent();
        bool fits = _kept is not null
            && Math.Abs((_kept.Filter.Spec.SampleRateHz / session.Identity.Filter.SampleRateHz) - 1) < SameRate;
        return StreamFigure.Of(recent, fits ? _kept!.Follow(recent) : [], session.Identity, session.Span);
    }

    private void ShowNewest()
    {
        if (IsShown && _session is { } session)
        {
            Stream = IsPaused || Verification.IsRunning ? Stream : Newest(session);
            Counters = session.Counters is { } board
                ? $"{Counted(board.Taken, "sample")} taken, {board.Late} late, {board.Missed} missed, {board.Clipped} "
                    + $"clipped, {Counted(board.BadFrames, "bad frame")}{board.Mishaps}"
                : null;
        }
    }
}
