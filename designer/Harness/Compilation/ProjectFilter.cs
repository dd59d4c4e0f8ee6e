using Microsoft.CodeAnalysis.CSharp;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Deployment.Projects;
using NanoIir.Signals.Files;

namespace NanoIir.Harness.Compilation;

/// <summary>The filter.toml beside an application's project, and the files that were made from it.</summary>
internal sealed class ProjectFilter(NanoProject project)
{
    private static readonly string[] ProjectEndings = [".cs", ".toml", ".json", ".config", ".sln", NanoProject.Ending];

    public string Folder { get; } = ProjectPath.Shown(project.Folder);

    public string SpecPath => Path.Combine(Folder, "filter.toml");

    /// <summary>
    /// What the application was built around: the stored design, or its SPEC; null if it has neither.
    /// </summary>
    public string? DesignPath => new[] { StoredPath, SpecPath }.FirstOrDefault(File.Exists);

    private string StoredPath => Path.Combine(Folder, GeneratedFiles.DesignName);

    /// <summary>
    /// Results are written even when the project cannot be read, so its files are known by their endings.
    /// </summary>
    public static void RefuseIfPartOfProject(string? output)
    {
        if (File.Exists(output) && ProjectEndings.Contains(Path.GetExtension(output), StringComparer.OrdinalIgnoreCase))
        {
            throw new RefusalException($"Writing '{output}' would replace a file of a project. Choose another name.");
        }
    }

    /// <summary>
    /// Whether the SPEC says something else than when it was last designed. Files that an earlier release or another
    /// system wrote from the same SPEC are left as they are.
    /// </summary>
    public bool HasChanged()
    {
        if (!File.Exists(SpecPath))
        {
            return false;
        }

        SpecDocument wanted = DesignFile.ReadSpec(SpecPath);
        if (Stored() is not { } stored)
        {
            FilterDesign design = DesignFile.ReadDesign(SpecPath);
            return GeneratedFiles.Differences(design, Folder).Any() || SamplerFiles.Differences(design, Folder).Any();
        }

        // Version control may have brought another filter's file, and left design.json alone.
        string source = Path.Combine(Folder, stored.SourceFileName);
        return wanted != stored.Spec.Document
            || !File.Exists(source)
            || !InputFile.ReadText(source).Contains(stored.Fingerprint, StringComparison.Ordinal)
            || SamplerFiles.Differences(stored, Folder).Any();
    }

    /// <summary>
    /// Refuses a design that misses its specification, or is not the filter that the project compiles.
    /// </summary>
    public void RefuseIfUnfit()
    {
        if (DesignPath is null)
        {
            return;
        }

        const string Anyway = "nanoiir deploy puts the project on the board as it is.";
        FilterDesign design = DesignFile.ReadDesign(DesignPath);
        if (!design.MeetsSpec)
        {
            string miss = $"The filter misses its specification, and nanoiir design says why. {Anyway}";
            throw new RefusalException(miss) { IsMiss = true };
        }

        IEnumerable<string> sources = project.InBuildOrder.SelectMany(each => each.Sources).Select(ProjectText.Read);
        if (!sources.Any(source => source.Contains(design.Fingerprint, StringComparison.Ordinal)))
        {
            string cause = GeneratedFiles.Unused(design, Folder).FirstOrDefault()
                ?? $"{Path.GetFileName(project.FilePath)} does not compile {design.SourceFileName}. Add it there.";
            throw new RefusalException($"{cause} {Anyway}");
        }
    }

    /// <summary>Refuses a program whose generated sampler is never told to send what verify listens for.</summary>
    public void RefuseIfSamplerIsSilent()
    {
        string[] sources = [.. project.InBuildOrder.SelectMany(each => each.Sources).Select(ProjectText.Read)];
        IEnumerable<string> own = sources.Where(text => !text.Contains(FileHeader.Signature, StringComparison.Ordinal));
        if (sources.Any(text => SamplerShape.Find(text) is not null)
            && !own.Any(text => SyntaxFactory.ParseTokens(text).Any(token => token.Text == "UseUsb")))
        {
            throw new RefusalException(
                "The program sends nothing to verify. Call sampler.UseUsb() before its Start(); "
                + "a new project has that line as a comment in Program.cs.");
        }
    }

    private FilterDesign? Stored()
    {
        try
        {
            return File.Exists(StoredPath) ? DesignFile.ReadDesign(StoredPath) : null;
        }
        catch (RefusalException)
        {
            // It is damaged, and designing again replaces it.
            return null;
        }
    }
}
