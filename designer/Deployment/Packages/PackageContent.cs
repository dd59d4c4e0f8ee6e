using System.Xml.Linq;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Packages;

/// <summary>What an unpacked package holds.</summary>
internal sealed record PackageContent(PackageName Name, string Folder)
{
    private static readonly string[] LibraryFolders = ["lib/netnano1.0", "lib/netnanoframework10", "lib"];

    /// <summary>The paths of its assemblies for nanoFramework. A package of sources or of tools has none.</summary>
    /// <exception cref="RefusalException">It has assemblies only for other kinds of .NET.</exception>
    public string[] Assemblies()
    {
        string[] folders =
            [.. LibraryFolders.Select(folder => ProjectPath.Resolve(Folder, folder)).Where(Directory.Exists)];
        foreach (string folder in folders)
        {
            string[] found = [.. Directory.EnumerateFiles(folder).Where(IsAssembly).Order(StringComparer.Ordinal)];
            if (found.Length > 0)
            {
                return found;
            }
        }

        return folders.Any(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Any(IsAssembly))
            ? throw new RefusalException(
                $"The package {Name} is not for nanoFramework. Remove it from {NanoProject.PackagesName}; "
                + "most packages for nanoFramework have a name that starts with it.")
            : [];
    }

    /// <summary>The packages that it says it needs, each at its lowest version.</summary>
    public IEnumerable<PackageName> Dependencies() =>
        from path in Directory.EnumerateFiles(Folder, "*.nuspec")
        from element in ProjectText.Xml(path, "package").Descendants()
        where element.Name.LocalName == "dependency"
        select new PackageName(Value(element, "id"), Value(element, "version").Split(',')[0].Trim('[', ']', '(', ' '));

    private static string Value(XElement element, string attribute) => (string?)element.Attribute(attribute) ?? "";

    private static bool IsAssembly(string path) => Path.GetExtension(path).ToLowerInvariant() is ".dll" or ".exe";
}
