using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Projects;

namespace NanoIir.Cli.Commands;

internal sealed class DeployCommand : Job
{
    private readonly Argument<string> _project;
    private readonly BuildOptions _build;
    private readonly DeployOptions _deploy;

    public DeployCommand()
        : base(
            "deploy",
            "Build a project, put it on a board, and show the board starting it",
            BuildOptions.MakeProject,
            "nanoiir deploy my-sensor --port /dev/ttyUSB0")
    {
        _project = Operand("PROJECT", BuildOptions.ProjectHelp + "; or an image that is built already");
        (_build, _deploy) = (new(this), new(this));
        OfferJson();
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        string path = given.GetRequiredValue(_project);
        Deployer deployer = _deploy.Read(given, terminal);
        bool isImage = File.Exists(path) && !path.EndsWith(NanoProject.Ending, StringComparison.OrdinalIgnoreCase);
        DeploymentImage image = isImage
            ? DeploymentImage.Open(path, "Give a project, or the .bin that its build writes.")
            : _build.Build(NanoProject.Open(path), given, terminal).Image;
        using RunningBoard board = deployer.Deploy(image);
        if (WantsJson(given))
        {
            terminal.Json(new()
            {
                ["passed"] = true,
                ["port"] = board.Port,
                ["baud"] = board.BaudRate,
                ["target"] = board.Firmware.Target,
                ["firmware"] = board.Firmware.Version.ToString(),
                ["bytes"] = image.Bytes.Length,
            });
        }

        terminal.Note($"Deployed to {board.Port}.");
        return ExitStatus.Done;
    }
}
