namespace NanoIir.Tests;

/// <summary>Small projects, as a stranger might have them.</summary>
internal static class Projects
{
    public const string Hello = """static class Program { static void Main() => System.Console.WriteLine("hello"); }""";

    /// <summary>Writes NAME/NAME.nfproj with Program.cs and packages.config, and returns the project's path.</summary>
    /// <param name="scratch">Where.</param>
    /// <param name="name">Its name. One that ends in Library is one.</param>
    /// <param name="source">Its C#.</param>
    /// <param name="more">Further elements of the project.</param>
    /// <param name="packages">Packages besides CoreLibrary, each as "ID VERSION".</param>
    public static string Write(
        Scratch scratch, string name, string source = Hello, string more = "", params string[] packages)
    {
        Directory.CreateDirectory(scratch[name]);
        scratch.Write($"{name}/Program.cs", source);
        IEnumerable<string> lines = packages.Prepend("nanoFramework.CoreLibrary 1.17.11").Select(
            package => package.Split(' '))
            .Select(parts => $"""<package id="{parts[0]}" version="{parts[1]}" targetFramework="netnano1.0" />""");
        scratch.Write($"{name}/packages.config", $"<packages>\n{string.Join('\n', lines)}\n</packages>");
        string kind = name.EndsWith("Library", StringComparison.Ordinal) ? "Library" : "Exe";
        return scratch.Write($"{name}/{name}.nfproj", $"""
            <Project ToolsVersion="Current" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
              <PropertyGroup><OutputType>{kind}</OutputType></PropertyGroup>
              <ItemGroup><Compile Include="Program.cs" /></ItemGroup>
              {more}
            </Project>
            """);
    }

    public static string Needing(string library) =>
        $"""<ItemGroup><ProjectReference Include="..\{library}\{library}.nfproj" /></ItemGroup>""";

    /// <summary>Runs nanoiir build --json against the stand-in packages.</summary>
    public static Outcome Build(string project, string options = "") =>
        Outcome.Of($"build {project} --source {StandInPackages.Folder} --json {options:words}");

    public static string[] Listed(this Outcome built, string list, string field = null) =>
        [.. built.Succeeded().Json[list].AsArray().Select(entry => (string)(field is null ? entry : entry[field]))];
}
