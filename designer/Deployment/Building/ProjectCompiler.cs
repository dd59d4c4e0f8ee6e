using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Building;

/// <summary>Compiles one project as Visual Studio does in Release.</summary>
internal sealed class ProjectCompiler(NanoProject project, IReadOnlyList<BuiltAssembly> references, Observer observer)
{
    private const int MostErrorsShown = 20;

    /// <summary>A version with a * in it is made from the clock.</summary>
    private const string VersionHasWildcard = "CS8357";

    /// <summary>The errors for a type or namespace that is not known.</summary>
    private static readonly string[] NotFound = ["CS0012", "CS0103", "CS0234", "CS0246"];

    private static readonly string[] Properties =
    [
        "OutputType", "DefineConstants", "LangVersion", "Optimize", "Nullable", "AllowUnsafeBlocks", "StartupObject",
        "CheckForOverflowUnderflow", "TreatWarningsAsErrors", "NoWarn", "SignAssembly", "AssemblyOriginatorKeyFile",
    ];

    private readonly (string Path, string Text)[] _sources =
        [.. project.Sources.Select(path => (path, ProjectText.Read(path)))];

    /// <summary>All that the result depends on, besides the references.</summary>
    public byte[] Inputs => BuildCache.Input(
        [project.AssemblyName, .. Properties.Select(name => project[name]), .. _sources.Select(source => source.Text)]);

    /// <exception cref="RefusalException">The sources do not compile. The message has the first error.</exception>
    public byte[] Compile()
    {
        var language = new CSharpParseOptions(
            Language(), preprocessorSymbols: [.. project.Listed("DefineConstants"), "NANOFRAMEWORK_1_0"]);
        var compilation = CSharpCompilation.Create(
            project.AssemblyName,
            _sources.Select(
                source => CSharpSyntaxTree.ParseText(source.Text, language, ProjectPath.Shown(source.Path))),
            references.Select(
                each => MetadataReference.CreateFromImage(each.Compiled.Bytes, filePath: each.CompiledPath)),
            Options());
        (byte[] image, EmitResult result) = Emit(compilation);
        if (result.Diagnostics.Any(diagnostic => diagnostic.Id == VersionHasWildcard))
        {
            (image, result) = Emit(compilation.WithOptions(compilation.Options.WithDeterministic(false)));
        }

        Diagnostic[] Of(DiagnosticSeverity severity) =>
        [
            .. result.Diagnostics.Where(diagnostic => diagnostic.Severity == severity && !diagnostic.IsSuppressed)
                .OrderBy(diagnostic =>
                    diagnostic.Location.SourceTree is { } file ? compilation.SyntaxTrees.IndexOf(file) : -1)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];
        if (!result.Success)
        {
            throw Refusal(Of(DiagnosticSeverity.Error));
        }

        Array.ForEach(Of(DiagnosticSeverity.Warning), warning => observer.Note(Worded(warning)));
        return image;
    }

    /// <summary>In the form that editors and CI services follow to the line.</summary>
    private static string Worded(Diagnostic diagnostic) =>
        CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture).TrimEnd('.');

    private (byte[] Image, EmitResult Result) Emit(CSharpCompilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(
            image,
            options: new EmitOptions(runtimeMetadataVersion: "v4.0.30319"),
            cancellationToken: observer.Cancellation);
        return (image.ToArray(), result);
    }

    private LanguageVersion Language() => LanguageVersionFacts.TryParse(project["LangVersion"], out var version)
        ? version
        : throw new RefusalException(
            $"'{ProjectPath.Shown(project.FilePath)}' has the unknown LangVersion "
            + $"{Quoted(project["LangVersion"])}. Use 9.0.");

    private CSharpCompilationOptions Options()
    {
        // A key is of use only to InternalsVisibleTo, since a board checks no signature.
        string key = ProjectPath.Resolve(project.Folder, project["AssemblyOriginatorKeyFile"]);
        bool isSigned = project.IsSet("SignAssembly") && File.Exists(key);

        // 1701 and 1702 are about versions that differ. The interpreter has its own rule, by which the image is judged.
        IEnumerable<string> silenced = project.Listed("NoWarn").Concat(["1701", "1702"])
            .Select(id => char.IsDigit(id[0]) ? "CS" + id.PadLeft(4, '0') : id).Distinct();
        bool hasNullable = Enum.TryParse(project["Nullable"], ignoreCase: true, out NullableContextOptions nullable);
        return new(
            project.IsApplication ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            mainTypeName: project["StartupObject"] is { Length: > 0 } start ? start : null,
            optimizationLevel: project.IsSet("Optimize") ? OptimizationLevel.Release : OptimizationLevel.Debug,
            checkOverflow: project.IsSet("CheckForOverflowUnderflow"),
            allowUnsafe: project.IsSet("AllowUnsafeBlocks"),
            cryptoKeyFile: isSigned ? key : null,
            publicSign: isSigned,
            generalDiagnosticOption: project.IsSet("TreatWarningsAsErrors")
                ? ReportDiagnostic.Error
                : ReportDiagnostic.Default,
            specificDiagnosticOptions: silenced.Select(id => KeyValuePair.Create(id, ReportDiagnostic.Suppress)),
            deterministic: true,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default,
            nullableContextOptions: hasNullable ? nullable : NullableContextOptions.Disable);
    }

    private RefusalException Refusal(Diagnostic[] errors)
    {
        string count = "";
        if (errors.Length > 1)
        {
            Array.ForEach([.. errors.Take(MostErrorsShown)], error => observer.Note(Worded(error)));
            count = $" The first of {Counted(errors.Length, "error")} is";
        }

        string fix = NotFound.Contains(errors[0].Id) ? WhereItMayBe() : "";
        return new($"{project.AssemblyName} does not compile.{count} {Worded(errors[0])}.{fix}");
    }

    private string WhereItMayBe()
    {
        string inPackage = $" If it is in a package, add that to '{ProjectPath.Shown(project.PackagesPath)}'.";
        string? unlisted =
            Directory.EnumerateFiles(project.Folder, "*.cs").Except(project.Sources).Order().FirstOrDefault();
        return unlisted is null ? inPackage : inPackage
            + $" If it is in {Path.GetFileName(unlisted)}, add <Compile Include=\"{Path.GetFileName(unlisted)}\" /> "
            + $"to {Path.GetFileName(project.FilePath)}.";
    }
}
