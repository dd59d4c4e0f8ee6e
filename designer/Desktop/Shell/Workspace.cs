using NanoIir.Desktop.Board;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;
using NanoIir.Desktop.Plotting;
using NanoIir.Desktop.Projects;
using NanoIir.Desktop.Recordings;
using NanoIir.Desktop.Sheets;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Shell;

/// <summary>The tabs, in the order that the window has them.</summary>
internal enum Tab
{
    Frequency,
    Planes,
    Time,
    Derivation,
    Formats,
    Code,
    Recording,
    Board,
    Project,
}

/// <summary>Everything in one window, wired together. An edit flows one way: history, design, then whatever shows the design.</summary>
internal sealed partial class Workspace : ObservableObject, IDisposable
{
    public Workspace(IFilePicker picker, Func<string, Task<UnsavedChoice>> askAboutUnsaved)
    {
        History.Changed += _ =>
        {
            Notices.Dismiss();
            IsAtStart = false;
            OnPropertyChanged(nameof(HasDesign));
        };
        Design = new(History);
        Form = new(History, Design, field => ReadCoefficients(picker, field));
        Kept = new(History, Design);
        Verdict = new(Design, Kept);
        Figures = new(History, Design, Kept);
        (Derivation, Formats, Code) = (new(Design), new(History, Design), new(Design));
        Exporter = new(picker, Notices, () => [File?.Location, Recording?.Location]);
        Recording = new(History, Design, Kept, picker, Exporter, Notices);
        Board = new(Design, Kept, Recording, Exporter);
        Exports = new(Design, Board.Verification, Recording, Exporter, Notices);
        File = new(History, picker, Notices, askAboutUnsaved);
        Project = new(Design, Recording, File, picker);
        IsAtStart = true;
    }

    public Notices Notices { get; } = new();

    public SpecHistory History { get; } = new();

    public SpecFile File { get; }

    public LiveDesign Design { get; }

    public SpecForm Form { get; }

    public KeptDesign Kept { get; }

    public Verdict Verdict { get; }

    public DesignFigures Figures { get; }

    public DerivationSheet Derivation { get; }

    public FormatsSheet Formats { get; }

    public CodeSheet Code { get; }

    public RecordingSheet Recording { get; }

    public BoardSheet Board { get; }

    public ProjectSheet Project { get; }

    public Exporter Exporter { get; }

    public DesignExports Exports { get; }

    [ObservableProperty]
    public partial int TabIndex { get; set; }

    /// <summary>Whether the window offers the ways in, instead of a design.</summary>
    [ObservableProperty]
    public partial bool IsAtStart { get; private set; }

    /// <summary>Until there is one, the window shows only the tabs that lead to a design.</summary>
    public bool HasDesign => !History.IsBlank;

    /// <summary>Opens files that were dropped or named on the command line.</summary>
    public async Task Open(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            if (Path.GetExtension(path).ToLowerInvariant() is ".toml" or ".json")
            {
                await File.Open(path);
            }
            else
            {
                ShowTab(Tab.Recording);
                Recording.Open(path);
            }
        }
    }

    public void Dispose() =>
        Array.ForEach<IDisposable>([Design, Figures, Derivation, Recording, Board, Project], part => part.Dispose());

    [RelayCommand]
    private void ShowTab(Tab tab)
    {
        if (HasDesign || tab is Tab.Recording or Tab.Board or Tab.Project)
        {
            (TabIndex, IsAtStart) = ((int)tab, false);
        }
    }

    [RelayCommand]
    private async Task New()
    {
        if (await File.MayLeave())
        {
            File.BeginUnnamed(null);
            IsAtStart = true;
        }
    }

    [RelayCommand]
    private Task Begin(WayIn way)
    {
        File.BeginUnnamed(way.Spec);
        ShowTab(way.Tab);
        return way.Tab == Tab.Recording ? BrowseRecording() : Task.CompletedTask;
    }

    private Task<bool> ReadCoefficients(IFilePicker picker, Field field) => Notices.Attempt(async () =>
    {
        if (await picker.Open(new("Coefficients", "txt", "csv", "npy", "json", "dat")) is { } path)
        {
            field.Text = CoefficientFile.Read(field.Key.Name, path).Replace(",", ", ").Replace(";", "\n");
        }
    });

    [RelayCommand]
    private Task BrowseRecording()
    {
        ShowTab(Tab.Recording);
        return Recording.BrowseCommand.ExecuteAsync(null);
    }

    [RelayCommand]
    private Task WriteProject()
    {
        ShowTab(Tab.Project);
        return Project.Run.IsRunning ? Task.CompletedTask : Project.WriteCommand.ExecuteAsync(null);
    }

    [RelayCommand]
    private Task OpenProject()
    {
        ShowTab(Tab.Project);
        return Project.Run.IsRunning ? Task.CompletedTask : Project.OpenCommand.ExecuteAsync(null);
    }

    partial void OnTabIndexChanged(int value)
    {
        foreach ((Tab tab, Sheet sheet) in new (Tab, Sheet)[]
        {
            (Tab.Derivation, Derivation),
            (Tab.Formats, Formats),
            (Tab.Code, Code),
            (Tab.Recording, Recording),
            (Tab.Board, Board),
            (Tab.Project, Project),
        })
        {
            sheet.IsShown = (int)tab == value;
        }
    }
}
