using NanoIir.Core.Discretisation;
using NanoIir.Core.Numerics;
using NanoIir.Core.Prototypes;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Transforms;

namespace NanoIir.Core.Designs;

/// <summary>A prototype and where it was put.</summary>
internal sealed record Placement(Shape Shape, Zpk Prototype, BandTransform Transform);

/// <summary>One analog filter taken through to sections, with every value on the way. Time is in samples.</summary>
internal sealed record Attempt
{
    /// <summary>How near a pole may come to the unit circle and still be held by a double-precision section.</summary>
    private const double LeastDamping = 1e-12;

    private Attempt(StageSpec spec, Zpk analog, Placement? placement, bool scalesToUnity, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (Placement, Analog) = (placement, analog);
        if (analog.Poles.Any(pole => !Complex.IsFinite(pole) || pole.Real > -LeastDamping))
        {
            throw TooSharp(spec);
        }

        Terms = spec.Method == DesignMethod.Impulse ? PartialFractions.Of(analog) : [];
        Digital = spec.Method == DesignMethod.Impulse ? ImpulseInvariance.Apply(analog, Terms, cancellation) : Bilinear.Apply(analog);
        Sections = Pairing.ToSections(Digital);
        if (Digital.Poles.Any(pole => pole.Magnitude > 1 - LeastDamping) || Sections.Any(s => !s.IsStable || !double.IsNormal(s.Leading)))
        {
            throw TooSharp(spec);
        }

        // Where the DC gain is 1 already, this only undoes the rounding of the poles to double.
        bool isUnity = spec.Method == DesignMethod.Bilinear && (analog.At(0) - 1).Magnitude < 1e-10;
        double correction = scalesToUnity || isUnity ? 1 / Sections.DcGain() : 1;
        Sections[0] = Sections[0].Times(correction);
        GainCorrection = isUnity ? 1 : correction;
        Margins = spec.Mask is null ? null : Margins.Measure(Sections, spec.Mask, spec.SampleRateHz);
    }

    public Placement? Placement { get; }

    public Zpk Analog { get; }

    /// <summary>The partial fractions of the analog filter; empty for the bilinear transform.</summary>
    public PartialFraction[] Terms { get; }

    /// <summary>The digital filter before any gain correction.</summary>
    public Zpk Digital { get; }

    /// <summary>The factor that brought the DC gain to 1; 1 in a textbook design.</summary>
    public double GainCorrection { get; }

    public Section[] Sections { get; }

    public Margins? Margins { get; }

    public static Attempt Of(StageSpec spec, Zpk analog, CancellationToken cancellation) =>
        new(spec, analog, null, scalesToUnity: false, cancellation);

    public static Attempt Of(StageSpec spec, Shape shape, BandTransform transform, bool scalesToUnity, CancellationToken cancellation)
    {
        Zpk prototype = Family.Of(spec.Family).Prototype(shape);
        return new(spec, transform.Apply(prototype), new(shape, prototype, transform), scalesToUnity, cancellation);
    }

    private static RefusalException TooSharp(StageSpec spec) => new(
        "This filter's poles lie too near the unit circle for double precision to hold them. "
        + "Lower the order or the Q, widen the band or the transition, or sample more slowly.",
        spec.IsCustom ? "denominator" : spec.Q is not null ? "q" : spec.Order is not null ? "order" : "stop");
}
