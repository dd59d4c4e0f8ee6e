using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Deployment;
using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Building;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Projects;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Recordings;
using NanoIir.Desktop.Shell;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Simulation;

namespace NanoIir.Desktop.Projects;

/// <summary>
/// The user's own firmware project: writing it around the design, and running it on a board or the simulated one.
/// </summary>
internal sealed partial class ProjectSheet : Sheet, IDisposable
{
    private const string AnyPort = "auto";

    /// <summary>Counts beyond 16 bits are from none of the other sensors.</summary>
    private const int LargestShortCount = ushort.MaxValue;

    private readonly LiveDesign _design;
    private readonly RecordingSheet _recording;
    private readonly SpecFile _file;
    private readonly IFilePicker _picker;
    private ProjectFolder? _folder;
    private Sensor? _chosen;

    public ProjectSheet(LiveDesign design, RecordingSheet recording, SpecFile file, IFilePicker picker)
    {
        (_design, _recording, _file, _picker) = (design, recording, file, picker);
        design.ResultChanged += () => OnPropertyChanged("");
        recording.PropertyChanged += (_, _) => OnPropertyChanged(nameof(Signal));
        Run.PropertyChanged += (_, _) => OnPropertyChanged(nameof(CanRun));
    }

    public static IReadOnlyList<string> Sensors { get; } = [.. Sensor.All.Select(sensor => sensor.Title)];

    public static IReadOnlyList<string> Chips { get; } = [.. Chip.All.Select(chip => chip.Name)];

    public ProgramRun Run { get; } = new();

    /// <summary>Until the user chooses, the one that the design's input suggests.</summary>
    public string SensorTitle
    {
        get => Sensor.Title;
        set => _chosen = value == Sensor.Title ? _chosen : Sensor.All.FirstOrDefault(sensor => sensor.Title == value);
    }

    [ObservableProperty]
    public partial int ChipIndex { get; set; }

    [ObservableProperty]
    public partial IReadOnlyList<string> Ports { get; private set; } = [AnyPort];

    /// <summary>One of the list, or any name that is typed.</summary>
    [ObservableProperty]
    public partial string? Port { get; set; } = AnyPort;

    [ObservableProperty]
    public partial bool MayFlash { get; set; }

    [ObservableProperty]
    public partial bool KeepsRealTime { get; set; } = true;

    /// <summary>Whether the program prints only the values that the design calls due, and not five a second.</summary>
    [ObservableProperty]
    public partial bool PrintsOnlyDue { get; set; } = true;

    public bool HasDueValues => _design.Result?.Spec.Chain.Marks.Any(mark => mark.Property == Reporter.IsDue) is true;

    /// <summary>How a board is found and its port opened.</summary>
    public BoardSearch Search { get; set; } = new(PortLine.OpenSocket);

    /// <summary>Folders of packages to use before NuGet's feeds.</summary>
    public IReadOnlyList<string> PackageFolders { get; set; } = [];

    public string? Location => _folder?.Location;

    public bool IsOpen => _folder is not null;

    public bool CanRun => IsOpen && !Run.IsRunning;

    public bool HasAnother =>
        _folder is { Spec: not null } && _design.Result is { } result && !_folder.Has(result.Design);

    /// <summary>What the simulated sensor will read.</summary>
    public string Signal =>
        _recording.IsRead ? $"Its sensor reads {_recording.FileName}." : "Its sensor reads two levels in turn.";

    public string? Problem { get; private set; }

    public string? Warnings { get; private set; }

    private Sensor Sensor => _chosen ?? _design.Result?.Spec switch
    {
        null or { InputIsReal: false, InputRange: { Min: >= 0, Max: <= Firmware.Sampling.AdcSource.FullScale + 1 } } =>
            Sensor.Adc,
        { InputIsReal: false, InputRange.Max: > LargestShortCount } => Sensor.Hx711,
        _ => Sensor.Other,
    };

    private FilterSpec? ProjectSpec => _folder?.Spec is { } spec ? new(spec) : null;

    public void Dispose() => Run.Dispose();

    protected override void Update() => FindPorts();

    [RelayCommand]
    private void FindPorts()
    {
        string? chosen = Port;
        Ports = [AnyPort, .. PortLine.Ports()];
        Port = chosen;
    }

