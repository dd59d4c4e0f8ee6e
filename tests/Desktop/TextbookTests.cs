using System.Globalization;
using System.Text.RegularExpressions;
using NanoIir.Desktop.Plotting;
using ScottPlot.Plottables;

namespace NanoIir.Desktop.Tests;

public class TextbookTests
{
    private const string Problem =
        "method = 'impulse'\npass = '0.2pi'\nstop = '0.6pi'\npass-gain = 0.8\nstop-gain = 0.2\nmatch = 'passband'\n";

    [AvaloniaFact]
    public async Task The_books_answer_is_called_that_everywhere_and_held_only_to_the_limits_given()
    {
        const string Verdict = "The textbook's answer; aliasing makes it miss";
        using User user = await User.Opens(Problem);

        (string summary, string error) =
            await CommandLine.Run("design", user.SpecPath, "--explain", "--out", user.Files.Folder);
        string report = System.Net.WebUtility.HtmlDecode(File.ReadAllText(user.Files["report.html"]));

        Assert.Equal((Verdict, false), (user.Reads("Headline"), user.Window.Workspace.Verdict.IsBad));
        Assert.Contains(Verdict, summary);
        Assert.Contains($"<p class=\"warning\">{Verdict}</p>", report);
        Assert.All([user.Reads("Reasons"), summary, error, report], text =>
            Assert.Matches(
                @"textbook procedure's answer.* the passband falls to 0\.7\d+ at 0\.2π rad/sample against 0\.8\. The cause is aliasing", text));

        // Ωc = 0.2π/0.5625^¼ = 0.72552. With a = Ωc/√2, H(z) = 2a·e⁻ᵃ·sin a·z⁻¹/(1 − 2e⁻ᵃ·cos a·z⁻¹ + e⁻²ᵃ·z⁻²).
        Assert.Contains("H(z) = (0.30149z⁻¹)/(1 − 1.0432z⁻¹ + 0.35842z⁻²)", summary);
    }

    [AvaloniaFact]
    public async Task The_z_plane_has_the_zeros_that_the_derivation_lists()
    {
        using User user = await User.Opens(Problem.Replace("0.6pi", "0.3pi"));
        user.Click("Derivation");
        await User.Until(() => user.Window.Workspace.Derivation.Text != "");
        double[] listed = [.. Regex.Matches(user.Window.Workspace.Derivation.Text.Split("Step 11")[1], @"zero = (\S+)")
            .Select(zero => double.Parse(zero.Groups[1].Value.Replace('−', '-'), CultureInfo.InvariantCulture))
                .Order()];

        user.Click("Poles and zeros");
        Scatter drawn = user.Shown<PlotSurface>().Last().Plot.GetPlottables<Scatter>()
            .Single(marks => marks.LegendText.StartsWith("Zeros", StringComparison.Ordinal));

        Assert.Equal((4, 0), (listed.Length, listed[^1]));
        Assert.Equal(listed, drawn.Data.GetScatterPoints().Select(point => point.X).Order(), (x, y) =>
            Math.Abs(x - y) < 1e-6);
        Assert.Equal(
            string.Create(CultureInfo.InvariantCulture, $"Zeros (further out: {listed[0]:G4})"), drawn.LegendText);
    }
}
