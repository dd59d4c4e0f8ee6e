using NanoIir.Core.Chain;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>What a user should be told of the parts working together.</summary>
internal static class WholeAdvice
{
    /// <summary>An equaliser that leaves this share of the delay's variation is not worth its sections.</summary>
    private const double BarelyFlattened = 0.9;

    public static IEnumerable<string> Notes(Workings workings, FilterDesign design)
    {
        var chain = new SignalChain(design.Spec.Chain, design.Ideal.Sections, design.Chain.FirstCount)
        {
            HighestWanted = workings.LinearStages.Any(stage => stage.Spec.Kind is SettleStage)
                ? null
                : workings.Passbands.Max(band => band.High),
        };
        string?[] notes =
            [OfPassbands(workings), OfEqualisers(workings), design.Settling?.Warning, OfRange(design.Spec),
                OfWholeRange(design.Spec)];
        return [.. notes.OfType<string>(), .. chain.Warnings];
    }

    private static string? OfPassbands(Workings workings) => workings.StagesShareAPassband
        ? null
        : "No frequency is in every stage's passband, so little or nothing gets through, though each stage is judged alone. "
            + "Stages run in series: check their edges.";

    private static string? OfEqualisers(Workings workings) =>
        workings.Equalisers.Any(equaliser => equaliser.After.Width > BarelyFlattened * equaliser.Before.Width)
            ? "The all-pass sections barely flatten the delay: it peaks too sharply for so wide a passband. "
                + "Leave equalize-delay out, or use family bessel."
            : null;

    private static string? OfRange(FilterSpec spec) => spec.InputIsReal && spec.Document.Whole[spec.RangeKey] is null
        ? $"The input is taken to be from {Exact(spec.InputSpan.Low)} to {Exact(spec.InputSpan.High)} {spec.InputUnit}, and the bound holds "
            + "only there. Give input-range as the sensor's own; or, if the readings are counts, give calibration."
        : null;

    /// <summary>Whole ends have always meant counts, however they are written, but 0.0:5.0 was probably meant as volts.</summary>
    private static string? OfWholeRange(FilterSpec spec) =>
        !spec.InputIsReal && spec.Document.Whole[spec.RangeKey] is { } text && text.Contains('.')
        ? $"{spec.RangeKey} {text} has whole ends, so the input is taken as whole counts. If it is a real number, give "
            + "its unit too."
        : null;
}
