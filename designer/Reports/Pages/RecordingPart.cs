using NanoIir.Core.Designs;
using NanoIir.Signals.Benefits;

namespace NanoIir.Reports.Pages;

/// <summary>The part of a design's report that shows a recording before and after.</summary>
/// <param name="FileName">The recording's name.</param>
/// <param name="Channels">Each channel, by name. There are none if the recording could not be filtered.</param>
/// <param name="Notes">How it was read and filtered, or why it was not.</param>
internal sealed record RecordingPart(
    string FileName, IReadOnlyList<(string Name, Benefit Benefit)> Channels, IEnumerable<string> Notes)
{
    public void AddTo(Page page, IdealFilter filter)
    {
        page.Heading("Before and after");
        foreach ((string name, Benefit benefit) in Channels)
        {
            page.Heading($"{name} in {FileName}", 3);
            RecordingPages.AddBenefit(page, benefit, filter, showsWhole: true);
        }

        foreach (string note in Notes)
        {
            page.Paragraph(note, Channels is [] ? "warning" : null);
        }
    }
}
