using MathNet.Numerics.Statistics;
using NanoIir.Core.Chain;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;

namespace NanoIir.Signals.Benefits;

/// <summary>
/// Something that filters a whole signal from a steady start, so that a design and its peer can be measured alike.
/// </summary>
/// <param name="Chain">The design's blocks.</param>
/// <param name="Run">Gives the output for some readings, with NaN where there is no value.</param>
/// <param name="Delay">In samples.</param>
/// <param name="Memory">The samples after which it has forgotten a step.</param>
internal sealed record Smoother(SignalChain Chain, Func<double[], double[]> Run, double Delay, int Memory)
{
    private const int LongestMemory = 1 << 20;

    /// <summary>A test signal begins with enough of one level for the steady start to be on that.</summary>
    private const int QuietStart = 9;

    /// <summary>The unrounded design, with its delay at DC if that passes, and otherwise its usual delay over what does.</summary>
    public static Smoother Of(SignalChain chain)
    {
        Section[] averaging = chain.KeepsTones ? [.. chain.Sections] : chain.Second(chain.Sections);
        double delay = Math.Abs(averaging.DcGain()) > 0.5 ? averaging.GroupDelay(0) : UsualDelay(averaging);
        double known = double.IsFinite(delay) ? Math.Clamp(delay, 0, LongestMemory) : 0;
        return new(chain, readings => SampleMarks.Output(Follow(chain, readings)), known + chain.Spec.Delay,
            chain.Memory);
    }

    /// <summary>
    /// What a careful user would paste: the design's own guard and median, with a moving average for its last cascade.
    /// </summary>
    /// <param name="chain">The design's blocks.</param>
    /// <param name="length">How many samples are averaged.</param>
    /// <param name="isCentred">Whether they lie either side of the output's own, which leaves no delay.</param>
    public static Smoother Pasted(SignalChain chain, int length, bool isCentred)
    {
        SignalChain plain = chain.Only(block => block.IsCommon);
        Site last = plain.Sites.Last(site => site.Block is Core.Chain.Blocks.CascadeBlock);
        int lead = isCentred ? (length / 2) + chain.Spec.Delay : 0;
        double[] Run(double[] readings)
        {
            double[] padded = [.. readings, .. Enumerable.Repeat(readings[^1], lead)];
            return SampleMarks.Output(
                Follow(plain, padded, site => ReferenceEquals(site, last) ? new MovingAverage(length) : null))[lead..];
        }

        return new(chain, Run, isCentred ? 0 : ((length - 1) / 2.0) + chain.Spec.Delay,
            length + (2 * chain.Spec.Delay));
    }

    /// <summary>The unrounded chain over a whole signal, started as <c>filter</c> starts it.</summary>
    public static FilterTrace Follow(SignalChain chain, double[] readings, Func<Site, BlockModel?>? substitute = null)
    {
        var model = new IdealChain(chain, substitute);
        if (model.Gate.HasValue)
        {
            model.Reset(chain.Spec.StartLevel(readings));
        }

        return model.Run(readings);
    }

    /// <summary>The factor on white noise at rest. It is measured, since a median has no formula for it.</summary>
    public double NoiseGain()
    {
        const double SigmasInSpan = 12;
        (double middle, double sigma) = (Chain.Calm.At(0.5), Chain.Calm.Width / SigmasInSpan);
        int rest = Memory + QuietStart;
        double[] noise = Exercise.Noise(Math.Clamp(100 * Memory, 1 << 15, 1 << 19), seed: 1);
        double[] output = Run([.. Exercise.Steady(middle, rest), .. noise.Select(each => middle + (sigma * each))]);
        double level = output[Math.Min(QuietStart, rest / 2)];
        return output[rest..].Select(y => (y - level) / sigma).RootMeanSquare() / noise.RootMeanSquare();
    }

    /// <summary>The samples until a large step stays within a share of its size from where it ends.</summary>
    public int Settling(double within)
    {
        Interval step = Chain.Plain;
        int rest = Memory + QuietStart;
        double[] output = Run([.. Exercise.Steady(step.Low, rest), .. Exercise.Steady(step.High, 2 * Memory)])[rest..];
        return Array.FindLastIndex(output, value => Math.Abs(value - output[^1]) > within * step.Width * (1 + 1e-9))
            + 1;
    }

    // The points crowd towards DC, so that a narrow band there has some.
    private static double UsualDelay(IReadOnlyList<Section> sections)
    {
        const int Points = 2000;
        return Enumerable.Range(1, Points).Select(i => Math.PI * Math.Pow((double)i / Points, 2))
            .Where(omega => sections.Response(omega).Magnitude > 0.7).Select(sections.GroupDelay).Median();
    }

    /// <summary>It sums the differences from its starting level, which keeps the sum's rounding small.</summary>
    private sealed class MovingAverage(int length) : BlockModel
    {
        private readonly double[] _window = new double[length];
        private double _start, _sum;
        private int _oldest;

        public override double Settle(double level)
        {
            Array.Clear(_window);
            (_start, _sum) = (level, 0);
            return level;
        }

        public override double Step(double signal)
        {
            _sum += signal - _start - _window[_oldest];
            _window[_oldest] = signal - _start;
            _oldest = (_oldest + 1) % length;
            return _start + (_sum / length);
        }
    }
}
