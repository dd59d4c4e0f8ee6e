using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Packages;

/// <summary>
/// Fetches packages with dotnet restore, on a scratch project. That lies under the user's own, so their nuget.config
/// applies, with its feeds, credentials and cache.
/// </summary>
internal sealed class PackageRestore(string folder)
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    private string ProjectFile => Path.Combine(folder, "restore.csproj");

    /// <summary>Where the last restore put a package, if it is still there and whole.</summary>
    public string? Find(PackageName package) => CacheFolders()
        .Select(cache => Path.Combine(cache, package.CachePath))
        .FirstOrDefault(path => File.Exists(Path.Combine(path, ".nupkg.metadata")));

    /// <exception cref="RefusalException">A package cannot be had.</exception>
    public void Restore(IReadOnlyList<PackageName> packages, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        Scratch(packages).Save(ProjectFile);
        var run = ToolRun.Of(
            [
                ToolRun.Dotnet, "restore", ProjectFile, "--force", "--verbosity", "quiet", "-nodeReuse:false",
                "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false",
                "-p:ImportDirectoryPackagesProps=false",
            ],
            Limit,
            cancellation: cancellation);
        if (packages.Where(package => Find(package) is null).ToList() is [_, ..] missing)
        {
            throw new RefusalException(WhyMissing(missing, run));
        }
    }

    private static XElement Scratch(IEnumerable<PackageName> packages) => new(
        "Project",
        new XAttribute("Sdk", "Microsoft.NET.Sdk"),
        new XElement(
            "PropertyGroup",
            new XElement("TargetFramework", "net10.0"),
            new XElement("DisableImplicitFrameworkReferences", true),
            new XElement("NuGetAudit", false)),
        new XElement(
            "ItemGroup",
            packages.GroupBy(package => package.Id, StringComparer.OrdinalIgnoreCase).Select(versions => new XElement(
                "PackageDownload",
                new XAttribute("Include", versions.Key),
                new XAttribute("Version", string.Join(';', versions.Select(package => $"[{package.Version}]")))))));

    private static string WhyMissing(List<PackageName> missing, ToolRun run)
    {
        const string Error = "error ", AddSource = "give a folder that has the .nupkg files with --source DIR";
        string[] errors = [.. run.Lines.Where(line => line.Contains(Error)).Select(line => line.Split(Error, 2)[1])];

        // NU1101 to NU1103 say that the feeds answered, and do not have the package or that version of it.
        PackageName[] unknown =
        [
            .. missing.Where(package => errors.Any(error =>
                error.StartsWith("NU110", StringComparison.Ordinal)
                && error.Split(' ').Any(word => package.HasIdOf(new(word.TrimEnd('.'), ""))))),
        ];
        if (unknown.Length > 0)
        {
            return $"No NuGet feed has {string.Join(", ", unknown.AsEnumerable())}. "
                + $"Check the id and version in {NanoProject.PackagesName}, or {AddSource}.";
        }

        return $"dotnet restore could not fetch {string.Join(", ", missing)}. It needs the .NET SDK and a way to the "
            + $"feeds of nuget.config; or {AddSource}. It said: {errors.FirstOrDefault() ?? run.LastWords}";
    }

    private string[] CacheFolders()
    {
        string assets = Path.Combine(folder, "obj", "project.assets.json");
        try
        {
            return File.Exists(assets)
                && JsonNode.Parse(File.ReadAllText(assets))?["packageFolders"] is JsonObject folders
                ? [.. folders.Select(entry => entry.Key)]
                : [];
        }
        catch (JsonException)
        {
            // A restore that was cut short. The next one writes the file again.
            return [];
        }
    }
}
