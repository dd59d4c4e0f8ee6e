using System.Diagnostics;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;
using NanoIir.Reports;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

internal sealed class VerifyCommand : Job
{
    private readonly Argument<string> _design;
    private readonly TargetChoice _target;
    private readonly Option<string> _source, _junit, _length, _live, _expect, _wait;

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
        _live = Value(
            "live", "SECONDS", "Also watch the running board: its rate, missed samples, and a stuck "
            + "or rejected sensor");
        _expect = Value("expect", "LOW:HIGH", "With --live, the value must stay in this range, before any tare");
        _wait = Value(
            "wait", "SECONDS", $"How long a board may take to start [default: {BoardWait.Usual.TotalSeconds}]");
        OfferJson();
    }

    public static VerificationReport Verify(FilterDesign design, TargetOptions target, Terminal terminal) =>
        Verify(design, target, terminal, default);

    /// <summary>Refuses the options that are wrong whatever the design is, and reads them.</summary>
    public (int? Length, LiveWish? Live, TimeSpan? Wait) ReadOptions(ParseResult given)
    {
        TargetOptions target = _target.Read(given);
        UsbVerifier.RefuseLoad(target);
        (string? live, string? expect, string? wait) =
            (given.GetValue(_live), given.GetValue(_expect), given.GetValue(_wait));
        if (expect is not null && live is null)
        {
            throw new RefusalException("--expect has no effect without --live. Add that, or leave it out.");
        }

        if ((live ?? wait) is not null && !BoardWait.IsBoard(target.Name))
        {
            throw new RefusalException(
                $"--{(live is null ? "wait" : "live")} is for a board. Add --target usb:PORT or serial:PORT.");
        }

        return (
            given.GetValue(_length) is { } most ? SpecValue.Whole("length", most, 200, 1_000_000) : null,
            live is null ? null : LiveWish.Parse(live, expect),
            wait is null ? null : TimeSpan.FromSeconds(Math.Min(SpecValue.Positive("wait", wait, "s"), int.MaxValue)));
    }

    private static VerificationReport Verify(
        FilterDesign design, TargetOptions target, Terminal terminal,
            (int? Length, LiveWish? Live, TimeSpan? Wait) asked) =>
        terminal.WithProgress("Verifying", report => new Verifier(design)
        {
            Length = asked.Length,
            Live = asked.Live,
            Wait = asked.Wait,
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
    private static VerificationReport WithOtherFile(
        VerificationReport report, FilterDesign design, string folder, bool isHeader)
    {
        string path = Path.Combine(folder, isHeader ? HeaderFile.Name(design.Spec) : design.SourceFileName);
        return File.Exists(path)
            ? report with { Checks = [FileChecks.OfCode(design, InputFile.ReadText(path), isHeader), .. report.Checks] }
            : report;
    }

    public override int Run(ParseResult given, Terminal terminal)
    {
        (string path, string? junit) = (given.GetRequiredValue(_design), given.GetValue(_junit));
        var asked = ReadOptions(given);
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
        var clock = Stopwatch.StartNew();
        try
        {
            report = Verify(design, target, terminal, asked);
            if (target.RunsSource && given.GetValue(_source) is null
                && design.Spec.Languages is { CSharp: true, C: true })
            {
                report = WithOtherFile(report, design, Path.GetDirectoryName(path) ?? "", isHeader: !target.RunsHeader);
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // A CI job shows only this file, so a board that is missing or silent must be in it too.
            Save(VerificationReport.OfError(target.Name, design.Fingerprint, failure, clock.Elapsed));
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
