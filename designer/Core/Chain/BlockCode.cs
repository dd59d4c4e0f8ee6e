using NanoIir.Core.Kernels;

namespace NanoIir.Core.Chain;

/// <summary>
/// A block's part of the kernel. Each method takes the flow's signal, and leaves its own output in its place.
/// </summary>
internal class BlockCode
{
    public virtual IEnumerable<ConstantRow> Constants => [];

    public virtual IEnumerable<State> States => [];

    /// <summary>Asked for once every block has been wired.</summary>
    public virtual IEnumerable<Member> Members => [];

    /// <summary>Settles as if the signal had always been what it is.</summary>
    public virtual void Settle(Flow flow)
    {
    }

    /// <summary>One sample's work.</summary>
    public virtual void Step(Flow flow)
    {
    }
}

/// <summary>The code of a block that decides which of the others run. This one lets every reading through.</summary>
internal class Gate(Wiring wiring) : BlockCode
{
    protected Wiring Wiring => wiring;

    /// <summary>The whole of Reset.</summary>
    public virtual void Reset(Flow flow)
    {
        wiring.SettleReadings(flow);
        wiring.SettleStages(flow);
    }

    /// <summary>The whole of Process.</summary>
    public virtual void Process(Flow flow)
    {
        wiring.StepReadings(flow);
        wiring.StepStages(flow);
    }
}
