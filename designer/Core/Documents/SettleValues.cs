namespace NanoIir.Core.Specification;

/// <summary>Reads a settling time, and works out how many samples it leaves the cascade.</summary>
internal static class SettleValues
{
    /// <summary>
    /// Fewer samples leave nothing to design, and more put the poles nearer to 1 than a double resolves well.
    /// </summary>
    private const int FewestSamples = SettleStage.FewestSamples, MostSamples = 500_000;

    private const double TightestPercent = 0.001, LoosestPercent = 20;
    private const int DefaultOrder = 6;

    /// <summary>Lets 0.29 s at 100 Hz be 29 samples, although the product of the two doubles is just below.</summary>
    private const double TextRounding = 1e-9;

    public static SettleStage Read(string time, string? within, int? order, double sampleRateHz, int medianDelay)
    {
        double seconds = SpecValue.Seconds("settle", time);
        double percent = SpecValue.Number("settle-within", within ?? SpecKey.Named("settle-within").Default!, "%");
        if (percent is < TightestPercent or > LoosestPercent)
        {
            throw new RefusalException(
                $"settle-within {within} is out of range. Give a percent of the step, from {Show(TightestPercent)} to "
                    + $"{Show(LoosestPercent)}.",
                "settle-within");
        }

        double inAll = Math.Floor(seconds * sampleRateHz * (1 + TextRounding)), left = inAll - medianDelay;
        string span = $"settle {time} is {Show(inAll, 9)} sample{(inAll == 1 ? "" : "s")} at {Hz(sampleRateHz)}";
        if (left < FewestSamples)
        {
            string median = medianDelay == 0 ? "" : $"the median's delay takes {medianDelay}, and ";
            throw new RefusalException(
                $"{span}: {median}a filter needs at least {FewestSamples}. Give "
                    + $"{Duration((FewestSamples + medianDelay) / sampleRateHz)} or more"
                + (medianDelay == 0 ? ", or sample faster." : ", a shorter despike, or sample faster."), "settle");
        }

        return left <= MostSamples
            ? new(seconds, percent / 100, (int)left, order ?? DefaultOrder)
            : throw new RefusalException(
                $"{span}, and the limit is {Counted(MostSamples, "sample")}. Sample more slowly; or, if you meant "
                    + "milliseconds, write 500ms.",
                    "settle");
    }
}
