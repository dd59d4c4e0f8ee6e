using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// In fixed point, holds a reading to the input range, beyond which a sum could overflow. Otherwise it does nothing.
/// </summary>
internal sealed record Clamp : ChainBlock
{
    public static BlockKind Kind { get; } = new(request => request.Range.IsReal ? null : new Clamp());

    public override string Name => InputRange.Key;

    public override bool TakesReadings => true;

    public override bool FitsTable => true;

    public override bool RunsBothWays => true;

    public override BlockCode Code(Site site, Wiring wiring) =>
        site.Chain.IsFixed ? new ClampCode(site.Chain.Spec.Range) : new BlockCode();

    public override BlockModel Model(Site site, IdealChain chain) =>
        site.Chain.IsFixed ? new ClampModel(site.Chain.Spec.Range.Span) : new BlockModel();

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        if (!site.Chain.IsFixed)
        {
            yield break;
        }

        (double low, double high) = site.Chain.Spec.Range.Span;
        double middle = site.Chain.Spec.Range.Middle;
        int length = Math.Min(site.Chain.Memory, longest) / 4;
        double[] outside = [int.MaxValue, int.MinValue, high + 1, low - 1];
        yield return new(
            "input out of range is clamped", [.. outside.SelectMany(level => Exercise.Steady(level, length))])
        {
            Level = middle,
        };
        yield return new(
            "a start above the range is clamped", Exercise.Steady(middle, length))
        { Level = high + (high - low) };
        yield return new(
            "a start below the range is clamped", Exercise.Steady(middle, length))
        { Level = low - (high - low) };
    }

    private sealed class ClampCode(InputRange range) : BlockCode
    {
        private readonly Constant _min = new("InputMin", NumberType.Int, range.Min),
            _max = new("InputMax", NumberType.Int, range.Max);

        public override void Settle(Flow flow) => Step(flow);

        public override void Step(Flow flow)
        {
            Local input = flow.Variable("reading");
            if (range.Min != 0 || !int.IsPow2(range.Max + 1))
            {
                flow.Add(new If(input < _min, input.Becomes(_min)), new If(input > _max, input.Becomes(_max)));
                return;
            }

            // A converter's usual range takes one test in place of two.
            Literal zero = input.Like(0);
            Binary isOutside = new Binary(Operator.Mask, input, new Complement(_max)).IsNot(zero);
            flow.Add(new If(isOutside, input.Becomes(new Choice(input < zero, zero, _max))));
        }
    }

    private sealed class ClampModel(Interval range) : BlockModel
    {
        public override double Settle(double level) => Step(level);

        public override double Step(double signal) => Math.Clamp(signal, range.Low, range.High);
    }
}
