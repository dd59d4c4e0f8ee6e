using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Harness.Targets;

/// <summary>The unrounded design, in double.</summary>
public sealed class ReferenceTarget : FilterTarget
{
    private readonly SignalChain _chain;
    private IdealChain _model;

    public ReferenceTarget(FilterDesign design)
        : this(design.Ideal.Chain)
    {
    }

    /// <summary>
    /// A chain that has been rounded also takes its readings as its format does: clamped, or as a float.
    /// </summary>
    internal ReferenceTarget(SignalChain chain) => (_chain, _model) = (chain, new(chain));

    public override string Name => "reference";

    public override string Description => "the unrounded design, in double precision";

    public override string? Fingerprint => null;

    internal override bool HasGuard => true;

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Outputs(stimuli, advanced);

    internal override IEnumerable<FilterTrace> Follow(
        IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        _model = stimulus.Start == Start.Zero ? new(_chain) : _model;
        if (stimulus.Start == Start.Steady)
        {
            _model.Reset(stimulus.LevelValue);
        }

        FilterTrace trace = _model.Run(stimulus.Values, stimulus.Last);
        advanced?.Invoke(trace.Output.Length);
        return trace;
    });
}
