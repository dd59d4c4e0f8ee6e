using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>One checked stage. A value that its kind does not have is null, empty or the key's default.</summary>
public sealed record StageSpec
{
    /// <summary>The highest prototype order, and the highest degree of an H(s).</summary>
    public const int MaxOrder = 40;

    /// <summary>How near an edge may come to DC or fs/2, as a fraction of the sample rate.</summary>
    public const double MinFraction = 1e-6;

    internal StageSpec(StageKind kind, BandType type, Vocabulary words, int equaliserSections) =>
        (Kind, Type, Words, SampleRateHz, EqualiserSections) = (kind, type, words, words.SampleRateHz, equaliserSections);

    /// <summary>The whole filter's sample rate.</summary>
    public double SampleRateHz { get; }

    /// <summary>Which frequencies pass.</summary>
    public BandType Type { get; }

    /// <summary>The number of all-pass sections.</summary>
    public int EqualiserSections { get; }

    /// <summary>The kind of filter, in words.</summary>
    public string Title => BlockTitle is null ? Kind.Title : $"{BlockTitle}: {Kind.Title}";

    /// <summary>What was asked for, in words.</summary>
    public string Demand => Kind.Demand(Words);

    /// <summary>The edges and levels to meet, if the stage states them.</summary>
    public Mask? Mask => Kind.Mask;

    /// <summary>The analog prototype.</summary>
    public FilterFamily Family => (Kind as PrototypeStage)?.Family ?? FilterFamily.Butterworth;

    /// <summary>How the analog filter becomes digital.</summary>
    public DesignMethod Method => (Kind as AnalogStage)?.Method ?? DesignMethod.Bilinear;

    /// <summary>Where the cutoff goes.</summary>
    public EdgeMatch Match => (Kind as EdgesStage)?.Match ?? EdgeMatch.Auto;

    /// <summary>Passband ripple, if given.</summary>
    public double? RippleDb => Mask?.RippleDb ?? (Kind as OrderStage)?.RippleDb;

    /// <summary>Stopband attenuation, if given.</summary>
    public double? AttenDb => Mask?.AttenDb ?? (Kind as OrderStage)?.AttenDb;

    /// <summary>The prototype order, if given.</summary>
    public int? Order => (Kind as OrderStage)?.Order ?? (Kind as EdgesStage)?.Order;

    /// <summary>The cutoff or pair of cutoffs, or a notch's centre; empty if not given.</summary>
    public IReadOnlyList<double> CutoffHz => Kind switch
    {
        OrderStage byOrder => byOrder.CutoffHz,
        NotchStage notch => [notch.CentreHz],
        _ => [],
    };

    /// <summary>The analog cutoff in rad/s, if given.</summary>
    public double? AnalogCutoff => (Kind as OrderStage)?.AnalogCutoff ?? (Kind as EdgesStage)?.AnalogCutoff;

    /// <summary>A notch's quality factor.</summary>
    public double? Q => (Kind as NotchStage)?.Q;

    /// <summary>The numerator of H(s), highest power first; empty if not given.</summary>
    public IReadOnlyList<double> Numerator => (Kind as TransferStage)?.Numerator ?? [];

    /// <summary>The denominator of H(s), highest power first; empty if not given.</summary>
    public IReadOnlyList<double> Denominator => (Kind as TransferStage)?.Denominator ?? [];

    /// <summary>True for the user's own H(s).</summary>
    public bool IsCustom => Kind is TransferStage;

    /// <summary>True when the design follows the book and is never adjusted to meet its mask.</summary>
    public bool IsTextbook => Kind is not EdgesStage { IsSearched: true };

    /// <summary>The stage itself. The properties above are views of it for the library's users; the designer works from this.</summary>
    internal StageKind Kind { get; init; }

    /// <summary>The name of its type, where that asks for a block of the chain to stand before this low-pass.</summary>
    internal string? BlockTitle { get; init; }

    internal Vocabulary Words { get; }

    /// <summary>The gain that the mask's levels are measured from: 1, or 1/T where impulse invariance leaves out its factor T.</summary>
    internal double NominalGain => Kind is AnalogStage { IsUnscaled: true } ? SampleRateHz : 1;

    /// <summary>The passbands by the mask, or else by the cutoffs; null where the stage states neither.</summary>
    internal IReadOnlyList<Interval>? PassbandsHz => Kind switch
    {
        { Mask: { } mask } => mask.PassbandsHz,

        // Chebyshev II's cutoff is the edge of its stopband, and says little of its passband.
        OrderStage { CutoffHz.Count: > 0, Family: not FilterFamily.Chebyshev2 } byOrder =>
            Mask.Bands(byOrder.CutoffHz, Type is BandType.Lowpass or BandType.Bandstop, SampleRateHz / 2),
        _ => null,
    };

    internal double ToOmega(double frequencyHz) => 2 * Math.PI * (frequencyHz / SampleRateHz);
}
