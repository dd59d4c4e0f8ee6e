using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Firmware.Dsp;

namespace NanoIir.Harness.Targets;

/// <summary>
/// The firmware's table-driven cascade, run here on the stored coefficients. Every other target must match it bit for bit.
/// </summary>
public sealed class TableTarget(FilterDesign design) : FilterTarget
{
    private ICascade _cascade = New(design);

    public override string Name => "table";

    public override string Description => "the table-driven cascade on desktop .NET";

    public override string Fingerprint => design.Fingerprint;

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        _cascade = stimulus.Start == Start.Zero ? New(design) : _cascade;
        if (stimulus.Start == Start.Steady)
        {
            _cascade.Settle(stimulus.Level);
        }

        double toCounts = Math.ScaleB(1, -design.Rounded.OutputFractionBits);
        double[] output = Array.ConvertAll(stimulus.Input, input => _cascade.Filter(input) * toCounts);
        advanced?.Invoke(output.Length);
        return output;
    });

    private static ICascade New(FilterDesign design) => Cascades.Create(design.Rounded.Format.Word(), design.Rounded.ToTable());
}
