using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;
using NanoIir.Reports;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class VerifyCommand : Job
{
    private readonly Argument<string> _design;
    private readonly TargetChoice _target;
    private readonly Option<string> _source, _junit, _length;

    public VerifyCommand()
        : base(
            "verify",
            "Feed reference signals to the firmware and judge it",
            MakeDesign,
            "nanoiir verify filter/design.json --junit results.xml")
    {
        _design = DesignOperand();
        _target = new(this);
        _source =
            Value("source", "FILE", "The generated file to run; otherwise NAME.g.cs or NAME.h beside DESIGN, or a fresh one if there is none");
        _junit = Value("junit", "FILE", "Write the results as JUnit XML");
        _length = Value("length", "N", "Give each transient at most N samples to die away, to shorten a run on a slow line");
        OfferJson();
    }

    public static VerificationReport Verify(FilterDesign design, TargetOptions target, Terminal terminal, int? length = null) =>
        terminal.WithProgress("Verifying", report => new Verifier(design)
        {
            Length = length,
            Progress = done =>
            {
                terminal.Interrupted.ThrowIfCancellationRequested();
                report(done);
            },
        }.Run(target));

    public static void Print(VerificationReport report, Terminal terminal)
    {
        terminal.Table(DesignSummary.Checks(report));
        terminal.Verdict(report.Summary, report.Passed);
        terminal.Note(report.Doubts.Select(doubt => "Inconclusive: " + doubt));
    }

    /// <summary>Only one of a design's two files is run. The other's code must still be the design's.</summary>
    private static VerificationReport WithOtherFile(VerificationReport report, FilterDesign design, string folder, bool isHeader)
    {
        string path = Path.Combine(folder, isHeader ? HeaderFile.Name(design.Spec) : design.SourceFileName);
        return File.Exists(path)
            ? report with { Checks = [FileChecks.OfCode(design, InputFile.ReadText(path), isHeader), .. report.Checks] }
            : report;
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        (string path, string? junit) = (given.GetRequiredValue(_design), given.GetValue(_junit));
        int? length = given.GetValue(_length) is { } most ? SpecValue.Whole("length", most, 200, 1_000_000) : null;
        FilterDesign design = DesignFile.ReadDesign(path);
        string generated = _target.ToVerify(given, design).RunsHeader ? HeaderFile.Name(design.Spec) : design.SourceFileName;
        string beside = Path.Combine(Path.GetDirectoryName(path) ?? "", generated);
        string? source = given.GetValue(_source) ?? (File.Exists(beside) ? beside : null);
        OutputFile.RefuseIfInput(junit, path, source);
        TargetOptions target = _target.ToVerify(given, design, source);
        terminal.Note(target.RunsSource && source is not null ? [$"Running '{source}'."] : []);

        using OutputFile? results = junit is null ? null : new(junit);
        void Save(VerificationReport outcome)
        {
            results?.Writer.Write(outcome.ToJUnit());
            results?.Commit();
        }

        VerificationReport report;
        try
        {
            report = Verify(design, target, terminal, length);
            if (target.RunsSource && given.GetValue(_source) is null && design.Spec.Languages is { CSharp: true, C: true })
            {
                report = WithOtherFile(report, design, Path.GetDirectoryName(path) ?? "", isHeader: !target.RunsHeader);
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // A CI job shows only this file, so a board that is missing or silent must be in it too.
            Save(VerificationReport.OfRefusal(target.Name, design.Fingerprint, RefusalException.From(failure, "the command that you ran")));
            throw;
        }

        Save(report);
        if (WantsJson(given))
        {
            terminal.Json(report.ToJson());
        }
        else
        {
            Print(report, terminal);
        }

        terminal.Fail(report.Faults);
        return ExitStatus.Of(report.Passed);
    }
}
