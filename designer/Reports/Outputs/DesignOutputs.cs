using NanoIir.Core.Designs;
using NanoIir.Core.Storage;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Verification;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Files;

// The namespace is the released one. The file is here because it stands above the pages.
namespace NanoIir.Reports;

/// <summary>The files of a design, by name, for the command line and the window alike. Nothing is worked out until it is wanted.</summary>
public sealed class DesignOutputs(DesignResult result, VerificationReport? verification)
{
    public DesignCurves Curves => field ??= new(result.Workings);

    public (string Name, Func<string> Text) Source => GeneratedFiles.Source(result.Design);

    public (string Name, Func<string> Text) Report =>
        ("report.html", () => DesignReport.Write(result, Curves, verification, Recording?.Invoke()));

    public (string Name, Func<string> Text)[] All =>
        [(GeneratedFiles.DesignName, () => DesignJson.Write(result.Design)), .. GeneratedFiles.Code(result.Design), Report];

    /// <summary>Filters a recording for the report to show.</summary>
    internal Func<RecordingPart>? Recording { get; init; }

    internal (string Name, Func<string> Text) Header => GeneratedFiles.Header(result.Design);

    /// <summary>
    /// All that goes into a folder: the design's own files, and any samplers of it that are there already.
    /// </summary>
    internal (string Path, string Text)[] In(string folder) =>
    [
        .. All.Select(file => (Path.Combine(folder, file.Name), file.Text())),
        .. SamplerFiles.Renewed(result.Design, folder),
    ];
}
