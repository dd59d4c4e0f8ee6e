namespace NanoIir.Core.Kernels;

/// <summary>The code of a rounded cascade, in any format.</summary>
internal interface ICascadeKernel
{
    /// <summary>The difference equations, for a comment.</summary>
    IEnumerable<string> Equations { get; }

    IEnumerable<ConstantRow> Constants { get; }

    IEnumerable<State> States { get; }

    /// <summary>Settles the states on the flow's signal, and leaves the settled output as the signal.</summary>
    void Settle(Flow flow);

    /// <summary>One sample's work on the flow's signal.</summary>
    void Step(Flow flow);
}
