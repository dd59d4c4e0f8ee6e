using NanoIir.Core.Designs;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Harness.Verification;

namespace NanoIir.Reports;

/// <summary>Rows of plain text under headings.</summary>
public sealed record TextTable(IReadOnlyList<string> Headings, IReadOnlyList<string[]> Rows);

/// <summary>A design in words and tables. The terminal, the report and the window all show these.</summary>
public static class DesignSummary
{
    public static string Verdict(DesignResult result)
    {
        if (result.IsAliasedTextbookAnswer)
        {
            return "The textbook's answer; aliasing makes it miss";
        }

        if (!result.Design.MeetsSpec)
        {
            return "Misses the specification";
        }

        return result.Failures.Any() ? "Meets the specification, but not max-error" : "Meets the specification";
    }

    /// <summary>The headline figures of the whole filter, with what a sensor's user cares about first.</summary>
    public static IEnumerable<(string Caption, string Value)> Facts(DesignResult result, DesignCurves curves)
    {
        (FilterDesign design, FilterSpec spec, Behaviour behaviour) = (result.Design, result.Spec, curves.Behaviour);
        Vocabulary words = spec.Words;
        string overshoot = behaviour.Overshoot is { } over ? $"; overshoot {Show(Math.Round(100 * over, 3), 2)}%" : "";
        string prototypes = string.Join(" + ", design.Ideal.Stages.Select(stage => stage.Order));
        (string Caption, string? Value)[] facts =
        [
            ("Settling time", behaviour.SettledAt is { } settled
                ? $"{words.Time(settled)} to within {Show(100 * behaviour.Within)}% of a step{overshoot}"
                : "over a million samples"),
            ("Delay",
                $"typically {words.Time(behaviour.DelaySamples)}; "
                    + $"{Show(curves.PassbandDelay.Low + spec.Chain.Delay, 3)} to "
                    + $"{Show(curves.PassbandDelay.High + spec.Chain.Delay, 3)} samples over the passband"),
            .. result.Workings.Equalisers.Select(equaliser =>
                ("Delay equaliser",
                    $"variation from {Show(equaliser.Before.Width, 3)} down to {Show(equaliser.After.Width, 3)} samples; "
                    + $"adds a delay of {words.Time(equaliser.AddedSamples)}")),
            ("Noise", $"white noise is {NoiseChange(behaviour.NoiseGain)} after the "
                + $"{(design.Chain.KeepsTones ? "cascade" : "last stage")}"),
            ("Settling in " + design.Chain.Out.Unit,
                design.Settling is { ValueError: { } across, WorstValueError: { } worst } whole
                ? $"from {Duration(whole.Stage.Seconds)} on, off by {Show(100 * across, 2)}% of a step across the "
                    + $"calibration, and at most {Show(100 * worst, 2)}% of one between any two of its points"
                : null),
            .. design.Chain.Facts,
            ("Sample rate", words.HasRate ? Hz(spec.SampleRateHz) : null),
            ("Size",
                $"{(result.Workings.IsAnalog ? $"prototype order {prototypes}, final order" : "order")} {design.Ideal.FinalOrder}, "
                + Counted(design.Ideal.Sections.Count, "section")),
            ("Format", $"{design.Rounded.Format.Word()}, {design.IlPerSample} IL instructions per sample"),
            ("Error bound",
                $"{spec.ErrorText(design.Error.Worst)} for input in {spec.InputRange}; "
                + $"typical noise {Show(design.Error.RmsNoise, 2)} {spec.InputUnit} RMS"),
            ("Fingerprint", design.Fingerprint),
        ];
        return Present(facts);
    }

    /// <summary>One stage's title and figures. Its margins are those of the rounded digital filter.</summary>
    public static (string Title, IEnumerable<(string Caption, string Value)> Facts) Stage(FilterDesign design, int index)
    {
        (StageSpec spec, StageSummary stage, StageVerdict verdict) =
            (design.Spec.Stages[index], design.Ideal.Stages[index], design.Verdicts[index]);
        string allowed = stage.AnalogCutoffRange is { } range ? $", allowed {Show(range.Low, 8)} to {Show(range.High, 8)}" : "";
        (string Caption, string? Value)[] facts =
        [
            ("Asked", spec.Demand),
            ("Order", stage.Order + (stage.ExactOrder is { } exact ? $" ({Show(exact, 8)} before rounding)" : "")),
            ("Analog cutoff", stage.AnalogCutoff is { } cutoff ? $"{Show(cutoff, 8)} rad/s{allowed}" : null),
            .. Standing(verdict, spec.Words),
        ];
        return ((design.Spec.Stages.Count > 1 ? $"Stage {index + 1}: " : "") + spec.Title, Present(facts));
    }

    public static TextTable Sections(IReadOnlyList<Section> sections) =>
        new(
            ["#", "b0", "b1", "b2", "a1", "a2"],
            [.. sections.Select((s, k) => (string[])[$"{k + 1}", .. new[] { s.B0, s.B1, s.B2, s.A1, s.A2 }.Select(c => Show(c, 9))])]);

    public static TextTable Formats(DesignResult result) =>
        new(["Format", $"Bound, {result.Spec.InputUnit}", "Noise, RMS", "IL", "Cost", "Verdict"], [.. result.Formats.Select(option => (string[])
    [
        option.Format.Word(),
        .. option.Design is { } design
            ? [Bound(design.Error.Worst), Show(design.Error.RmsNoise, 2), $"{design.IlPerSample}", Show(Math.Round(option.Cost))]
            : Enumerable.Repeat("-", 4),
        result.Reason(option),
    ])]);

    public static TextTable Checks(VerificationReport report) =>
        new(
            ["Check", "Measured", "Limit", "Result"],
            [.. report.Checks.Select(check => new[] { check.Name, check.ValueText, check.LimitText, check.Result })]);

    /// <summary>A factor on noise, in words.</summary>
    internal static string NoiseChange(double gain) => gain <= 1 ? $"{Show(1 / gain, 3)} times lower" : $"{Show(gain, 3)} times higher";

    private static IEnumerable<(string Caption, string Value)> Present((string Caption, string? Value)[] facts) =>
        facts.Where(fact => fact.Value is not null).Select(fact => (fact.Caption, fact.Value ?? ""));

    private static (string Caption, string? Value)[] Standing(StageVerdict verdict, Vocabulary words) => verdict switch
    {
        { Settling: { } settling } =>
        [
            ("Settling", $"off by at most {Show(100 * settling.WorstError, 3)}% from then on, once rounded"),
            ("Noise", $"{Show(100 * settling.AgainstAverage, 3)}% of that of a moving average of "
                + Counted(settling.Stage.Samples, "sample")),
        ],
        { Margins: { } margins } =>
        [
            ("Passband margin", $"{Db(margins.StatedPassDb)} (gain from {words.Level(margins.PassLow.GainDb)} to "
                + $"{words.Level(margins.PassHigh.GainDb)}"
                + (margins.PassHigh.GainDb > Mask.ToleranceDb ? ", which rises above 1)" : ")")),
            ("Stopband margin", $"{Db(margins.StopDb)} (gain at most {words.Level(margins.StopHigh.GainDb)})"),
        ],
        _ =>
        [
            ("Rounding",
                $"moves the response by {Show(100 * verdict.Deviation, 2)}% of its peak; {Show(100 * StageVerdict.MaxDeviation)}% is allowed"),
        ],
    };
}
