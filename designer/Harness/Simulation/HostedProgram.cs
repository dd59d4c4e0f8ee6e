using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using NanoIir.Core.CodeGeneration;
using NanoIir.Deployment;
using NanoIir.Deployment.Projects;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Simulation;

/// <summary>Compiles an application and its libraries as one program for the simulated board.</summary>
internal sealed class HostedProgram
{
    /// <summary>The simulated board shows its devices to an assembly of this name.</summary>
    public const string AssemblyName = "NanoIir.Firmware.Board";

    private const string OwnNamespace = "namespace NanoIir.Firmware.";

    /// <summary>The errors for a type, namespace or member that is not known.</summary>
    private static readonly string[] NotFound = ["CS0103", "CS0117", "CS0234", "CS0246", "CS1061"];

    private readonly NanoProject _project;
    private readonly Observer _observer;
    private readonly CSharpParseOptions _language;
    private readonly PackageName[] _packages, _lacking;
    private readonly SyntaxTree[] _sources;

    public HostedProgram(NanoProject project, Observer observer)
    {
        (_project, _observer) = (project, observer);
        _language = new(
            LanguageVersionFacts.TryParse(project["LangVersion"], out var version) ? version : LanguageVersion.CSharp9,
            preprocessorSymbols: [.. project.Listed("DefineConstants"), "NANOFRAMEWORK_1_0"]);
        _packages = [.. project.InBuildOrder.SelectMany(each => each.Packages).Where(each => !each.IsForDevelopment)];
        _lacking = [.. _packages.Where(package => !StandIns.Has(package)).DistinctBy(package => package.Id)];
        _sources = [.. project.InBuildOrder.SelectMany(each => each.Sources).Distinct().Select(Parsed)];
        Samplers = [.. _sources.Select(tree => SamplerShape.Find(tree.ToString())?.Shape).OfType<SamplerShape>()];
    }

    public SamplerShape[] Samplers { get; }

    /// <summary>The sensor whose package the program has; <see cref="Sensor.Other"/> if none has a stand-in.</summary>
    public Sensor Sensor => Sensor.All.LastOrDefault(sensor =>
        sensor.Packages is [var binding, ..] && _packages.Any(binding.Name.HasIdOf)) ?? Sensor.Other;

    /// <summary>The chip that the project names, or else that of the whole app's settings.</summary>
    public Chip Chip => _project[SensorProject.ChipProperty] is [_, ..] word
        ? Chip.Parse(word)
        : Chip.All.FirstOrDefault(chip => Mentions($"Board => Profile.{chip.Profile};")) ?? Chip.All[0];

    /// <summary>The program's Main.</summary>
    /// <param name="replacesSensor">
    /// Whether the board's signal takes the place of a sampler's own Open and Read.
    /// </param>
    /// <exception cref="RefusalException">It does not compile, for a board or for want of a stand-in.</exception>
    public Action Compile(bool replacesSensor)
    {
        SyntaxTree[] sources = _sources;
        Diagnostic? error = FirstError(sources);
        if (replacesSensor)
        {
            // The sensor's file may well need a package that has no stand-in, and the program does without that file.
            bool isLeftOut = error is not null && _lacking.Length > 0;
            sources = [.. sources.Where(tree => !(isLeftOut && HasSensorMethods(tree)))];
            error =
                isLeftOut ? FirstError([.. sources, .. Samplers.Select(shape => SensorPart(shape, _ => "0"))]) : error;
            sources = [.. sources.Select(WithoutSensorMethods), .. Samplers.Select(shape => SensorPart(shape, Played))];
        }

        if (error is not null)
        {
            throw Refusal(error);
        }

        if (_lacking.Length > 0)
        {
            _observer.Warn($"{Lack()} The program runs without {(_lacking.Length == 1 ? "it" : "them")}.");
        }

        return Load(sources);
    }

    private static string Played(int channel) => $"{ProgramRewriter.Board}.Read({channel})";

    private SyntaxTree Parsed(string path)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(ProjectText.Read(path), _language, ProjectPath.Shown(path));

