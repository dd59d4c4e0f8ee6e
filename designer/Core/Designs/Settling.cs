using NanoIir.Core.Arithmetic;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>How a stage that was designed by settling time does, once rounded.</summary>
/// <param name="Stage">What was asked.</param>
/// <param name="WorstError">The furthest that a step's response is from its end after the time asked, as a share of the step.</param>
/// <param name="SettledAt">The first sample from which it is within the tolerance, the median's delay included.</param>
/// <param name="Overshoot">As a share of the step.</param>
/// <param name="NoiseGain">√Σh².</param>
internal sealed record Settling(SettleStage Stage, double WorstError, int? SettledAt, double Overshoot, double NoiseGain)
{
    /// <summary>The firmware's arithmetic is tried for so many settling times. By then the design is far inside its band.</summary>
    private const int SpansRun = 3;

    public bool Met => WorstError <= Stage.Within;

    public string Miss =>
        $"a step is still off by {Show(100 * WorstError, 3)}% after {Duration(Stage.Seconds)}, against {Show(100 * Stage.Within)}%";

    /// <summary>The noise against that of a moving average as long as the cascade's time.</summary>
    public double AgainstAverage => NoiseGain * Math.Sqrt(Stage.Samples);

    public static Settling Measure(SettleStage stage, FilterSpec spec, Section[] sections, RoundedFilter rounded)
    {
        var step = StepResponse.Of(sections, SpansRun * stage.Samples);
        double worst = step.WorstFrom(stage.Samples - 1);
        if (worst <= stage.Within && spec is { Stages.Count: 1, FirstStageCount: 1, EqualiserSections: 0 })
        {
            worst = Math.Max(worst,
                FullScaleStep(rounded, SpansRun * stage.Samples).WorstFrom(stage.Samples - 1 + spec.Chain.Delay));
        }

        return new(stage, worst, step.SettledAt(stage.Within) + spec.Chain.Delay, step.Overshoot, step.NoiseGain);
    }

    /// <summary>From one end of the input range to the other, in the firmware's own arithmetic.</summary>
    private static StepResponse FullScaleStep(RoundedFilter rounded, int length)
    {
        (double low, double high) = rounded.Range.Span;
        double[] outputs = rounded.RunOn(low, [.. Enumerable.Repeat(high, length)]);
        return new(Array.ConvertAll(outputs, output => (Math.ScaleB(output, -rounded.OutputFractionBits) - low) / (high - low)), 1);
    }
}
