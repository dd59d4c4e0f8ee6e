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
        Formats = Designer.Round(workings, cancellation);
        FormatOption chosen = Spec.Format is { } asked ? Formats[(int)asked] : Best;
        Design = chosen.Design ?? throw new RefusalException(
            $"Format {chosen.Format.Word()} cannot hold this filter: {chosen.Fault}. {Alternative(chosen)}", "format")
        { IsMiss = true };
        Identifier.CheckAgainst(Spec.Name, Design.Kernel.MemberNames);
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
                yield return StagePrefix(i) + stage.Miss;
            }

            foreach (string miss in Design.WholeMisses)
            {
                yield return miss;
            }

            if (Chosen.Fault is { } fault)
            {
                yield return $"Format {Chosen.Format.Word()} misses the specification: {fault}. {Alternative(Chosen)}";
            }
            else if (Spec.Format is null && !Chosen.IsAcceptable)
            {
                yield return $"No format is within max-error {Show(Spec.MaxErrorCounts, 3)} {Spec.InputUnit}; "
                    + $"the nearest is {Chosen.Format.Word()}, at {Bound(Design.Error.Worst)}. "
                    + "Raise max-error, lower the order, or sample more slowly.";
            }
            else if (Design.ExceedsStatedError)
            {
                yield return AboveMaxError;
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

            foreach (string note in WholeAdvice.Notes(Workings, Design))
            {
                yield return note;
            }

            if (Spec is { Format: not null, StatesMaxError: false } && Design.Error.Worst > Spec.MaxErrorCounts)
            {
                yield return AboveMaxError;
            }

            if (Spec is { Format: null, Languages.C: true } && Chosen.Format == NumberFormat.Double)
            {
                yield return "Format auto gave double, which is cheap on the interpreter, but in C is done in software "
                    + "on every ESP32. "
                    + FasterInC();
            }
        }
    }

    /// <summary>Whether all that is wrong is the aliasing that the textbook's procedure leaves in its answer.</summary>
    internal bool IsAliasedTextbookAnswer =>
        Workings.Stages.Count(stage => stage.IsAliasedTextbookAnswer) is > 0 and int count && count == Failures.Count();

    private FormatOption Chosen => Formats[(int)Design.Rounded.Format];

    private FormatOption Best => Formats.Where(option => option.IsAcceptable).MinBy(option => option.Cost)
        ?? Formats.OrderBy(option => option.Fault is not null).ThenBy(option =>
            option.Design?.Error.Worst ?? double.PositiveInfinity).First();

    private string AboveMaxError => $"Format {Chosen.Format.Word()} can be off by {Spec.ErrorText(Design.Error.Worst)}, "
        + $"above max-error {Show(Spec.MaxErrorCounts)}. {Alternative(Chosen)}";

    /// <summary>Why a format was or was not taken.</summary>
    public string Reason(FormatOption option)
    {
        bool isChosen = option == Chosen;
        if (isChosen && Spec.Format is not null)
        {
            return option.Fault is null ? "chosen: asked for" : $"chosen: asked for; {option.Fault}";
        }

        return option.Fault ?? (isChosen, option.IsAcceptable) switch
        {
            (true, true) => "chosen: the cheapest within max-error",
            (true, false) => "chosen: the most accurate",
            (false, false) => $"error above max-error {Show(Spec.MaxErrorCounts)}",
            (false, true) => option.Cost < Chosen.Cost ? "good enough, and cheaper" : "good enough, but slower",
        };
    }

    private string Alternative(FormatOption failed) => Best is { Fault: null, Design: { } design } && Best != failed
        ? $"Format {Best.Format.Word()} can do it, within {Spec.ErrorText(design.Error.Worst)}."
        : "No other format does better: lower the order, widen the bands, or sample more slowly.";

    /// <summary>Integers are in hardware on every ESP32, and float on some.</summary>
    private string FasterInC()
    {
        FormatOption[] others =
            [.. Formats.Where(option => option is { Fault: null, Design: not null } && option != Chosen)];
        if (others.FirstOrDefault(option => option.IsAcceptable) is { } asGood)
        {
            return $"Format {asGood.Format.Word()} would be faster, and is within max-error too.";
        }

        if (others.MinBy(option => option.Design!.Error.Worst) is { Design: { } rougher } nearest)
        {
            return $"Format {nearest.Format.Word()} would be faster, and can be off by "
                + $"{Spec.ErrorText(rougher.Error.Worst)}.";
        }

        return "No other format can hold this filter; a lower sample rate or order would let float do it.";
    }

    private string StagePrefix(int stage) => Workings.Stages.Count > 1 ? $"Stage {stage + 1}: " : "";
}
