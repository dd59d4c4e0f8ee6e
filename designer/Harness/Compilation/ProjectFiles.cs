using NanoIir.Signals.Files;

namespace NanoIir.Harness.Compilation;

/// <summary>
/// Writes a new project. Its files are the user's from then on, so none that differs is replaced unasked.
/// </summary>
internal static class ProjectFiles
{
    private const int MostNamed = 4;

    /// <param name="texts">Each file, by its path with forward slashes.</param>
    /// <param name="folder">Where they go.</param>
    /// <param name="remedy">What the user can do about a file that is in the way.</param>
    /// <param name="replaces">Whether they have asked for such files to be replaced.</param>
    /// <returns>The paths that were written.</returns>
    public static string[] Write(
        IEnumerable<KeyValuePair<string, string>> texts, string folder, string remedy, bool replaces = false)
    {
        (string Path, string Text)[] files =
            [.. texts.Select(file => (Path.Combine([folder, .. file.Key.Split('/')]), file.Value))];
        string[] inTheWay =
            [.. files.Where(file => Path.Exists(file.Path) && !Holds(file.Path, file.Text)).Select(file => file.Path)];
        if (inTheWay.Length > 0 && !replaces)
        {
            string named = string.Join(", ", inTheWay.Take(MostNamed)) + (inTheWay.Length > MostNamed ? ", …" : "");
            throw new RefusalException(
                $"This would replace {Counted(inTheWay.Length, "file")} of yours ({named}), so nothing was written. "
                    + $"{remedy}");
        }

        OutputFile.WriteAll(files);
        return [.. files.Select(file => file.Path)];
    }

    private static bool Holds(string path, string text) =>
        new FileInfo(path) is { Exists: true, Length: <= InputFile.MaxTextBytes }
            && File.ReadAllText(path).ReplaceLineEndings() == text.ReplaceLineEndings();
}
