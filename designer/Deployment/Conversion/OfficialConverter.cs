namespace NanoIir.Deployment.Conversion;

/// <summary>Runs version 3 of nanoFramework's metadata processor.</summary>
internal static class OfficialConverter
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static byte[] Convert(
        string program,
        CompiledAssembly assembly,
        IEnumerable<CompiledAssembly> references,
        IEnumerable<string> excluded)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nanoiir");
        string Saved(CompiledAssembly file)
        {
            string path = Path.Combine(folder.FullName, file.Name + ".dll");
            File.WriteAllBytes(path, file.Bytes);
            return path;
        }

        try
        {
            string result = Path.Combine(folder.FullName, assembly.Name + ".pe");
            string[] command =
            [
                .. ToolRun.Command(program),
                .. references.SelectMany(reference => new[] { "-loadhints", reference.Name, Saved(reference) }),
                .. excluded.SelectMany(type => new[] { "-excludeClassByName", type }),
                "-parse", Saved(assembly), "-compile", result, "false",
            ];
            var run = ToolRun.Of(command, Limit);

            // After some failures it exits with 0, and leaves a file that it had begun.
            return run.Status == 0 && File.Exists(result) && !run.Errors.Contains("Exception", StringComparison.Ordinal)
                ? File.ReadAllBytes(result)
                : throw new RefusalException(
                    $"The metadata processor could not convert {assembly.Name}. Check {Converter.OfficialVariable}, "
                    + $"or unset it to use NanoIir's own converter. Its last words were: {run.LastWords}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
