using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NanoIir.Cli;

namespace NanoIir.Tests;

/// <summary>
/// What the manual and the help show is run, in order, in a folder that stands for a clone. These alone use the
/// process's current folder; every other test gives whole paths.
/// </summary>
[Collection(nameof(ManualTests))]
public sealed class ManualTests : IDisposable
{
    private readonly Scratch _clone;
    private readonly string _before = Environment.CurrentDirectory;

    public ManualTests(Clones clones)
    {
        _clone = clones.Another();
        foreach (string folder in new[] { "designer/examples", "firmware/App", "firmware/Samples" })
        {
            Directory.CreateDirectory(_clone[folder]);
            Array.ForEach(Directory.GetFiles(Places.InRepository(folder)), file =>
                File.Copy(file, _clone[$"{folder}/{Path.GetFileName(file)}"]));
        }

        Environment.CurrentDirectory = _clone.Folder;
    }

    public static TheoryData<string> Pages =>
    [
        "README.md", "hardware/README.md", "firmware/README.md", "firmware/protocol.md", "firmware/Sampling/README.md",
        .. Directory.GetFiles(Places.InRepository("designer/docs"), "*.md").Select(page => "designer/docs/" + Path.GetFileName(page)),
    ];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Select(page => page.Data).Where(page => Commands(Text(page)).Any())];

    public static TheoryData<string> CommandNames => [.. CommandLine.Root().Subcommands.Select(command => command.Name)];

    public void Dispose() => Environment.CurrentDirectory = _before;

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void A_pages_commands_work(string page) => Run(Commands(Text(page)));

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void The_example_in_a_commands_help_works(string name)
    {
        File.Copy("designer/examples/sensor.csv", "recording.csv");
        string[] example = Outcome.Of($"{name} --help").Succeeded().Output.Split("Example:\n")[1]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        Assert.Contains(example, line => line.StartsWith($"nanoiir {name} ", StringComparison.Ordinal));
        Run(example.Select(line => line["nanoiir ".Length..]));
    }

    [Fact]
    public void The_commands_in_a_new_solutions_readme_work()
    {
        Outcome.Of($"init . --force").Succeeded();

        Assert.NotEmpty(Commands(File.ReadAllText("README.md")));
        Run(Commands(File.ReadAllText("README.md")));
    }

    [Fact]
    public void The_example_spec_designs() =>
        Outcome.Of($"design {_clone.Write("a.toml", Blocks(Text("designer/docs/files.md"), "toml").Single())}").Succeeded();

    [Fact]
    public void The_librarys_example_compiles()
    {
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(
                    path) is "NanoIir.Core.dll" or "System.Runtime.dll" or "System.Private.CoreLib.dll" or "System.Console.dll")
            .Select(path => MetadataReference.CreateFromFile(path));

        var example = CSharpCompilation.Create(
            "Example", [CSharpSyntaxTree.ParseText(Blocks(Text("designer/docs/library.md"), "csharp").Single())], references);

        Assert.Empty(example.GetDiagnostics());
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pages_links_lead_somewhere(string page) =>
        Assert.All(Regex.Matches(Text(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)"), link =>
    {
        string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
        Assert.True(Path.Exists(Places.InRepository(target)), link.Value);
        Assert.True(
            link.Groups[2].Length == 0
                || Text(target).Contains($"# {link.Groups[2].Value.Replace('-', ' ')}\n", StringComparison.OrdinalIgnoreCase),
            link.Value);
    });

    private static string Text(string page) => File.ReadAllText(Places.InRepository(page));

    private static IEnumerable<string> Blocks(string text, string language) =>
        Regex.Matches(text, @"(?ms)^ *```(\w*)\n(.*?)^ *```").Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value);

    // A line with [optional] parts is a synopsis.
    private static IEnumerable<string> Commands(string text) => Blocks(text, "")
        .SelectMany(block => Regex.Matches(block, @"(?m)^ *(?:nanoiir|dotnet run --project designer/Cli --) ([^[\n]*)$"))
        .Select(line => line.Groups[1].Value);

    /// <summary>Supplies what a reader has: NuGet's packages, a board that is plugged in, and a finger for Ctrl+C.</summary>
    private static string Completed(string command)
    {
        string name = command.Split(' ')[0];
        bool endsByItself = command.Contains("--seconds") || command.Contains("--verify");
        if (command.Contains("--simulate"))
        {
            return command + (endsByItself || command.Contains("--signal") ? "" : " --seconds 0.1");
        }

        return command
            + (name is "build" or "deploy" or "run" ? $" --source \"{StandInPackages.Folder}\"" : "")
            + (name is "deploy" or "monitor" or "run" && !command.Contains("--port") ? " --port /dev/ttyUSB0" : "")
            + (name is "monitor" or "run" && !endsByItself ? " --seconds 0.1" : "");
    }

    /// <summary>
    /// /dev/ttyUSB0 has a board that runs what the last init wrote. A command that ends in &amp; is a board of the
    /// reader's own.
    /// </summary>
    private static void Run(IEnumerable<string> commands)
    {
        const string DefaultDesign = "firmware/App/filter.toml";
        string flashed = DefaultDesign, setup = "";
        PortPair ports = null;
        try
        {
            foreach (string command in commands.Select(Completed))
            {
                if (command.Split(' ') is ["init", _, .. var rest])
                {
                    ports?.Dispose();
                    string own = rest.Contains("--sensor") ? command.Split(' ')[1] + "/design.json" : DefaultDesign;
                    (ports, flashed) = (null, rest is [[not '-', ..] design, ..] ? design : own);
                    setup = string.Join(' ', Regex.Matches(command, @"--usb|--channels \d").Select(option => option.Value));
                }

                if (command.Split(' ') is ["board", var simulated, "--port", "./board-port", .. var options, "&"])
                {
                    ports?.Dispose();
                    ports = options is ["--signal", var signal]
                        ? new PortPair().WithBoard(simulated, signal)
                        : new PortPair().WithBoard(simulated, options: string.Join(' ', options));
                    continue;
                }

                if (Regex.IsMatch(command, @"--target c\b"))
                {
                    Tool.SkipWithoutCompiler();
                }

                ports ??= command.Contains("/dev/ttyUSB0") ? new PortPair().WithBoard(flashed, options: setup)
                    : command.Contains("/dev/ttyUSB1") ? new PortPair()
                    : null;
                string typed = command.Replace("/dev/ttyUSB0", ports?.Host).Replace("./host-port", ports?.Host)
                    .Replace("/dev/ttyUSB1", ports?.Board);
                Outcome.Of($"{typed:words}").Succeeded();
            }
        }
        finally
        {
            ports?.Dispose();
        }
    }
}