    [RelayCommand]
    private Task Write() => Attempt(async () =>
    {
        FilterDesign design = await SoundDesign();
        if (await _picker.Folder("Write the project into") is not { } folder)
        {
            return;
        }

        int channels = Math.Min(_recording.Source?.Study.Channels.Count ?? 1, Firmware.Link.Protocol.MaxChannels);
        var project = new SensorProject(Sensor, design, new() { Chip = Chip.All[ChipIndex], Channels = channels })
        {
            PrintsLive = !(HasDueValues && PrintsOnlyDue),
        };
        _folder = await Task.Run(() => ProjectFolder.Write(project, folder, design.Spec.Name));
        _file.NoteCopy(_folder.SpecPath);
        Warnings = project.Warnings.Any() ? FieldNames.In(string.Join(' ', project.Warnings)) : null;
    });

    [RelayCommand]
    private Task Open() => Attempt(async () =>
    {
        if (await _picker.Folder("Open the project in") is { } path)
        {
            (_folder, Warnings) = (new(path), null);
            if (_folder.Spec is not null)
            {
                await _file.Open(_folder.SpecPath);
            }
        }
    });

    [RelayCommand]
    private Task Renew() => Attempt(async () =>
    {
        (FilterDesign design, ProjectFolder folder, string saved) = (await SoundDesign(), _folder!, _file.SavedText);
        await Task.Run(() => folder.Take(design, saved));
        _file.NoteCopy(folder.SpecPath);
    });

    [RelayCommand]
    private Task Simulate() => Attempt(() =>
    {
        FilterSpec? spec = ProjectSpec;
        SensorSignal? signal = null;
        if (_recording.Source is { } source && (source.Analysis.SampleRateHz ?? spec?.SampleRateHz) is { } rateHz)
        {
            signal = SensorSignal.Of([.. source.Study.Channels.Select(channel => channel.Readings)], rateHz);
        }

        // Only a recording has an end to hurry to.
        bool keepsRealTime = KeepsRealTime || signal is null;
        return Start("Running on the simulated board", (project, observer) =>
        {
            double seconds =
                new ProgramSimulation(observer) { Signal = signal, KeepsRealTime = keepsRealTime }.Run(project);
            return $"That was {Duration(seconds)} on the simulated board.";
        });
    });

    [RelayCommand]
    private Task Deploy() => Attempt(() =>
    {
        BoardSearch search = Search with { Port = Port?.Trim() is null or "" or AnyPort ? null : Port.Trim() };

        // Leave to erase one board is not leave to erase the next.
        bool mayFlash = MayFlash;
        MayFlash = false;
        return Start("Running on the board", (project, observer) =>
        {
            // A board that is not plugged in is told of at once, and not after the build.
            string port = search.ChoosePort(observer.Cancellation);
            var deployer = new Deployer(search with { Port = port }, observer) { MayFlash = mayFlash };
            var builder =
                new ProjectBuilder(observer) { Sources = PackageFolders, OfficialConverter = Converter.FindOfficial() };
            using RunningBoard board = deployer.Deploy(builder.Build(project).Image);
            board.Watch(duration: null);
            return "The program has ended.";
        });
    });

    private Task Start(string title, Func<NanoProject, Observer, string> work)
    {
        ProjectFolder folder = _folder!;
        return Run.Run(title, ProjectSpec, observer =>
            work(folder.Ready(observer.Note, observer.Cancellation), observer));
    }

    private async Task<FilterDesign> SoundDesign()
    {
        DesignResult result = await _design.Finished();
        if (!result.Spec.Words.HasRate)
        {
            throw new RefusalException("A program needs to know how often to sample. Give the design a Sample rate.");
        }

        return result.Failures.Any()
            ? throw new RefusalException(
                "The design misses its specification, as the top of the window says. Mend that first.")
            : result.Design;
    }

    private async Task Attempt(Func<Task> work)
    {
        try
        {
            Problem = null;
            OnPropertyChanged(nameof(Problem));
            await work();
        }
        catch (Exception failure)
        {
            Problem = ProgramRun.Reworded(Notices.AsRefusal(failure).Message);
        }

        OnPropertyChanged("");
    }
}
