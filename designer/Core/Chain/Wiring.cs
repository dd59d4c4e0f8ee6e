using NanoIir.Core.Kernels;

namespace NanoIir.Core.Chain;

/// <summary>
/// Joins the blocks' code into one kernel. Through it, a block's code can use what earlier blocks offer.
/// </summary>
internal sealed class Wiring
{
    private readonly List<(BlockCode Code, bool TakesReadings)> _parts = [];

    private Wiring(NumberType sampleType, int fractionBits)
    {
        SampleType = sampleType;
        Scaled = output => output.As(NumberType.Double);
        if (fractionBits != 0)
        {
            Scaled = output =>
                output.As(NumberType.Double) * new Literal(NumberType.Double, Math.ScaleB(1, -fractionBits));
        }

        ValueOf = Scaled;
    }

    public NumberType SampleType { get; }

    /// <summary>An output in the input's unit, as a double.</summary>
    public Func<Expression, Expression> Scaled { get; }

    /// <summary>The value for an output. A block that changes the value puts its own step around this.</summary>
    public Func<Expression, Expression> ValueOf { get; set; }

    /// <summary>
    /// What the guard keeps. Every block that needs this is of format version 3, which always has a guard.
    /// </summary>
    public GuardStates Guard
    {
        get => field ?? throw new InvalidOperationException("This chain has no guard.");
        set;
    }

    /// <summary>Whether the value is stable; null if the chain cannot tell.</summary>
    public Expression? IsStable { get; set; }

    public IEnumerable<State> States => _parts.SelectMany(part => part.Code.States);

    public static Kernel Build(SignalChain chain, NumberType sampleType, int fractionBits)
    {
        var wiring = new Wiring(sampleType, fractionBits);
        foreach (Site site in chain.Sites)
        {
            wiring._parts.Add((site.Block.Code(site, wiring), site.Block.TakesReadings));
        }

        BlockCode[] codes = [.. wiring._parts.Select(part => part.Code)];
        Gate gate = codes.OfType<Gate>().SingleOrDefault() ?? new(wiring);
        var input = new Local("input", sampleType);
        Flow reset = new(input, wiring.States), step = new(input, wiring.States);
        gate.Reset(reset);
        gate.Process(step);
        return new(
            input,
            [.. codes.SelectMany(code => code.Constants)],
            [.. wiring.States],
            reset.Statements,
            step.Statements,
            step.Signal,
            [.. codes.SelectMany(code => code.Members)]);
    }

    /// <summary>Settles the blocks that take readings.</summary>
    public void SettleReadings(Flow flow) => Codes(takesReadings: true).ForEach(code => code.Settle(flow));

    /// <summary>Settles the other blocks: all of them, or only those before one.</summary>
    public void SettleStages(Flow flow, BlockCode? end = null)
    {
        foreach (BlockCode code in Codes(takesReadings: false).TakeWhile(code => code != end))
        {
            code.Settle(flow);
        }
    }

    /// <summary>The work on an accepted reading.</summary>
    public void StepReadings(Flow flow) => Codes(takesReadings: true).ForEach(code => code.Step(flow));

    /// <summary>The work on every sample.</summary>
    public void StepStages(Flow flow) => Codes(takesReadings: false).ForEach(code => code.Step(flow));

    private List<BlockCode> Codes(bool takesReadings) =>
        [.. _parts.Where(part => part.TakesReadings == takesReadings).Select(part => part.Code)];
}

/// <summary>What later blocks may read of the guard.</summary>
/// <param name="Held">What the stages were given for this sample.</param>
/// <param name="Output">The last sample's output.</param>
/// <param name="HasValue">Whether there is a value.</param>
/// <param name="HasRejectedFewerThan">Whether there is a value, and fewer than so many readings in a row have been
/// rejected.</param>
internal sealed record GuardStates(
    State Held, State Output, Expression HasValue, Func<int, Expression> HasRejectedFewerThan)
{
    public Expression IsAccepted => HasRejectedFewerThan(1);
}
