using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Designs;

/// <summary>What a sensor's user notices of the whole filter. Times are in samples, and include the median's delay.</summary>
/// <param name="Within">The tolerance for settling, as a share of the step: the one asked for, or else 1%.</param>
/// <param name="SettledAt">When a step is within it; null if over a million samples.</param>
/// <param name="Overshoot">As a share of the step; null for a filter that does not keep a step.</param>
/// <param name="DelaySamples">The typical delay in the passband.</param>
/// <param name="NoiseGain">The cascade's factor on white noise.</param>
internal sealed record Behaviour(double Within, int? SettledAt, double? Overshoot, double DelaySamples, double NoiseGain)
{
    public const double UsualTolerance = 0.01;

    /// <param name="filter">The design.</param>
    /// <param name="step">The whole chain's response to a step.</param>
    /// <param name="linearDelay">The typical delay of <see cref="IdealFilter.Linear"/>.</param>
    public static Behaviour Of(IdealFilter filter, StepResponse step, double linearDelay)
    {
        FilterSpec spec = filter.Spec;
        double within = spec.SettleStages.Select(stage => stage.Within).DefaultIfEmpty(UsualTolerance).Min();
        double? overshoot = step.KeepsStep ? step.Overshoot : null;
        Section[] averaging = [.. filter.Sections.Skip(filter.Linear.Count)];
        double delay = linearDelay + averaging.GroupDelay(0) + spec.Chain.Delay;
        double noiseGain = filter.Chain.KeepsTones
            ? step.NoiseGain
            : StepResponse.Of(filter.Chain.Second(filter.Sections)).NoiseGain;
        return new(within, step.SettledAt(within) + spec.Chain.Delay, overshoot, delay, noiseGain);
    }
}
