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
        recording, new([recording.ColumnName], [analysis]), new(suggestion, suggested, [new(analysis, suggested)]), rival: null);

    public static string BeforeAndAfter(
        Recording recording, IdealFilter filter, double[] before, double[] after, IEnumerable<string> notes) =>
        BenefitPage(recording, filter, OneChannel(recording, filter, before, after), notes);

    /// <summary>Before and after, in time and in frequency, as one picture.</summary>
    public static byte[] BeforeAndAfterPng(Recording recording, IdealFilter filter, double[] before, double[] after) =>
        BenefitPicture.Png(OneChannel(recording, filter, before, after), filter);

    internal static TextTable Table(Benefit benefit) => new(benefit.Headings, benefit.Rows);

    /// <param name="recording">The recording, read to its end.</param>
    /// <param name="study">What is in it.</param>
    /// <param name="trial">The suggestion.</param>
    /// <param name="rival">Another plausible reading, to show beside it.</param>
    internal static string AnalysisPage(Recording recording, Study study, Trial trial, Trial? rival)
    {
        var page = new Page(Title(study.Names, recording));
        foreach ((int index, string name) in study.Names.Index())
        {
            string ofChannel = study.Names.Count > 1 ? $": {name}" : "";
            page.Heading("What is in it" + ofChannel);
            page.Facts(study.Channels[index].Facts);
            if (rival is not null)
            {
                page.Heading("Two ways to read it" + ofChannel);
                AddRivals(page, index, trial, rival);
            }

            page.Heading($"What the suggestion for the goal {trial.Suggestion.Goal.Word()} does{ofChannel}");
            AddBenefit(page, trial.Benefits[index], trial.Filter, showsWhole: rival is null);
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

    private static string Title(IEnumerable<string> channels, Recording recording) =>
        $"{string.Join(", ", channels)} in {recording.ShortName}";

    private static (string, Benefit)[] OneChannel(Recording recording, IdealFilter filter, double[] before, double[] after)
    {
        var analysis = new Analysis(before, recording.SampleRateHz ?? filter.Spec.SampleRateHz) { Unit = recording.Channels[0].Unit };
        return [(recording.ColumnName, new(analysis, filter, new(before) { After = after }))];
    }

    private static (string, Action<Plot>) Figure(Benefit benefit, Scene scene) =>
        (scene.Caption, plot => BenefitPlots.Waveform(plot, Theme.Light, benefit, scene));

    private static void AddRivals(Page page, int channel, params Trial[] trials)
    {
        foreach (Goal goal in trials.Select(trial => trial.Suggestion.Goal))
        {
            page.Paragraph($"Choose --goal {goal.Word()} if {goal.WhenToChoose()}.");
        }

        page.Plots(trials.Select((trial, index) => Figure(
            trial.Benefits[channel],
            BenefitPlots.Whole with { Caption = $"Goal {trial.Suggestion.Goal.Word()}{(index == 0 ? " (suggested)" : "")}" })));
    }

    private static void AddBenefit(Page page, Benefit benefit, IdealFilter filter, bool showsWhole)
    {
        page.Paragraph(benefit.Summary);
        page.Table(Table(benefit));
        page.Plots(
        [
            .. BenefitPlots.CloseUps(benefit).Prepend(BenefitPlots.Whole).Skip(showsWhole ? 0 : 1).Select(scene => Figure(benefit, scene)),
            ("Spectrum", plot => BenefitPlots.Spectrum(plot, Theme.Light, benefit, filter)),
        ]);
    }

    private static void AddReading(Page page, IEnumerable<string> notes)
    {
        page.Heading("How it was read");
        notes.ToList().ForEach(note => page.Paragraph(note));
    }
}
