using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// Rejects readings that cannot be true. A rejected reading reaches no state: the stages get what they were last given.
/// From format version 3 the guard also keeps the value, which starts with the first accepted reading and ends at a
/// timeout.
/// </summary>
/// <param name="Valid">The readings that can be true, if that was stated.</param>
/// <param name="Accepted">Those; or else all but the absurd.</param>
/// <param name="Invalid">Readings that mean failure, in rising order.</param>
/// <param name="Timeout">The rejected readings in a row that end the value; null for an older design, which keeps no
/// value.</param>
internal sealed record Guard(Interval? Valid, Interval Accepted, ValueList<double> Invalid, int? Timeout) : ChainBlock
{
    public const string HasValue = "HasValue", Value = "Value", Rejected = "Rejected", NoReading = "NoReading";
    public const string Caption = "Bad readings";

    private const string ValidKey = "valid", InvalidKey = "invalid", TimeoutKey = "timeout";
    private const int MostInvalid = 8, UsualTimeout = 50;

    /// <summary>
    /// A reading is absurd beyond this size, if that is also so many input ranges. Like infinity, it could overflow a
    /// sum.
    /// </summary>
    private const double Absurd = 1e9, AbsurdRanges = 1000;

    private const double Largest = Absurd * AbsurdRanges;

    /// <summary>
    /// In a real input, a test signal keeps this share of the range away from a reading that is rejected.
    /// </summary>
    private const double Clearance = 1e-3;

    public static BlockKind Kind { get; } = new(
        Read,
        new BlockKey(
            ValidKey, "Valid readings", "counts", "The readings that can be true, MIN:MAX. Others are rejected"),
        new BlockKey(InvalidKey, "Invalid readings", "counts", "Up to 8 readings that mean failure, such as 0,65535"),
        new BlockKey(TimeoutKey, "Timeout", "s", "After rejected readings for so long, there is no value")
        {
            Otherwise = $"{UsualTimeout} samples",
        })
    {
        Wish = text => new(text(ValidKey) is null ? null : ValidKey, IsReal: false),
    };

    public override string Name => (Valid, Invalid.Count) switch
    {
        (not null, _) => ValidKey,
        (_, > 0) => InvalidKey,
        _ => "the guard against bad readings",
    };

    public override bool TakesReadings => true;

    /// <summary>The sampler keeps NaN from a table's filter, which is all that an older design's guard does.</summary>
    public override bool FitsTable => Timeout is null;

    public override bool RunsBothWays => true;

    public override Mark? Mark => IsAskedFor ? new("accepted", null) : null;

    /// <summary>Whether the SPEC has one of the guard's keys.</summary>
    public bool IsAskedFor { get; private init; }

    public override string Fingerprint =>
        Timeout is null ? "" : $" valid {Text(Accepted)} invalid {Listed} timeout {Timeout}";

