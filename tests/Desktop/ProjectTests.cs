using System.Globalization;

namespace NanoIir.Desktop.Tests;

public class ProjectTests
{
    private const string Steady = "fs = 50\nsettle = 0.5\n";

    [AvaloniaFact]
    public async Task A_scales_log_becomes_a_project_that_shows_grams_on_the_simulated_board()
    {
        using User user = await User.Opens(null);

        // The log is cut while 212 g rests on the scale.
        await user.Drop(user.Files.Write("scale.txt", string.Join('\n', File.ReadLines(Logs.KitchenScale).Take(300))));
        await user.Pick("weight");
        user.Click("Use the suggested specification");
        await user.Settled();
        user.Click("Calibrate from its levels");
        await user.Type("level-1", "0");
        user.Click("Calibrate");
        Assert.Contains("two levels", user.Reads("Uncalibrated"));
        await user.Type("level-2", "500");
        await user.Type("level-unit", "g");
        user.Click("Calibrate");
        await user.Settled();

        await Write(user, "scale");
        user.Click("In real time");
        user.Click("Simulate");
        await User.Until(() => !user.Window.Workspace.Project.Run.IsRunning);

        Assert.Equal("", user.Reads("Problem"));
        Assert.Contains("Hx711", File.ReadAllText(user.Files["scale/Sensor.cs"]));
        Assert.Equal(("Stable", "filter.toml – NanoIir"), (user.Reads("Mark"), user.Window.Title));
        Assert.Equal(212, Grams(user.Reads("Value")), 0.5);
        Assert.Contains(user.Samples("Value"), grams => Math.Abs(grams - 500) < 0.5);
        Assert.Contains("(moving)", user.Reads("Console"));

        user.Click("Tare");
        Assert.Equal(0, Grams(user.Reads("Value")));
        Assert.Equal(-212, user.Samples("Value")[10], 1.0);
    }

    [AvaloniaFact]
    public async Task A_project_takes_a_newer_design_and_never_loses_a_users_edit()
    {
        using User user = await User.Opens(Steady);
        await Write(user, "");
        string program = user.Files["SensorFilter/Program.cs"], spec = user.Files["SensorFilter/filter.toml"];
        File.AppendAllText(program, "// mine\n");

        await user.Type("settle", "1");
        await Does(user, "Put this design in the project", user.Window.Workspace.Project.RenewCommand);
        string fingerprint = user.Window.Workspace.Design.Result.Design.Fingerprint;
        Assert.Contains(fingerprint, File.ReadAllText(user.Files["SensorFilter/SensorFilter.g.cs"]));
        Assert.Contains("settle = 1", File.ReadAllText(spec));
        Assert.False(user.Window.Workspace.Project.HasAnother);

        File.AppendAllText(spec, "# mine\n");
        await user.Type("settle", "2");
        await Does(user, "Put this design in the project", user.Window.Workspace.Project.RenewCommand);
        Assert.Contains("edited outside this window", user.Reads("Problem"));

        await Write(user, "SensorFilter");
        Assert.Matches("nothing was written. Choose another folder.$", user.Reads("Problem"));
        Assert.All([program, spec], path => Assert.EndsWith(" mine\n", File.ReadAllText(path)));
        Assert.Equal(Steady, File.ReadAllText(user.SpecPath));
    }

    [AvaloniaFact]
    public async Task A_project_is_deployed_and_its_value_shown_once_there_is_a_board()
    {
        using User user = await User.Opens(Steady);
        using var board = new BenchBoard { Chatter = "21.50 °C\r\n" };
        Projects.ProjectSheet project = user.Window.Workspace.Project;
        (project.Search, project.PackageFolders) =
            (board.Search with { ListPorts = () => [] }, [StandInPackages.Folder]);
        await Write(user, "app");

        user.Click("Flash if needed");
        await Does(user, "Deploy", project.DeployCommand);
        Assert.Matches("^No board was found on USB.* “Port”", user.Reads("Problem"));
        Assert.False(project.MayFlash);

        user.Shown<Avalonia.Controls.ComboBox>().Single(list => list.IsEditable).Text = board.Name;
        user.Click("Deploy");
        await User.Until(() => user.Reads("Value") != "" || !project.Run.IsRunning);
        Assert.Equal(("", "21.50 °C", ""), (user.Reads("Problem"), user.Reads("Value"), user.Reads("Mark")));
        Assert.True(board.Debugger.IsAppRunning);

        await Does(user, "Stop", project.DeployCommand);
        Assert.Equal(("Stopped.", false), (user.Reads("Status"), board.IsOpen));
    }

    private static double Grams(string text)
    {
        Assert.EndsWith(" g", text);
        return double.Parse(text[..^2], CultureInfo.InvariantCulture);
    }

    private static Task Write(User user, string folder)
    {
        user.Click("Project");
        user.Picks = user.Files[folder];
        return Does(user, "Write a project…", user.Window.Workspace.Project.WriteCommand);
    }

    private static Task Does(User user, string button, CommunityToolkit.Mvvm.Input.IAsyncRelayCommand command)
    {
        user.Click(button);
        return User.Until(() => !command.IsRunning);
    }
}