        // Each project has its own version and title, and here they are one assembly.
        CompilationUnitSyntax root = tree.GetCompilationUnitRoot();
        return root.AttributeLists.Count == 0 ? tree : tree.WithRootAndOptions(root.WithAttributeLists([]), _language);
    }

    private bool Mentions(string code) =>
        _sources.Any(tree => tree.ToString().Contains(code, StringComparison.Ordinal));

    private IEnumerable<MethodDeclarationSyntax> SensorMethods(SyntaxTree tree) =>
        from method in tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>()
        where method.Identifier.Text is "Open" or "Read" && method.Modifiers.Any(SyntaxKind.PartialKeyword)
        where method.Body is not null || method.ExpressionBody is not null
        where method.Parent is ClassDeclarationSyntax type && Samplers.Any(shape => shape.Name == type.Identifier.Text)
        select method;

    private bool HasSensorMethods(SyntaxTree tree) => SensorMethods(tree).Any();

    private SyntaxTree WithoutSensorMethods(SyntaxTree tree) => HasSensorMethods(tree)
        ? tree.WithRootAndOptions(
            tree.GetRoot().RemoveNodes(SensorMethods(tree), SyntaxRemoveOptions.KeepDirectives)!, _language)
        : tree;

    /// <summary>A part of a sampler with a Read that gives these readings.</summary>
    private SyntaxTree SensorPart(SamplerShape shape, Func<int, string> reading)
    {
        IEnumerable<string> statements = shape.ChannelNames.Select((name, channel) =>
            $"{(shape.Channels == 1 ? "return" : name + " =")} ({shape.ReadingType}){reading(channel)};");
        string read = $"{shape.ReadSignature} {{ {string.Concat(statements)} }}";
        return CSharpSyntaxTree.ParseText(
            $"namespace {shape.Namespace} {{ partial class {shape.Name} {{ {read} }} }}", _language);
    }

    private CSharpCompilation Compilation(IEnumerable<SyntaxTree> trees, MetadataReference[] library) =>
        CSharpCompilation.Create(AssemblyName, trees, library, new(
            OutputKind.ConsoleApplication,
            mainTypeName: _project["StartupObject"] is [_, ..] start ? start : null,
            optimizationLevel: OptimizationLevel.Release,
            allowUnsafe: true));

    /// <summary>What a board's compiler would refuse. Desktop .NET has much that CoreLibrary lacks.</summary>
    private Diagnostic? FirstError(SyntaxTree[] sources)
    {
        IEnumerable<SyntaxTree> devices =
            StandIns.Declarations.Select(text => CSharpSyntaxTree.ParseText(text, _language));
        HashSet<string> excused = [.. _packages.SelectMany(StandIns.DesktopNames)];
        bool IsExcused(Diagnostic error) => NotFound.Contains(error.Id) && error.Location.SourceTree is { } tree
            && tree.GetText().ToString(error.Location.SourceSpan).Split('.').Any(excused.Contains);
        return Compilation([.. sources, .. devices], Compiler.NanoReferences).GetDiagnostics(_observer.Cancellation)
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error && !IsExcused(diagnostic))
            .OrderBy(error => Array.IndexOf(sources, error.Location.SourceTree))
            .ThenBy(error => error.Location.SourceSpan.Start)
            .FirstOrDefault();
    }

    private Action Load(SyntaxTree[] sources)
    {
        CSharpParseOptions language =
            _language.WithPreprocessorSymbols(_language.PreprocessorSymbolNames.Append("SIMULATED_BOARD"));
        SyntaxTree ForBoard(SyntaxTree tree)
        {
            string text = tree.ToString();
            bool isOurs = text.Contains(OwnNamespace, StringComparison.Ordinal)
                || text.Contains(FileHeader.Signature, StringComparison.Ordinal);
            SyntaxTree parsed = CSharpSyntaxTree.ParseText(text, language, tree.FilePath);
            return isOurs ? parsed : parsed.WithRootAndOptions(new ProgramRewriter().Visit(parsed.GetRoot()), language);
        }

        IEnumerable<SyntaxTree> standIns = StandIns.Sources.Select(text => CSharpSyntaxTree.ParseText(text, language));
        using var image = new MemoryStream();
        EmitResult result = Compilation([.. sources.Select(ForBoard), .. standIns], Compiler.DesktopReferences)
            .Emit(image, cancellationToken: _observer.Cancellation);
        if (result.Diagnostics.FirstOrDefault(each => each.Severity == DiagnosticSeverity.Error) is { } error)
        {
            throw new RefusalException($"The simulated board lacks something that the program uses. {Worded(error)}.");
        }

        image.Position = 0;
        MethodInfo main = new AssemblyLoadContext(AssemblyName, isCollectible: true).LoadFromStream(image).EntryPoint!;
        object[] arguments = [.. main.GetParameters().Select(_ => Array.Empty<string>())];
        return () => main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private static string Worded(Diagnostic diagnostic) =>
        CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture).TrimEnd('.');

    private string Lack() =>
        $"The simulated board has no stand-in for {string.Join(", ", _lacking.Select(package => package.Id))}.";

    private RefusalException Refusal(Diagnostic error)
    {
        if (!NotFound.Contains(error.Id))
        {
            return new($"{_project.AssemblyName} does not compile. {Worded(error)}.");
        }

        return new(_lacking.Length > 0
            ? $"{Lack()} Run the program on a board, or leave out what needs that: {Worded(error)}."
            : $"{_project.AssemblyName} does not compile for the simulated board, whose stand-ins have only the usual "
                + $"members of a package. {Worded(error)}.");
    }
}
