using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// Notices a step, starts afresh from the new level, and gives the mean of the readings since; once that is as quiet as
/// the low-pass, the low-pass takes over. A step is noticed by Crosier's cumulative sum: the reading less the output is
/// added up, and the sum is shrunk towards zero on each sample, so that noise alone keeps it small.
/// </summary>
/// <param name="Noise">The RMS noise of the readings at rest.</param>
/// <param name="Within">How near the level a stable value is, in the value's unit; null for as near as the
/// noise.</param>
internal sealed record StepFollower(double Noise, double? Within) : ChainBlock
{
    public const string Key = "follow-steps", IsStable = "IsStable";

    private const string NoiseKey = "noise", WithinKey = "stable-within";

    public static BlockKind Kind { get; } = new(
        Read,
        new BlockKey(
            Key, "Follow steps", "", "After a step, start afresh from the new level; needs noise and a low-pass")
        {
            Shape = ValueShape.Flag,
        },
        new BlockKey(
            NoiseKey, "Reading noise", "counts", "The RMS noise of the readings at rest, which analyze measures"),
        new BlockKey(
            WithinKey, "Stable band", BlockKey.OfValue, "How near the true level a value that is marked stable is")
        {
            Otherwise = "the noise",
        })
    {
        Topic = "Steps",
    };

    public override string Name => Key;

    public override bool NeedsFloatingPoint => true;

    public override bool IsCommon => false;

    public override string Caveat =>
        "It follows steps, so the frequency response, the delay and the settling time hold only at rest.";

    public override Mark Mark => new("stable", IsStable);

    public override string Fingerprint => $" follows {Exact(Noise)}";

