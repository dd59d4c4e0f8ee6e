namespace NanoIir.Deployment.Projects;

/// <summary>A .nfproj with its packages.config, as it is built in Release.</summary>
internal sealed class NanoProject
{
    public const string Ending = ".nfproj", PackagesName = "packages.config";

    private readonly ProjectEvaluation _evaluation;

    private NanoProject(string path, Dictionary<string, NanoProject?> opened)
    {
        opened[path] = null;
        (FilePath, _evaluation) = (path, new(path));
        AssemblyName = NameOfAssembly(_evaluation["AssemblyName"]);
        Packages = File.Exists(PackagesPath) ? PackageName.ReadList(PackagesPath) : [];
        Sources = [.. Items(ProjectEvaluation.Compile).Select(Existing).Distinct()];
        Projects = [.. Items(ProjectEvaluation.ProjectReference).Select(item => Referenced(item, opened)).Distinct()];
        RefuseWhatCannotBeBuilt();
        opened[path] = this;
    }

    public string FilePath { get; }

    public string Folder => Path.GetDirectoryName(FilePath)!;

    public string PackagesPath => ProjectPath.Resolve(Folder, PackagesName);

    public string AssemblyName { get; }

    public bool IsApplication => IsApplicationType(_evaluation);

    /// <summary>The full paths of its C# files.</summary>
    public IReadOnlyList<string> Sources { get; }

    public IReadOnlyList<PackageName> Packages { get; }

    /// <summary>The projects that it names itself.</summary>
    public IReadOnlyList<NanoProject> Projects { get; }

    /// <summary>It and every project that it needs, each after those that it needs in turn.</summary>
    public IReadOnlyList<NanoProject> InBuildOrder =>
        field ??= [.. Projects.SelectMany(project => project.InBuildOrder).Distinct(), this];

    public IEnumerable<ProjectItem> References => Items(ProjectEvaluation.Reference);

    public string[] ExcludedTypes => [.. Items(ProjectEvaluation.ExcludedClass).Select(item => item.Include)];

    /// <summary>An MSBuild property; empty if it has no value.</summary>
    public string this[string property] => _evaluation[property];

    /// <summary>Opens a .nfproj, or the one application in a folder at any depth.</summary>
    /// <exception cref="RefusalException">There is not exactly one, or it cannot be read.</exception>
    public static NanoProject Open(string path) => new(ProjectSearch.Find(path, IsApplicationAt), []);

    public bool IsSet(string property) => this[property].Equals("true", StringComparison.OrdinalIgnoreCase);

    /// <summary>A property that is a list, such as DefineConstants.</summary>
    public string[] Listed(string property) =>
        this[property].Split([';', ',', ' ', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsApplicationAt(string path) => IsApplicationType(new(path));

    private static bool IsApplicationType(ProjectEvaluation project) =>
        project["OutputType"].EndsWith("Exe", StringComparison.OrdinalIgnoreCase);

    private static string Existing(ProjectItem item) => File.Exists(item.Include)
        ? item.Include
        : throw new RefusalException(
            $"{item.Place}: '{ProjectPath.Shown(item.Include)}' is missing. Put it back, or remove that line.");

    private static NanoProject Referenced(ProjectItem item, Dictionary<string, NanoProject?> opened)
    {
        string path = Existing(item);
        if (!path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException(
                $"{item.Place}: {Path.GetFileName(path)} is not a nanoFramework project. Give its sources a {Ending}.");
        }

        if (!opened.TryGetValue(path, out NanoProject? known))
        {
            return new(path, opened);
        }

        // A project that is still being opened has no value yet.
        return known ?? throw new RefusalException(
            $"{item.Place}: {Path.GetFileName(path)} needs this project in turn. Remove one of the references.");
    }

    private string NameOfAssembly(string given)
    {
        string name = given.Length > 0 ? given : Path.GetFileNameWithoutExtension(FilePath);
        return name.IndexOfAny(['/', '\\', ':']) < 0 ? name : throw new RefusalException(
            $"The AssemblyName of '{ProjectPath.Shown(FilePath)}', {Quoted(name)}, cannot be a file's "
            + "name. Change it.");
    }

    private IEnumerable<ProjectItem> Items(string kind) => _evaluation.Items.Where(item => item.Kind == kind);

    private void RefuseWhatCannotBeBuilt()
    {
        if (Items(ProjectEvaluation.Resource).FirstOrDefault() is { } resource)
        {
            throw new RefusalException(
                $"{resource.Place}: {Path.GetFileName(resource.Include)} is a resource, and NanoIir converts none. "
                + "Put its content in the code, or build the project in Visual Studio and deploy its .bin.");
        }

        // Those in a Directory.Build.props are for the desktop projects beside this one.
        IEnumerable<ProjectItem> references = Items(ProjectEvaluation.PackageReference);
        if (references.FirstOrDefault(item => item.Place.Contains(Ending)) is { } package)
        {
            throw new RefusalException(
                $"{package.Place}: a {Ending} takes its packages from {PackagesName}. List {package.Include} there.");
        }

        if (InBuildOrder.GroupBy(project => project.AssemblyName).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new RefusalException(
                $"{string.Join(" and ", twins.Select(project => $"'{ProjectPath.Shown(project.FilePath)}'"))} "
                + $"both have the AssemblyName {twins.Key}. Change one.");
        }
    }
}
