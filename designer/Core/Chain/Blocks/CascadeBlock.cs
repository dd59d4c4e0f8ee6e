using NanoIir.Core.Arithmetic;
using NanoIir.Core.Kernels;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// The stages, as sections in series. A stage whose type asks for a block is a second cascade, behind that block; all
/// the others are the first.
/// </summary>
internal sealed record CascadeBlock(bool IsSecond) : ChainBlock
{
    public static BlockKind FirstKind { get; } =
        new(request => request.StageTypes.Contains(null) ? new CascadeBlock(false) : null);

    public static BlockKind SecondKind { get; } =
        new(request => request.StageTypes[^1] is null ? null : new CascadeBlock(true));

    public override string Name => "the stages";

    public override bool FitsTable => true;

    public override bool RunsBothWays => true;

    /// <summary>An earlier error comes through as any signal does, and the cascade's own is added to it.</summary>
    public static Reach After(Reach before, Rounding rounding, ErrorBounds own)
    {
        Norm gain = rounding.Gain;
        var error = new ErrorBounds(
            (before.Error.Coefficients * gain.Absolute) + own.Coefficients,
            (before.Error.Arithmetic * gain.Absolute) + (own.Arithmetic * before.RoundingFactor),
            double.Hypot(before.Error.RmsNoise, own.RmsNoise));

        // A filter that has had no reading yet holds zeros.
        return new(gain.Output(before.Range.WithZero).Widened(error.Worst), error);
    }

    public Section[] Sections(SignalChain chain) =>
        IsSecond ? chain.Second(chain.Sections) : chain.First(chain.Sections);

    public override BlockCode Code(Site site, Wiring wiring)
    {
        if (site.Chain.Rounded is FixedFilter whole)
        {
            return new CascadeCode(new FixedKernel(whole), isFirstPrinted: true);
        }

        var all = (FloatingFilter)site.Chain.Rounded!;
        int before = IsSecond ? site.Chain.FirstCount : 0;
        FloatingFilter own = all with { Sections = [.. all.Sections.Skip(before).Take(Sections(site.Chain).Length)] };
        return new CascadeCode(new FloatingKernel(own, before), isFirstPrinted: before == 0);
    }

    public override BlockModel Model(Site site, IdealChain chain) => new CascadeModel(Sections(site.Chain));

    private sealed class CascadeCode(ICascadeKernel kernel, bool isFirstPrinted) : BlockCode
    {
        private const string Legend =
            "Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:";

        public override IEnumerable<ConstantRow> Constants => isFirstPrinted
            ? [ConstantRow.Blank, ConstantRow.Comment(Legend), .. kernel.Equations.Select(Indented),
                .. kernel.Constants]
            : kernel.Constants;

        public override IEnumerable<State> States => kernel.States;

        public override void Settle(Flow flow) => kernel.Settle(flow);

        public override void Step(Flow flow) => kernel.Step(flow);

        private static ConstantRow Indented(string line) => ConstantRow.Comment("  " + line);
    }

    private sealed class CascadeModel(Section[] sections) : BlockModel
    {
        private readonly ReferenceFilter _filter = new(sections);

        public override double Settle(double level)
        {
            _filter.Reset(level);
            return level * sections.DcGain();
        }

        public override double Step(double signal) => _filter.Step(signal);
    }
}