    public override string Identity => Within is { } within ? $" stable {Exact(within)}" : "";

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site)
    {
        var plan = new Plan(this, site);
        var promises = new JsonObject
        {
            ["smallestStep"] = plan.SmallestStep * plan.PerInput,
            ["stableAfter"] = plan.StableAfter / site.Chain.Words.SampleRateHz,
            ["noiseAtRest"] = plan.RestNoise * plan.PerInput,
        };
        return [("followSteps", promises), (NoiseKey, Noise), ("stableWithin", plan.Tolerance * plan.PerInput)];
    }

    public override BlockCode Code(Site site, Wiring wiring) => new FollowerCode(new(this, site), wiring);

    public override BlockModel Model(Site site, IdealChain chain) => new FollowerModel(new(this, site), chain);

    public override void Check(Site site)
    {
        site.Chain.RequireLevelKept(Key);
        if (new Plan(this, site).Span < Plan.ShortestSpan)
        {
            throw new RefusalException(
                $"{Key} needs a low-pass that averages at least {Plan.ShortestSpan} readings, and these stages do not. "
                + "Give settle, or a lower cutoff.", Key);
        }
    }

    /// <summary>The mean of n readings has been rounded n times, each time with a weight of less than one.</summary>
    public override Reach Bound(Site site, Reach before, NumberFormat format) =>
        before.Rounded(2 * new Plan(this, site).Span, format);

    /// <summary>Nearest to zero, a float resolves so small a signal best.</summary>
    public override Interval Narrow(Site site, Interval inputs)
    {
        const double SigmasUnnoticed = 0.25;
        double reach = Math.Min(SigmasUnnoticed * Noise, inputs.Width / 2);
        double middle = Math.Max(inputs.Low + reach, Math.Min(0, inputs.High - reach));
        return new(middle - reach, middle + reach);
    }

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        var bench = new Bench(new(this, site), site, Noise, longest);
        return bench.HasRoom ? [bench.SmallestStep(), bench.NoisySteps(), bench.AtRest()] : [];
    }

    public override Demonstration Demonstrate(Site site)
    {
        var plan = new Plan(this, site);
        int stay = Math.Clamp(Math.Max(3 * plan.Span / 2, 3 * plan.StableAfter), 40, 20_000);
        double start = site.Chain.Calm.At(0.5);
        double[] levels = [start + (5 * Noise), start + (25 * Noise), start + (25 * Noise) - plan.SmallestStep];
        double Reading(double noise, int n) => levels[n / stay] + (Noise * noise);
        double[] readings = [.. Exercise.Noise(levels.Length * stay, seed: 1).Select(Reading)];
        return new("A large step, and the smallest that is noticed", readings);
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site)
    {
        var plan = new Plan(this, site);
        string Amount(double input) => site.Value(input * plan.PerInput, 2);
        return
        [
            ("Smallest step", $"{Amount(plan.SmallestStep)} is noticed within {site.Time(plan.NoticedAfter)}, and a "
                + "large one at once. A smaller one comes through the low-pass"),
            ("Stable", $"within {site.Value(plan.Tolerance * plan.PerInput)} and marked, {site.Time(plan.StableAfter)} "
                + "after a large step"),
            ("Noise at rest", $"{Amount(plan.RestNoise)} RMS, from {Amount(Noise)}"),
            ("At rest only", "the frequency response, the delay, the settling time and the error bound. "
                + "One rounding can move the moment at which a step is noticed by a sample"),
        ];
    }

    public override IEnumerable<(string Caption, string Value)> Headlines(Site site)
    {
        var plan = new Plan(this, site);
        return
        [
            ("Smallest step", site.Value(plan.SmallestStep * plan.PerInput, 2)),
            ("Stable", $"to {site.Value(plan.Tolerance * plan.PerInput, 2)} in "
                + $"{site.Chain.Words.ShortTime(plan.StableAfter)}"),
            ("Noise at rest", site.Value(plan.RestNoise * plan.PerInput, 2)),
        ];
    }

    public override IEnumerable<string> Warnings(Site site)
    {
        const double LeastInCounts = 0.3;
        var plan = new Plan(this, site);
        if (!plan.KeepsTolerance && !Misses(site).Any())
        {
            yield return $"Now and then a value that is marked stable will be further off than {WithinKey}. "
                + $"{plan.Advice(site)}";
        }

        if (!site.Chain.Spec.Range.IsReal && Noise < LeastInCounts)
        {
            yield return $"{NoiseKey} {Show(Noise)} is less than whole counts can show, so each flicker of the last "
                + "count will be taken for a step. It is in counts, not in the value's unit; give 0.5 or more.";
        }

        if (site.Chain.Plain.Width < Bench.Room * Noise)
        {
            yield return $"{NoiseKey} {Show(Noise)} is large for input-range {site.Chain.Spec.Range}, so few steps "
                + "will be noticed.";
        }
    }

    public override IEnumerable<string> Misses(Site site)
    {
        const double LeastSigmas = 2;
        var plan = new Plan(this, site);
        if (Within is not null && plan.Tolerance < LeastSigmas * plan.RestNoise)
        {
            yield return $"The value cannot stay within {WithinKey} {Show(Within.Value)}. {plan.Advice(site)}";
        }
    }

    public override BlockWorking Explain(Site site)
    {
        var plan = new Plan(this, site);
        return new(
            "Following steps",
            $"The difference between the reading x and the output y is summed, less a slack k = {Show(plan.Slack, 4)} "
                + "on each sample.",
            [
                @"C = S[n−1] + x[n] − y",
                @"S[n] = \text{sign}(C)·\text{max}(0, |C| − k)",
                @"y[n] = y[n−1] + (x[n] − y[n−1])/m",
            ],
            $"When |S| passes {Show(plan.Limit, 4)}, there was a step. The output starts again from the mean of the "
                + $"readings since S was last zero, and is the mean of m readings until m is {plan.Span}. Then the "
                + "cascade is settled on it, and takes over.");
    }

    private static StepFollower? Read(BlockRequest request)
    {
        if (!request.Flag(Key))
        {
            return new[] { NoiseKey, WithinKey }.FirstOrDefault(key => request.Text(key) is not null) is { } idle
                ? throw new RefusalException(
                    $"{idle} has no effect without {Key}. Give {Key} true, or remove it.", idle)
                : null;
        }

        double noise = request.Positive(NoiseKey) ?? throw new RefusalException(
            $"{NoiseKey} is missing. {Key} needs the RMS noise of the readings at rest, which nanoiir analyze "
                + "measures.", NoiseKey);
        const double LeastShare = 1e-12;
        double width = request.Range.Span.Width;
        return noise >= LeastShare * width && noise <= width
            ? new(noise, request.Positive(WithinKey))
            : throw new RefusalException(
                $"{NoiseKey} {Show(noise)} does not fit input-range {request.Range}. Give it in the input's unit.",
                NoiseKey);
    }

    /// <summary>
    /// The thresholds for a noise and a low-pass, and what they promise. Amounts are in the input's unit.
    /// </summary>
    private sealed class Plan
    {
        public const int ShortestSpan = 2;

        /// <summary>
        /// The slack is half of the smallest step worth finding. The limit gives a false step once in about 1,000
        /// spans.
        /// </summary>
        private const double SlackSigmas = 0.75, LimitSigmas = 7, SpanOfThatLimit = 100;

        /// <summary>A reading this far from the mean since the step shows that the level is still moving.</summary>
        private const double StraySigmas = 3.5;

        /// <summary>
        /// A mean is within so many of its sigmas 999 times in 1,000; and a sum is above its own 99 times in 100.
        /// </summary>
        private const double StableSigmas = 3.3, NoticedSigmas = 2.33;

        /// <summary>A slope that matters causes a new start sooner than this, so it is never marked stable.</summary>
        private const int ShortestWait = 8;

        /// <summary>
        /// The stages are given an old reading for each rejected one, so the mark ends after so many at most.
        /// </summary>
        private const int MostRejected = 8;

        private readonly StepResponse _step;
        private readonly int _delay;

        public Plan(StepFollower asked, Site site)
        {
            (_step, _delay, PerInput) = (site.Chain.OwnStep, site.Chain.Spec.Delay, site.Chain.Out.PerInput);
            Sigma = asked.Noise * site.In.NoiseFactor;
            Span = (int)Math.Round(1 / (_step.NoiseGain * _step.NoiseGain));
            Tolerance = asked.Within / PerInput ?? asked.Noise;

            // Each further sigma of limit makes false steps e^(2·slack) times rarer. Three digits keep it the same on
            // every system.
            double limitSigmas = LimitSigmas + (Math.Log(Math.Max(1, Span / SpanOfThatLimit)) / (2 * SlackSigmas));
            Limit = Math.Round(limitSigmas, 2) * Sigma;
        }

        /// <summary>The noise as it counts in a sum of readings.</summary>
        public double Sigma { get; }

        /// <summary>So many readings have a mean that is as quiet as the low-pass.</summary>
        public int Span { get; }

        public double PerInput { get; }

        public double Tolerance { get; }

        public double Slack => SlackSigmas * Sigma;

        /// <summary>The sum at which there was a step.</summary>
        public double Limit { get; }

        /// <summary>
        /// The sum at which there may be one. A looser tolerance has less to fear from a small step, and so flickers
        /// less.
        /// </summary>
        public double Doubt => Math.Clamp(Limit / 2 * Tolerance / Sigma, Limit / 2, Limit);

        public double Stray => StraySigmas * Sigma;

        /// <summary>
        /// The accepted readings from a new start to the stable mark, the one that caused it included.
        /// </summary>
        public int Wait => (int)Math.Max(
            ShortestWait, Math.Min(Math.Ceiling(Math.Pow(StableSigmas * Sigma / Tolerance, 2)), Span)) + _delay;

        public int RejectionsAllowed => Math.Clamp(Span / 4, 1, MostRejected);

        public double RestNoise => Sigma * _step.NoiseGain;

        public bool KeepsTolerance => Tolerance >= StableSigmas * RestNoise;

        /// <summary>The samples from a large step to the stable mark.</summary>
        public int StableAfter => _delay + Wait;

        public double SmallestStep => Smallest.Step;

        public int NoticedAfter => Smallest.Samples + _delay;

        /// <summary>
        /// The low-pass takes a step out of the sum bit by bit, so there is a time at which the least will do.
        /// </summary>
        private (double Step, int Samples) Smallest
        {
            get
            {
                (double Step, int Samples) best = (double.PositiveInfinity, 0);
                double left = 0;
                for (int n = 1; n <= Math.Min(Span, _step.Values.Count); n++)
                {
                    left += 1 - _step.Values[n - 1];
                    double needed = (Limit + (n * Slack) + (NoticedSigmas * Sigma * Math.Sqrt(n))) / left;
                    best = left > 0 && needed < best.Step ? (needed, n) : best;
                }

                return best;
            }
        }

        public string Advice(Site site)
        {
            double samples = Math.Ceiling(Math.Pow(StableSigmas * Sigma / Tolerance, 2)) + _delay + 1;
            return $"The noise at rest is {site.Value(RestNoise * PerInput, 2)} RMS. Give {WithinKey} "
                + $"{Bound(StableSigmas * RestNoise * PerInput)}, or settle "
                + $"{Bound(samples / site.Chain.Words.SampleRateHz)}.";
        }

        private static string Bound(double value) => Wording.Bound(value);
    }

    /// <summary>The signals on which verify measures each promise of a <see cref="Plan"/>.</summary>
    private sealed class Bench(Plan plan, Site site, double noise, int longest)
    {
        /// <summary>The sigmas that the signals need of the input range.</summary>
        public const int Room = 60;

        private const int Steps = 40, LargeStepSigmas = 30, SpansAtRest = 200;

        /// <summary>The shares by which a finite run may fall short of a promise.</summary>
        private const double MostWrong = 0.02, NoiseAllowance = 1.25;

        /// <summary>A little above the calm level if the range has room there, and otherwise well below it.</summary>
        private readonly double _low = site.Chain.Calm.At(0.5)
            + (noise * (site.Chain.Calm.High + (Room * noise) <= site.Chain.Plain.High ? 10 : -40));

        public bool HasRoom =>
            site.Chain.Plain.Contains(_low - (8 * noise)) && site.Chain.Plain.Contains(_low + (38 * noise));

        /// <summary>Without noise, a step that is noticed is reached exactly.</summary>
        public Exercise SmallestStep()
        {
            int rest = Math.Min(plan.Span + plan.StableAfter, longest), after = plan.NoticedAfter;
            double high = _low + plan.SmallestStep;
            IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
            {
                double left = 100 * Math.Abs(found.Output[^1] - high) / plan.SmallestStep;
                yield return new("what is left of the smallest step in its time", left, 5, "%");
            }

            double[] input = [.. Exercise.Steady(_low, rest), .. Exercise.Steady(high, after)];
            return new("the smallest step", input) { KeepsBound = false, Judge = Judge };
        }

        public Exercise NoisySteps()
        {
            const int Judged = 20;
            int stay = plan.StableAfter + 1 + Judged, steps = Math.Clamp(4 * longest / stay, 2, Steps);
            double Level(int n) => _low + (n / stay % 2 * LargeStepSigmas * noise);
            int[] due = [.. Enumerable.Range(stay, (steps - 1) * stay).Where(n => n % stay > plan.StableAfter)];
            IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
            {
                // A design that warns of its tolerance is held to what it can keep.
                double tolerance = plan.KeepsTolerance ? plan.Tolerance : 3.3 * plan.RestNoise;
                double Percent(Func<int, bool> holds) => 100.0 * due.Count(holds) / due.Length;
                bool isShort = steps < Steps;
                string from = $"from {site.Chain.Words.ShortTime(plan.StableAfter)} after a step";
                yield return new($"values that are off {from}",
                    Percent(n => Math.Abs(found.Output[n] - Level(n)) > tolerance), 100 * MostWrong, "%")
                {
                    IsCutShort = isShort,
                };
                if (found[IsStable] is { } stable)
                {
                    yield return new($"values not marked stable {from}", Percent(n => stable[n] == 0),
                        250 * MostWrong, "%")
                    { IsCutShort = isShort };
                }
            }

            double[] input = [.. Exercise.Noise(steps * stay, seed: 2).Select((each, n) => Level(n) + (noise * each))];
            return new("large steps in noise", input) { KeepsBound = false, Judge = Judge };
        }

        public Exercise AtRest()
        {
            long wanted = (SpansAtRest + 1L) * plan.Span;
            int length = (int)Math.Max(Math.Min(wanted, 4L * longest), 2);
            IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
            {
                double power = found.Output.Skip(Math.Min(plan.Span, length / 2)).Average(y => (y - _low) * (y - _low));
                yield return new(
                    "the noise at rest", Math.Sqrt(power), NoiseAllowance * plan.RestNoise, site.Chain.InputUnit)
                {
                    IsCutShort = length < wanted,
                };
            }

            return new("noise at rest",
                Array.ConvertAll(Exercise.Noise(length, seed: 3), each => _low + (noise * each)))
            {
                KeepsBound = false,
                Judge = Judge,
            };
        }
    }

    private sealed class FollowerModel : BlockModel
    {
        private readonly Plan _plan;
        private readonly IdealChain _chain;

        /// <summary>The readings since the sum was last zero, and those since the last step.</summary>
        private (double Total, long Count) _suspect, _since;
        private double _sum;
        private long _age;

        public FollowerModel(Plan plan, IdealChain chain)
        {
            (_plan, _chain) = (plan, chain);
            chain.IsStable = () => IsStableNow;
        }

        public override IEnumerable<(string Name, Func<double> Read)> Properties =>
            [(IsStable, () => Number(IsStableNow))];

        private bool IsStableNow => _chain.Gate.HasValue && _chain.Gate.RejectedInARow <= _plan.RejectionsAllowed
            && _age >= _plan.Wait && Math.Abs(_sum) <= _plan.Doubt;

        public override double Settle(double level)
        {
            (_since, _sum, _age) = ((level, 0), 0, 0);
            return level;
        }

        public override double Step(double signal)
        {
            double Level() => _since.Count < _plan.Span ? _since.Total / Math.Max(1, _since.Count) : signal;
            if (_chain.Gate.RejectedInARow > 0)
            {
                return Level();
            }

            double reading = _chain.Gate.Held, total = _sum + reading - Level();
            double shrunk = Math.Sign(total) * Math.Max(0, Math.Abs(total) - _plan.Slack);
            _suspect = shrunk * _sum > 0 ? _suspect : (0, 0);
            _sum = shrunk;
            if (Math.Abs(_sum) > _plan.Limit)
            {
                double mean = _suspect.Count == 0 ? reading : _suspect.Total / _suspect.Count;
                long count = Math.Abs(reading - mean) > _plan.Stray ? 0 : Math.Min(_suspect.Count, _plan.Span - 1);
                (_since, _sum, _age) = ((mean * count, count), 0, 0);
            }

            _suspect = (_suspect.Total + reading, _suspect.Count + 1);
            _age++;
            if (_since.Count >= _plan.Span)
            {
                return signal;
            }

            _since = (_since.Count == 0 ? reading : _since.Total + reading, _since.Count + 1);
            double average = _since.Total / _since.Count;
            if (_since.Count == _plan.Span)
            {
                _chain.SettleStages(average, end: this);
            }

            return average;
        }
    }

    private sealed class FollowerCode : BlockCode
    {
        private readonly Wiring _wiring;
        private readonly Constant _slack, _doubt, _limit, _stray, _span, _wait, _oldest;
        private readonly State _sum, _suspectMean, _suspects, _mean, _averaged, _age;
        private readonly Expression _isStable;

        public FollowerCode(Plan plan, Wiring wiring)
        {
            NumberType type = wiring.SampleType;
            _wiring = wiring;
            (_slack, _doubt) = (new("StepSlack", type, plan.Slack), new("StepDoubt", type, plan.Doubt));
            (_limit, _stray) = (new("StepLimit", type, plan.Limit), new("StepStray", type, plan.Stray));
            (_span, _wait) = (new("StepSpan", type, plan.Span), new("StableWait", NumberType.Int, plan.Wait));
            _oldest = new("OldestAge", NumberType.Int, Math.Max(plan.Span, plan.Wait));
            (_sum, _suspectMean, _suspects) =
                (new("sum", type), new("suspectMean", type, PerLevel: 1), new("suspects", type));
            (_mean, _averaged, _age) =
                (new("mean", type, PerLevel: 1), new("averaged", type), new("age", NumberType.Int));
            wiring.IsStable = _isStable = (_age >= _wait) & (_sum <= _doubt) & (_sum >= -_doubt)
                & wiring.Guard.HasRejectedFewerThan(plan.RejectionsAllowed + 1);
        }

        public override IEnumerable<ConstantRow> Constants =>
        [
            ConstantRow.Blank,
            ConstantRow.Comment("The reading less the output is summed, less StepSlack on each sample. Past StepDoubt "
                + "the value is not"),
            ConstantRow.Comment("stable. Past StepLimit there was a step, and the output is the mean since then, of up "
                + "to StepSpan readings."),
            new([_slack, _doubt]),
            new([_limit, _stray, _span]),
            new([_wait, _oldest]),
        ];

        public override IEnumerable<State> States => [_sum, _suspectMean, _suspects, _mean, _averaged, _age];

        public override IEnumerable<Member> Members =>
            [new Property(
                IsStable, "Whether the value is near the true level, and nothing suggests movement.", _isStable)];

        public override void Settle(Flow flow)
        {
            flow.Add(_mean.Becomes(_wiring.Guard.Held), _averaged.Becomes(0), _sum.Becomes(0), _age.Becomes(0));
            flow.Signal = _mean;
        }

        public override void Step(Flow flow)
        {
            Local level = flow.Variable("level");
            flow.Add(new Remark(), new If(_averaged < _span, level.Becomes(_mean)));
            flow.Add(new If(_wiring.Guard.IsAccepted, flow.Inner(inner => Weigh(inner, level))));
        }

        private void Weigh(Flow flow, Local level)
        {
            Local reading = flow.Let("reading", _wiring.Guard.Held), total = flow.Let("total", _sum + reading - level);
            Binary isSuspect = (total > _slack) | (total < -_slack);
            flow.Add(new If(isSuspect, Suspect(reading, total)) { Else = [_sum.Becomes(0)] });

            // The age is that of the last start. It stops once neither the mean nor the mark has more need of it.
            var handOver = new Aside("HandOver", level, flow.Inner(inner => _wiring.SettleStages(inner, end: this)));
            Statement[] average =
                [.. Average(_mean, _averaged, reading), level.Becomes(_mean), new If(_averaged.Is(_span), handOver)];
            Statement[] growsOlder = [_age.Becomes(_age + _age.Like(1)), new If(_averaged < _span, average)];
            flow.Add(new If(_age < _oldest, growsOlder) { IsRare = true });
        }

        /// <summary>
        /// The suspects are the readings since the sum was last zero. After a step they are the start of the new mean.
        /// </summary>
        private Statement[] Suspect(Local reading, Local total)
        {
            Literal zero = total.Like(0);
            Binary goesOn = total * _sum > zero, isNear = (reading - _suspectMean).IsWithin(-_stray, _stray);
            var fewer = new Choice(_suspects < _span, _suspects, _span - _span.Like(1));
            Statement[] startAfresh =
            [
                new If(goesOn & isNear, _mean.Becomes(_suspectMean), _averaged.Becomes(fewer))
                {
                    Else = [_mean.Becomes(reading), _averaged.Becomes(0)],
                },
                _age.Becomes(0),
                total.Becomes(0),
            ];
            return
            [
                total.Becomes(new Choice(total > zero, total - _slack, total + _slack)),
                new If((total > _limit) | (total < -_limit), startAfresh) { IsRare = true },
                new If(goesOn, Average(_suspectMean, _suspects, reading))
                {
                    Else = [_suspectMean.Becomes(reading), _suspects.Becomes(1)],
                },
                _sum.Becomes(total),
            ];
        }

        private static Statement[] Average(State mean, State count, Local reading) =>
            [count.Becomes(count + count.Like(1)), mean.Becomes(mean + ((reading - mean) / count))];
    }
}
