using NanoIir.Core.Specification;
using NanoIir.Signals.Events;
using NanoIir.Signals.Suggestions;

// The namespace is the released one.
namespace NanoIir.Signals.Spectra;

/// <summary>
/// A specification proposed from a recording. No program can know which part of a recording is wanted, so without a
/// goal it keeps the mean and all that stands above the noise floor. What it assumes is stated with it.
/// </summary>
public sealed class Suggestion
{
    public Suggestion(Analysis analysis)
        : this([analysis], Goal.Auto, null)
    {
    }

    /// <summary>One specification for several channels of the same recording.</summary>
    /// <param name="channels">Their analyses.</param>
    /// <param name="goal">What is wanted of them.</param>
    /// <param name="settleSeconds">How soon a level must be steady; null to judge that from its steps.</param>
    /// <exception cref="RefusalException">The recording cannot serve this goal.</exception>
    public Suggestion(IReadOnlyList<Analysis> channels, Goal goal, double? settleSeconds)
        : this(channels, new Wishes(Goal: goal, SettleSeconds: settleSeconds))
    {
    }

    /// <param name="channels">The analyses.</param>
    /// <param name="wishes">What the user has said.</param>
    /// <param name="tellingName">The column's name, if it was that which said what is measured.</param>
    internal Suggestion(IReadOnlyList<Analysis> channels, Wishes wishes, string? tellingName = null)
    {
        Goal asked = wishes is { Goal: Goal.Auto, SettleSeconds: not null } ? Goal.Level : wishes.Goal;
        (Measures, Row) = (wishes.Measures, wishes.Measures ?? Quantity.OfGoals[(int)asked]);
        RefuseIfAtOdds(wishes, channels[0]);
        Channels = [.. channels.Select(channel => channel.Knowing(Row.Zero, Row.IsAngle))];
        var draft = new Draft(Channels, Row, wishes);
        draft.Assumptions.Add($"The signal is taken to be {Row.Subject}" + (tellingName is null
            ? "."
            : $", since the column is {Quoted(tellingName)}. If it is something else, set --measures."));
        Row.Plan(draft);
        draft.DescribeInput();
        if (Row.Goal == Goal.Auto)
        {
            draft.Assumptions.Add("Nothing says what the sensor measures. Setting --measures would do better; "
                + $"likely choices are {Quantity.Words(Quantity.LikelyIn(channels[0]))}.");
        }

        (Goal, Assumptions) = (draft.Goal, draft.Assumptions);
        bool hasHum = channels.Any(channel => channel.MainsHz is not null);
        Alternatives = [.. Enum.GetValues<Goal>().Except([Goal.Auto, Goal, hasHum ? Goal : Goal.Hum])];
        string heading = string.Join("\n- ", Assumptions.Prepend("Suggested by nanoiir analyze, which assumes:"));
        Spec = new(draft.Whole.WithComment(heading), draft.Stages);

        // A settling time that is too short is refused here, and not when the file is used.
        _ = new FilterSpec(Spec);
    }

    public SpecDocument Spec { get; }

    /// <summary>The goal that was asked for, or that comes nearest. It is never <see cref="Goal.Auto"/>.</summary>
    public Goal Goal { get; }

    /// <summary>The other goals that the recording could serve.</summary>
    public IReadOnlyList<Goal> Alternatives { get; }

    /// <summary>What was assumed about the signal that is wanted.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>Null if it is unknown.</summary>
    internal Quantity? Measures { get; }

    /// <summary>That, or else the goal's row.</summary>
    internal Quantity Row { get; }

    /// <summary>What it is for, in words that follow "the suggestion".</summary>
    internal string Purpose =>
        Row.Goal == Goal.Auto ? "for an unknown signal" : $"for {(Measures is null ? "the goal " : "")}{Row.Word}";

    /// <summary>The channels, analysed in the light of what they measure.</summary>
    internal IReadOnlyList<Analysis> Channels { get; }

    private void RefuseIfAtOdds(Wishes wishes, Analysis first)
    {
        string option = $"--{(Measures is null ? "goal" : "measures")} {Row.Word}";
        (string Key, string Message)? fault = wishes switch
        {
            { Measures: not null, Goal: not Goal.Auto } when wishes.Goal != Row.Goal =>
                ("goal", $"--goal {wishes.Goal.Word()} is at odds with {option}. Leave one of them out."),
            { SettleSeconds: not null } when !Row.Settles =>
                ("settle", $"A settling time is for a level, and has no effect with {option}. Leave one of them out."),
            { SettleSeconds: not null } when first.SampleRateHz is null =>
                ("settle", "A settling time needs the sample rate, which the recording does not give. Set --fs."),
            _ when !Row.CanBeSeenIn(first) => ("measures",
                $"{option} needs a known sample rate of at least {Hz(Row.LeastRateHz)}. Set --fs, or sample faster."),
            _ when Row.IsAngle && Angles.RangeOf(first.Valid, first.Unit) is null =>
                ("measures", "The readings fit no usual turn. If they do not wrap, choose --measures level."),
            _ => null,
        };
        if (fault is var (key, message))
        {
            throw new RefusalException(message, key);
        }
    }
}
