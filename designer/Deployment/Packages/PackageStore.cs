using System.IO.Compression;
using System.Security.Cryptography;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Packages;

/// <summary>
/// Finds each package's files: in the folders that the user gave, in the solution's own packages folder, or through
/// NuGet. A .nupkg from a given folder is unpacked under the project and never into NuGet's cache, where it would stand
/// for the published package in every other project too.
/// </summary>
/// <param name="workFolder">The application's folder of intermediate files.</param>
/// <param name="sources">Folders of packages, packed or unpacked.</param>
/// <param name="observer">Hears of a restore.</param>
internal sealed class PackageStore(string workFolder, IReadOnlyList<string> sources, Observer observer)
{
    private const string Packed = ".nupkg", StampName = ".source";

    private readonly PackageRestore _restore = new(Path.Combine(workFolder, "restore"));

    /// <summary>The packages that had to be asked of NuGet.</summary>
    public IReadOnlyList<PackageName> Restored { get; private set; } = [];

    /// <summary>
    /// The packages that a project's code can use. Tools of the build are left out, unless it references one.
    /// </summary>
    public static IEnumerable<PackageName> UsedBy(NanoProject project) =>
        project.Packages.Where(package => !package.IsForDevelopment || Hinted(project, package) is not null);

    /// <summary>
    /// The folder of every package that these projects use, by its <see cref="PackageName.CachePath"/>.
    /// </summary>
    public Dictionary<string, string> Locate(IReadOnlyList<NanoProject> projects)
    {
        if (sources.FirstOrDefault(source => !Directory.Exists(source)) is { } absent)
        {
            throw new RefusalException($"There is no folder '{absent}' to take packages from.", "source");
        }

        Dictionary<string, string> folders = [];
        List<PackageName> wanted = [];
        foreach (PackageName package in projects.SelectMany(UsedBy).DistinctBy(package => package.CachePath))
        {
            string? found = sources.Select(source => InSource(source, package)).FirstOrDefault(path => path is not null)
                ?? projects.Select(project => Hinted(project, package)).FirstOrDefault(HasLibraries)
                ?? UnpackedEarlier(package)
                ?? _restore.Find(package);
            if (found is null)
            {
                wanted.Add(package);
            }
            else
            {
                folders[package.CachePath] = found;
            }
        }

        if (wanted.Count > 0)
        {
            observer.Track($"Restoring {Counted(wanted.Count, "package")}", report =>
            {
                report(null);
                _restore.Restore(wanted, observer.Cancellation);
            });
            wanted.ForEach(package => folders[package.CachePath] = _restore.Find(package)!);
        }

        Restored = wanted;
        return folders;
    }

    /// <summary>
    /// The package's folder as the project's references spell it, which is where Visual Studio restores it.
    /// </summary>
    private static string? Hinted(NanoProject project, PackageName package)
    {
        foreach (ProjectItem reference in project.References)
        {
            for (string? folder = reference.HintPath; folder is not null; folder = Path.GetDirectoryName(folder))
            {
                if (package.IsCalled(Path.GetFileName(folder)))
                {
                    return folder;
                }
            }
        }

        return null;
    }

    private static bool HasLibraries(string? folder) =>
        folder is not null && Directory.Exists(ProjectPath.Resolve(folder, "lib"));

    private string? InSource(string source, PackageName package)
    {
        string root = Path.GetFullPath(source);
        string[] folders =
        [
            .. Directory.EnumerateDirectories(root).Where(folder => package.IsCalled(Path.GetFileName(folder))),
            .. new[] { ProjectPath.Resolve(root, package.CachePath) }.Where(Directory.Exists),
        ];
        string? packed = folders.Prepend(root).SelectMany(Directory.EnumerateFiles).FirstOrDefault(file =>
            file.EndsWith(Packed, StringComparison.OrdinalIgnoreCase)
                && package.IsCalled(Path.GetFileNameWithoutExtension(file)));
        return packed is null ? folders.FirstOrDefault(HasLibraries) : Unpack(packed, package);
    }

    private string UnpackedFolder(PackageName package) => Path.Combine(workFolder, "packages", package.CachePath);

    private string? UnpackedEarlier(PackageName package) =>
        File.Exists(Path.Combine(UnpackedFolder(package), StampName)) ? UnpackedFolder(package) : null;

    private string Unpack(string packed, PackageName package)
    {
        using FileStream file = File.OpenRead(packed);
        string folder = UnpackedFolder(package), stampPath = Path.Combine(folder, StampName);
        string stamp = Convert.ToHexString(SHA256.HashData(file));
        if (File.Exists(stampPath) && File.ReadAllText(stampPath) == stamp)
        {
            return folder;
        }

        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        try
        {
            ZipFile.ExtractToDirectory(packed, folder, overwriteFiles: true);
        }
        catch (InvalidDataException)
        {
            throw new RefusalException(
                $"'{ProjectPath.Shown(packed)}' is damaged, or is not a package. Fetch it again.");
        }

        File.WriteAllText(stampPath, stamp);
        return folder;
    }
}
