using Avalonia.Controls;

namespace NanoIir.Desktop.Tests;

public class BoardTests
{
    [AvaloniaFact]
    public async Task The_simulated_board_streams_and_a_trial_changes_what_it_sends()
    {
        using User user = await User.Opens();
        user.Click("Board");
        user.Shown<ComboBox>().Single(list => list.Items.Contains("constant")).SelectedItem = "constant";
        bool Newest(double filtered) => user.Shown<Plotting.PlotSurface>().Any() && user.Curve("Filtered") is { Length: > 200 } points
            && Math.Abs(points[^1].Y - filtered) < 0.5;

        // The constant signal is 2048 counts. A low-pass keeps it and a high-pass removes it.
        user.Click("Connect");
        await User.Until(() => Newest(2048));
        Assert.All(user.Curve("Raw"), point => Assert.Equal(2048, point.Y));
        Assert.Matches(@"^[0-9,]+ samples? taken, \d+ late, \d+ missed, 0 clipped, 0 bad frames$", user.Reads("Counters"));

        await user.Choose("type", "highpass");
        user.Click("Load this design for a trial");
        await User.Until(() => Newest(0) && user.Reads("Identity").Contains("trial"));
        Assert.Contains(user.Window.Workspace.Design.Result.Design.Fingerprint, user.Reads("Identity"));

        user.Click("End the trial");
        await User.Until(() => Newest(2048));
    }

    [AvaloniaFact]
    public async Task Verification_passes_on_the_board_until_the_design_is_another()
    {
        using User user = await User.Opens("fs = 1000\norder = 1\ncutoff = 200\n");
        user.Click("Board");
        user.Click("Connect");
        await User.Until(() => user.Reads("Identity") != "");
        List<double> progress = [];
        user.Window.Workspace.Board.Verification.PropertyChanged += (_, _) =>
            progress.Add(user.Window.Workspace.Board.Verification.Fraction);

        Assert.Matches("^Passed all .* on the simulated board", await Verify(user, "Verify on the board"));
        Assert.Contains(progress, done => done is > 0.2 and < 0.8);

        await user.Type("cutoff", "100");
        Assert.DoesNotContain("Passed", user.Reads("Outcome"));
        Assert.Matches("^FAILED .* The board runs another filter", await Verify(user, "Verify on the board"));
    }

    [AvaloniaFact]
    public async Task Verification_without_a_board_runs_here_and_goes_into_the_report()
    {
        using User user = await User.Opens();
        user.Click("Board");

        string outcome = await Verify(user, "Verify on this computer");
        string report = await user.Exports("report.html", () => user.Press(PhysicalKey.P, User.Command()));

        Assert.Matches("^Passed all .* desktop .NET", outcome);
        Assert.Contains(outcome, File.ReadAllText(report));
    }

    [AvaloniaFact]
    public async Task A_port_that_is_not_there_is_refused_by_name()
    {
        using User user = await User.Opens();
        user.Click("Board");
        user.Shown<ComboBox>().Single(list => list.IsEditable).Text = user.Files["no port"];

        user.Click("Connect");
        await User.Until(() => user.Reads("Problem") != "");

        Assert.StartsWith($"Port '{user.Files["no port"]}' does not exist.", user.Reads("Problem"));
    }

    private static async Task<string> Verify(User user, string button)
    {
        user.Click(button);
        await User.Until(() => !user.Window.Workspace.Board.Verification.IsRunning);
        return user.Reads("Outcome");
    }
}
