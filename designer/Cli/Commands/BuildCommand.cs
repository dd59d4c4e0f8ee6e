using System.Text.Json.Nodes;
using NanoIir.Deployment.Building;
using NanoIir.Deployment.Projects;

namespace NanoIir.Cli.Commands;

internal sealed class BuildCommand : Job
{
    private readonly Argument<string> _project;
    private readonly BuildOptions _build;

    public BuildCommand()
        : base(
            "build",
            "Build a nanoFramework project into the image that a board takes",
            BuildOptions.MakeProject,
            "nanoiir build my-sensor")
    {
        _project = Operand("PROJECT", BuildOptions.ProjectHelp);
        _build = new(this);
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        BuildResult built = _build.Build(NanoProject.Open(given.GetRequiredValue(_project)), given, terminal);
        if (WantsJson(given))
        {
            terminal.Json(new()
            {
                ["image"] = built.ImagePath,
                ["bytes"] = built.Image.Bytes.Length,
                ["assemblies"] = new JsonArray([.. built.Assemblies.Select(Described)]),
                ["restored"] = new JsonArray([.. built.Restored.Select(package => JsonValue.Create(package.Id))]),
                ["compiled"] = new JsonArray([.. built.Compiled.Select(name => JsonValue.Create(name))]),
            });
        }
        else
        {
            terminal.Output.WriteLine(BuildOptions.Summary(built));
        }

        return ExitStatus.Done;
    }

    private static JsonObject Described(BuiltAssembly assembly) => new()
    {
        ["name"] = assembly.Name,
        ["path"] = assembly.Path,
        ["version"] = assembly.Pe.Version.ToString(),
        ["nativeChecksum"] = $"0x{assembly.Pe.NativeChecksum:X8}",
    };
}
