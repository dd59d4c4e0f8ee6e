using System.ComponentModel;
using System.Reflection;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Core.Storage;

namespace NanoIir.Harness.Compilation;

/// <summary>The firmware's own files, as this assembly carries them, set up around a design.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FirmwareSources
{
    public const string AppFolder = "firmware/App/";

    internal const string Template = "template/";

    private static readonly Assembly Self = typeof(FirmwareSources).Assembly;

    /// <summary>The SPEC of the filter that the firmware comes with.</summary>
    public static SpecDocument DefaultSpec => SpecToml.Parse(Text(Template + "filter.toml"));

    /// <summary>Every file of a complete firmware solution, by its path with forward slashes.</summary>
    public static SortedDictionary<string, string> Solution(FilterDesign design) => Solution(design, new());

    internal static SortedDictionary<string, string> Solution(FilterDesign design, FirmwareOptions options)
    {
        if (options.Native && design.Spec.Chain.BeyondTable is { } block)
        {
            throw new RefusalException(
                $"The native kernel runs only a median and a cascade, and this design has {block.Name}. Leave out "
                    + "--native.");
        }

        // The firmware is C#, whatever the design was written in, and designing its filter.toml again must write that.
        design = design.WithoutLanguage();
        FilterSpec spec = design.Spec;
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            [AppFolder + design.SourceFileName] = SourceFile.Write(design),
            [AppFolder + "filter.toml"] = SpecToml.Write(spec.Document),
            [AppFolder + "design.json"] = DesignJson.Write(design),
            ["README.md"] = AppSetup.Readme(Text(Template + "README.md"), design, options),
            [".gitignore"] = "bin/\nobj/\npackages/\n.vs/\nTestResults/\n",
        };
        foreach (string name in Self.GetManifestResourceNames().Where(name =>
            name.Contains('/') && !name.StartsWith(Template, StringComparison.Ordinal)))
        {
            files[name.Replace('\\', '/')] = Text(name)
                .Replace("= NanoIir.Generated.SensorFilter;", $"= {spec.Namespace}.{spec.Name};")
                .Replace("SensorFilter.g.cs", design.SourceFileName);
        }

        files[AppFolder + "Settings.cs"] = AppSetup.Settings(files[AppFolder + "Settings.cs"], options);
        files[AppFolder + "Setup.cs"] = AppSetup.Setup(files[AppFolder + "Setup.cs"], design, options);
        NativeSetup.Apply(files, options.Native);
        files["Firmware.sln"] = SolutionFile.Write(files.Where(file => file.Key.EndsWith(".nfproj", StringComparison.Ordinal)));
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
