using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;
using ScottPlot;

namespace NanoIir.Reports.Pages;

/// <summary>The pages about a recording.</summary>
public static class RecordingPages
{
    public static string Analysis(Recording recording, Analysis analysis, Suggestion suggestion, IdealFilter suggested) => AnalysisPage(
        recording, [recording.ColumnName], new(suggestion, suggested, [new(analysis, suggested)]), choices: []);

    public static string BeforeAndAfter(
        Recording recording, IdealFilter filter, double[] before, double[] after, IEnumerable<string> notes) =>
        BenefitPage(recording, filter, OneChannel(recording, filter, before, after), notes);

    /// <summary>Before and after, in time and in frequency, as one picture.</summary>
    public static byte[] BeforeAndAfterPng(Recording recording, IdealFilter filter, double[] before, double[] after) =>
        BenefitPicture.Png(OneChannel(recording, filter, before, after), filter);

    internal static TextTable Table(Benefit benefit) => new(benefit.Headings, benefit.Rows);

    /// <param name="recording">The recording, read to its end.</param>
    /// <param name="names">Its chosen columns.</param>
    /// <param name="trial">The suggestion.</param>
    /// <param name="choices">What else it may measure, to show beside it.</param>
    internal static string AnalysisPage(
        Recording recording, IReadOnlyList<string> names, Trial trial, IReadOnlyList<Trial> choices)
    {
        var page = new Page(Title(names, recording));
        foreach ((int index, string name) in names.Index())
        {
            string ofChannel = names.Count > 1 ? $": {name}" : "";
            page.Heading("What is in it" + ofChannel);
            page.Facts(trial.Benefits[index].Before.Facts);
            if (choices.Count > 0)
            {
                page.Heading("What does it measure?" + ofChannel.Replace(':', ' '));
                AddChoices(page, index, [trial, .. choices]);
            }

            page.Heading($"What the suggestion {trial.Suggestion.Purpose} does{ofChannel}");
            page.Paragraph($"{trial.Suggestion.Assumptions[0]} {trial.Losses[index].Sentence}");
            AddBenefit(page, trial.Benefits[index], trial.Filter, showsWhole: choices.Count == 0);
        }

        page.Heading("Suggested specification");
        page.Code(SpecToml.Write(trial.Suggestion.Spec));
        AddReading(page, recording.Choices.Concat(recording.Findings));
        return page.ToString();
    }

    internal static string BenefitPage(
        Recording recording, IdealFilter filter, IReadOnlyList<(string Name, Benefit Benefit)> channels, IEnumerable<string> notes)
    {
        var page = new Page($"{Title(channels.Select(channel => channel.Name), recording)}, through {filter.Spec.Name}");
        foreach ((string name, Benefit benefit) in channels)
        {
            page.Heading(channels.Count > 1 ? name : "Before and after");
            AddBenefit(page, benefit, filter, showsWhole: true);
        }

        AddReading(page, notes);
        return page.ToString();
    }

    internal static void AddBenefit(Page page, Benefit benefit, IdealFilter filter, bool showsWhole)
    {
        page.Paragraph(benefit.Summary);
        page.Table(Table(benefit));
        page.Plots(
        [
            .. BenefitPlots.CloseUps(benefit).Prepend(BenefitPlots.Whole).Skip(showsWhole ? 0 : 1).Select(scene => Figure(benefit, scene)),
            ("Spectrum", plot => BenefitPlots.Spectrum(plot, Theme.Light, benefit, filter)),
        ]);
    }

    private static string Title(IEnumerable<string> channels, Recording recording) =>
        $"{string.Join(", ", channels)} in {recording.ShortName}";

    private static (string, Benefit)[] OneChannel(Recording recording, IdealFilter filter, double[] before, double[] after)
    {
        var analysis = new Analysis(before, recording.SampleRateHz ?? filter.Spec.SampleRateHz) { Unit = recording.Channels[0].Unit };
        return [(recording.ColumnName, new(analysis, filter, new(before) { After = after }))];
    }

    private static (string, Action<Plot>) Figure(Benefit benefit, Scene scene) =>
        (scene.Caption, plot => BenefitPlots.Waveform(plot, Theme.Light, benefit, scene));

    private static void AddChoices(Page page, int channel, Trial[] trials)
    {
        static string Caption(Trial trial) => trial.Suggestion.Measures is { } row
            ? $"With --measures {row.Word}: {row.Subject}"
            : $"As suggested: {trial.Suggestion.Row.Subject}";
        page.Paragraph(
            "A recording cannot say which part of it you want. Run analyze again with the choice that looks right, or "
            + $"with another of {Quantity.Words(Quantity.All)}.");
        page.Plots(trials.Select(trial =>
            (Caption(trial),
                (Action<Plot>)(plot => RecordingPlots.Trial(plot, Theme.Light, trial.Benefits[channel])))));
    }

    private static void AddReading(Page page, IEnumerable<string> notes)
    {
        page.Heading("How it was read");
        notes.ToList().ForEach(note => page.Paragraph(note));
    }
}
