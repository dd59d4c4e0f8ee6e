using NanoIir.Core.Kernels;

namespace NanoIir.Core.Chain;

/// <summary>
/// One instance of a block, in plain doubles. It has the methods of <see cref="BlockCode"/>, and does them at once.
/// </summary>
internal class BlockModel
{
    /// <summary>The named outputs, as the kernel names them.</summary>
    public virtual IEnumerable<(string Name, Func<double> Read)> Properties => [];

    public virtual double Settle(double level) => level;

    public virtual double Step(double signal) => signal;

    /// <summary>Its step on the way from the output to the value.</summary>
    public virtual double ToValue(double value) => value;

    /// <summary>Does what is ordered, if it is this block's to do.</summary>
    public virtual void CarryOut(Order order)
    {
    }

    protected static double Number(bool truth) => truth ? 1 : 0;
}

/// <summary>The model of a block that decides which of the others run. This one lets every reading through.</summary>
internal class IdealGate(IdealChain chain) : BlockModel
{
    public virtual bool HasValue => true;

    /// <summary>How many readings in a row have been rejected, this one included.</summary>
    public long RejectedInARow { get; protected set; }

    /// <summary>What the stages were last given.</summary>
    public double Held { get; protected set; }

    protected IdealChain Chain => chain;

    public virtual void Reset(double level)
    {
        Held = chain.SettleReadings(level);
        chain.SettleStages(Held);
    }

    public virtual void Process(double reading)
    {
        Held = chain.StepReadings(reading);
        chain.StepStages(Held);
    }
}
