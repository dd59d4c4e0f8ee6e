using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using ScottPlot;

namespace NanoIir.Reports.Pages;

/// <summary>The pages about a recording.</summary>
public static class RecordingPages
{
    /// <summary>How many samples a close-up shows.</summary>
    private const int CloseUp = 1500;

    public static string Analysis(Recording recording, Analysis analysis, Suggestion suggestion, IdealFilter suggested)
    {
        var page = new Page($"{recording.ColumnName} in {recording.Name}");
        page.Facts(analysis.Facts);
        page.Plots(
        [
            .. Waveforms(analysis.SampleRateHz, analysis.Samples, null),
            ("Spectrum", plot =>
                RecordingPlots.Spectrum(
                    plot, Theme.Light, analysis.SampleRateHz is not null, analysis.Spectrum, filter: suggested, tones: analysis.Tones)),
        ]);
        page.Heading("Suggested specification");
        page.Code(SpecToml.Write(suggestion.Spec));
        AddReading(page, recording.Choices.Concat(recording.Findings));
        return page.ToString();
    }

    public static string BeforeAndAfter(Recording recording, IdealFilter filter, double[] before, double[] after, IEnumerable<string> notes)
    {
        var page = new Page($"{recording.ColumnName} in {recording.Name}, through {filter.Spec.Name}");
        page.Plots(Comparison(recording, filter, before, after));
        AddReading(page, notes);
        return page.ToString();
    }

    /// <summary>Before and after, in time above and in frequency below, as one picture.</summary>
    public static byte[] BeforeAndAfterPng(Recording recording, IdealFilter filter, double[] before, double[] after)
    {
        (string Caption, Action<Plot> Draw)[] figures = Comparison(recording, filter, before, after);
        var sheet = new Multiplot();
        sheet.AddPlots(figures.Length);
        foreach (((string caption, Action<Plot> draw), Plot plot) in figures.Zip(sheet.GetPlots()))
        {
            draw(plot);
            plot.Title(caption);
            plot.Axes.Left.MinimumSize = 80;
        }

        using Image image = sheet.Render(1200, 420 * figures.Length);
        return image.GetImageBytes(ImageFormat.Png);
    }

    private static (string, Action<Plot>)[] Comparison(Recording recording, IdealFilter filter, double[] before, double[] after)
    {
        double rate = recording.SampleRateHz ?? filter.Spec.SampleRateHz;
        return [.. Waveforms(rate, before, after),
            ("Spectrum", plot => RecordingPlots.Spectrum(plot, Theme.Light, true, new(before, rate), new(after, rate), filter))];
    }

    private static IEnumerable<(string, Action<Plot>)> Waveforms(double? rate, double[] before, double[]? after)
    {
        yield return ("Waveform", plot => RecordingPlots.Waveform(plot, Theme.Light, rate, before, after));
        if (before.Length > 2 * CloseUp)
        {
            yield return ("The start, close up", plot =>
                RecordingPlots.Waveform(plot, Theme.Light, rate, before[..CloseUp], after?[..CloseUp]));
        }
    }

    private static void AddReading(Page page, IEnumerable<string> notes)
    {
        page.Heading("How it was read");
        notes.ToList().ForEach(note => page.Paragraph(note));
    }
}
