using System.Text;
using NanoIir.Deployment.Images;
using NanoIir.Harness.Compilation;
using static NanoIir.Tests.Projects;

namespace NanoIir.Tests;

public sealed class BuildTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_new_solution_builds_and_only_what_changes_is_compiled_again()
    {
        Outcome.Of($"init {_scratch.Folder} --usb").Succeeded();

        Outcome first = Build(_scratch.Folder);

        byte[] image = File.ReadAllBytes(_scratch["firmware/App/bin/Release/App.bin"]);
        Assert.Equal(
            "", string.Concat(
                first.Error.Split('\n').Where(line => !line.StartsWith("Compiling ", StringComparison.Ordinal))));
        Assert.Equal(Path.GetFullPath(_scratch["firmware/App/bin/Release/App.bin"]), (string)first.Json["image"]);
        Assert.Equal(first.Listed("assemblies", "path").SelectMany(File.ReadAllBytes), image);
        Assert.Equal(FirmwareSources.Bytes("mscorlib.pe"), File.ReadAllBytes(first.Listed("assemblies", "path")[0]));
        Assert.Equal(7 + first.Listed("compiled").Length, first.Listed("assemblies", "name").Length);
        Assert.Equal(
            "App", Assert.Single(DeploymentImage.Read(image).Assemblies, assembly => assembly.HasEntryPoint).Name);

        // The packages are remembered too.
        Outcome second = Outcome.Of($"build {_scratch.Folder} --json");
        Assert.Equal(("", 0, 0), (second.Error, second.Listed("restored").Length, second.Listed("compiled").Length));

        File.AppendAllText(_scratch["firmware/App/Program.cs"], "class Mine { }");
        Assert.Equal(["App"], Build(_scratch.Folder).Listed("compiled"));
    }

    [Fact]
    public void A_changed_library_or_a_damaged_output_is_built_again()
    {
        Write(_scratch, "MyLibrary", "public class Limit { public const string Word = \"before\"; }");
        Write(
            _scratch,
            "App",
            "class P { static void Main() => System.Console.Write(Limit.Word); }",
            Needing("MyLibrary"));
        Build(_scratch.Folder).Succeeded();
        DateTime written = File.GetLastWriteTimeUtc(_scratch["MyLibrary/Program.cs"]);

        File.SetLastWriteTimeUtc(
            _scratch.Write("MyLibrary/Program.cs", "public class Limit { public const string Word = \"latest\"; }"),
            written);

        Assert.Contains("latest", Strings(Build(_scratch.Folder)));
        _scratch.Write("App/obj/nanoiir/App.pe", "damaged");
        Assert.Equal(["App"], Build(_scratch.Folder).Listed("compiled"));
    }

    [Fact]
    public void Packages_are_restored_from_the_users_feeds_once()
    {
        string project = Write(_scratch, "App");
        _scratch.Write("Directory.Build.props", "<Project><Import Project=\"absent.props\" /></Project>");
        _scratch.Write("nuget.config", $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="cache" /></config>
              <packageSources><clear /><add key="ours" value="{StandInPackages.Folder}" /></packageSources>
            </configuration>
            """);

        Assert.Equal(["nanoFramework.CoreLibrary"], Outcome.Of($"build {project} --json").Listed("restored"));
        Assert.Empty(Outcome.Of($"build {project} --json").Listed("restored"));

        Write(_scratch, "App", packages: "Absent.Sensor 1.2.3");
        Outcome.Of($"build {project}").WasRefused(
            "No NuGet feed has Absent.Sensor 1.2.3.", "packages.config", "--source");
    }

    [Fact]
    public void A_strangers_project_is_read_as_msbuild_would()
    {
        string project = Write(
            _scratch,
            "App",
            """
            [assembly: System.Reflection.AssemblyVersion("2.5.*")]
            class P
            {
            #if BOARD && FAST && TRACE && NANOFRAMEWORK_1_0 && !DEBUG && !SLOW
                static void Main() => System.Console.Write(Shared.Text + Deep.Text + Western.Text + Wide.Text);
            #endif
            }
            """,
            """
            <PropertyGroup>
              <Configuration Condition=" '$(Configuration)' == '' ">Debug</Configuration>
              <AssemblyName>My.$(MSBuildProjectName)</AssemblyName>
              <DefineConstants>$(DefineConstants);BOARD;</DefineConstants>
              <Unused>$([System.DateTime]::Now)</Unused>
            </PropertyGroup>
            <Choose>
              <When Condition="'$(Configuration)|$(Platform)' == 'debug|AnyCPU' or !Exists('Program.cs')">
                <PropertyGroup><DefineConstants>SLOW</DefineConstants></PropertyGroup>
              </When>
              <Otherwise>
                <PropertyGroup><DefineConstants>$(DefineConstants);FAST</DefineConstants></PropertyGroup>
              </Otherwise>
            </Choose>
            <ItemGroup>
              <Compile Include="my%20SOURCES\**\*.cs" Exclude="My sources\Old.cs" />
              <Compile Include="western.CS;Wide.cs" />
              <Compile Include="Absent.cs" Condition="'$(Configuration)' != 'Release'" />
            </ItemGroup>
            <Import Project="..\Common.projitems" Label="Shared" />
            """);
        Directory.CreateDirectory(_scratch["App/My sources/deep"]);
        _scratch.Write("App/My sources/deep/Deep.cs", "class Deep { public const string Text = \"2\"; }");
        _scratch.Write("App/My sources/Old.cs", "not C#");
        _scratch.Write(
            "App/Western.cs", Encoding.Latin1.GetBytes("class Western { public const string Text = \"°C\"; }"));
        File.WriteAllText(
            _scratch["App/Wide.cs"], "class Wide { public const string Text = \"µ\"; }", Encoding.Unicode);
        _scratch.Write("Shared.cs", "class Shared { public const string Text = \"1\"; }");
        _scratch.Write(
            "Common.projitems",
            """<Project><ItemGroup><Compile Include="$(MSBuildThisFileDirectory)Shared.cs" /></ItemGroup></Project>""");

        Outcome built = Build(project);

        Assert.Equal(["mscorlib", "My.App"], built.Listed("assemblies", "name"));
        Assert.Contains("12°Cµ", Strings(built));
    }

    [Fact]
    public void Assemblies_come_from_a_solutions_packages_folder_and_from_loose_files()
    {
        StandIn packaged = new("Sensor", "1.0.0", "Iot.Sensor", "public class Sensor { }"), loose =
            new("", "1.0.0", "Loose", "public class Loose { }");
        Directory.CreateDirectory(_scratch["packages/Sensor.1.0/lib/netnano1.0"]);
        _scratch.Write("packages/Sensor.1.0/lib/netnano1.0/Iot.Sensor.dll", packaged.Compiled.Bytes);
        _scratch.Write("packages/Sensor.1.0/lib/netnano1.0/Iot.Sensor.pe", packaged.Pe());
        _scratch.Write("Loose.dll", loose.Compiled.Bytes);
        string project = Write(
            _scratch,
            "App",
            "class P { static void Main() => new Sensor().Equals(new Loose()); }",
            """
            <ItemGroup>
              <Reference Include="Iot.Sensor">
                <HintPath>..\packages\Sensor.1.0\lib\netnano1.0\Iot.Sensor.dll</HintPath>
              </Reference>
              <Reference Include="Loose"><HintPath>..\Loose.dll</HintPath></Reference>
            </ItemGroup>
            """,
            "Sensor 1.0");

        Assert.Equal(["mscorlib", "Iot.Sensor", "Loose", "App"], Build(project).Listed("assemblies", "name"));

        _scratch.Write("packages/Sensor.1.0/lib/netnano1.0/Iot.Sensor.pe", packaged.Pe()[..^4]);
        Build(project).WasRefused("Iot.Sensor.pe' is cut short");
        _scratch.Write("packages/Sensor.1.0/lib/netnano1.0/Iot.Sensor.pe", loose.Pe());
        Build(project).WasRefused("holds 'Loose', and not Iot.Sensor");
        _scratch.Write("Loose.dll", "MZ, and no more");
        Build(project).WasRefused("Loose.dll' is damaged");
    }

    [Fact]
    public void A_compiler_error_has_its_file_and_line()
    {
        string project = Write(_scratch, "App", "class P\n{\n    static void Main() => Helper.Go();\n}");
        _scratch.Write("App/Helper.cs", "class Helper { public static void Go() { } }");

        Build(project).WasRefused(
            "Program.cs(3,27): error CS0103", "'Helper'", "packages.config", """<Compile Include="Helper.cs" />""");
        Assert.False(Directory.Exists(_scratch["App/bin"]));
    }

    [Fact]
    public void An_assembly_that_a_package_needs_is_named_with_its_line() =>
        Build(Write(_scratch, "App", packages: "nanoFramework.System.IO.Streams 1.1.96")).WasRefused(
            "System.IO.Streams needs the assembly nanoFramework.System.Text",
            """<package id="nanoFramework.System.Text" version="1.3.42" """);

    [Fact]
    public void Versions_that_the_board_would_not_link_are_refused()
    {
        new StandIn("nanoFramework.System.Text", "1.4.0", "nanoFramework.System.Text", "").Pack(_scratch["more"]);
        string project = Write(
            _scratch, "App", packages: ["nanoFramework.System.IO.Streams 1.1.96", "nanoFramework.System.Text 1.4.0"]);

        Build(project, $"--source \"{_scratch["more"]}\"").WasRefused(
            "needs nanoFramework.System.Text 1.3, and the project has 1.4.0.0");
    }

    [Fact]
    public void A_damaged_or_foreign_package_is_named()
    {
        StandInPackages.Pack(_scratch["more"], "Desktop", "1.0.0", [], ("lib/net8.0/Desktop.dll", [1]));
        _scratch.Write("more/Broken.1.0.0.nupkg", "<html>");
        string more = $"--source \"{_scratch["more"]}\"";

        Build(Write(_scratch, "App", packages: "Desktop 1.0.0"), more).WasRefused(
            "Desktop 1.0.0 is not for nanoFramework");
        Build(Write(_scratch, "App", packages: "Broken 1.0.0"), more).WasRefused("Broken.1.0.0.nupkg' is damaged");
        Build(Write(_scratch, "App", packages: "Loose [1.0,)"), more).WasRefused(
            "packages.config(3)", "one exact version");
    }

    [Theory]
    [InlineData("""<ItemGroup><Compile Include="Gone.cs" /></ItemGroup>""", "App.nfproj(4)", "Gone.cs' is missing")]
    [InlineData(
        """<ItemGroup><EmbeddedResource Include="Fonts.resx" /></ItemGroup>""",
        "Fonts.resx is a resource",
        "Visual Studio")]
    [InlineData(
        """<ItemGroup><Reference Include="System.Math, Version=1.5.0.0" /></ItemGroup>""",
        "assembly System.Math",
        "packages.config")]
    [InlineData("""<ItemGroup><PackageReference Include="Some" /></ItemGroup>""", "packages.config", "Some")]
    [InlineData(
        """<ItemGroup><ProjectReference Include="App.nfproj" /></ItemGroup>""",
        "App.nfproj(4)",
        "needs this project in turn")]
    [InlineData(
        """<ItemGroup Condition="$(A.Contains('b'))"><Compile Include="B.cs" /></ItemGroup>""",
        "App.nfproj(4)",
        "cannot work out")]
    [InlineData(
        """<PropertyGroup><DefineConstants>$([A]::B())</DefineConstants></PropertyGroup>""",
        "<DefineConstants>",
        "cannot work out")]
    [InlineData("<ItemGroup>", "App.nfproj' cannot be read", "Line 5")]
    public void A_project_that_cannot_be_built_is_refused_with_the_cause(string more, string cause, string detail) =>
        Build(Write(_scratch, "App", more: more)).WasRefused(cause, detail);

    [Theory]
    [InlineData("byte* p = stackalloc byte[4]; p[0] = 1;", "P.Main uses stackalloc")]
    [InlineData("int x = 0; int* p = &x; *p = 1; *p = *p + x;", "P.Main uses a pointer")]
    public void Unsafe_code_is_refused_by_name(string body, string words) => Build(Write(
            _scratch, "App", $"class P {{ static unsafe void Main() {{ {body} }} }}",
            "<PropertyGroup><AllowUnsafeBlocks>true</AllowUnsafeBlocks><Optimize>false</Optimize></PropertyGroup>"))
        .WasRefused(Environment.GetEnvironmentVariable("NANOIIR_MDP") is null ? words : "could not convert");

    [Fact]
    public void A_folder_must_hold_one_application()
    {
        Build(_scratch["absent"]).WasRefused("no project or folder");
        Build(_scratch.Folder).WasRefused("holds no nanoFramework project");
        Write(_scratch, "One");
        Write(_scratch, "Two");
        Build(_scratch.Folder).WasRefused("2 applications", "One.nfproj", "Two.nfproj");
        Build(_scratch["One/Program.cs"]).WasRefused("is not a nanoFramework project");
    }

    private static string[] Strings(Outcome built) =>
        Encoding.UTF8.GetString(
            PeAssembly.Read(File.ReadAllBytes(built.Listed("assemblies", "path")[^1])).Table(PeTable.Strings)).Split(
                '\0');
}
