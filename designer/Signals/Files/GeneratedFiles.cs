using System.ComponentModel;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Signals.Files;

/// <summary>Compares the files in a folder with those that a design would write there.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedFiles
{
    public const string DesignName = "design.json";

    /// <summary>
    /// One sentence for each file that is out of date. Line ends and encoding may differ, since version control changes
    /// them.
    /// </summary>
    public static IEnumerable<string> Differences(FilterDesign design, string folder) =>
        Differences(design, folder, _ => false, _ => { });

    /// <param name="design">The design.</param>
    /// <param name="folder">The folder.</param>
    /// <param name="stillServes">Judges a C# file that the first release wrote from the same SPEC, whose text is bound to differ.</param>
    /// <param name="passesEarlier">Told the name of each file that passes although an earlier release wrote it.</param>
    internal static IEnumerable<string> Differences(
        FilterDesign design, string folder, Func<string, bool> stillServes, Action<string> passesEarlier)
    {
        string stored = Path.Combine(folder, DesignName);
        bool IsOfEarlierRelease(string name, string text)
        {
            Authorship author = new WantedCode(design, isHeader: name != design.SourceFileName).Judge(text).Author;
            bool passes = author == Authorship.SecondRelease
                || (author == Authorship.FirstRelease && stillServes(text));
            if (passes)
            {
                passesEarlier(name);
            }

            return passes;
        }

        string?[] found =
        [
            .. Code(design).Select(file => CodeDifference(
                Path.Combine(folder, file.Name), file.Text, text => IsOfEarlierRelease(file.Name, text))),
            File.Exists(stored) ? StoredDifference(design, stored) : null,
        ];
        return found.OfType<string>().Select(fault =>
            $"{fault}. Write it again with --out {(folder.Length > 0 ? folder : ".")} and without --check.");
    }

    /// <summary>One sentence for each way in which a project in the folder would still run another filter.</summary>
    public static IEnumerable<string> Unused(FilterDesign design, string folder) => [.. Renamed(design, folder), .. LeftBehind(design, folder)];

    internal static (string Name, Func<string> Text) Source(FilterDesign design) => (design.SourceFileName, () => SourceFile.Write(design));

    internal static (string Name, Func<string> Text) Header(FilterDesign design)
    {
        string Text()
        {
            CIdentifier.CheckAgainstLibraries(design.Spec.Name);
            return HeaderFile.Write(design);
        }

        return (HeaderFile.Name(design.Spec), Text);
    }

    /// <summary>The files of the languages that the design asks for.</summary>
    internal static IEnumerable<(string Name, Func<string> Text)> Code(FilterDesign design)
    {
        if (design.Spec.Languages.CSharp)
        {
            yield return Source(design);
        }

        if (design.Spec.Languages.C)
        {
            yield return Header(design);
        }
    }

    /// <summary>A generated file of an earlier filter, in a language that this design does not ask for, and so does not replace.</summary>
    private static IEnumerable<string> LeftBehind(FilterDesign design, string folder) =>
        from name in new[] { Source(design).Name, Header(design).Name }.Except(Code(design).Select(file => file.Name))
        let path = Path.Combine(folder, name)
        where new FileInfo(path) is { Exists: true, Length: <= InputFile.MaxTextBytes }
        let text = File.ReadAllText(path)
        where text.Contains(FileHeader.Signature, StringComparison.Ordinal) && IsOfAnother(design, name, text)
        select $"'{path}' still holds another filter, since language is {design.Spec.Languages.Word}. "
            + $"Give language {Languages.Both} to write both files, or delete it.";

    private static bool IsOfAnother(FilterDesign design, string name, string text) =>
        !text.Contains($"\"{design.Fingerprint}\"", StringComparison.Ordinal)
        || new WantedCode(design, isHeader: name != design.SourceFileName).Judge(text).Author == Authorship.Nobody;

    /// <summary>A firmware project that still compiles a generated file of another name.</summary>
    private static IEnumerable<string> Renamed(FilterDesign design, string folder) =>
        from project in Directory.Exists(Path.Combine(".", folder)) ? Directory.GetFiles(Path.Combine(".", folder), "*.nfproj") : []
        let text = InputFile.ReadText(project)
        where text.Contains(".g.cs\"", StringComparison.Ordinal) && !text.Contains($"\"{design.SourceFileName}\"", StringComparison.Ordinal)
        let remedy = text.Contains("Sampler.g.cs\"", StringComparison.Ordinal)
            ? $"put {design.SourceFileName} in place of the old filter's file there. The sampler keeps its own name."
            : $"put {design.Spec.Name} for the old name in the .nfproj files and in each line that starts 'using Filter'."
        select $"{Path.GetFileName(project)} does not compile {design.SourceFileName}, "
            + $"so the firmware still runs another filter. Change name back, or {remedy}";

    private static string? CodeDifference(string path, Func<string> write, Func<string, bool> isOfEarlierRelease)
    {
        if (!File.Exists(path))
        {
            return $"'{path}' is missing";
        }

        static string[] Lines(string text) => text.TrimEnd().ReplaceLineEndings("\n").Split('\n');
        (string[] wanted, string[] found) = (Lines(write()), Lines(InputFile.ReadText(path)));
        int same = wanted.AsSpan().CommonPrefixLength(found);
        bool hasSameCommand = same > Array.FindIndex(wanted, line => line.Contains("nanoiir design", StringComparison.Ordinal));
        return (same == wanted.Length && same == found.Length)
            || (hasSameCommand && isOfEarlierRelease(string.Join('\n', found)))
            ? null
            : $"'{path}' no longer matches its SPEC; the first difference is at line {same + 1}";
    }

    private static string? StoredDifference(FilterDesign design, string path)
    {
        try
        {
            FilterDesign stored = DesignFile.ReadDesign(path);
            if (stored.Fingerprint != design.Fingerprint)
            {
                return $"'{path}' no longer matches its SPEC: its fingerprint is {stored.Fingerprint}, not "
                    + $"{design.Fingerprint}";
            }

            if (stored.Identity != design.Identity)
            {
                return $"'{path}' no longer matches its SPEC: it has another calibration or unit, or tares or marks "
                    + "the value in another way";
            }

            return (stored.Spec.Name, stored.Spec.Namespace) == (design.Spec.Name, design.Spec.Namespace)
                ? null
                : $"'{path}' no longer matches its SPEC: it is of the class {stored.Spec.Namespace}.{stored.Spec.Name}";
        }
        catch (RefusalException)
        {
            return $"'{path}' is damaged, edited or from a newer release, and takes --force to replace";
        }
    }
}
