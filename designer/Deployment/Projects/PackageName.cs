using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoIir.Deployment.Projects;

/// <summary>A line of packages.config.</summary>
/// <param name="Id">The package.</param>
/// <param name="Version">Its version, as it is written there.</param>
/// <param name="IsForDevelopment">Whether it is marked as a tool of the build.</param>
internal sealed partial record PackageName(string Id, string Version, bool IsForDevelopment = false)
{
    public static PackageName CoreLibrary { get; } = new("nanoFramework.CoreLibrary", "1.17.11");

    /// <summary>
    /// The version as NuGet spells it in a folder's name: three numbers, and a fourth only if it is not 0.
    /// </summary>
    public string PlainVersion
    {
        get
        {
            string[] parts = Version.Split('+')[0].ToLowerInvariant().Split('-', 2);
            List<string> numbers = [.. parts[0].Split('.').Select(number => number.TrimStart('0').PadLeft(1, '0'))];
            numbers.AddRange(Enumerable.Repeat("0", 4 - numbers.Count));
            parts[0] = string.Join('.', numbers[3] == "0" ? numbers[..3] : numbers);
            return string.Join('-', parts);
        }
    }

    /// <summary>Where it is in NuGet's own folders.</summary>
    public string CachePath => Path.Combine(Id.ToLowerInvariant(), PlainVersion);

    /// <summary>How packages.config lists it.</summary>
    public string Line => $"""<package id="{Id}" version="{Version}" targetFramework="netnano1.0" />""";

    public static List<PackageName> ReadList(string path)
    {
        List<PackageName> packages = [];
        foreach (XElement line in ProjectText.Xml(path, "packages").Elements())
        {
            string Value(string name) => ((string?)line.Attribute(name) ?? "").Trim();
            var package = new PackageName(
                Value("id"),
                Value("version"),
                Value("developmentDependency").Equals("true", StringComparison.OrdinalIgnoreCase));
            if (!IdForm().IsMatch(package.Id) || !VersionForm().IsMatch(package.Version))
            {
                throw new RefusalException(
                    $"{ProjectText.Place(path, line)}: a package needs an id and one exact version, "
                    + $"as in {CoreLibrary.Line}.");
            }

            if (packages.Find(package.HasIdOf) is { } earlier && earlier.PlainVersion != package.PlainVersion)
            {
                throw new RefusalException(
                    $"{ProjectText.Place(path, line)}: {package.Id} is listed as {earlier.Version} and as "
                    + $"{package.Version}. Keep one.");
            }

            packages.Add(package);
        }

        return [.. packages.DistinctBy(package => package.CachePath)];
    }

    public bool HasIdOf(PackageName other) => Id.Equals(other.Id, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a folder or file has the name that a solution's packages folder would give this one.</summary>
    public bool IsCalled(string name) =>
        name.Equals($"{Id}.{Version}", StringComparison.OrdinalIgnoreCase)
        || name.Equals($"{Id}.{PlainVersion}", StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Id} {Version}";

    [GeneratedRegex(@"^\w+([.-]\w+)*$")]
    private static partial Regex IdForm();

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+){0,3}(-[\w.-]+)?(\+[\w.-]+)?$")]
    private static partial Regex VersionForm();
}
