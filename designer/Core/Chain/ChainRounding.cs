using NanoIir.Core.Arithmetic;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain;

/// <summary>
/// Rounds a chain's cascades to any format, and carries the range and the error bound from block to block.
/// </summary>
internal sealed class ChainRounding(SignalChain chain, double maxError, CancellationToken cancellation)
{
    /// <summary>What the formats share of a cascade's proof is worked out once for each range.</summary>
    private readonly Dictionary<(CascadeBlock, InputRange), Rounding> _roundings = [];

    /// <summary>The sections of every cascade in a row, and the bound on the chain's output.</summary>
    /// <exception cref="RefusalException">The format cannot hold the chain.</exception>
    public (RoundedFilter Filter, ErrorBounds Error) To(NumberFormat format)
    {
        bool isFloating = format is NumberFormat.Float or NumberFormat.Double;
        if (!isFloating && chain.Spec.Blocks.FirstOrDefault(block => block.NeedsFloatingPoint) is { } needy)
        {
            throw new RefusalException($"{needy.Name} needs float or double");
        }

        InputRange input = chain.Spec.Range;
        var reach = new Reach(input.Span, new(0, 0, 0));
        List<RoundedFilter> cascades = [];
        foreach (Site site in chain.Sites)
        {
            if (site.Block is not CascadeBlock cascade)
            {
                reach = site.Block.Bound(site, reach, format);
                continue;
            }

            Rounding rounding = RoundingOf(cascade, reach.Range == input.Span ? input : InputRange.Inner(reach.Range));
            (RoundedFilter filter, ErrorBounds own) = rounding.To(format);
            cascades.Add(filter);
            reach = CascadeBlock.After(reach, rounding, own);
        }

        if (cascades is [FixedFilter whole])
        {
            return (whole, reach.Error);
        }

        int outputBits = chain.KeepsTones ? cascades[0].OutputBits : Rounding.BitsFor(reach.Range.Magnitude);
        FloatingSection[] sections = [.. cascades.SelectMany(filter => ((FloatingFilter)filter).Sections)];
        return (new FloatingFilter(format, input, outputBits, sections), reach.Error);
    }

    private Rounding RoundingOf(CascadeBlock cascade, InputRange range)
    {
        if (!_roundings.TryGetValue((cascade, range), out Rounding? rounding))
        {
            rounding = _roundings[(cascade, range)] = new(cascade.Sections(chain), range, maxError, cancellation);
        }

        return rounding;
    }
}
