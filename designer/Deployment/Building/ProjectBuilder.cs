using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Packages;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Building;

/// <summary>A built project.</summary>
/// <param name="ImagePath">The image's file, which is where Visual Studio would write it.</param>
/// <param name="Image">Its content.</param>
/// <param name="Assemblies">What is in it, each after those that it needs.</param>
/// <param name="Restored">The packages that had to be asked of NuGet.</param>
/// <param name="Compiled">The names of the assemblies that were not up to date.</param>
internal sealed record BuildResult(
    string ImagePath,
    DeploymentImage Image,
    IReadOnlyList<BuiltAssembly> Assemblies,
    IReadOnlyList<PackageName> Restored,
    IReadOnlyList<string> Compiled);

/// <summary>Takes a project to a deployment image: restores, compiles, converts and joins.</summary>
internal sealed record ProjectBuilder(Observer Observer)
{
    /// <summary>Folders of packages, which come before NuGet's feeds.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>nanoFramework's metadata processor, to use in place of our own converter.</summary>
    public string? OfficialConverter { get; init; }

    /// <exception cref="RefusalException">The project cannot be built.</exception>
    public BuildResult Build(NanoProject application)
    {
        var store = new PackageStore(AssemblyMaker.WorkFolder(application), Sources, Observer);
        Dictionary<string, string> folders = store.Locate(application.InBuildOrder);
        var maker = new AssemblyMaker(new() { Official = OfficialConverter, Warn = Observer.Warn }, Observer);
        Dictionary<NanoProject, List<BuiltAssembly>> closures = [];
        List<PackageContent> packages = [];
        foreach (NanoProject project in application.InBuildOrder)
        {
            PackageContent[] own =
                [.. PackageStore.UsedBy(project).Select(name => new PackageContent(name, folders[name.CachePath]))];
            List<BuiltAssembly> references =
                References(project, own, project.Projects.SelectMany(each => closures[each]), maker);
            closures[project] = [.. references, maker.Compile(project, references)];
            packages.AddRange(own);
        }

        List<BuiltAssembly> assemblies = closures[application];
        var image = new DeploymentImage([.. assemblies.Select(assembly => assembly.Pe)]);
        RefuseUnmetNeeds(image, application, packages);
        string imagePath = Path.Combine(application.Folder, "bin", "Release", application.AssemblyName + ".bin");
        BuildCache.Write(imagePath, image.Bytes);
        return new(imagePath, image, assemblies, store.Restored, maker.Compiled);
    }

    /// <summary>
    /// One assembly of each name: from the project's own packages, or else from the projects that it needs, or else
    /// from where a reference points. So a package needs only its line in packages.config.
    /// </summary>
    private static List<BuiltAssembly> References(
        NanoProject project, PackageContent[] packages, IEnumerable<BuiltAssembly> inherited, AssemblyMaker maker)
    {
        List<string> files = [.. packages.SelectMany(package => package.Assemblies())];
        BuiltAssembly[] others =
            [.. inherited.ExceptBy(files.Select(Path.GetFileNameWithoutExtension), each => each.Name)];
        HashSet<string> known = new(
            [.. files.Select(file => Path.GetFileNameWithoutExtension(file)), .. others.Select(each => each.Name)],
            StringComparer.OrdinalIgnoreCase);
        foreach (ProjectItem reference in project.References)
        {
            string name =
                Path.GetFileNameWithoutExtension(reference.HintPath) ?? reference.Include.Split(',')[0].Trim();
            if (known.Add(name))
            {
                files.Add(File.Exists(reference.HintPath) ? reference.HintPath : throw new RefusalException(
                    $"{reference.Place}: the assembly {name} is in none of the project's packages"
                    + (reference.HintPath is null ? "" : $", nor at '{ProjectPath.Shown(reference.HintPath)}'")
                    + $". Add its package to {NanoProject.PackagesName}, or remove the reference."));
            }
        }

        if (!known.Contains(PeAssembly.CoreLibrary))
        {
            throw new RefusalException(
                $"{project.AssemblyName} has no core library. Add {PackageName.CoreLibrary.Line} "
                + $"to '{ProjectPath.Shown(project.PackagesPath)}'.");
        }

        return [.. maker.Load(project, files, others).Concat(others).DistinctBy(each => each.Name)];
    }

    private static void RefuseUnmetNeeds(DeploymentImage image, NanoProject application, List<PackageContent> packages)
    {
        foreach ((PeAssembly by, AssemblyNeed need) in image.Unmet)
        {
            string list = ProjectPath.Shown(application.PackagesPath);
            if (image.Assemblies.FirstOrDefault(assembly => assembly.Name == need.Name) is { } other)
            {
                throw new RefusalException(
                    $"{by.Name} needs {need.Name} {need.Version.ToString(2)}, and the project has {other.Version}, "
                    + $"so the board would not start it. In '{list}' and its libraries' lists, "
                    + "choose versions that go together.");
            }

            string[] lines =
            [
                .. packages.SelectMany(package => package.Dependencies())
                    .Where(wanted => !packages.Any(package => package.Name.HasIdOf(wanted)))
                    .DistinctBy(wanted => wanted.Id)
                    .Select(wanted => wanted.Line),
            ];
            throw new RefusalException(
                $"{by.Name} needs the assembly {need.Name} {need.Version}, which is in none of the project's packages. "
                + $"Add {(lines is [] ? "its package" : string.Join(" and ", lines))} to '{list}'.");
        }
    }
}
