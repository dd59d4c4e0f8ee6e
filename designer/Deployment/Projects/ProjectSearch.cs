using System.IO.Enumeration;

namespace NanoIir.Deployment.Projects;

/// <summary>Finds the project that a user means by a path.</summary>
internal static class ProjectSearch
{
    private const string Ending = NanoProject.Ending;
    private const int MostNamed = 6;

    private static readonly string[] Outputs = ["bin", "obj", "packages", "node_modules"];

    public static string Find(string given, Func<string, bool> isApplication)
    {
        string path = Path.GetFullPath(given);
        if (File.Exists(path))
        {
            return path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase) ? path : throw new RefusalException(
                $"'{given}' is not a nanoFramework project. Give a {Ending}, or a folder that holds one application.");
        }

        string[] projects = Directory.Exists(path)
            ? [.. Under(path).Order(StringComparer.Ordinal)]
            : throw new RefusalException($"There is no project or folder '{given}'. nanoiir init writes one.");
        string[] applications = projects.Length == 1 ? projects : [.. projects.Where(isApplication)];
        return applications switch
        {
            [string only] => only,
            [] when projects is [] => throw new RefusalException(
                $"'{given}' holds no nanoFramework project ({Ending}). nanoiir init writes one."),
            [] => throw new RefusalException($"'{given}' holds only libraries: {Named(projects)}. Name one."),
            _ => throw new RefusalException(
                $"'{given}' holds {Counted(applications.Length, "application")}: {Named(applications)}. Name one."),
        };
    }

    private static string Named(string[] paths) =>
        string.Join(", ", paths.Take(MostNamed).Select(ProjectPath.Shown)) + (paths.Length > MostNamed ? ", …" : "");

    /// <summary>Hidden folders and links are passed over, as are the outputs of builds.</summary>
    private static FileSystemEnumerable<string> Under(string folder) =>
        new(folder, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && entry.FileName.EndsWith(Ending, StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) =>
                !Outputs.Contains(entry.FileName.ToString()) && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
}
