using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace NanoIir.Tests;

/// <summary>
/// Between the folders of a project, arrows run one way. The build already sees to that between projects. A folder is judged, and
/// not a namespace, because some released types keep the namespace of a folder that they have left.
/// </summary>
public class ArrowTests
{
    /// <summary>Each step of a design may use only those before it.</summary>
    private static readonly string[] CoreSteps =
    [
        "", "Numerics", "Specification", "Prototypes", "Transforms", "Discretisation", "Sections", "Responses", "Arrangement", "Stages",
        "Arithmetic", "Kernels", "Chain", "Documents", "Designs", "CodeGeneration", "Derivation", "Storage", "FrontEnd", "Recipes",
    ];

    [Fact]
    public void Each_step_of_a_design_uses_only_earlier_ones()
    {
        (string From, string To, string Example)[] arrows = Arrows("Core");

        Assert.Contains(arrows, arrow => arrow is ("Designs", "Arithmetic", _));
        Assert.Empty(arrows.SelectMany(arrow => new[] { arrow.From, arrow.To }).Except(CoreSteps));
        Assert.Empty(arrows.Where(arrow => Array.IndexOf(CoreSteps, arrow.To) > Array.IndexOf(CoreSteps, arrow.From)).ToList());
    }

    [Theory]
    [InlineData("Signals")]
    [InlineData("Deployment")]
    [InlineData("Harness")]
    [InlineData("Reports")]
    public void No_folders_form_a_circle(string project)
    {
        List<(string From, string To, string Example)> arrows = [.. Arrows(project)];
        Assert.NotEmpty(arrows);

        // An arrow into a folder that uses no other, or out of one that no other uses, is part of no circle.
        while (arrows.Where(arrow => arrows.All(next => next.From != arrow.To) || arrows.All(before => before.To != arrow.From)).ToList()
            is [_, ..] free)
        {
            arrows.RemoveAll(free.Contains);
        }

        Assert.True(arrows.Count == 0, string.Join('\n', arrows));
    }

    private static (string From, string To, string Example)[] Arrows(string project)
    {
        Dictionary<string, string> folders = FoldersOfTypes(Places.InRepository("designer/" + project));
        Architecture compiled = new ArchLoader().LoadAssembly(System.Reflection.Assembly.Load("NanoIir." + project)).Build();
        string? FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '`', '/')[0]);
        return
        [
            .. compiled.Types.SelectMany(type => type.Dependencies)
                .Select(use => (From: FolderOf(use.Origin), To: FolderOf(use.Target), Example: $"{use.Origin.Name} uses {use.Target.Name}"))
                .Where(arrow => arrow is { From: not null, To: not null } && arrow.From != arrow.To)
                .DistinctBy(arrow => (arrow.From, arrow.To)),
        ];
    }

    private static Dictionary<string, string> FoldersOfTypes(string project)
    {
        Dictionary<string, string> folders = [];
        foreach (string file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories))
        {
            string[] path = Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar);
            string text = path[0] is "bin" or "obj" ? "" : File.ReadAllText(file), space = Regex.Match(text, @"(?m)^namespace ([\w.]+);").Groups[1].Value;
            foreach (Match declared in Regex.Matches(text, @"(?m)^(?:public|internal) [\w ]*?(?:class|record struct|record|struct|enum|interface) (\w+)"))
            {
                folders[$"{space}.{declared.Groups[1].Value}"] = path.Length > 1 ? path[0] : "";
            }
        }

        return folders;
    }
}
