using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoIir.Deployment.Projects;

/// <summary>An item of a project, such as a file to compile.</summary>
/// <param name="Kind">Its element's name.</param>
/// <param name="Include">What it names; for a file, the full path.</param>
/// <param name="Place">The file and line that list it.</param>
/// <param name="HintPath">For a reference, the full path of the assembly, if that is given.</param>
internal sealed record ProjectItem(string Kind, string Include, string Place, string? HintPath);

/// <summary>
/// A project's properties and items in Release, as MSBuild would find them: properties and imports first, and then the
/// items. It runs no targets. What it cannot work out it refuses, where that would change what is built.
/// </summary>
internal sealed partial class ProjectEvaluation
{
    public const string Compile = "Compile", Reference = "Reference", ProjectReference = "ProjectReference",
        PackageReference = "PackageReference", Resource = "EmbeddedResource",
        ExcludedClass = "NFMDP_PE_ExcludeClassByName";

    private const int LongestValue = 100_000;

    private static readonly string[] FileKinds = [Compile, ProjectReference, Resource];
    private static readonly string[] Kinds = [.. FileKinds, Reference, PackageReference, ExcludedClass];

    private readonly Dictionary<string, string> _properties = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Configuration"] = "Release",
        ["Platform"] = "AnyCPU",
        ["DefineConstants"] = "TRACE",
        ["LangVersion"] = "9.0",
        ["Optimize"] = "true",
    };

    /// <summary>Properties whose value could not be worked out, each with the reason.</summary>
    private readonly Dictionary<string, RefusalException> _unknown = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string File, XElement Group)> _itemGroups = [];
    private readonly HashSet<string> _imported = [];
    private readonly string _folder;

    public ProjectEvaluation(string path)
    {
        _folder = Path.GetDirectoryName(path)!;
        _properties["MSBuildProjectDirectory"] = _folder;
        _properties["ProjectDir"] = _folder + Path.DirectorySeparatorChar;
        _properties["MSBuildProjectName"] = _properties["Name"] = Path.GetFileNameWithoutExtension(path);
        _properties["MSBuildProjectExtension"] = Path.GetExtension(path);
        Import(path);

        // nanoFramework's targets, at the end of a project, are what brings this file in.
        for (string? folder = _folder; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Path.Combine(folder, "Directory.Build.props") is var shared && File.Exists(shared))
            {
                Import(shared);
                break;
            }
        }

        foreach ((string file, XElement group) in _itemGroups)
        {
            foreach (XElement item in group.Elements().Where(item => Kinds.Contains(item.Name.LocalName)))
            {
                Understood(file, item, () => Add(file, item));
            }
        }
    }

    public List<ProjectItem> Items { get; } = [];

    /// <summary>A property's value; empty if it has none.</summary>
    public string this[string name] =>
        _unknown.TryGetValue(name, out RefusalException? cause) ? throw cause : _properties.GetValueOrDefault(name, "");

    [GeneratedRegex(@"\$\(([\w-]+)\)")]
    private static partial Regex Property();

    private static RefusalException NotUnderstood(string file, XElement element) => new(
        $"{ProjectText.Place(file, element)}: <{element.Name.LocalName}> depends on a condition or an MSBuild function "
        + "that NanoIir cannot work out. Write it plainly, or build the project in Visual Studio and "
        + "deploy its image.");

    private static void Understood(string file, XElement element, Action work)
    {
        try
        {
            work();
        }
        catch (NotSupportedException)
        {
            throw NotUnderstood(file, element);
        }
    }

    private void Import(string file)
    {
        if (_imported.Add(file))
        {
            Read(file, ProjectText.Xml(file, "Project"));
        }
    }

    private void Read(string file, XElement parent)
    {
        foreach (XElement element in parent.Elements())
        {
            switch (element.Name.LocalName)
            {
                case "PropertyGroup":
                    element.Elements().ToList().ForEach(property => Set(file, property));
                    break;
                case "ItemGroup":
                    _itemGroups.Add((file, element));
                    break;
                case "Import":
                    ReadImport(file, element);
                    break;
                case "ImportGroup":
                    Read(file, element);
                    break;
                case "Choose":
                    Understood(file, element, () =>
                        Read(file, element.Elements().FirstOrDefault(branch => Holds(file, branch)) ?? new("None")));
                    break;
            }
        }
    }

    /// <summary>
    /// Only the user's own files are read: shared projects and settings. The others add steps to MSBuild.
    /// </summary>
    private void ReadImport(string file, XElement import)
    {
        string spelled = (string?)import.Attribute("Project") ?? "";
        bool isShared = spelled.EndsWith(".projitems", StringComparison.OrdinalIgnoreCase);
        if (spelled.Contains("NFProjectSystem.") || spelled.Replace('\\', '/').Split('/').Contains("packages"))
        {
            return;
        }

        try
        {
            string path = ProjectPath.Resolve(Path.GetDirectoryName(file)!, Expand(file, spelled));
            if (Holds(file, import.Parent!) && Holds(file, import) && (isShared || File.Exists(path)))
            {
                Import(File.Exists(path) ? path : throw new RefusalException(
                    $"{ProjectText.Place(file, import)}: the shared project '{ProjectPath.Shown(path)}' is missing."));
            }
        }
        catch (NotSupportedException) when (isShared)
        {
            throw NotUnderstood(file, import);
        }
        catch (NotSupportedException)
        {
            // Such imports chain the settings files of desktop projects.
        }
    }

    private void Set(string file, XElement property)
    {
        string name = property.Name.LocalName;
        try
        {
            // As when they are given on MSBuild's command line, a project cannot change these two.
            if (name is not ("Configuration" or "Platform") && Holds(file, property.Parent!) && Holds(file, property))
            {
                _properties[name] = Expand(file, property.Value.Trim());
                _unknown.Remove(name);
            }
        }
        catch (NotSupportedException)
        {
            _unknown.TryAdd(name, NotUnderstood(file, property));
        }
    }

    private void Add(string file, XElement element)
    {
        if (!Holds(file, element.Parent!) || !Holds(file, element))
        {
            return;
        }

        string kind = element.Name.LocalName;
        HashSet<string> removed = [.. Listed(file, element, "Remove")];
        Items.RemoveAll(item => item.Kind == kind && removed.Contains(item.Include));

        IEnumerable<XElement> hints = element.Elements().Where(child => child.Name.LocalName == "HintPath");
        string? hint = hints.LastOrDefault(child => Holds(file, child))?.Value ?? element.Attribute("HintPath")?.Value;
        string? hintPath = hint is null ? null : ProjectPath.Resolve(_folder, Expand(file, hint));
        foreach (string include in Listed(file, element, "Include").Except(Listed(file, element, "Exclude")))
        {
            Items.Add(new(kind, include, ProjectText.Place(file, element), hintPath));
        }
    }

    private IEnumerable<string> Listed(string file, XElement item, string attribute)
    {
        string[] parts = Expand(file, (string?)item.Attribute(attribute) ?? "")
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return FileKinds.Contains(item.Name.LocalName)
            ? parts.SelectMany(part => ProjectPath.Expand(_folder, part))
            : parts;
    }

    private bool Holds(string file, XElement element)
    {
        string folder = element.Name.LocalName == "Import" ? Path.GetDirectoryName(file)! : _folder;
        return Condition.Holds((string?)element.Attribute("Condition") ?? "", text => Expand(file, text), folder);
    }

    private string Expand(string file, string text)
    {
        string ValueOf(Match match) => match.Groups[1].Value switch
        {
            "MSBuildThisFileDirectory" => Path.GetDirectoryName(file) + "/",
            string name when _unknown.ContainsKey(name) => throw new NotSupportedException(),
            string name => _properties.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(name) ?? "",
        };

        string rest = Property().Replace(text, ""), expanded = Property().Replace(text, ValueOf);
        bool hasFunction = rest.Contains("$(") || rest.Contains("@(") || rest.Contains("%(");
        return hasFunction || expanded.Length > LongestValue ? throw new NotSupportedException() : expanded;
    }
}