    private string Listed => string.Join(", ", Invalid.Select(Exact));

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) =>
    [
        (ValidKey, Valid is { } valid ? new JsonArray(valid.Low, valid.High) : null),
        (InvalidKey,
            Invalid.Count > 0 ? new JsonArray([.. Invalid.Select(reading => JsonValue.Create(reading))]) : null),
        (TimeoutKey, Timeout / site.Chain.Words.SampleRateHz),
    ];

    public override BlockCode Code(Site site, Wiring wiring) => new GuardCode(this, site.Chain.Spec.Range.Span, wiring);

    public override BlockModel Model(Site site, IdealChain chain) => new GuardModel(this, site.Chain, chain);

    /// <summary>The widest stretch of the inputs that has no rejected reading in it.</summary>
    public override Interval Narrow(Site site, Interval inputs)
    {
        bool isReal = site.Chain.Spec.Range.IsReal;
        double margin = isReal ? Clearance * inputs.Width : 1;
        Interval accepted = isReal ? Accepted : new(Math.Ceiling(Accepted.Low), Math.Floor(Accepted.High));
        List<Interval> stretches = Interval.Overlap([inputs], [accepted]);
        foreach (double reading in Invalid)
        {
            stretches = Interval.Overlap(stretches, [new(-Largest, reading - margin), new(reading + margin, Largest)]);
        }

        return stretches.DefaultIfEmpty(inputs).MaxBy(stretch => stretch.Width);
    }

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        Interval calm = site.Chain.Calm;
        double[] bad = BadReadings(site);
        double[] Good(int length) => [.. Enumerable.Range(0, length).Select(n => calm.At(n * 7 % 11 / 10.0))];
        yield return new(
            "bad readings among good ones", [.. bad.SelectMany(reading => Good(12).Append(reading)), .. Good(12)])
        {
            Level = calm.At(0.5),
        };
        yield return new("bad readings first", [.. bad, .. Good(24)]);
        foreach (double reading in bad.Take(2))
        {
            yield return new($"a start on {Show(reading, 10)}", Good(24)) { Level = reading };
        }

        if (Timeout is { } timeout && timeout <= longest)
        {
            double[] Outage(int length) => [.. Enumerable.Range(0, length).Select(n => bad[n % bad.Length])];
            double[] outages = [.. Good(12), .. Outage(timeout - 1), .. Good(12), .. Outage(timeout + 2), .. Good(24)];
            yield return new("outages either side of the timeout", outages);
        }

        if (Valid is { } valid)
        {
            double[] ends = site.Chain.Spec.Range.IsReal
                ? [valid.Low, valid.High]
                : [Math.Ceiling(valid.Low), Math.Floor(valid.High)];
            yield return new("the ends of valid", ends) { KeepsBound = false };
        }
    }

    public override Demonstration? Demonstrate(Site site)
    {
        const int LongestOutage = 2000;
        if (Timeout is not { } timeout || (Valid is null && Invalid.Count == 0) || timeout > LongestOutage)
        {
            return null;
        }

        // The noise is no more than a later block would pass over.
        Interval plain = site.Chain.Plain;
        double noise = Math.Min(0.01 * plain.Width, 2 * site.Chain.Calm.Width);
        (double low, double high) = (plain.At(0.5) - (10 * noise), plain.At(0.5) + (10 * noise));
        int stay = Math.Clamp(site.Chain.Memory / 2, timeout, 4 * LongestOutage);
        double[] Good(double level, int seed) => [.. Exercise.Noise(stay, seed).Select(each => level + (noise * each))];
        double[] Bad(int length) => Exercise.Steady(BadReadings(site)[0], length);
        return new(
            "Bad readings, and then a timeout",
            [.. Good(low, 1), .. Bad((timeout + 2) / 4), .. Good(low, 2), .. Bad(2 * timeout), .. Good(high, 3)]);
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site)
    {
        string[] kinds =
        [
            .. Valid is { } valid
                ? [$"all outside {Exact(valid.Low)} to {Exact(valid.High)} {site.Chain.InputUnit}"]
                : Array.Empty<string>(),
            .. Invalid.Select(Exact),
        ];
        string rejected =
            $"{string.Join(", ", kinds.Append("NaN"))} and infinity are rejected, and the last good reading stands in";
        string afterwards = Timeout is { } timeout
            ? $". After {site.Time(timeout)} of them there is no value, until it starts afresh on a good one"
            : "";
        return [(Caption, rejected + afterwards)];
    }

    private static string Text(Interval range) => $"{Exact(range.Low)}:{Exact(range.High)}";

    private static Guard? Read(BlockRequest request)
    {
        double absurd = Math.Max(Absurd, AbsurdRanges * request.Range.Span.Magnitude);
        var credible = new Interval(-absurd, absurd);
        if (request.Version < 3)
        {
            return request.Range.IsReal ? new(null, credible, [], null) : null;
        }

        Interval? valid = ReadValid(request);
        return new(valid, valid ?? credible, ReadInvalid(request), request.Samples(TimeoutKey) ?? UsualTimeout)
        {
            IsAskedFor = Kind.Keys.Any(key => request.Text(key.Name) is not null),
        };
    }

    private static Interval? ReadValid(BlockRequest request)
    {
        if (request.Text(ValidKey) is not { } text)
        {
            return null;
        }

        Interval valid = SpecValue.Range(ValidKey, text, "20:4000");
        if (valid.Magnitude > Largest)
        {
            throw new RefusalException(
                $"{ValidKey} {text} goes beyond ±{Show(Largest)}. Give what the sensor can truly read.", ValidKey);
        }

        return Interval.Overlap([valid], [request.Range.Span]) is []
            ? throw new RefusalException(
                $"{ValidKey} {text} lies outside input-range {request.Range}. Change one of them.", ValidKey)
            : valid;
    }

    private static ValueList<double> ReadInvalid(BlockRequest request)
    {
        if (request.Text(InvalidKey) is not { } text)
        {
            return [];
        }

        double[] readings =
            [.. SpecValue.Items(text).Select(item => SpecValue.Number(InvalidKey, item) + 0.0).Distinct().Order()];
        if (readings.Length > MostInvalid)
        {
            throw new RefusalException(
                $"{InvalidKey} has {readings.Length} readings, and the limit is {MostInvalid}. For a whole range, give "
                    + "valid.", InvalidKey);
        }

        if (!request.Range.IsReal && !readings.All(double.IsInteger))
        {
            throw new RefusalException(
                $"{InvalidKey} {text} has a fraction, and the input is whole counts. If it is a real number, give its "
                    + "unit too.", InvalidKey);
        }

        return [.. readings];
    }

    /// <summary>One of each kind. Those that the user named come first.</summary>
    private double[] BadReadings(Site site)
    {
        InputRange range = site.Chain.Spec.Range;
        double beyond = range.IsReal ? Clearance * range.Span.Width : 1;
        double[] outside = Valid is { } valid ? [valid.High + beyond, valid.Low - beyond] : [];
        return [.. Invalid, .. outside, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e30, -1e30];
    }

    private sealed class GuardModel(Guard guard, SignalChain designed, IdealChain chain) : IdealGate(chain)
    {
        private readonly Interval _accepted =
            new(designed.AsLimit(guard.Accepted.Low), designed.AsLimit(guard.Accepted.High));
        private readonly double[] _invalid = [.. guard.Invalid.Select(designed.AsLimit)];
        private bool _hasValue = guard.Timeout is null;
        private int _rejected;

        public override bool HasValue => _hasValue;

        public override IEnumerable<(string Name, Func<double> Read)> Properties => guard.Timeout is null ? [] :
        [
            (Guard.HasValue, () => Number(_hasValue)),
            (Value, () => _hasValue ? Chain.ValueOf(Chain.Output) : double.NaN),
            (Rejected, () => _rejected),
        ];

        public override void Reset(double level)
        {
            if (Accepts(level))
            {
                base.Reset(level);
                (_hasValue, RejectedInARow) = (true, 0);
            }
            else if (guard.Timeout is not null)
            {
                _hasValue = false;
            }
        }

        public override void Process(double reading)
        {
            if (Accepts(reading))
            {
                if (!_hasValue)
                {
                    Reset(reading);
                }

                (Held, RejectedInARow) = (Chain.StepReadings(reading), 0);
            }
            else
            {
                RejectedInARow++;
                _rejected += _rejected < int.MaxValue ? 1 : 0;
                _hasValue &= !(RejectedInARow >= guard.Timeout);
            }

            Chain.StepStages(Held);
        }

        private bool Accepts(double reading)
        {
            double sample = designed.AsSample(reading);
            bool isNoReading = designed.IsFixed && sample == int.MinValue;
            return !isNoReading && _accepted.Contains(sample) && Array.IndexOf(_invalid, sample) < 0;
        }
    }

    private sealed class GuardCode : Gate
    {
        /// <summary>So many invalid readings are simply tested one after another.</summary>
        private const int Few = 2;

        private readonly Guard _guard;
        private readonly Interval _inputs;
        private readonly NumberType _type;
        private readonly State _held, _output;

        /// <summary>The rejected readings that are still needed to end the value; 0 while there is none.</summary>
        private readonly State _patience = new("patience", NumberType.Int);
        private readonly State _rejected = new("rejected", NumberType.Int);
        private readonly Constant _timeout;

        public GuardCode(Guard guard, Interval inputs, Wiring wiring)
            : base(wiring)
        {
            (_guard, _inputs, _type) = (guard, inputs, wiring.SampleType);
            (_held, _output) = (new("held", _type), new("output", _type));
            _timeout = new("TimeoutSamples", NumberType.Int, guard.Timeout ?? 0);
            wiring.Guard = new(
                _held, _output, HasValueNow, most => _patience > _patience.Like(Math.Max(0, _timeout.Value - most)));
        }

        public override IEnumerable<ConstantRow> Constants => !KeepsValue ? [] :
        [
            ConstantRow.Blank,
            new([new(NoReading, _type, IsFixed ? int.MinValue : double.NaN)], IsPublic: true,
                "the input for a read that failed"),
            new([_timeout], IsPublic: true, "so many rejected readings in a row end the value"),
        ];

        public override IEnumerable<State> States => KeepsValue ? [_held, _output, _patience, _rejected] : [_held];

        public override IEnumerable<Member> Members => !KeepsValue ? [] :
        [
            new Property(
                HasValue, "False until the first accepted reading, and from a timeout until the next.", HasValueNow),
            new Property(
                Value,
                "The last sample's value, in its unit; NaN while there is none.",
                new Choice(HasValueNow, Wiring.ValueOf(_output), new Literal(NumberType.Double, double.NaN))),
            new Property(Rejected, "How many readings have been rejected.", _rejected),
        ];

        private bool KeepsValue => _guard.Timeout is not null;

        private bool IsFixed => _type == NumberType.Int;

        private Binary HasValueNow => _patience.IsNot(_patience.Like(0));

        public override void Reset(Flow flow)
        {
            Statement[] otherwise = KeepsValue ? [_patience.Becomes(0)] : [];
            flow.Add(new If(Accepts(flow.Signal), flow.Inner(Start)) { Else = otherwise });
        }

        public override void Process(Flow flow)
        {
            Local input = flow.Variable("reading");
            flow.Add(new If(Accepts(input), flow.Inner(Take)) { Else = [.. CountRejection(), input.Becomes(_held)] });
            flow.Add(new Remark());
            Wiring.StepStages(flow);
            if (KeepsValue)
            {
                flow.Add(_output.Becomes(flow.Variable("result")));
            }
        }

        private void Take(Flow flow)
        {
            if (KeepsValue)
            {
                var start = new Aside(Aside.Reset, flow.Variable("reading"), flow.Inner(Start));
                var starts = new If(_patience.Is(_patience.Like(0)), start) { Else = [_patience.Becomes(_timeout)] };
                flow.Add(new Remark("After a rejected reading, or with no value yet."));
                flow.Add(new If(_patience.IsNot(_timeout), starts) { IsRare = true }, new Remark());
            }

            Wiring.StepReadings(flow);
            flow.Add(_held.Becomes(flow.Signal));
        }

        // The value is there before anything says so, since another thread may be reading.
        private void Start(Flow flow)
        {
            // A block may settle in the signal's own variable, and the reading is still needed afterwards.
            flow.Signal = KeepsValue ? flow.Let("first", flow.Signal) : flow.Signal;
            Wiring.SettleReadings(flow);
            flow.Add(_held.Becomes(flow.Signal));
            Wiring.SettleStages(flow);
            if (KeepsValue)
            {
                flow.Add(_output.Becomes(flow.Signal), _patience.Becomes(_timeout));
            }
        }

        private Statement[] CountRejection() => !KeepsValue ? [] :
        [
            new If(_rejected < _rejected.Like(int.MaxValue), _rejected.Becomes(_rejected + _rejected.Like(1))),
            new If(HasValueNow, _patience.Becomes(_patience - _patience.Like(1))),
        ];

        private Expression Accepts(Expression reading)
        {
            Interval range = _guard.Accepted;
            if (IsFixed)
            {
                range = new(Math.Max(Math.Ceiling(range.Low), int.MinValue + 1),
                    Math.Min(Math.Floor(range.High), int.MaxValue));
            }

            double[] invalid = [.. _guard.Invalid.Where(range.Contains)];
            Expression accepted =
                IsAccepted(reading, range.Low, invalid, IsFixed && range.High == int.MaxValue ? null : range.High);
            if (invalid.Length <= Few)
            {
                return accepted;
            }

            // Invalid readings tend to lie at the ends, and then two tests pass nearly every good one.
            double[] ends = [range.Low, .. invalid, range.High];
            double Covered((double Low, double High) gap) =>
                Math.Min(gap.High, _inputs.High) - Math.Max(gap.Low, _inputs.Low);
            (double Low, double High) widest = ends.Zip(ends.Skip(1)).MaxBy(Covered);
            bool holdsMost = Covered(widest) > _inputs.Width / 2;
            return holdsMost
                ? ((reading < reading.Like(widest.High)) & (reading > reading.Like(widest.Low))) | accepted
                : accepted;
        }

        /// <summary>
        /// Halves the invalid readings until two are left, so that eight cost little more than two. A NaN is less than
        /// nothing, on the interpreter too, so it always ends at the test of the upper end, and fails that.
        /// </summary>
        /// <param name="reading">The reading.</param>
        /// <param name="low">The lowest that is accepted; null if the reading is known not to be below it.</param>
        /// <param name="invalid">Those between the ends, in rising order.</param>
        /// <param name="high">The highest; null likewise.</param>
        private static Expression IsAccepted(Expression reading, double? low, double[] invalid, double? high)
        {
            if (invalid.Length > Few)
            {
                int half = invalid.Length / 2;
                return new Choice(
                    reading < reading.Like(invalid[half]),
                    IsAccepted(reading, low, invalid[..half], null),
                    IsAccepted(reading, null, invalid[half..], high));
            }

            Expression?[] tests =
            [
                high is { } top ? reading <= reading.Like(top) : null,
                low is { } bottom ? reading >= reading.Like(bottom) : null,
                .. invalid.Select(value => reading.IsNot(reading.Like(value))),
            ];
            return tests.OfType<Expression>().Aggregate((all, next) => all & next);
        }
    }
}
