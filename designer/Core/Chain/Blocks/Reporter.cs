using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// Marks the values that are worth publishing: the first, each that has moved far enough, and one now and then.
/// </summary>
/// <param name="Change">How far the value must have moved from the last due one, in its unit; null if that makes none
/// due.</param>
/// <param name="Every">The most samples from one due value to the next; null for no limit.</param>
internal sealed record Reporter(double? Change, int? Every) : ChainBlock
{
    public const string IsDue = "IsDue";

    private const string ChangeKey = "report-change", EveryKey = "report-every";

    public static BlockKind Kind { get; } = new(
        Read,
        new BlockKey(
            ChangeKey, "Report change", BlockKey.OfValue, "A value is due to be published when it has moved so far"),
        new BlockKey(EveryKey, "Report every", "s", "A value is due to be published at least this often"))
    {
        Topic = BlockKind.OfValue,
    };

    public override string Name => Change is null ? EveryKey : ChangeKey;

    public override Mark Mark => new("due", IsDue);

    public override string Identity => $" report {Exact(Change ?? 0)} every {Exact(Every ?? 0)}";

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) =>
        [("reportChange", Change), ("reportEvery", Every / site.Chain.Words.SampleRateHz)];

    public override BlockCode Code(Site site, Wiring wiring) => new ReporterCode(this, site.In.Circle, wiring);

    public override BlockModel Model(Site site, IdealChain chain) => new ReporterModel(new(this, site.In), chain);

    /// <summary>
    /// The rule is run again on the target's own values and marks, so no rounding comes between the two.
    /// </summary>
    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
        {
            if (found[IsDue] is not { } due)
            {
                yield break;
            }

            var rule = new Rule(this, site.In);
            (double[] values, double[]? stable) = (found[Guard.Value]!, found[StepFollower.IsStable]);
            int wrong = values.Select((value, n) => rule.IsDue(value, stable?[n] != 0) != (due[n] == 1))
                .Count(differs => differs);
            yield return new("values that are wrongly due, or wrongly not", wrong, 0, "samples");
        }

        Interval span = site.Chain.Plain;
        int stay = Math.Min(Math.Max(site.Chain.Memory, (Every ?? 0) + 1), longest);
        double small = Math.Min((Change ?? 0) / site.In.PerInput / 2, span.Width / 8);
        double[] levels = [span.At(0.25), span.At(0.25) + small, span.At(0.75), span.At(0.5)];
        yield return new("levels to report",
            [.. levels.SelectMany(level => Exercise.Steady(level, stay))])
        { KeepsBound = false, Judge = Judge };
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site)
    {
        string?[] times =
        [
            "at first",
            Change is { } change ? $"when it has moved by {site.Value(change, 6)}" : null,
            Every is { } every ? $"at least every {site.Time(every)}" : null,
        ];
        bool waits = site.Chain.Spec.Blocks.OfType<StepFollower>().Any();
        string stable = Every is null
            ? "; it waits until it is stable"
            : "; except for the last, it waits until it is stable";
        return [("Due", "a value is due " + string.Join(", and ", times.OfType<string>()) + (waits ? stable : ""))];
    }

    private static Reporter? Read(BlockRequest request) =>
        new Reporter(request.Positive(ChangeKey), request.Samples(EveryKey)) is not (null, null) and var asked
            ? asked
            : null;

    /// <summary>The rule alone, which is told each sample's value; NaN if it has none.</summary>
    private sealed class Rule(Reporter asked, SignalTraits value)
    {
        private double? _lastDue;
        private long _waited;

        public void Forget() => (_lastDue, _waited) = (null, 0);

        public bool IsDue(double now, bool isStable)
        {
            if (double.IsNaN(now))
            {
                Forget();
                return false;
            }

            bool isNews = _lastDue is not { } last || value.Distance(now, last) >= asked.Change;
            bool isDue = ++_waited >= asked.Every || (isStable && isNews);
            if (isDue)
            {
                (_lastDue, _waited) = (now, 0);
            }

            return isDue;
        }
    }

    private sealed class ReporterModel(Rule rule, IdealChain chain) : BlockModel
    {
        private bool _isDue;

        public override IEnumerable<(string Name, Func<double> Read)> Properties => [(IsDue, () => Number(_isDue))];

        public override double Settle(double level)
        {
            rule.Forget();
            _isDue = false;
            return level;
        }

        public override double Step(double signal)
        {
            _isDue = rule.IsDue(
                chain.Gate.HasValue ? chain.ValueOf(signal) : double.NaN, chain.IsStable?.Invoke() ?? true);
            return signal;
        }
    }

    private sealed class ReporterCode(Reporter asked, Circle? circle, Wiring wiring) : BlockCode
    {
        private static readonly Literal False = new(NumberType.Bool, 0), True = new(NumberType.Bool, 1);

        private readonly State _isDue = new("isDue", NumberType.Bool), _isFirst = new("isFirst", NumberType.Bool);
        private readonly State _lastDue = new("lastDue", NumberType.Double), _waited = new("waited", NumberType.Int);
        private readonly Constant? _change = asked.Change is { } change
            ? new("ReportChange", NumberType.Double, change)
            : null;
        private readonly Constant? _every = asked.Every is { } every
            ? new("ReportEverySamples", NumberType.Int, every)
            : null;

        public override IEnumerable<ConstantRow> Constants =>
            [ConstantRow.Blank, .. new[] { _change, _every }.OfType<Constant>()
                .Select(constant => new ConstantRow([constant], IsPublic: true))];

        public override IEnumerable<State> States =>
            new[] { _isDue, _isFirst, _change is null ? null : _lastDue,
                _every is null ? null : _waited }.OfType<State>();

        public override IEnumerable<Member> Members =>
            [new Property(IsDue, "Whether the last sample's value is one to publish.", _isDue & wiring.Guard.HasValue)];

        public override void Settle(Flow flow)
        {
            flow.Add(_isDue.Becomes(False), _isFirst.Becomes(True));
            flow.Add(_every is null ? [] : [_waited.Becomes(0)]);
        }

        // What is marked while there is no value does no harm: IsDue hides it, and the next start clears it.
        public override void Step(Flow flow)
        {
            Local output = flow.Variable("result");
            flow.Add(new Remark(), new Remark("Whether this value is due."));
            Expression isNews = _isFirst;
            List<Statement> whenDue = [_isDue.Becomes(True), _isFirst.Becomes(False)];
            if (_change is not null)
            {
                Local value = flow.Let("value", wiring.ValueOf(output));
                isNews |= HasMoved(flow.Let("moved", value - _lastDue), _change);
                whenDue.Add(_lastDue.Becomes(value));
            }

            Expression isDue = wiring.IsStable is { } isStable ? isNews & isStable : isNews;
            if (_every is not null)
            {
                flow.Add(_waited.Becomes(_waited + _waited.Like(1)));
                isDue |= _waited >= _every;
                whenDue.Add(_waited.Becomes(0));
            }

            flow.Add(new If(isDue, [.. whenDue]) { Else = [_isDue.Becomes(False)], IsRare = true });
        }

        /// <summary>An angle that has moved by nearly a turn has hardly moved.</summary>
        private Binary HasMoved(Local moved, Constant change)
        {
            if (circle is null)
            {
                return (moved >= change) | (moved <= -change);
            }

            double farthest = circle.Turn - change.Value;
            return moved.IsWithin(change, moved.Like(farthest)) | moved.IsWithin(moved.Like(-farthest), -change);
        }
    }
}
