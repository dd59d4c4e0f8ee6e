using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Storage;
using NanoIir.Desktop.Board;
using NanoIir.Desktop.Designing;
using NanoIir.Harness.Verification;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Files;

namespace NanoIir.Desktop.Shell;

/// <summary>The files that <c>nanoiir design --out</c> writes, one at a time or together.</summary>
internal sealed partial class DesignExports(LiveDesign design, Verification verification, Exporter exporter, Notices notices)
{
    private const string ReportName = "report.html";

    [RelayCommand]
    private Task Source() =>
        Export(result => exporter.Save(new("C# file", "cs"), result.Design.SourceFileName, () => SourceFile.Write(result.Design)));

    [RelayCommand]
    private Task Report() => Export(result => exporter.Save(new("report", "html"), ReportName, ReportOf(result)));

    [RelayCommand]
    private Task All() => Export(result => exporter.SaveInFolder(
        (GeneratedFiles.DesignName, () => DesignJson.Write(result.Design)),
        (result.Design.SourceFileName, () => SourceFile.Write(result.Design)), (ReportName, ReportOf(result))));

    private Func<string> ReportOf(DesignResult result)
    {
        VerificationReport? checks = verification.Report;
        return () => DesignReport.Write(result, new(result.Workings), checks);
    }

    private async Task Export(Func<DesignResult, Task> export) => await notices.Attempt(async () => await export(await design.Finished()));
}
