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

        user.Click("Keep");
        await user.Choose("type", "highpass");
        user.Click("Load this design for a trial");
        await User.Until(() => Newest(0) && user.Reads("Identity").Contains("trial"));
        Assert.Contains(user.Window.Workspace.Design.Result.Design.Fingerprint, user.Reads("Identity"));
        Assert.Equal(2048, user.Curve("Kept")[^1].Y, 0.5);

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

        Assert.Matches("^Passed all .* on the simulated board\\.", await Verify(user, "Verify on the board"));
        Assert.Contains(progress, done => done is > 0.2 and < 0.8);

        await user.Type("cutoff", "100");
        Assert.DoesNotContain("Passed", user.Reads("Outcome"));
        Assert.Matches("^FAILED .* The board runs another filter.* press “Load this design", await Verify(user, "Verify on the board"));
    }

    [AvaloniaFact]
    public async Task One_cable_shows_records_and_verifies_every_channel()
    {
        using User user = await User.Opens("fs = 1000\norder = 1\ncutoff = 200\n");
        user.Click("Board");
        user.Click("USB cable only");
        user.Shown<ComboBox>().Single(list => list.Items.Contains(3)).SelectedItem = 3;
        user.Shown<ComboBox>().Single(list => list.Items.Contains("constant")).SelectedItem = "constant";

        user.Click("Connect");
        await User.Until(() => user.Shown<Plotting.PlotSurface>().Any() && user.Curve("Filtered 3").Length > 100);
        Assert.Equal([2048, 1638, 1229], Enumerable.Range(1, 3).Select(channel => user.Curve($"Raw {channel}")[^1].Y));
        Assert.Matches("^Passed all .* on the simulated board", await Verify(user, "Verify on the board"));

        user.Picks = user.Files["taken.csv"];
        user.Click("Record…");

        // The rows are on the disk while the recording goes on, so that nothing that ends the program can lose them.
        await User.Until(() => new FileInfo(user.Files["taken.csv"]) is { Exists: true, Length: > 2000 });
        string[] rows = File.ReadAllLines(await user.Exports("taken.csv", () => user.Click("Stop recording")));
        await User.Until(() => user.Reads("Recorded") != "");

        Assert.Equal("time_s,raw_1,filtered_1,raw_2,filtered_2,raw_3,filtered_3", rows[0]);
        Assert.Equal(["0", "2048", "1638", "1229"], rows[1].Split(',').Where((_, i) => i == 0 || i % 2 == 1));
        Assert.Matches($"^Recorded {rows.Length - 1} samples .* no gaps", user.Reads("Recorded").Replace(",", ""));
    }

    [AvaloniaFact]
    public async Task The_open_recording_plays_into_the_simulated_board_in_its_own_counts()
    {
        using User user = await User.Opens("fs = 500\norder = 1\ncutoff = 50\ninput-range = '-8388608:8388607'\n");
        await user.Drop(user.Files.Write("scale.csv", string.Join('\n', Enumerable.Range(0, 300).Select(n => 219_000 + (n % 3)))));
        user.Click("Board");
        user.Click("Connect");
        await User.Until(() => user.Reads("Identity") != "");

        user.Shown<ComboBox>().Single(list => list.Items.Contains("recording")).SelectedItem = "recording";
        await User.Until(() => user.Shown<Plotting.PlotSurface>().Any() && user.Curve("Raw") is { Length: > 50 } raw && raw[0].Y > 4095);

        Assert.Equal([219_000, 219_001, 219_002], user.Curve("Raw").Select(point => point.Y).Distinct().Order());
        Assert.StartsWith("Playing 300 samples", user.Reads("Playing"));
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
