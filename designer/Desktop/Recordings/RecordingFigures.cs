using NanoIir.Desktop.Plotting;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>One way to look at a channel: a figure, or two side by side.</summary>
internal sealed record Outlook(string Name, Figure Figure, Figure? Beside = null);

/// <summary>The figures of one channel.</summary>
internal static class RecordingFigures
{
    public const string Waveform = "Waveform";

    private const string Spectrum = "Spectrum";

    public static IEnumerable<Outlook> Unfiltered(Analysis found) =>
    [
        new(Waveform, new(Waveform, (plot, theme) => RecordingPlots.Waveform(plot, theme, found), Frame(found)) { IsSignal = true }),
        new(Spectrum, new(
            Spectrum, (plot, theme) =>
                RecordingPlots.Spectrum(plot, theme, found.SampleRateHz is not null, found.Spectrum, tones: found.Tones), Frame(found))),
    ];

    public static IEnumerable<Outlook> Filtered(Benefit benefit, Core.Designs.IdealFilter filter) =>
    [
        new(Waveform, Of(benefit, BenefitPlots.Whole)),
        .. BenefitPlots.CloseUps(benefit).Select(scene => new Outlook(scene.Subject, Of(benefit, scene))),
        new(Spectrum, new(Spectrum, (plot, theme) => BenefitPlots.Spectrum(plot, theme, benefit, filter), Frame(benefit.Before))),
    ];

    /// <summary>What the suggestion would give, beside what the likeliest thing to be measured would.</summary>
    public static Outlook Rivals(int channel, Trial suggested, Trial rival)
    {
        Figure Result(Trial trial) =>
            Of(trial.Benefits[channel], BenefitPlots.Whole with { Caption = $"Suggestion {trial.Suggestion.Purpose}" });
        return new("Two choices", Result(suggested), Result(rival));
    }

    private static Figure Of(Benefit benefit, Scene scene) =>
        new(scene.Caption, (plot, theme) =>
            BenefitPlots.Waveform(plot, theme, benefit, scene), (Frame(benefit.Before), scene, benefit.PassesLevel))
        {
            IsSignal = true,
        };

    // A channel in a calibrated unit is analysed afresh for each design, and should still keep its zoom.
    private static object Frame(Analysis found) => (found.Samples.Length, found.Mean, found.Rate);
}
