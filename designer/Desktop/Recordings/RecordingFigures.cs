using NanoIir.Core.Designs;
using NanoIir.Desktop.Plotting;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>
/// A suggestion among others: its before and after, what it takes away, and the button that chooses it.
/// </summary>
internal sealed record Candidate(Figure Figure, string Loss, string Caption, IRelayCommand Choose);

/// <summary>One way to look at a channel: a figure, or else several suggestions side by side.</summary>
internal sealed record Outlook(string Name, Figure? Figure)
{
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];
}

/// <summary>The figures of one channel.</summary>
internal static class RecordingFigures
{
    public const string Waveform = "Waveform", Suggestion = "Suggestion";

    private const string Spectrum = "Spectrum", LikelyChoices = "Likely choices";

    public static IEnumerable<Outlook> Unfiltered(Analysis found) =>
    [
        new(Waveform, new(Waveform, (plot, theme) => RecordingPlots.Waveform(plot, theme, found), Frame(found)) { IsSignal = true }),
        new(Spectrum, new(
            Spectrum, (plot, theme) =>
                RecordingPlots.Spectrum(plot, theme, found.SampleRateHz is not null, found.Spectrum, tones: found.Tones), Frame(found))),
    ];

    public static IEnumerable<Outlook> Filtered(Benefit benefit, IdealFilter filter, KeptOutput? kept) =>
    [
        new(Waveform, Of(benefit, BenefitPlots.Whole, kept)),
        .. BenefitPlots.CloseUps(benefit).Select(scene => new Outlook(scene.Subject, Of(benefit, scene, kept))),
        new(Spectrum, new(Spectrum, (plot, theme) =>
            BenefitPlots.Spectrum(plot, theme, benefit, filter, kept), Frame(benefit.Before))),
    ];

    /// <summary>What the suggestion would give, in place of the user's own design.</summary>
    public static Outlook Suggested(Trial trial, int channel) =>
        new(Suggestion, Of(trial.Benefits[channel], BenefitPlots.Whole with { Caption = Title(trial) }, kept: null));

    /// <param name="trials">The suggestion for an unknown signal, and those for what it is likely to be.</param>
    /// <param name="channel">The channel that is shown.</param>
    /// <param name="choose">Says what is measured.</param>
    public static Outlook Choices(IEnumerable<Trial> trials, int channel, Action<Quantity?> choose)
    {
        Candidate Of(Trial trial)
        {
            (Benefit benefit, Quantity? measures) = (trial.Benefits[channel], trial.Suggestion.Measures);
            var figure = new Figure(Title(trial), (plot, theme) => RecordingPlots.Trial(plot, theme, benefit), trial)
            {
                IsSignal = true,
            };
            string caption = measures is null ? "Go on without saying" : $"It measures {measures.Word}";
            return new(figure, trial.Losses[channel].Sentence, caption, new RelayCommand(() => choose(measures)));
        }

        return new(LikelyChoices, null) { Candidates = [.. trials.Select(Of)] };
    }

    private static string Title(Trial trial) => $"Suggestion {trial.Suggestion.Purpose}";

    private static Figure Of(Benefit benefit, Scene scene, KeptOutput? kept) =>
        new(scene.Caption, (plot, theme) =>
            BenefitPlots.Waveform(plot, theme, benefit, scene, kept),
                (Frame(benefit.Before), scene, benefit.PassesLevel))
        {
            IsSignal = true,
        };

    // A channel in a calibrated unit is analysed afresh for each design, and should still keep its zoom.
    private static object Frame(Analysis found) => (found.Samples.Length, found.Mean, found.Rate);
}
