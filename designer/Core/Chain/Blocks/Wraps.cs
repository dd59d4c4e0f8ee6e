using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// Takes an angle the short way round. When a reading crosses the end of the turn, the reading stays as it is, and all
/// that the filter remembers is moved by a turn instead. So no number grows, however often the angle goes round.
/// </summary>
internal sealed record Unwrap(Circle Circle) : ChainBlock
{
    public const string Key = "wraps";

    /// <summary>With a narrower turn, the turns in the largest reading would not fit a long.</summary>
    private const double NarrowestTurn = 1e-6;

    /// <summary>
    /// Moving a state rounds its constant and its sum, which is at most twice what the section's own work does to it.
    /// </summary>
    private const double RoundingFactor = 3;

    /// <summary>
    /// A reading is rounded on its way in, and may be moved once in each sample that the longest median holds it.
    /// </summary>
    private const int ReadingRoundings = 9;

    /// <summary>Inputs that span this share of a turn are never half a turn apart.</summary>
    private const double PlainShare = 0.4;

    public static BlockKind Kind { get; } = new(
        request => ReadCircle(request) is { } circle ? new Unwrap(circle) : null,
        new BlockKey(Key, "Wraps round", "counts", "The reading is an angle, with this turn: 0:360 or -180:180"))
    {
        Wish = text => text(Key) is null ? default : new(Key, IsReal: text(InputRange.Key) is null),
    };

    public override string Name => Key;

    public override bool TakesReadings => true;

    public override bool NeedsFloatingPoint => true;

    public override string Fingerprint => $" wraps {Exact(Circle.Span.Low)}:{Exact(Circle.Span.High)}";

