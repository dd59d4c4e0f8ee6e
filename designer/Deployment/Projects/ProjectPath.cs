using System.Text.RegularExpressions;

namespace NanoIir.Deployment.Projects;

/// <summary>
/// Paths as a project spells them. It was most likely written on Windows, where case does not matter.
/// </summary>
internal static class ProjectPath
{
    private static readonly EnumerationOptions AnyCase =
        new() { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };

    /// <summary>The full path, spelled as on the disk so far as it exists.</summary>
    public static string Resolve(string folder, string spelled)
    {
        string relative = Uri.UnescapeDataString(spelled.Trim()).Replace('\\', Path.DirectorySeparatorChar);
        return AsOnDisk(Path.GetFullPath(relative, folder));
    }

    /// <summary>The one path, whether it exists or not; or with wildcards, the files that match.</summary>
    public static IEnumerable<string> Expand(string folder, string spelled)
    {
        int wildcard = spelled.IndexOfAny(['*', '?']);
        if (wildcard < 0)
        {
            return [Resolve(folder, spelled)];
        }

        int split = spelled.LastIndexOfAny(['\\', '/'], wildcard) + 1;
        string root = Resolve(folder, spelled[..split] + "."), rest = spelled[split..].Replace('\\', '/');
        string pattern = Regex.Escape(rest).Replace(@"\*\*/", "(.*/)?").Replace(@"\*\*", ".*")
            .Replace(@"\*", "[^/]*").Replace(@"\?", "[^/]");
        var matcher = new Regex($"^{pattern}$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
        var search = new EnumerationOptions { RecurseSubdirectories = rest.Contains('/') || rest.Contains("**") };
        return !Directory.Exists(root) ? [] : Directory.EnumerateFiles(root, "*", search)
            .Where(file => matcher.IsMatch(Path.GetRelativePath(root, file).Replace('\\', '/')))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>A path for a message: from the current folder, where it lies in that.</summary>
    public static string Shown(string path)
    {
        string relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    private static string AsOnDisk(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        (string folder, string name) = (AsOnDisk(parent), Path.GetFileName(path));
        string? found = Directory.Exists(folder) && name.Length > 0
            ? Directory.EnumerateFileSystemEntries(folder, name, AnyCase).Order(StringComparer.Ordinal).FirstOrDefault()
            : null;
        return found ?? Path.Combine(folder, name);
    }
}
