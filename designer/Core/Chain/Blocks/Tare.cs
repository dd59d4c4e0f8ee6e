using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// Takes a stored amount off the value. A sample's work never writes that amount, and taring reads only the last
/// output, so one thread may tare while another filters.
/// </summary>
internal sealed record Tare : ChainBlock
{
    public const string Key = "tare", CommandName = "Tare", PropertyName = "TareValue";

    public static BlockKind Kind { get; } = new(
        request => request.Flag(Key) ? new Tare() : null,
        new BlockKey(Key, "Tare", "", "The value can be zeroed at run time") { Shape = ValueShape.Flag })
    {
        Topic = BlockKind.OfValue,
    };

    public override string Name => Key;

    public override bool ChangesValue => true;

    public override string Identity => " tare";

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) => [(Key, true)];

    public override BlockCode Code(Site site, Wiring wiring) => new TareCode(site.In.Circle, wiring);

    public override BlockModel Model(Site site, IdealChain chain) => new TareModel(site.In.Circle, chain);

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        const int Tared = 10, Restored = 20;
        double stored = site.In.PerInput * site.Chain.Calm.Width / 8, level = site.Chain.Calm.At(0.75);
        IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
        {
            if (found[Guard.Value] is { } values)
            {
                // An angle's zero may lie outside its turn, and is then given as the same angle within it.
                double zero = site.In.Circle?.Wrapped(0) ?? 0;
                double worst = new[] { Tared, Restored }.Max(n => site.In.Distance(values[n], ideal[Guard.Value]![n]));
                yield return new("the value just after a tare", site.In.Distance(values[Tared], zero), 0, site.In.Unit);
                yield return new("the value with a stored tare", worst / site.In.PerInput, null, site.Chain.InputUnit);
            }
        }

        yield return new(
            "a tare with no value, with one, and from store", [double.NaN, .. Exercise.Steady(level, Restored + 5)])
        {
            Orders = [(0, new(CommandName)), (Tared, new(CommandName)), (Restored, new(PropertyName, stored))],
            Judge = Judge,
        };
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site) =>
        [("Tare", "the value can be made zero at run time, and a stored tare can be brought back")];

    private sealed class TareModel(Circle? circle, IdealChain chain) : BlockModel
    {
        private double _tare;

        public override IEnumerable<(string Name, Func<double> Read)> Properties => [(PropertyName, () => _tare)];

        public override double ToValue(double value) => circle?.Wrapped(value - _tare) ?? (value - _tare);

        public override void CarryOut(Order order)
        {
            if (order.Member == PropertyName)
            {
                _tare = order.Value;
            }
            else if (order.Member == CommandName && chain.Gate.HasValue)
            {
                _tare = chain.ValueOf(chain.Output, before: this);
            }
        }
    }

    private sealed class TareCode : BlockCode
    {
        private readonly State _tare = new("tare", NumberType.Double);
        private readonly List<Member> _members;

        public TareCode(Circle? circle, Wiring wiring)
        {
            Func<Expression, Expression> untared = wiring.ValueOf;
            var makesZero = new If(wiring.Guard.HasValue, _tare.Becomes(untared(wiring.Guard.Output)));
            _members =
            [
                new Property(PropertyName, "What is taken off the value. Set it to bring back a stored tare.",
                    _tare) { CanBeSet = true },
                new Command(CommandName, "Makes the present value zero. While there is no value it does nothing.",
                    [makesZero]),
            ];
            wiring.ValueOf = output => untared(output) - _tare;
            if (circle?.Wrapping("WrappedValue", NumberType.Double) is { } wrapped)
            {
                _members.Add(wrapped);
                wiring.ValueOf = output => wrapped.Of(untared(output) - _tare);
            }
        }

        public override IEnumerable<State> States => [_tare];

        public override IEnumerable<Member> Members => _members;
    }
}
