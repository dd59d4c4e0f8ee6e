using NanoIir.Core.Designs;
using NanoIir.Desktop.Board;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Recordings;
using NanoIir.Reports;

namespace NanoIir.Desktop.Shell;

/// <summary>
/// The files that <c>nanoiir design --out</c> writes, one at a time or together. The report adds the open recording.
/// </summary>
internal sealed partial class DesignExports(
    LiveDesign design, Verification verification, RecordingSheet recording, Exporter exporter, Notices notices)
{
    [RelayCommand]
    private Task Source() => Export(files => exporter.Save(new("C# file", "cs"), files.Source.Name, files.Source.Text));

    [RelayCommand]
    private Task Header() => Export(files => exporter.Save(new("C header", "h"), files.Header.Name, files.Header.Text));

    [RelayCommand]
    private Task Report() => Export(files => exporter.Save(new("report", "html"), files.Report.Name, files.Report.Text));

    [RelayCommand]
    private Task All() => Export(exporter.SaveInFolder);

    private async Task Export(Func<DesignOutputs, Task> export) =>
        await notices.Attempt(async () =>
        {
            DesignResult result = await design.Finished();
            await export(new(result, verification.Report) { Recording = recording.ForReport(result.Design) });
        });
}
