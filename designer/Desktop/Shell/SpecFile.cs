using NanoIir.Core.Specification;
using NanoIir.Desktop.Editing;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Shell;

/// <summary>Where the SPEC came from and whether it has been saved; opening and saving.</summary>
internal sealed partial class SpecFile : ObservableObject
{
    private const string ExampleFolder = "examples/", UnnamedFile = "filter.toml";

    private readonly SpecHistory _history;
    private readonly IFilePicker _picker;
    private readonly Notices _notices;
    private readonly Func<string, Task<UnsavedChoice>> _ask;
    private string _saved = "", _name = "";

    public SpecFile(SpecHistory history, IFilePicker picker, Notices notices, Func<string, Task<UnsavedChoice>> ask)
    {
        (_history, _picker, _notices, _ask) = (history, picker, notices, ask);
        history.Changed += _ =>
        {
            OnPropertyChanged(nameof(Title));
            SaveCommand.NotifyCanExecuteChanged();
            SaveAsCommand.NotifyCanExecuteChanged();
        };
        history.Replaced += () => (_name, Location) = (UnnamedFile, null);
        BeginUnnamed(null);
    }

    public static IReadOnlyList<string> Examples { get; } = [.. typeof(SpecFile).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ExampleFolder, StringComparison.Ordinal)).Select(name => name[ExampleFolder.Length..])
        .Order(StringComparer.Ordinal)];

    /// <summary>The file that Save writes; null until there is one.</summary>
    public string? Location { get; private set; }

    /// <summary>The SPEC as it was last opened or saved.</summary>
    public string SavedText => _saved;

    public bool IsChanged => SpecToml.Write(_history.Document) != _saved;

    public string Title => HasSpec ? $"{(IsChanged ? "• " : "")}{_name} – NanoIir" : "NanoIir";

    private bool HasSpec => !_history.IsBlank;

    /// <summary>Whether the SPEC can go: it is unchanged, or the user has saved it or given it up.</summary>
    public async Task<bool> MayLeave() => !IsChanged || await _ask(_name) switch
    {
        UnsavedChoice.Save => await Save(),
        var choice => choice == UnsavedChoice.Discard,
    };

    public void BeginUnnamed(SpecDocument? document) => Begin(document, UnnamedFile);

    /// <summary>
    /// A SPEC that has no other file, and has been written into a project as it stands, is saved there.
    /// </summary>
    public void NoteCopy(string path)
    {
        if ((Location is null || Location == path) && DesignFile.ReadSpec(path) == _history.Document)
        {
            (_saved, _name, Location) = (SpecToml.Write(_history.Document), Path.GetFileName(path), path);
            OnPropertyChanged(nameof(Title));
        }
    }

    public Task Open(string path) => _notices.Attempt(async () =>
    {
        // A file that cannot be read is refused before the question, and the answer may save over the one being opened.
        DesignFile.ReadSpec(path);
        if (await MayLeave())
        {
            bool isDesign = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            Begin(
                DesignFile.ReadSpec(path),
                Path.GetFileName(isDesign ? Path.ChangeExtension(path, ".toml") : path),
                isDesign ? null : Path.GetFullPath(path));
        }
    });

    private static SpecDocument Example(string name)
    {
        using var text = new StreamReader(typeof(SpecFile).Assembly.GetManifestResourceStream(ExampleFolder + name)!);
        return SpecToml.Parse(text.ReadToEnd());
    }

    [RelayCommand]
    private Task OpenExample(string name) => Replace(Example(name), name + ".toml");

    [RelayCommand]
    private async Task Browse()
    {
        if (await _picker.Open(new("SPEC", "toml", "json")) is { } path)
        {
            await Open(path);
        }
    }

    [RelayCommand(CanExecute = nameof(HasSpec))]
    private async Task<bool> Save() => Location is null ? await SaveAs() : await Write(Location);

    [RelayCommand(CanExecute = nameof(HasSpec))]
    private async Task<bool> SaveAs() => await _picker.Save(new("SPEC", "toml"), _name) is { } path && await Write(path);

    private Task<bool> Write(string path) => _notices.Attempt(() =>
    {
        string text = SpecToml.Write(_history.Document);
        OutputFile.WriteAll((path, text));
        (_saved, _name, Location) = (text, Path.GetFileName(path), path);
        _history.EndGesture();
        OnPropertyChanged(nameof(Title));
        _notices.Say($"Wrote {path}.");
        return Task.CompletedTask;
    });

    private async Task Replace(SpecDocument document, string name)
    {
        if (await MayLeave())
        {
            Begin(document, name);
        }
    }

    private void Begin(SpecDocument? document, string name, string? location = null)
    {
        (_saved, _name, Location) = (SpecToml.Write(document ?? SpecDocument.Empty), name, location);
        _history.Begin(document);
    }
}
