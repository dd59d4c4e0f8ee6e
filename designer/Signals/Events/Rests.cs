using MathNet.Numerics.Statistics;

namespace NanoIir.Signals.Events;

/// <summary>The parts of a recording in which nothing happens, and the noise that they show.</summary>
internal sealed class Rests
{
    private const int BlockLength = 16;

    /// <summary>A block rests if it scatters by at most so many times what is usual.</summary>
    private const double MostScatter = 2.5;

    /// <summary>
    /// And if the level around it moves by at most so many times what is usual, or by so many times the scatter.
    /// </summary>
    private const double MostShift = 4.5, ShiftInScatters = 2;

    /// <summary>
    /// Wander is taken for noise up to so many times the scatter. Beyond that it is a movement to be followed.
    /// </summary>
    private const double MostWander = 6;

    /// <summary>
    /// The allowance and the threshold, in multiples of the noise, of the sums by which a design notices a step.
    /// </summary>
    private const double Allowance = 0.75, Threshold = 7;

    /// <summary>Between two rests, a move spans at most so many times their distance, with its bounce.</summary>
    private const double MostBounce = 2.5;

    private readonly double[] _samples;
    private readonly List<(int Start, int End)> _parts = [];

    /// <param name="samples">Without spikes and steady tones.</param>
    public Rests(double[] samples)
    {
        _samples = samples;
        (double Mean, double Scatter)[] blocks =
            [.. Enumerable.Range(0, samples.Length / BlockLength)
                .Select(k => OfBlock(samples.AsSpan(k * BlockLength, BlockLength)))];
        if (blocks.Length < 2)
        {
            Scatter = Spread.OfNoise(samples);
            return;
        }

        Scatter = Math.Max(blocks.Select(block => block.Scatter).Median(), Spread.Resolution(samples) / 2);
        double[] shifts = [.. blocks.Select(
            (_, k) => blocks[Math.Min(k + 1, blocks.Length - 1)].Mean - blocks[Math.Max(k - 1, 0)].Mean)];
        double usualShift = UsualShift(shifts);
        double mostShift =
            Math.Max(usualShift <= MostWander * Scatter ? MostShift * usualShift : 0, ShiftInScatters * Scatter);
        for (int k = 0; k < blocks.Length; k++)
        {
            if (blocks[k].Scatter <= MostScatter * Scatter && Math.Abs(shifts[k]) <= mostShift)
            {
                Add(k * BlockLength, (k + 1) * BlockLength);
            }
        }
    }

    /// <summary>The usual RMS about a straight line through a few neighbouring samples.</summary>
    public double Scatter { get; }

    /// <summary>Whether the signal mostly rests, and otherwise only moves from one level to another.</summary>
    public bool AreLevels
    {
        get
        {
            bool rests = 2 * _parts.Sum(part => part.End - part.Start) > _samples.Length;
            (int From, int To)[] between = [.. _parts.Select(part => part.End).Prepend(0)
                .Zip(_parts.Select(part => part.Start).Append(_samples.Length)).Where(gap => gap.Second > gap.First)];
            return rests && Array.TrueForAll(between, IsMove);
        }
    }

    /// <summary>
    /// The least noise figure at which a design that follows steps sees none in the resting parts. Real noise wanders,
    /// so this is often more than its RMS.
    /// </summary>
    /// <param name="seen">The same samples as that design sees them, with any tones.</param>
    /// <param name="averaged">How many samples it averages.</param>
    /// <param name="tones">The sum of those tones' amplitudes.</param>
    public double NoiseWithoutFalseSteps(double[] seen, int averaged, double tones)
    {
        const double Increase = 1.1;
        double noise = Scatter, most = MostWander * (Scatter + tones);
        while (noise > 0 && noise < most
            && _parts.Exists(part => HasStep(seen.AsSpan(part.Start..part.End), averaged, noise)))
        {
            noise *= Increase;
        }

        return noise;
    }

    /// <summary>
    /// The RMS of the shifts that wander alone makes. Their spread about the median shows it in spite of a steady
    /// creep, and their quietest quarter in spite of steps and ramps that fill most of the recording.
    /// </summary>
    private static double UsualShift(double[] shifts)
    {
        // A quarter of Gaussian values lie within this share of their RMS.
        const double Quartile = 0.3186;
        const int Rounds = 3;
        double trend = shifts.Median(), aboutTrend = Spread.Of(shifts.Length, k => shifts[k] - trend);
        double usual = Math.Min(aboutTrend, shifts.Select(Math.Abs).LowerQuartile() / Quartile);

        // The moves have raised both. Each round leaves out those that now stand clear, which hardly changes true
        // wander.
        for (int round = 0; round < Rounds; round++)
        {
            double[] quiet = Array.FindAll(shifts, shift => Math.Abs(shift) <= MostShift * usual);
            usual = quiet is [] ? usual : Math.Min(usual, Spread.Of(quiet.Length, k => quiet[k]));
        }

        return usual;
    }

    private static (double Mean, double Scatter) OfBlock(ReadOnlySpan<double> block)
    {
        const double Middle = (BlockLength - 1) / 2.0,
            SquaredPlaces = BlockLength * ((BlockLength * BlockLength) - 1) / 12.0;
        double sum = 0, moment = 0, squares = 0;
        for (int i = 0; i < BlockLength; i++)
        {
            double value = block[i] - block[0];
            (sum, moment, squares) = (sum + value, moment + (value * (i - Middle)), squares + (value * value));
        }

        double unexplained = squares - (sum * sum / BlockLength) - (moment * moment / SquaredPlaces);
        return (block[0] + (sum / BlockLength), Math.Sqrt(Math.Max(0, unexplained) / (BlockLength - 2)));
    }

    // Page's cumulative sums of each reading less the mean of those before it.
    private static bool HasStep(ReadOnlySpan<double> part, int averaged, double noise)
    {
        double sum = 0, up = 0, down = 0;
        for (int n = 1; n < part.Length; n++)
        {
            sum += part[n - 1] - (n > averaged ? part[n - 1 - averaged] : 0);
            double error = (part[n] - (sum / Math.Min(n, averaged))) / noise;
            (up, down) = (Math.Max(0, up + error - Allowance), Math.Max(0, down - error - Allowance));
            if (Math.Max(up, down) > Threshold)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsMove((int From, int To) gap)
    {
        // Noise alone spans this many times its RMS now and then.
        const double NoiseSpan = 8;
        double[] span = _samples[Math.Max(0, gap.From - 1)..Math.Min(_samples.Length, gap.To + 1)];
        return span.Max() - span.Min() <= (MostBounce * Math.Abs(span[^1] - span[0])) + (NoiseSpan * Scatter);
    }

    private void Add(int start, int end)
    {
        if (_parts is [.., var last] && last.End == start)
        {
            _parts[^1] = (last.Start, end);
        }
        else
        {
            _parts.Add((start, end));
        }
    }
}
