namespace NanoIir.Tests;

public sealed class InitTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("float", "Filter")]
    [InlineData("double", "Program")]
    [InlineData("fixed64", "Frame")]
    public void The_solution_compiles_against_the_real_mscorlib(string format, string name)
    {
        string spec = _scratch.Write(
            "mine.toml", $"fs = 100\norder = 3\ncutoff = 10\nformat = '{format}'\nname = '{name}'\nnamespace = 'My.Rig'");

        Outcome.Of($"init {_scratch["rig"]} {spec}").Succeeded();

        Assert.Empty(FirmwareRuleTests.FaultsUnder(_scratch["rig"]));
        Assert.Contains($"class {name}", File.ReadAllText(_scratch[$"rig/firmware/App/{name}.g.cs"]));
        Assert.All(FirmwareRuleTests.Projects, project =>
            Assert.Contains(project.Data.Replace('/', '\\'), File.ReadAllText(_scratch["rig/Firmware.sln"])));
        Outcome.Of($"design {_scratch["rig/firmware/App/filter.toml"]} --check").Succeeded();
    }

    [Fact]
    public void Without_a_design_the_sources_are_the_repositorys_own()
    {
        Outcome.Of($"init {_scratch.Folder}").Succeeded();

        string[] sources = [.. Directory.GetFiles(_scratch.Folder, "*.cs", SearchOption.AllDirectories).Select(path =>
            Path.GetRelativePath(_scratch.Folder, path))];
        Assert.InRange(sources.Length, 25, 40);
        Assert.All(sources, path => Assert.Equal(File.ReadAllText(Places.InRepository(path)), File.ReadAllText(_scratch[path])));
    }

    [Fact]
    public void A_users_changes_are_replaced_only_when_forced()
    {
        Outcome.Of($"init {_scratch.Folder}").Succeeded();
        string mine = _scratch.Write("firmware/App/UserCode.cs", "// mine");

        Outcome.Of($"init {_scratch.Folder}").WasRefused("UserCode.cs", "--force");
        Assert.Equal("// mine", File.ReadAllText(mine));
        Outcome.Of($"init {_scratch.Folder} --force").Succeeded();
        Assert.Contains("OnSample", File.ReadAllText(mine));
    }

    [Fact]
    public void A_renamed_filter_that_the_project_does_not_compile_is_pointed_out()
    {
        Outcome.Of($"init {_scratch.Folder}").Succeeded();
        string spec = _scratch["firmware/App/filter.toml"];

        Outcome renamed = Outcome.Of($"design {spec} --name Heart --out {_scratch["firmware/App"]}").Succeeded();

        Assert.Contains("warning: App.nfproj does not compile Heart.g.cs", renamed.Error);
        Assert.Equal(1, Outcome.Of($"design {spec} --name Heart --check").Status);
    }

    [Theory]
    [InlineData("fs = 48000\norder = 2\ncutoff = 900", "unlikely to hold 48000 Hz")]
    [InlineData("order = 2\ncutoff = '0.2pi'", "samples once a second")]
    public void A_rate_that_the_app_cannot_serve_is_warned_of(string spec, string warning) =>
        Assert.Contains(warning, Outcome.Of($"init {_scratch["rig"]} {_scratch.Write("a.toml", spec)}").Succeeded().Error);

    [Fact]
    public void Check_exits_1_when_the_generated_file_no_longer_matches_and_writes_nothing()
    {
        Outcome.Of($"init {_scratch.Folder}").Succeeded();
        (string spec, string source) = (_scratch["firmware/App/filter.toml"], _scratch["firmware/App/SensorFilter.g.cs"]);
        string windows = File.ReadAllText(source).ReplaceLineEndings("\r\n");
        File.WriteAllText(source, windows);

        Outcome.Of($"design {spec} --check").Succeeded();
        File.WriteAllText(spec, File.ReadAllText(spec).Replace("atten = 60", "atten = 61"));
        Outcome stale = Outcome.Of($"design {spec} --check");

        Assert.Equal((1, windows), (stale.Status, File.ReadAllText(source)));
        Assert.Contains("SensorFilter.g.cs' no longer matches", stale.Error);
    }
}
