using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;

namespace NanoIir.Signals.Files;

/// <summary>Compares the files in a folder with those that a design would write there.</summary>
public static class GeneratedFiles
{
    public const string DesignName = "design.json";

    /// <summary>
    /// One sentence for each file that is out of date. Line ends and encoding may differ, since version control changes
    /// them.
    /// </summary>
    public static IEnumerable<string> Differences(FilterDesign design, string folder)
    {
        (string source, string stored) = (Path.Combine(folder, design.SourceFileName), Path.Combine(folder, DesignName));
        string?[] found = [File.Exists(source) ? SourceDifference(design, source) : $"'{source}' is missing",
            File.Exists(stored) ? StoredDifference(design, stored) : null];
        return found.OfType<string>().Select(fault =>
            $"{fault}. Write it again with --out {(folder.Length > 0 ? folder : ".")} and without --check.");
    }

    /// <summary>A firmware project in the folder that still compiles a generated file of another name, as after a renaming.</summary>
    public static IEnumerable<string> Unused(FilterDesign design, string folder) =>
        from project in Directory.Exists(Path.Combine(".", folder)) ? Directory.GetFiles(Path.Combine(".", folder), "*.nfproj") : []
        let text = InputFile.ReadText(project)
        where text.Contains(".g.cs\"", StringComparison.Ordinal) && !text.Contains($"\"{design.SourceFileName}\"", StringComparison.Ordinal)
        select $"{Path.GetFileName(project)} does not compile {design.SourceFileName}, "
            + "so the firmware still runs another filter. Change name back, "
            + $"or put {design.Spec.Name} for the old name in the .nfproj files and in each line that starts 'using Filter'.";

    private static string? SourceDifference(FilterDesign design, string path)
    {
        static string[] Lines(string text) => text.TrimEnd().ReplaceLineEndings("\n").Split('\n');
        (string[] wanted, string[] found) = (Lines(SourceFile.Write(design)), Lines(InputFile.ReadText(path)));
        int same = wanted.AsSpan().CommonPrefixLength(found);
        return same == wanted.Length && same == found.Length
            ? null
            : $"'{path}' no longer matches its SPEC; the first difference is at line {same + 1}";
    }

    private static string? StoredDifference(FilterDesign design, string path)
    {
        try
        {
            string found = DesignFile.ReadDesign(path).Fingerprint;
            return found == design.Fingerprint
                ? null
                : $"'{path}' no longer matches its SPEC: its fingerprint is {found}, not {design.Fingerprint}";
        }
        catch (RefusalException)
        {
            return $"'{path}' is damaged, edited or from a newer release";
        }
    }
}
