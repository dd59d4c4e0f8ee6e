using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>What one stage must be. The kinds in this file are all that there are, and each holds only its own values.</summary>
/// <param name="Mask">The edges and levels that the stage is judged against, if it has any.</param>
internal abstract record StageKind(Mask? Mask)
{
    /// <summary>The kind of filter, in words.</summary>
    public abstract string Title { get; }

    /// <summary>What was asked for, in words.</summary>
    public string Demand(Vocabulary words) => string.Join(", ", Demands(words).OfType<string>());

    /// <summary>A phrase for each thing asked; null for one that was not.</summary>
    protected abstract IEnumerable<string?> Demands(Vocabulary words);

    protected static string Row(IEnumerable<double> coefficients) => $"[{string.Join(", ", coefficients.Select(c => Show(c)))}]";

    protected static string? AnalogCutoffDemand(double? cutoff) => cutoff is { } given ? $"analog cutoff {Show(given)} rad/s" : null;

    protected IEnumerable<string?> MaskDemands(Vocabulary words, double? rippleDb = null, double? attenDb = null)
    {
        string Level(string asDb, string asGain, double db) => words.LevelsAreGains ? $"{asGain} {words.Level(-db)}" : $"{asDb} {Show(db)} dB";
        return
        [
            Mask is null ? null : $"pass {words.Frequency(Mask.PassHz)}, stop {words.Frequency(Mask.StopHz)}",
            (rippleDb ?? Mask?.RippleDb) is { } ripple ? Level("ripple", "passband gain at least", ripple) : null,
            (attenDb ?? Mask?.AttenDb) is { } atten ? Level("attenuation", "stopband gain at most", atten) : null,
        ];
    }
}

/// <summary>A stage that is an analog filter first, and is then made digital.</summary>
internal abstract record AnalogStage(DesignMethod Method, Mask? Mask) : StageKind(Mask)
{
    /// <summary>Whether impulse invariance leaves out the factor T, so that h[n] = h(nT) and the gain is 1/T.</summary>
    public bool IsUnscaled { get; init; }
}

/// <summary>A stage made from a family's low-pass prototype.</summary>
internal abstract record PrototypeStage(BandType Type, FilterFamily Family, DesignMethod Method, Mask? Mask) : AnalogStage(Method, Mask)
{
    public override string Title => $"{Family.Title()} {Type.Title()}, {Method.Title()}";
}

/// <summary>The filter that meets band edges. The order and the analog cutoff (rad/s) are found unless they are given.</summary>
internal sealed record EdgesStage(
    BandType Type, FilterFamily Family, DesignMethod Method, Mask Edges, EdgeMatch Match, int? Order, double? AnalogCutoff)
    : PrototypeStage(Type, Family, Method, Edges)
{
    /// <summary>Whether the design is measured and adjusted until the digital filter meets the edges, instead of following the book.</summary>
    public bool IsSearched => Match == EdgeMatch.Auto && Order is null && AnalogCutoff is null;

    protected override IEnumerable<string?> Demands(Vocabulary words) =>
        [Order is null ? null : $"order {Order}", AnalogCutoffDemand(AnalogCutoff), .. MaskDemands(words)];
}

/// <summary>A prototype of a given order, placed by its cutoffs or else by an analog cutoff in rad/s.</summary>
internal sealed record OrderStage(
    BandType Type, FilterFamily Family, DesignMethod Method, int Order, ValueList<double> CutoffHz, double? AnalogCutoff,
    double? RippleDb, double? AttenDb, Mask? Mask)
    : PrototypeStage(Type, Family, Method, Mask)
{
    protected override IEnumerable<string?> Demands(Vocabulary words) =>
    [
        $"order {Order}",
        CutoffHz.Count == 0 ? null : $"cutoff {words.Frequency(CutoffHz)}",
        AnalogCutoffDemand(AnalogCutoff),
        .. MaskDemands(words, RippleDb, AttenDb),
    ];
}

/// <summary>The band-stop of a first-order prototype, whose −3 dB points are centre/Q apart, and the same at its harmonics.</summary>
internal sealed record NotchStage(double CentreHz, double Q, int Harmonics)
    : PrototypeStage(BandType.Notch, FilterFamily.Butterworth, DesignMethod.Bilinear, null)
{
    public override string Title => $"Notch{(Harmonics > 1 ? " with harmonics" : "")}, {Method.Title()}";

    /// <summary>The centre of each notch that is far enough below fs/2 to be made.</summary>
    public double[] CentresHz(double sampleRateHz) => [.. Enumerable.Range(1, Harmonics).Select(k => k * CentreHz)
        .Where(hz => hz == CentreHz || hz < sampleRateHz * (0.5 - StageSpec.MinFraction))];

    protected override IEnumerable<string?> Demands(Vocabulary words) =>
        [$"centre {words.Frequency(CentreHz)}", $"Q {Show(Q)}", Harmonics > 1 ? $"harmonics 1 to {Harmonics}" : null];
}

/// <summary>The user's own H(s), highest power first.</summary>
internal sealed record TransferStage(DesignMethod Method, ValueList<double> Numerator, ValueList<double> Denominator, Mask? Mask)
    : AnalogStage(Method, Mask)
{
    public override string Title => $"Your H(s), {Method.Title()}";

    protected override IEnumerable<string?> Demands(Vocabulary words) => [$"H(s) = {Row(Numerator)} / {Row(Denominator)}", .. MaskDemands(words)];
}

/// <summary>The quietest low-pass whose step response is within a tolerance in time.</summary>
/// <param name="Seconds">The time asked for, which includes the median's delay.</param>
/// <param name="Within">The tolerance, as a share of the step.</param>
/// <param name="Samples">The samples that are left for the cascade: its response to the last of them, and to all later, is within.</param>
/// <param name="MostOrder">The highest order that may be used.</param>
internal sealed record SettleStage(double Seconds, double Within, int Samples, int MostOrder) : StageKind(Mask: null)
{
    public const int FewestSamples = 4;

    /// <summary>Whether it takes fewer samples where that lets all the stages together settle in time.</summary>
    public bool LeavesRoom { get; init; }

    public override string Title => "Low-pass by settling time";

    protected override IEnumerable<string?> Demands(Vocabulary words) => [$"within {Show(100 * Within)}% of a step from {Duration(Seconds)} on"];
}

/// <summary>A ratio of polynomials in z⁻¹, constant first.</summary>
internal sealed record DigitalFactor(ValueList<double> B, ValueList<double> A);

/// <summary>A digital filter from elsewhere: the product of some sections, or one pair of polynomials.</summary>
internal sealed record GivenStage(ValueList<DigitalFactor> Factors, bool IsSections, Mask? Mask) : StageKind(Mask)
{
    public override string Title => "Your digital filter";

    protected override IEnumerable<string?> Demands(Vocabulary words) =>
    [
        IsSections ? $"{Counted(Factors.Count, "section")} as given" : $"b = {Row(Factors[0].B)}, a = {Row(Factors[0].A)}",
        .. MaskDemands(words),
    ];
}
