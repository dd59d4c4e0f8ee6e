using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Harness.Targets;

/// <summary>
/// The kernel that the generated files are printed from, run in this process. It needs no compiler, so it starts soon.
/// </summary>
internal sealed class KernelTarget(FilterDesign design) : FilterTarget
{
    public const string Word = "kernel";

    private KernelRunner _runner = new(design.Chain.Program);

    public override string Name => Word;

    public override string Description => "the kernel that the generated files are printed from, on desktop .NET";

    public override string Fingerprint => design.Fingerprint;

    internal override string Identity => design.Identity;

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Outputs(stimuli, advanced);

    internal override IEnumerable<FilterTrace> Follow(
        IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        _runner = stimulus.Start == Start.Zero ? new(design.Chain.Program) : _runner;
        if (stimulus.Start == Start.Steady)
        {
            _runner.Reset(design.Chain.AsSample(stimulus.LevelValue));
        }

        FilterTrace trace = _runner.Run(design.Chain.IsFixed
            ? Array.ConvertAll(stimulus.Values, design.Chain.AsSample)
            : stimulus.Values, stimulus.Last);
        advanced?.Invoke(trace.Output.Length);
        return InCounts(trace, design.Rounded.OutputFractionBits);
    });
}
