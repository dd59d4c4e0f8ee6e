namespace NanoIir.Harness.Compilation;

/// <summary>Joins the optional native kernel to a solution, or takes it out.</summary>
internal static class NativeSetup
{
    private const string Folder = "firmware/Native/", Check = "NativeCheck.cs";

    private const string ReadmeSection = """

        ## The native kernel

        `firmware/Native` has `NativeFilter`, which filters a block of samples at a time, from an array or straight from a sensor's
        bytes. `NativeCheck.NewFilter()` makes one with this app's filter. The app's own sampling does not use it.

        It runs in native code only on an image that was built with `firmware/Native/Kernel` as the interop assembly
        `NanoIir.Firmware.Interop`; nanoFramework's [Interop sample](https://github.com/nanoframework/Samples/tree/main/samples/Interop)
        points to the guide. That kernel has not been built for an ESP32. On a stock image the class runs in C#, with the same
        results, and Visual Studio will not deploy the app, so use `nanoiir run`. The app says at boot which is in use.

        """;

    /// <param name="files">A solution with every embedded file, by path.</param>
    /// <param name="isWanted">Whether the kernel stays.</param>
    public static void Apply(SortedDictionary<string, string> files, bool isWanted)
    {
        if (!isWanted)
        {
            Array.ForEach([.. files.Keys.Where(path => path.StartsWith(Folder, StringComparison.Ordinal))], path => files.Remove(path));
            return;
        }

        const string App = FirmwareSources.AppFolder;
        files[App + Check] = files[Folder + "App/" + Check];
        files.Remove(Folder + "App/" + Check);
        files["README.md"] += ReadmeSection;
        InsertLine(files, App + "Program.cs", after: "var boot = new BootCheck();", "NativeCheck.Print();");
        InsertLine(files, App + "App.nfproj", after: """<Compile Include="HostLink.cs" />""", $"""<Compile Include="{Check}" />""");
        foreach (string project in new[] { @"Native\Interop\Interop", @"Native\Native" })
        {
            InsertLine(
                files, App + "App.nfproj", after: """<ProjectReference Include="..\Link\Link.nfproj" />""",
                $"""<ProjectReference Include="..\{project}.nfproj" />""");
        }
    }

    private static void InsertLine(SortedDictionary<string, string> files, string path, string after, string line)
    {
        List<string> lines = [.. files[path].Split('\n')];
        string anchor = lines.Single(existing => existing.Trim() == after);
        lines.Insert(lines.IndexOf(anchor) + 1, anchor.Replace(after, line));
        files[path] = string.Join('\n', lines);
    }
}
