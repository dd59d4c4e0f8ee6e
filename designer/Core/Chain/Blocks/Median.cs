using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// A running median. It never leaves the range of its inputs, and passes on their errors no larger, so it changes no
/// bound.
/// </summary>
/// <param name="Length">3, 5, 7 or 9.</param>
internal sealed record Median(int Length) : ChainBlock
{
    private const string Key = "despike";

    /// <summary>A median is said to distort a tone when it takes this share off the peaks.</summary>
    private const double NotableClipping = 0.05;

    public static BlockKind Kind { get; } = new(
        Read,
        new BlockKey(Key, "Spike median", "samples",
            "Remove spikes first, with a running median of 3, 5, 7 or 9 samples")
        { Version = 2 });

    public override string Name => Key;

    public override bool TakesReadings => true;

    public override bool FitsTable => true;

    public override bool RunsBothWays => true;

    public override int Delay => Length / 2;

    public override string Fingerprint => $" median {Length}";

    /// <summary>
    /// The mean of many medians against that of as many readings, measured on four million samples of Gaussian noise.
    /// </summary>
    private double NoiseFactor => Length switch
    {
        3 => 1.086,
        5 => 1.115,
        7 => 1.132,
        _ => 1.143,
    };

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) => [(Key, Length)];

    public override BlockCode Code(Site site, Wiring wiring) => new MedianCode(Length, wiring.SampleType);

    public override BlockModel Model(Site site, IdealChain chain) => new MedianModel(new(Length));

    public override SignalTraits Effect(SignalTraits before) =>
        before with { NoiseFactor = before.NoiseFactor * NoiseFactor };

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        Interval span = site.Chain.Calm;
        double middle = site.Chain.AsSample(span.At(0.5));
        double[] Bursts(params int[] lengths) =>
        [
            .. from length in lengths
               from spike in new[] { span.High, span.Low }
               from reading in Exercise.Steady(spike, length).Concat(Exercise.Steady(middle, Length))
               select reading,
        ];
        IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
        {
            double left = found.Output.Select(output => site.In.Distance(output, ideal.Output[0])).Aggregate(Math.Max);
            yield return new("what is left of the spikes", left, null, site.Chain.InputUnit);
        }

        double[] afterwards = Exercise.Steady(middle, Math.Min(site.Chain.Memory, longest));
        yield return new(
            "full-scale spikes and bursts", Bursts([.. Enumerable.Range(1, Delay)]))
        { Level = middle, Judge = Judge };
        yield return new(
            "bursts too long for the median", [.. Bursts(Delay + 1, Length), .. afterwards])
        { Level = middle };
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site) =>
        [("Spikes", $"a median of {Length} removes bursts of up to {Counted(Delay, "sample")}")];

    /// <summary>
    /// At a tone's peak the median of K samples is the value d = ⌈(K − 1)/4⌉ samples away, so it takes off 1 −
    /// cos(ω·d).
    /// </summary>
    public override IEnumerable<string> Warnings(Site site)
    {
        double highestClean = Math.Acos(1 - NotableClipping) / Math.Ceiling(Delay / 2.0);
        if (site.Chain.HighestWanted is { } highestPassed && highestPassed > highestClean)
        {
            Vocabulary words = site.Chain.Words;
            string Frequency(double omega) =>
                words.Frequency(SpecValue.Number("", Show(omega / (2 * Math.PI) * words.SampleRateHz, 3)));
            yield return $"The median of {Length} distorts tones above about {Frequency(highestClean)}, "
                + $"and the passband reaches {Frequency(highestPassed)}. "
                + "If those tones matter, sample faster, or use a shorter despike or none.";
        }
    }

    public override BlockWorking Explain(Site site) => new(
        "The running median",
        $"Before the cascade, each reading r is replaced by the middle value of the last {Length}.",
        [$@"x[n] = \text{{median}}(r[n], …, r[n−{Length - 1}])"],
        $"That removes bursts of up to {Counted(Delay, "sample")}, keeps a step sharp, and delays it by as many. "
            + "A median never leaves the range of its inputs, so the cascade's error bound still holds.");

    private static Median? Read(BlockRequest request)
    {
        if (request.Text(Key) is not { } text)
        {
            return null;
        }

        double length = SpecValue.Number(Key, text);
        string fault = length % 2 == 0 ? "is even, and a median needs a middle sample" : "is out of range";
        return length is 3 or 5 or 7 or 9
            ? new((int)length)
            : throw new RefusalException(
                $"{Key} {text} {fault}. Give 3, 5, 7 or 9, which remove bursts of up to 1, 2, 3 or 4 samples.", Key);
    }

    private sealed class MedianModel(RunningMedian median) : BlockModel
    {
        public override double Settle(double level)
        {
            median.Reset(level);
            return level;
        }

        public override double Step(double signal) => median.Step(signal);
    }

    /// <summary>A fixed network of comparisons, each of which puts two values in order.</summary>
    private sealed class MedianCode(int length, NumberType type) : BlockCode
    {
        /// <summary>The earlier inputs, newest first.</summary>
        private readonly State[] _earlier =
            [.. Enumerable.Range(1, length - 1).Select(age => new State($"m{age}", type, PerLevel: 1))];

        public override IEnumerable<State> States => _earlier;

        public override void Settle(Flow flow) => flow.Add(_earlier.Select(state => state.Becomes(flow.Signal)));

        public override void Step(Flow flow)
        {
            // The network's result comes out in its middle place, so the input stands there.
            Local input = flow.Variable("reading"), spare = flow.New("t", type);
            Local[] earlier = [.. _earlier.Select((_, k) => flow.New($"w{k + 1}", type))];
            Local[] places = [.. earlier[..(length / 2)], input, .. earlier[(length / 2)..]];
            flow.Add(new Remark($"The median of this input and the {length - 1} before it."));
            flow.Add(new Declaration(
                [.. earlier.Zip(_earlier, (local, state) => (local, (Expression?)state)), (spare, null)]));
            flow.Add(_earlier.Select((state, k) => state.Becomes(k == 0 ? input : earlier[k - 1])));
            flow.Add(Comparisons(places, spare));
            flow.Add(new Remark());
        }

        /// <summary>
        /// The shortest known networks that select a median: pairs of places, of which the first gets the smaller
        /// value.
        /// </summary>
        private (int Low, int High)[] Network() => length switch
        {
            3 => [(0, 2), (0, 1), (1, 2)],
            5 => [(0, 1), (3, 4), (0, 3), (1, 4), (1, 3), (1, 2), (2, 3)],
            7 => [(0, 5), (0, 3), (1, 6), (2, 4), (0, 1), (3, 5), (2, 6), (2, 3), (3, 6), (4, 5), (1, 4), (1, 3),
                (3, 4)],
            _ =>
            [
                // Order each third, then take the median of the largest low, the middle middle and the smallest high.
                (1, 2), (4, 5), (7, 8), (0, 1), (3, 4), (6, 7), (1, 2), (4, 5), (7, 8),
                (0, 3), (3, 6), (5, 8), (2, 5), (1, 7), (1, 4), (4, 7),
                (2, 6), (2, 4), (4, 6),
            ],
        };

        /// <summary>
        /// Working back from the result shows which values are used again. Where only one of two is, no swap is needed.
        /// </summary>
        private Stack<If> Comparisons(Local[] places, Local spare)
        {
            HashSet<Local> used = [places[length / 2]];
            Stack<If> steps = [];
            foreach ((int lowPlace, int highPlace) in Enumerable.Reverse(Network()))
            {
                (Local low, Local high) = (places[lowPlace], places[highPlace]);
                Statement[] moves = (used.Contains(low), used.Contains(high)) switch
                {
                    (true, true) => [spare.Becomes(low), low.Becomes(high), high.Becomes(spare)],
                    (true, false) => [low.Becomes(high)],
                    _ => [high.Becomes(low)],
                };
                steps.Push(new(low > high, moves));
                used.UnionWith([low, high]);
            }

            return steps;
        }
    }
}
