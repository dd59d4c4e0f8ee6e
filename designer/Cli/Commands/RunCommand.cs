using System.Diagnostics;
using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Projects;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Verification;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class RunCommand : Job
{
    private const string Target = "--target", JUnit = "--junit";

    private readonly Argument<string> _project;
    private readonly BuildOptions _build;
    private readonly DeployOptions _deploy;
    private readonly Option<string> _seconds;
    private readonly Option<bool> _verify;
    private readonly SimulationOptions _simulation;

    /// <summary>The options that are about a real board or its packages.</summary>
    private readonly Option[] _ofBoard;

    /// <summary>The options of verify that this command lacks, which are passed on as they were typed.</summary>
    private readonly Option[] _ofVerify;

    public RunCommand()
        : base(
            "run",
            "Design again if need be, build, deploy, and show the board's console",
            BuildOptions.MakeProject,
            "nanoiir run my-sensor --simulate --seconds 2",
            "nanoiir run my-sensor --port /dev/ttyUSB0 --verify --junit results.xml")
    {
        _project = Operand("PROJECT", BuildOptions.ProjectHelp);
        _build = new(this);
        int first = Options.Count;
        _deploy = new(this);
        _ofBoard = [.. Options.Skip(first)];
        _seconds = Value("seconds", "S", "Stop showing the console after so long; otherwise Ctrl+C stops it");
        _simulation = new(this);
        _verify = Switch("verify", "Verify the board in place of showing its console; the options below are for this");
        OfferJson();
        _ofVerify = [.. new VerifyCommand().Options.Where(option => Options.All(own => own.Name != option.Name))];
        Array.ForEach(_ofVerify, Add);
        _ofVerify.Single(option => option.Name == Target).Description =
            "serial:PORT, for an app that speaks through an adapter [default: the board's own USB socket]";
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        bool verifies = given.GetValue(_verify);
        RefuseWhatHasNoEffect(given, verifies);
        TimeSpan? duration = SocketOptions.Duration(given.GetValue(_seconds));
        if (_simulation.IsAsked(given))
        {
            NanoProject project = NanoProject.Open(given.GetRequiredValue(_project));
            DesignIfChanged(project, terminal);
            return _simulation.Run(project, duration, given, terminal);
        }

        Deployer deployer = _deploy.Read(given, terminal);
        if (verifies)
        {
            return Verify(given, deployer, terminal);
        }

        using RunningBoard board = Start(NanoProject.Open(given.GetRequiredValue(_project)), given, deployer, terminal);
        return SocketOptions.UntilInterrupted(() => board.Watch(duration));
    }

    private static void DesignIfChanged(NanoProject project, Terminal terminal)
    {
        var filter = new ProjectFilter(project);
        if (filter.HasChanged())
        {
            terminal.Note($"Designing again, because '{filter.SpecPath}' has changed.");
            var design = new DesignCommand();
            ParseResult arguments = design.Parse([filter.SpecPath, "--out", filter.Folder]);
            if (design.Run(arguments, terminal.WithoutOutput()) != ExitStatus.Done)
            {
                throw new RefusalException("The new design fails, so the board was left as it is.") { IsMiss = true };
            }
        }

        filter.RefuseIfUnfit();
    }

    private static IEnumerable<string> AsTyped(ParseResult given, Option option) =>
        given.GetResult(option) is { Implicit: false } typed
            ? [option.Name, .. typed.Tokens.Select(token => token.Value)]
            : [];

    private void RefuseWhatHasNoEffect(ParseResult given, bool verifies)
    {
        string? FirstGiven(IEnumerable<Option> options) =>
            options.SelectMany(each => AsTyped(given, each)).FirstOrDefault();
        bool simulates = _simulation.IsAsked(given);
        if (simulates && FirstGiven([_verify, .. _ofBoard]) is { } ofBoard)
        {
            throw new RefusalException($"{ofBoard} is for a real board, which --simulate replaces. Leave one out.");
        }

        Option needed = _simulation.Dependent[0];
        if (FirstGiven(_simulation.Dependent) is { } dependent && !(simulates && FirstGiven([needed]) is not null))
        {
            throw new RefusalException(
                $"{dependent} has no effect without {(simulates ? needed.Name : "--simulate")}. Add "
                + "that, or leave it out.");
        }

        if (verifies && given.GetValue(_seconds) is not null)
        {
            throw new RefusalException("--seconds is for the console, which --verify replaces. Leave one out.");
        }

        if (!verifies && ForVerify(given) is [string option, ..])
        {
            throw new RefusalException($"{option} has no effect without --verify. Add that, or leave it out.");
        }

        if (given.GetValue<string>(Target) is { } target && !BoardWait.IsBoard(target))
        {
            throw new RefusalException(
                $"Target {Quoted(target)} is not the board. Give serial:PORT, or none for the board's own USB socket.");
        }
    }

    private List<string> ForVerify(ParseResult given) =>
        [.. _ofVerify.SelectMany(option => AsTyped(given, option)), .. WantsJson(given) ? ["--json"] : (string[])[]];

    private RunningBoard Start(NanoProject project, ParseResult given, Deployer deployer, Terminal terminal)
    {
        DesignIfChanged(project, terminal);
        return deployer.Deploy(_build.Build(project, given, terminal).Image);
    }

    private int Verify(ParseResult given, Deployer deployer, Terminal terminal)
    {
        (string path, string? junit) = (given.GetRequiredValue(_project), given.GetValue<string>(JUnit));
        ProjectFilter.RefuseIfPartOfProject(junit);
        List<string> arguments = ForVerify(given);
        var verify = new VerifyCommand();
        bool isThroughUsb = given.GetValue<string>(Target) is null;

        // The port is known only after the deployment, and a wrong option must not cost one.
        string[] anyPort = isThroughUsb ? [Target, UsbVerifier.Prefix + "PORT"] : [];
        verify.ReadOptions(verify.Parse([path, .. arguments, .. anyPort]));
        var clock = Stopwatch.StartNew();
        using (OutputFile? results = junit is null ? null : new(junit))
        {
            try
            {
                NanoProject project = NanoProject.Open(path);
                var filter = new ProjectFilter(project);
                _ = filter.DesignPath ?? throw new RefusalException(
                    $"There is no filter.toml or design.json in '{filter.Folder}' to verify the board against.");
                filter.RefuseIfSamplerIsSilent();
                using RunningBoard board = Start(project, given, deployer, terminal);
                arguments.Insert(0, filter.DesignPath);
                if (isThroughUsb)
                {
                    arguments.AddRange([Target, UsbVerifier.Prefix + board.Port, "--baud", Exact(board.BaudRate)]);
                }
            }
            catch (Exception failure) when (results is not null && failure is not OperationCanceledException)
            {
                // A CI job shows only this file, so a build or a deployment that fails must be in it too.
                results.Writer.Write(VerificationReport.OfError("board", "", failure, clock.Elapsed).ToJUnit());
                results.Commit();
                throw;
            }
        }

        return verify.Run(verify.Parse(arguments), terminal);
    }
}
