using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Core.FrontEnd;

/// <summary>The frequencies that the front end must let through.</summary>
/// <param name="EdgeHz">The highest wanted frequency.</param>
/// <param name="DigitalEdgeHz">The highest frequency that the digital filter passes; fs/2 for a high-pass or a notch.</param>
/// <param name="IsAssumed">True when neither the design nor the user gave an edge below fs/2.</param>
internal sealed record WantedBand(double EdgeHz, double DigitalEdgeHz, bool IsAssumed)
{
    public static WantedBand Of(IdealFilter filter, string? bandwidth)
    {
        const string Key = "bandwidth";
        double nyquistHz = filter.Spec.SampleRateHz / 2;
        Interval top = Passbands(filter).MaxBy(band => band.High);
        if (bandwidth is not null)
        {
            double givenHz = SpecValue.Frequency(Key, bandwidth, filter.Spec.SampleRateHz);
            return givenHz < nyquistHz
                ? new(givenHz, top.High, IsAssumed: false)
                : throw new RefusalException($"{Key} {bandwidth} is at or above fs/2 = {Hz(nyquistHz)}. Lower it, or raise fs.", Key);
        }

        // No analog filter passes fs/2 and stops what lies just above. Take fs/4, or the band's first quarter if that ends higher.
        return top.High < nyquistHz
            ? new(top.High, top.High, IsAssumed: false)
            : new(Math.Max(nyquistHz / 2, top.At(0.25)), nyquistHz, IsAssumed: true);
    }

    /// <summary>What every stage passes; or, if they share nothing, where the whole is within 3 dB of its peak.</summary>
    private static List<Interval> Passbands(IdealFilter filter)
    {
        FilterSpec spec = filter.Spec;
        List<Interval> InHz(List<Interval> bands) => bands.ConvertAll(band => new Interval(spec.ToHz(band.Low), spec.ToHz(band.High)));

        List<Interval> common = [new(0, spec.SampleRateHz / 2)];
        foreach ((StageSpec stage, StageSummary summary) in spec.Stages.Zip(filter.Stages).Take(spec.FirstStageCount))
        {
            IReadOnlyList<Interval> own = stage.PassbandsHz ?? InHz(summary.Within(filter.Sections).HalfPowerBands());
            common = Interval.Overlap(common, own);
        }

        return common.Count > 0 ? common : InHz(filter.Linear.HalfPowerBands());
    }
}
