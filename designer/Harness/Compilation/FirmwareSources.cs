using System.Reflection;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;

namespace NanoIir.Harness.Compilation;

/// <summary>The firmware's own files, as this assembly carries them, set up around a design.</summary>
public static class FirmwareSources
{
    public const string AppFolder = "firmware/App/";

    private const string Template = "template/";

    private static readonly Assembly Self = typeof(FirmwareSources).Assembly;

    /// <summary>The SPEC of the filter that the firmware comes with.</summary>
    public static SpecDocument DefaultSpec => SpecToml.Parse(Text(Template + "filter.toml"));

    /// <summary>Every file of a complete firmware solution, by its path with forward slashes.</summary>
    public static SortedDictionary<string, string> Solution(FilterDesign design)
    {
        FilterSpec spec = design.Spec;
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            [AppFolder + design.SourceFileName] = SourceFile.Write(design),
            [AppFolder + "filter.toml"] = SpecToml.Write(spec.Document),
            [AppFolder + "design.json"] = DesignJson.Write(design),
            ["Firmware.sln"] = Text(Template + "Firmware.sln.txt"),
            ["README.md"] = Text(Template + "README.md").Replace("$RATE$", Hz(spec.SampleRateHz))
                .Replace("$FINGERPRINT$", design.Fingerprint).Replace("$NAME$", spec.Name),
            [".gitignore"] = "bin/\nobj/\npackages/\n.vs/\nTestResults/\n",
        };
        foreach (string name in Self.GetManifestResourceNames().Where(name =>
            name.Contains('/') && !name.StartsWith(Template, StringComparison.Ordinal)))
        {
            files[name.Replace('\\', '/')] = Text(name)
                .Replace("= NanoIir.Generated.SensorFilter;", $"= {spec.Namespace}.{spec.Name};")
                .Replace("SensorFilter.g.cs", design.SourceFileName);
        }

        return files;
    }

    internal static byte[] Bytes(string name)
    {
        using Stream stream = Self.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource {name} is missing.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    internal static string Text(string name) => System.Text.Encoding.UTF8.GetString(Bytes(name)).TrimStart('\uFEFF');
}
