using NanoIir.Desktop.Plotting;
using ScottPlot;

namespace NanoIir.Desktop.Tests;

public class KeptDesignTests
{
    [AvaloniaFact]
    public async Task A_kept_design_lies_behind_the_next_in_every_plot_until_it_is_forgotten()
    {
        using User user = await User.Opens("fs = 1000\norder = 1\ncutoff = 100\n");
        user.Click("Keep");
        await user.Type("order", "4");
        await user.Type("fs", "2000");

        // A first-order bilinear Butterworth has |H|² = 1/(1 + (tan(πf/fs)/tan(πfc/fs))²), at its own fs.
        Coordinates kept = user.Curve("Kept").MinBy(point => Math.Abs(point.X - 250));
        Assert.Equal(-10 * Math.Log10(1 + Math.Pow(double.TanPi(kept.X / 1000) / double.TanPi(0.1), 2)), kept.Y, 1e-6);
        Assert.Equal(("4, in 2 sections", "1, in 1 section"), (user.Reads("Order"), user.Reads("Kept: Order")));
        foreach (string view in DesignFigures.ViewNames.Concat(["Poles and zeros", "Impulse and step"]))
        {
            user.Click(view);
            Assert.All(user.Shown<PlotSurface>(), surface => Assert.Contains(
                surface.Plot.GetPlottables().OfType<IHasLegendText>(), drawn =>
                    drawn.LegendText.StartsWith("Kept", StringComparison.Ordinal)));
        }

        user.Click("Go back");
        await user.Settled();
        Assert.Equal(("1000", "1"), (user.TextOf("fs"), user.TextOf("order")));

        user.Click("Forget");
        Assert.DoesNotContain("Kept", user.Legend);
    }

    [AvaloniaFact]
    public async Task A_kept_design_filters_the_recording_in_the_present_unit()
    {
        using User user = await User.Opens("fs = 1000\nb = [0.5, 0.5]\na = [1]\n");
        await user.Drop(user.Files.Write("ramp.txt", string.Join('\n', Enumerable.Range(0, 200).Select(n => 10 * n))));
        user.Click("Keep");

        await user.Type("b", "0.25,0.5,0.25");
        await user.Type("calibration", "0:0,1000:100");

        // The ramp rises by one unit a sample, and the two filters delay it by half a sample and by one.
        Assert.Equal(99.5, user.Samples("Kept")[100], 1e-3);
        Assert.Equal(99, user.Samples("After")[100], 1e-3);
        await user.Pick("Spectrum");
        Assert.Empty(new[] { "Kept", "Kept gain" }.Except(user.Legend));
    }
}
