using NanoIir.Core.Arithmetic;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>A fresh design, with its working, the four formats side by side, and the reasons for what was chosen.</summary>
public sealed class DesignResult
{
    /// <summary>Designs a filter and rounds it.</summary>
    /// <exception cref="RefusalException">No filter can be made, or the format asked for cannot hold it.</exception>
    public DesignResult(FilterSpec spec, CancellationToken cancellation = default)
        : this(new Workings(spec, cancellation), cancellation)
    {
    }

    /// <summary>Rounds a design in every format, and takes the one asked for or the cheapest that is good enough.</summary>
    /// <exception cref="RefusalException">The format asked for cannot hold the filter.</exception>
    public DesignResult(Workings workings, CancellationToken cancellation = default)
    {
        Workings = workings;
        var rounding = new Rounding(workings.Filter.Sections, Spec.InputRange, Spec.MaxErrorCounts, cancellation);
        Formats = [.. Enum.GetValues<NumberFormat>().Select(format => Try(rounding, format))];
        FormatOption chosen = Spec.Format is { } asked ? Formats[(int)asked] : Best;
        Design = chosen.Design ?? throw new RefusalException(
            $"Format {chosen.Format.Word()} cannot hold this filter: {chosen.Fault}. {Alternative(chosen)}", "format")
        { IsMiss = true };
    }

    /// <summary>What was asked for.</summary>
    public FilterSpec Spec => Workings.Filter.Spec;

    /// <summary>The unrounded design and how it came about.</summary>
    public Workings Workings { get; }

    /// <summary>The design in the chosen format.</summary>
    public FilterDesign Design { get; }

    /// <summary>All four formats.</summary>
    public IReadOnlyList<FormatOption> Formats { get; }

    /// <summary>Why the design fails, one sentence or two for each cause; empty when it does not.</summary>
    public IEnumerable<string> Failures
    {
        get
        {
            foreach ((StageDesign stage, int i) in Workings.Stages.Select((stage, i) => (stage, i))
                .Where(item => item.stage.MissCause is not null))
            {
                yield return $"{StagePrefix(i)}The design misses its specification: {stage.Margins?.Misses}. {stage.MissCause}";
            }

            if (Chosen.Fault is { } fault)
            {
                yield return $"Format {Chosen.Format.Word()} misses the specification: {fault}. {Alternative(Chosen)}";
            }
            else if (Spec.Format is null && !Chosen.IsAcceptable)
            {
                yield return $"No format is within max-error {Show(Spec.MaxErrorCounts)} counts; "
                    + $"the nearest is {Chosen.Format.Word()}, at {Bound(Design.Error.Worst)}. "
                    + "Raise max-error, lower the order, or sample more slowly.";
            }
        }
    }

    /// <summary>Things that the user should know, though the design stands.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (string note in Workings.Stages.SelectMany((stage, i) => stage.Notes.Select(note => StagePrefix(i) + note)))
            {
                yield return note;
            }

            if (!Workings.StagesShareAPassband)
            {
                yield return "No frequency is in every stage's passband, so little or nothing gets through, "
                    + "though each stage is judged alone. "
                    + "Stages run in series: check their edges.";
            }

            if (Spec.Format is not null && Design.Error.Worst > Spec.MaxErrorCounts)
            {
                yield return $"Format {Chosen.Format.Word()} can be off by {Bound(Design.Error.Worst)} counts, "
                    + $"above max-error {Show(Spec.MaxErrorCounts)}. {Alternative(Chosen)}";
            }

            if (Workings.Equalisers.Any(equaliser => equaliser.After.Width > 0.9 * equaliser.Before.Width))
            {
                yield return "The all-pass sections barely flatten the delay: it peaks too sharply for so wide a passband. "
                    + "Leave equalize-delay out, or use family bessel.";
            }
        }
    }

    private FormatOption Chosen => Formats[(int)Design.Rounded.Format];

    private FormatOption Best => Formats.Where(option => option.IsAcceptable).MinBy(option => option.Cost)
        ?? Formats.OrderBy(option => option.Fault is not null).ThenBy(option =>
            option.Design?.Error.Worst ?? double.PositiveInfinity).First();

    /// <summary>Why a format was or was not taken.</summary>
    public string Reason(FormatOption option) =>
        option == Chosen && Spec.Format is not null ? "chosen: asked for" + (option.Fault is null ? "" : "; " + option.Fault)
        : option.Fault is { } fault ? fault
        : option == Chosen ? (option.IsAcceptable ? "chosen: the cheapest within max-error" : "chosen: the most accurate")
        : !option.IsAcceptable ? $"error above max-error {Show(Spec.MaxErrorCounts)}"
        : option.Cost < Chosen.Cost ? "good enough, and cheaper"
        : "good enough, but slower";

    private FormatOption Try(Rounding rounding, NumberFormat format)
    {
        try
        {
            (RoundedFilter rounded, ErrorBounds error) = rounding.To(format);
            var design = new FilterDesign(Workings.Filter, rounded, error);

            // A stage that misses before rounding is not the format's fault.
            StageVerdict? spoilt = design.Verdicts.Where((verdict, i) =>
                !verdict.Met && Workings.Stages[i].MissCause is null).FirstOrDefault();
            return new(format, design, spoilt is null ? null : $"with rounded coefficients {spoilt.Miss}");
        }
        catch (RefusalException refusal)
        {
            return new(format, null, refusal.Message);
        }
    }

    private string Alternative(FormatOption failed) => Best is { Fault: null, Design: { } design } && Best != failed
        ? $"Format {Best.Format.Word()} can do it, within {Bound(design.Error.Worst)} counts."
        : "No other format does better: lower the order, widen the bands, or sample more slowly.";

    private string StagePrefix(int stage) => Workings.Stages.Count > 1 ? $"Stage {stage + 1}: " : "";
}
