using NanoIir.Deployment;
using NanoIir.Deployment.Building;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Projects;

namespace NanoIir.Cli.Commands;

/// <summary>The options of a command that builds a project.</summary>
internal sealed class BuildOptions
{
    public const string ProjectHelp = "A .nfproj, or a folder that holds one application";

    /// <summary>The first line of an example that needs a project.</summary>
    public const string MakeProject = "nanoiir init my-sensor --usb";

    private readonly Option<string[]> _sources = new("--source")
    {
        HelpName = "DIR",
        Description = "A folder of packages to use before NuGet's feeds; it may be given several times",
    };

    public BuildOptions(Job job) => job.Add(_sources);

    /// <summary>Shows on a terminal what a build or a deployment does.</summary>
    public static Observer Watch(Terminal terminal) => new()
    {
        Note = note => terminal.Note(note),
        Warn = warning => terminal.Warn(warning),
        Track = (title, work) => terminal.WithProgress(title, report =>
        {
            work(report);
            return true;
        }),
        Cancellation = terminal.Interrupted,
    };

    public static string Summary(BuildResult built) =>
        $"{ProjectPath.Shown(built.ImagePath)} {(built.Compiled.Count == 0 ? "is up to date" : "is built")}: "
        + $"{built.Assemblies.Count} assemblies, {Counted(built.Image.Bytes.Length, "byte")}.";

    public BuildResult Build(NanoProject project, ParseResult given, Terminal terminal) =>
        new ProjectBuilder(Watch(terminal))
        {
            Sources = given.GetValue(_sources) ?? [],
            OfficialConverter = Converter.FindOfficial(),
        }.Build(project);
}
