namespace NanoIir.Benchmarks;

/// <summary>
/// Levels that change in steps, in Gaussian noise with an RMS of 1, and the oracle that is told when each step came. The benchmark
/// and the tests both score a filter on these.
/// </summary>
internal sealed class StepSignal
{
    /// <summary>The most readings that a filter, or the oracle, may average.</summary>
    public const int Span = 160;

    private const int Steps = 400, ShortestStay = 100, LongestStay = 600;
    private const double LargestStep = 300;

    /// <summary>A pan rings with this period in samples, and this damping ratio. The oracle waits so long for it to end.</summary>
    private const double RingPeriod = 12, RingDamping = 0.35;
    private const int RingWait = 31;

    private const double SpikeShare = 0.01, SpikeSize = 100;

    private readonly int _firstJudged;

    private StepSignal(int seed, double smallestStep, int firstJudged, bool rings = false, bool spikes = false)
    {
        var random = new Random(seed);
        List<double> readings = [], levels = [], oracle = [];
        List<int> ages = [];
        double level = 0, sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            double size = step == 0 ? 0 : smallestStep * Math.Pow(LargestStep / smallestStep, random.NextDouble());
            size *= random.NextDouble() < 0.5 - (level / (10 * LargestStep)) ? 1 : -1;
            level += size;
            var window = new Queue<double>();
            for (int age = 0, stay = random.Next(ShortestStay, LongestStay); age < stay; age++)
            {
                double clean = level + Gaussian(random) - (rings ? size * Ringing(age) : 0);
                if (age <= (rings ? RingWait : 0))
                {
                    window.Clear();
                    sum = 0;
                }

                window.Enqueue(clean);
                sum += clean - (window.Count > Span ? window.Dequeue() : 0);
                bool isSpike = spikes && readings.Count > 0 && random.NextDouble() < SpikeShare;
                readings.Add(clean + (isSpike ? SpikeSize * ((2 * random.NextDouble()) - 1) : 0));
                levels.Add(level);
                oracle.Add(sum / window.Count);
                ages.Add(age);
            }
        }

        (Readings, Levels, Oracle, Ages, _firstJudged) = ([.. readings], [.. levels], [.. oracle], [.. ages], firstJudged);
    }

    public double[] Readings { get; }

    /// <summary>The true level at each sample.</summary>
    public double[] Levels { get; }

    /// <summary>The mean of the readings since the step, without spikes.</summary>
    public double[] Oracle { get; }

    /// <summary>The samples since the last step; 0 for the first after it.</summary>
    public int[] Ages { get; }

    /// <summary>Steps from so many times the noise, judged from the eighth sample after each.</summary>
    public static StepSignal Plain(int seed, double smallestStep) => new(seed, smallestStep, firstJudged: 7);

    /// <summary>Judged from the fortieth sample.</summary>
    public static StepSignal Ringing(int seed, double smallestStep) => new(seed, smallestStep, firstJudged: 39, rings: true);

    /// <summary>One reading in a hundred is a spike. Judged from the twelfth sample.</summary>
    public static StepSignal Spiky(int seed, double smallestStep) => new(seed, smallestStep, firstJudged: 11, spikes: true);

    /// <summary>By Box and Muller.</summary>
    public static double Gaussian(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    /// <summary>An output's RMS error against the oracle's.</summary>
    public double Score(double[] output) => Error(output) / Error(Oracle);

    /// <summary>What is left of a unit step in a damped second-order system.</summary>
    private static double Ringing(int age)
    {
        double phase = 2 * Math.PI * age / RingPeriod, decay = RingDamping / Math.Sqrt(1 - (RingDamping * RingDamping));
        return Math.Exp(-decay * phase) * (Math.Cos(phase) + (decay * Math.Sin(phase)));
    }

    private double Error(double[] output)
    {
        double power = 0;
        for (int n = 0; n < output.Length; n++)
        {
            power += Ages[n] >= _firstJudged ? (output[n] - Levels[n]) * (output[n] - Levels[n]) : 0;
        }

        return Math.Sqrt(power);
    }
}
