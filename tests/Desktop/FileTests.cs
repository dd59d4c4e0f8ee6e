using Avalonia.Controls;

namespace NanoIir.Desktop.Tests;

public class FileTests
{
    [AvaloniaFact]
    public async Task A_saved_spec_reopens_as_the_same_design_with_its_comments()
    {
        using User first = await User.Opens(File.ReadAllText(Places.InRepository("designer/examples/ecg.toml")));
        await first.Type("cutoff", "60", stage: 1);
        string path = await first.Exports("sixty.toml", () => first.Press(PhysicalKey.S, User.Command(RawInputModifiers.Shift)));

        using User second = await User.Opens(null);
        second.Picks = path;
        second.Press(PhysicalKey.O, User.Command());
        await second.Settled();

        Assert.Equal(("60", "sixty.toml – NanoIir"), (second.TextOf("cutoff", stage: 1), second.Window.Title));
        Assert.Equal(first.Window.Workspace.Design.Result.Design.Fingerprint, second.Window.Workspace.Design.Result.Design.Fingerprint);
        Assert.Contains("# Mains hum.", File.ReadAllText(path));
    }

    [AvaloniaFact]
    public async Task Exports_have_the_same_bytes_as_the_command_lines_files()
    {
        using User user = await User.Opens();
        await user.Type("pass", "80.50");
        await user.Choose("method", "impulse");
        user.Press(PhysicalKey.S, User.Command());

        string folder = await user.Exports("window", () => user.Press(PhysicalKey.E, User.Command(RawInputModifiers.Shift)));
        string source = await user.Exports("alone.cs", () => user.Press(PhysicalKey.E, User.Command()));
        string report = await user.Exports("alone.html", () => user.Press(PhysicalKey.P, User.Command()));
        (_, string error) = await CommandLine.RunApart("design", user.SpecPath, "--out", user.Files["command"]);

        Assert.StartsWith("Wrote", error);
        foreach ((string name, string path) in new[] { "design.json", "SensorFilter.g.cs", "report.html" }
            .Select(name => (name, Path.Combine(folder, name))).Concat([("SensorFilter.g.cs", source), ("report.html", report)]))
        {
            Assert.Equal(File.ReadAllBytes(Path.Combine(user.Files["command"], name)), File.ReadAllBytes(path));
        }
    }

    [AvaloniaFact]
    public async Task An_older_design_is_not_exported_in_place_of_a_bad_one()
    {
        using User user = await User.Opens();
        await user.Type("atten", "lots");

        string path = await user.Exports("filter.cs", () => user.Press(PhysicalKey.E, User.Command()));

        Assert.Contains("Attenuation 'lots' is not a number", user.Reads("Notice"));
        Assert.False(File.Exists(path));
    }

    [AvaloniaFact]
    public async Task An_export_does_not_replace_the_open_spec()
    {
        using User user = await User.Opens();

        await user.Exports("my filter.toml", () => user.Press(PhysicalKey.E, User.Command()));

        Assert.Contains("Choose another name", user.Reads("Notice"));
        Assert.Equal(User.Textbook, File.ReadAllText(user.SpecPath));
    }

    [AvaloniaFact]
    public async Task A_file_that_is_no_spec_is_refused_and_the_work_stays()
    {
        using User user = await User.Opens();
        await user.Type("stop", "200");

        await user.Drop(user.Files.Write("broken.toml", "fs = 1000\npas = 3\n"));

        Assert.Contains("Unknown key 'pas'. Did you mean 'pass'?", user.Reads("Notice"));
        Assert.Equal("200", user.TextOf("stop"));
    }

    [AvaloniaFact]
    public async Task A_design_json_opens_but_is_never_saved_over()
    {
        using User user = await User.Opens();
        string stored = Path.Combine(
            await user.Exports("out", () => user.Press(PhysicalKey.E, User.Command(RawInputModifiers.Shift))), "design.json");
        string before = File.ReadAllText(stored);

        await user.Drop(stored);
        await user.Type("stop", "200");
        string saved = await user.Exports("design.toml", () => user.Press(PhysicalKey.S, User.Command()));

        Assert.Equal(before, File.ReadAllText(stored));
        Assert.Contains("stop = 200", File.ReadAllText(saved));
    }

    [AvaloniaTheory]
    [InlineData("Cancel", true, "stop = 150")]
    [InlineData("_Don't save", false, "stop = 150")]
    [InlineData("_Save", false, "stop = 200")]
    public async Task Closing_asks_before_unsaved_work_is_lost(string answer, bool staysOpen, string inFile)
    {
        using User user = await User.Opens();
        await user.Type("stop", "200");

        user.Window.Close();
        Window question = Assert.Single(user.Window.OwnedWindows);
        await User.Until(() => question.IsLoaded);
        user.Shown<Button>(question).Single(button => answer.Equals(button.Content)).RaiseEvent(new(Button.ClickEvent));
        await User.Until(() => user.Window.OwnedWindows is []);

        Assert.Equal(staysOpen, user.Window.IsVisible);
        Assert.Contains(inFile, File.ReadAllText(user.SpecPath));
    }

    [AvaloniaFact]
    public async Task Work_that_cannot_be_saved_is_not_given_up()
    {
        using User user = await User.Opens(null);
        user.Click("Band edges");
        await user.Type("atten", "50");
        user.Picks = user.Files.Folder;

        user.Press(PhysicalKey.N, User.Command());
        Assert.Single(user.Window.OwnedWindows).Close(UnsavedChoice.Save);
        await User.Until(() => user.Window.Workspace.Notices.IsBad);

        Assert.StartsWith("Cannot write", user.Reads("Notice"));
        Assert.Equal("50", user.TextOf("atten"));
    }

    [AvaloniaFact]
    public async Task A_suggested_specification_is_not_saved_over_the_file_that_was_open()
    {
        using User user = await User.Opens();
        await user.Drop(Places.InRepository("designer/examples/scale.csv"));
        user.Click("Use the suggested specification");
        await user.Settled();

        string saved = await user.Exports("new.toml", () => user.Press(PhysicalKey.S, User.Command()));

        Assert.Equal(User.Textbook, File.ReadAllText(user.SpecPath));
        Assert.Contains("settle", File.ReadAllText(saved));
    }
}
