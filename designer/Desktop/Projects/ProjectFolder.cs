using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Deployment.Projects;
using NanoIir.Harness.Compilation;
using NanoIir.Reports;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Projects;

/// <summary>
/// A firmware project on the disk. Its files are the user's, so only what NanoIir made is ever written again.
/// </summary>
internal sealed class ProjectFolder
{
    private readonly ProjectFilter _filter;

    /// <summary>Its filter.toml as it was when the window last read or wrote it; null if it has none.</summary>
    private string? _seen;

    /// <exception cref="RefusalException">
    /// The folder holds no application, or its filter.toml cannot be read.
    /// </exception>
    public ProjectFolder(string path)
    {
        NanoProject project = NanoProject.Open(path);
        (Location, _filter) = (project.Folder, new(project));
        Look();
    }

    public string Location { get; }

    public string SpecPath => Path.Combine(Location, Path.GetFileName(_filter.SpecPath));

    /// <summary>What its filter.toml says; null if it has none.</summary>
    public SpecDocument? Spec { get; private set; }

    /// <summary>
    /// Writes a project. A folder with other things in it gets a new one inside, named after the filter.
    /// </summary>
    /// <exception cref="RefusalException">A file is in the way, and nothing was written.</exception>
    public static ProjectFolder Write(SensorProject project, string folder, string name)
    {
        bool holdsOtherThings = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()
            && !Directory.EnumerateFiles(folder, "*" + NanoProject.Ending).Any();
        string place = holdsOtherThings ? Path.Combine(folder, name) : folder;
        ProjectFiles.Write(project.Files(), place, remedy: "Choose another folder.");
        return new(place);
    }

    public bool Has(FilterDesign design) => Spec == design.WithoutLanguage().Spec.Document;

    /// <summary>Puts another design in place of the project's.</summary>
    /// <param name="design">The design.</param>
    /// <param name="saved">What the window itself last saved as a SPEC, which may have been into this project.</param>
    /// <exception cref="RefusalException">
    /// That would lose an edit that was made elsewhere, or break the program.
    /// </exception>
    public void Take(FilterDesign design, string saved)
    {
        if (File.Exists(SpecPath) && InputFile.ReadText(SpecPath) is var text && text != _seen && text != saved)
        {
            throw new RefusalException(
                $"'{SpecPath}' has been edited outside this window, so it was left as it is. Open the project again to "
                    + "see it.");
        }

        var result = new DesignResult(design.WithoutLanguage().Spec);
        if (Spec is not null && new FilterSpec(Spec) is var old
            && (old.Name, old.Namespace) != (result.Spec.Name, result.Spec.Namespace))
        {
            throw new RefusalException(
                $"The project's program uses the class {old.Namespace}.{old.Name}. Give the design that name, or write "
                    + "a new project.");
        }

        WriteMadeFiles(result, (SpecPath, SpecToml.Write(result.Spec.Document)));
        Look();
    }

    /// <summary>
    /// The project as it now stands, designed again if its filter.toml has changed, as <c>nanoiir run</c> does it.
    /// </summary>
    public NanoProject Ready(Action<string> note, CancellationToken cancellation)
    {
        if (_filter.HasChanged())
        {
            note($"Designing again, because '{SpecPath}' has changed.");
            Spec = DesignFile.ReadSpec(SpecPath);
            WriteMadeFiles(new(new FilterSpec(Spec), cancellation));
        }

        NanoProject project = NanoProject.Open(Location);
        new ProjectFilter(project).RefuseIfUnfit();
        return project;
    }

    private void WriteMadeFiles(DesignResult result, params (string Path, string Text)[] more)
    {
        if (result.Failures.FirstOrDefault() is { } failure)
        {
            throw new RefusalException($"The project was left as it is. {failure}");
        }

        (string Path, string Text)[] files = new DesignOutputs(result, null).In(Location);
        Ownership.RefuseIfUsers(files, "Move that away, or write a new project.");
        OutputFile.WriteAll([.. files, .. more]);
    }

    private void Look() =>
        (_seen, Spec) =
            File.Exists(SpecPath) ? (InputFile.ReadText(SpecPath), DesignFile.ReadSpec(SpecPath)) : (null, null);
}