    public static Circle? ReadCircle(BlockRequest request)
    {
        if (request.Text(Key) is not { } text)
        {
            return null;
        }

        Interval span = InputRange.Parse(text, isInUnits: true, Key).Span;
        return span.Width >= NarrowestTurn
            ? new(span)
            : throw new RefusalException(
                $"{Key} {text} is narrower than {Show(NarrowestTurn)}. Use a smaller unit.", Key);
    }

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) =>
        [(Key, new JsonArray(Circle.Span.Low, Circle.Span.High))];

    public override BlockCode Code(Site site, Wiring wiring) => new UnwrapCode(Circle, wiring);

    public override BlockModel Model(Site site, IdealChain chain) => new UnwrapModel(Circle);

    public override void Check(Site site) => site.Chain.RequireLevelKept(Key);

    public override SignalTraits Effect(SignalTraits before) => before with { Circle = Circle };

    /// <summary>The bound holds while the filter remembers nothing that is more than a turn beyond the ends.</summary>
    public override Reach Bound(Site site, Reach before, NumberFormat format) =>
        (before with { Range = Circle.Span.Widened(Circle.Turn), RoundingFactor = RoundingFactor })
            .Rounded(ReadingRoundings, format);

    public override Interval Narrow(Site site, Interval inputs)
    {
        Interval inside = Interval.Overlap([inputs], [Circle.Span]).DefaultIfEmpty(inputs).First();
        double middle = inside.At(0.5), reach = Math.Min(inside.Width, PlainShare * Circle.Turn) / 2;
        return site.Chain.Spec.Range.IsReal
            ? new(middle - reach, middle + reach)
            : new(Math.Floor(middle - reach), Math.Ceiling(middle + reach));
    }

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        const int Turns = 3;
        int memory = site.Chain.Memory;
        bool isLinear = site.Chain.IsPlainFilter;
        double[] Turning(int direction) =>
            [.. Enumerable.Range(0, Math.Min(Turns * memory, longest))
                .Select(n => Circle.Wrapped(direction * Circle.Turn * (n - 9.5) / memory))];
        double[] outside = [.. new[] { 1, 0, -1, 2, -5, 1000 }.Select(turns => Circle.Span.At(turns + 0.25))];
        return
        [
            new("an angle at the end of the turn", NearEnd(Math.Min(memory, longest))) { KeepsBound = isLinear },
            new("an angle that turns forwards", Turning(1)) { KeepsBound = isLinear },
            new("an angle that turns backwards", Turning(-1)) { KeepsBound = isLinear },
            new("an angle outside its turn", outside) { KeepsBound = false },
        ];
    }

    public override Demonstration Demonstrate(Site site) =>
        new("An angle at the end of its turn", NearEnd(Math.Clamp(site.Chain.Memory, 100, 5000)));

    public override IEnumerable<(string Caption, string Value)> Facts(Site site) =>
    [
        ("Angle", $"filtered the short way round, and always from {Exact(Circle.Span.Low)} up to "
            + $"{site.Reading(Circle.Span.High)}. The error bound holds while it takes {site.Time(site.Chain.Memory)} "
            + "or more to go round, and no two readings in a row are just half a turn apart"),
    ];

    public override BlockWorking Explain(Site site) => new(
        "Unwrapping",
        "Each reading r is taken at the turn that is nearest to the one before, and the output is brought back into "
            + "one turn.",
        [$@"u[n] = r[n] − {Show(Circle.Turn)}·\text{{round}}((r[n] − u[n−1])/{Show(Circle.Turn)})"],
        "The firmware moves its state by a turn instead, which is the same, and keeps every number small.");

    /// <summary>It drifts across the end of the turn, with noise that takes it back and forth.</summary>
    private double[] NearEnd(int length)
    {
        const double Drift = 0.04, Noise = 0.01;
        double Share(double noise, int n) => (Drift * ((2.0 * n / length) - 1)) + (Noise * noise);
        return [.. Exercise.Noise(length, seed: 1)
            .Select((noise, n) => Circle.Wrapped(Circle.Span.At(Share(noise, n))))];
    }

    private sealed class UnwrapModel(Circle circle) : BlockModel
    {
        private double _last;

        public override double Settle(double level) => _last = circle.Wrapped(level);

        public override double Step(double signal) =>
            _last = signal - (circle.Turn * Math.Round((signal - _last) / circle.Turn));
    }

    private sealed class UnwrapCode(Circle circle, Wiring wiring) : BlockCode
    {
        private readonly State _last = new("lastAngle", wiring.SampleType);
        private readonly Function _wrapped = Wrap.Function(circle, wiring);

        public override IEnumerable<State> States => [_last];

        public override IEnumerable<Member> Members => [_wrapped];

        public override void Settle(Flow flow)
        {
            circle.Wrap(flow, _wrapped);
            flow.Add(_last.Becomes(flow.Signal));
        }

        public override void Step(Flow flow)
        {
            circle.Wrap(flow, _wrapped);
            Local jump = flow.Let("jump", flow.Signal - _last);
            Literal half = jump.Like(circle.Turn / 2), turn = jump.Like(circle.Turn);
            flow.Add(_last.Becomes(flow.Signal));
            flow.Add(new If((jump > half) | (jump < -half), flow.Inner(Move)) { IsRare = true }, new Remark());
            void Move(Flow inner)
            {
                inner.Add(new Remark(
                    "The angle has crossed the end of its turn, so all that is remembered moves by a turn."));
                Local shift = inner.Let("shift", new Choice(jump > half, turn, -turn));
                foreach (State state in wiring.States.Where(state => state.PerLevel != 0))
                {
                    inner.Add(state.Becomes(
                        state + (state.PerLevel == 1 ? shift : (Expression)(state.Like(state.PerLevel) * shift))));
                }
            }
        }
    }
}

/// <summary>Brings the filtered angle back into its turn.</summary>
internal sealed record Wrap(Circle Circle) : ChainBlock
{
    public static BlockKind Kind { get; } =
        new(request => Unwrap.ReadCircle(request) is { } circle ? new Wrap(circle) : null);

    public override string Name => Unwrap.Key;

    public static Function Function(Circle circle, Wiring wiring) => circle.Wrapping("WrappedAngle", wiring.SampleType);

    public override BlockCode Code(Site site, Wiring wiring) => new WrapCode(Circle, Function(Circle, wiring));

    public override BlockModel Model(Site site, IdealChain chain) => new WrapModel(Circle);

    public override Reach Bound(Site site, Reach before, NumberFormat format) => before.Rounded(2, format);

    private sealed class WrapModel(Circle circle) : BlockModel
    {
        public override double Settle(double level) => circle.Wrapped(level);

        public override double Step(double signal) => circle.Wrapped(signal);
    }

    private sealed class WrapCode(Circle circle, Function wrapped) : BlockCode
    {
        public override void Settle(Flow flow) => circle.Wrap(flow, wrapped);

        public override void Step(Flow flow) => circle.Wrap(flow, wrapped);
    }
}
