using NanoIir.Core.Chain;

namespace NanoIir.Signals.Benefits;

/// <summary>Says in words how a filter compares with its peer.</summary>
/// <param name="benefit">The comparison.</param>
/// <param name="chain">The filter's blocks.</param>
/// <param name="unwanted">What both should lessen, the noise first.</param>
/// <param name="tone">What both should keep, if there is a tone.</param>
internal sealed class BenefitVerdict(Benefit benefit, SignalChain chain, List<Measure> unwanted, Measure? tone)
{
    /// <summary>Two results are as good as each other within this factor, which is about 1 dB.</summary>
    private const double Alike = 1.12;

    /// <summary>One filter is quicker than the other when it settles in this share of the time.</summary>
    private const double Quicker = 0.5;

    public IReadOnlyList<string> Sentences()
    {
        if (benefit.AverageLength == 1)
        {
            return ["This filter delays by less than a sample, so no moving average is as quick."];
        }

        List<string> better =
            [.. unwanted.Where(each => Beats(each.After, each.Averaged, each)).Select(each => each.Subject)];
        List<string> worse =
            [.. unwanted.Where(each => Beats(each.Averaged, each.After, each)).Select(each => each.Subject)];
        if (tone is not null && tone.After > tone.Before / 2 && tone.After > Alike * tone.Averaged)
        {
            better.Add("keeping the tone");
        }

        if (benefit.Marks.IsStable is not null && benefit.Settling < Quicker * benefit.AverageSettling)
        {
            better.Add("the time to reach a step");
        }

        if (benefit.KeepsTones && !benefit.PassesLevel)
        {
            better.Add("removing the baseline");
        }

        string average =
            $"a moving average of {Counted(benefit.AverageLength, "sample")}, which has the same {Listed(Shared())},";
        if (better.Count == 0)
        {
            return [$"On this recording {average} does "
                + $"{(worse.Count == 0 ? "as well" : "better on " + Listed(worse))}."];
        }

        string wins = $"This filter beats {average} on {Listed(better)}.";
        return worse.Count == 0 ? [wins] : [wins, $"The average does better on {Listed(worse)}."];
    }

    private static string Listed(List<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    /// <summary>What the peer has in common with the filter.</summary>
    private List<string> Shared() =>
    [
        .. benefit.Marks.IsRejected.Contains(true) ? ["guard"] : Array.Empty<string>(),
        .. chain.Spec.Delay > 0 ? ["median"] : Array.Empty<string>(),
        "delay",
    ];

    // What is far below the noise that both leave makes no difference.
    private bool Beats(double one, double other, Measure measure)
    {
        Measure noise = unwanted[0];
        return other > Alike * one && other > 1e-6 * measure.Before
            && (measure == noise || other > Math.Min(noise.After, noise.Averaged));
    }
}
