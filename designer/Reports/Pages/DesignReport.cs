using NanoIir.Core.Chain;
using NanoIir.Core.Derivation;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Harness.Verification;
using NanoIir.Reports.Drawings;
using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Reports.Pages;

/// <summary>report.html: the verdict first, then the plots, the derivation, the two methods, the arithmetic and the harness.</summary>
public static class DesignReport
{
    public static string Write(DesignResult result, DesignCurves curves, VerificationReport? verification = null) =>
        Write(result, curves, verification, recording: null);

    internal static string Write(
        DesignResult result, DesignCurves curves, VerificationReport? verification, RecordingPart? recording)
    {
        FilterDesign design = result.Design;
        var page = new Page(design.Spec.Name);
        var content = new PlotContent(curves) { LogFrequency = PlotContent.NeedsLogFrequency(curves) };
        string ofMiss = result.IsAliasedTextbookAnswer ? "warning" : "bad";
        page.Paragraph(DesignSummary.Verdict(result), result.Failures.Any() ? ofMiss : "good");
        result.Failures.ToList().ForEach(failure => page.Paragraph(failure, ofMiss));
        result.Warnings.ToList().ForEach(warning => page.Paragraph(warning, "warning"));
        if (verification is { Passed: false })
        {
            page.Paragraph(verification.Summary, "bad");
        }

        page.Contents();
        page.Facts(DesignSummary.Facts(result, curves));
        foreach ((string title, var facts) in design.Spec.Stages.Select((_, i) => DesignSummary.Stage(design, i)))
        {
            page.Heading(title, 3);
            page.Facts(facts);
        }

        recording?.AddTo(page, design.Ideal);
        page.Heading("Plots");
        design.Chain.Caveats.ToList().ForEach(caveat => page.Paragraph(caveat));
        page.Plots(MainFigures(design, content));
        AddDerivation(page, result.Workings);
        page.Heading("Signal flow");
        page.Paragraph(SignalFlow.Legend);
        page.Drawings(SignalFlow.Of(design.Ideal.Sections));
        if (design.Spec.Stages.Any(stage => stage.Kind is AnalogStage))
        {
            AddMethods(page, content);
        }

        page.Heading("Arithmetic");
        page.Paragraph("The bound is the most that the output can differ from the unrounded design's, for any input in range. "
            + "Cost is the IL count, weighted by what the interpreter charges for the type.");
        page.Table(DesignSummary.Formats(result));
        page.Plots(
            Figure(PlotView.RoundingError, content with { Rounded = design }),
            Figure(PlotView.Passband, content with { Rounded = design, ShowAnalog = false }));
        page.Heading("Unrounded sections, in running order", 3);
        page.Table(DesignSummary.Sections(design.Ideal.Sections));

        if (verification is not null)
        {
            page.Heading("Harness");
            page.Paragraph(verification.Summary, verification.Passed ? "good" : "bad");
            verification.Faults.ToList().ForEach(fault => page.Paragraph(fault, "bad"));
            verification.Doubts.ToList().ForEach(doubt => page.Paragraph(doubt, "warning"));
            page.Table(DesignSummary.Checks(verification));
        }

        page.Heading("Specification");
        page.Code(SpecToml.Write(design.Spec.Document));
        return page.ToString();
    }

    private static (string, Action<Plot>) Figure(PlotView view, PlotContent content) =>
        (DesignPlots.Title(view), plot => DesignPlots.Draw(plot, view, content));

    /// <summary>A design by settling time leads with its step. The s-plane is shown only for a filter that has one.</summary>
    private static List<(string, Action<Plot>)> MainFigures(FilterDesign design, PlotContent content)
    {
        List<(string, Action<Plot>)> figures = [];
        HashSet<PlotView> leftOut = [PlotView.RoundingError];
        foreach (Demonstration shown in design.Chain.Demonstrations)
        {
            figures.Add((shown.Caption, plot => SensorPlots.Demonstration(plot, content.Theme, design.Ideal, shown)));
        }

        if (design.Settling?.Stage is { } settle)
        {
            figures.Add(Figure(PlotView.Step, content));
            figures.Add(("Settling, close up", plot => SensorPlots.SettlingCloseUp(plot, content.Theme, design, settle)));
            leftOut.Add(PlotView.Step);
        }

        if (design.Spec.Calibration is { } calibration)
        {
            figures.Add(("Calibration", plot => SensorPlots.Calibration(plot, content.Theme, design.Spec, calibration)));
        }

        leftOut.UnionWith(content.Curves.Workings.Analog.Poles.Count == 0 ? [PlotView.AllAnalogPoles, PlotView.SPlane] : []);
        return [.. figures, .. Enum.GetValues<PlotView>().Except(leftOut).Select(view => Figure(view, content))];
    }

    private static void AddDerivation(Page page, Workings workings)
    {
        page.Heading("Derivation");
        foreach (StageDerivation stage in Explanation.Of(workings))
        {
            page.Heading(stage.Title, 3);
            stage.Steps.ToList().ForEach(step => AddStep(page, step));
        }
    }

    private static void AddStep(Page page, DerivationStep step)
    {
        if (step.IsSkipped)
        {
            page.Folded($"{step.Number}. {step.Title} (not needed)", $"This design skips the step, since {step.Lines[0].Text}.");
            return;
        }

        page.Heading($"{step.Number}. {step.Title}", 4);
        foreach (var line in step.Lines)
        {
            if (line.Formula is { } formula)
            {
                page.Formula(formula);
            }
            else
            {
                page.Paragraph(line.Text, line.IsWarning ? "warning" : null);
            }
        }
    }

    private static void AddMethods(Page page, PlotContent content)
    {
        page.Heading("The two methods");
        page.Paragraph("Impulse invariance keeps the analog filter's shape in time and frequency, "
            + "but what the analog filter passes above fs/2 folds back: aliasing. "
            + "The bilinear transform has no aliasing, but squeezes all frequencies into the band below fs/2: warping.");
        try
        {
            Workings[] both = [content.Curves.Workings, content.Curves.Workings.ByOtherMethod()];
            string[] Row(string caption, Func<StageDesign, string?> value) =>
                [caption, .. both.Select(workings => string.Join("; ", workings.Stages.Select(stage => value(stage) ?? "-")))];
            page.Table(new(["", .. both.Select(DesignPlots.MethodName)],
            [
                .. both[0].Stages.Count > 1 ? [Row("Method of each stage", stage => stage.Spec.Method.Word())] : Array.Empty<string[]>(),
                Row("Prototype order", stage => $"{stage.Order}"),
                Row("Analog cutoff, rad/s", stage => stage.AnalogCutoff is { } cutoff ? Show(cutoff) : null),
                Row("Passband margin", stage => stage.Margins is { } margins ? Db(margins.StatedPassDb) : null),
                Row("Stopband margin", stage => stage.Margins is { } margins ? Db(margins.StopDb) : null),
            ]));
            page.Plots(
                new[] { PlotView.Magnitude, PlotView.GroupDelay }.Select(view => Figure(view, content with { OtherMethod = both[1] })));
        }
        catch (RefusalException refusal)
        {
            page.Paragraph("There is nothing to compare here, since the other method refuses this specification. " + refusal.Message);
        }
    }
}
