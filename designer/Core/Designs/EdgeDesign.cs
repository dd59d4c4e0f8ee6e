using NanoIir.Core.Numerics;
using NanoIir.Core.Prototypes;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Core.Transforms;

namespace NanoIir.Core.Designs;

/// <summary>From band edges to an order and a cutoff: by the book, or by a search on the digital filter.</summary>
internal sealed class EdgeDesign
{
    private readonly StageSpec _spec;
    private readonly Family _family;
    private readonly CancellationToken _cancellation;

    public EdgeDesign(StageSpec spec, Mask mask, CancellationToken cancellation)
    {
        (_spec, _family, _cancellation) = (spec, Family.Of(spec.Family), cancellation);
        Pass = StageDesigner.AnalogEdges(spec, mask.PassHz);
        Stop = StageDesigner.AnalogEdges(spec, mask.StopHz);
        Transform = BandTransform.Fitting(spec.Type, Pass, Stop);
        EdgeRatio = Stop.Min(Transform.ToPrototype);
        PassEpsilon = Decibels.ToEpsilon(mask.RippleDb);
        StopEpsilon = Decibels.ToEpsilon(mask.AttenDb);
        ExactOrder = _family.ExactOrder(EdgeRatio, StopEpsilon / PassEpsilon);
    }

    /// <summary>The analog passband edges, rad/sample.</summary>
    public double[] Pass { get; }

    public double[] Stop { get; }

    /// <summary>The transform that puts the passband edge at 1 on the prototype.</summary>
    public BandTransform Transform { get; }

    /// <summary>The stopband edge on the prototype.</summary>
    public double EdgeRatio { get; }

    public double PassEpsilon { get; }

    public double StopEpsilon { get; }

    public double? ExactOrder { get; }

    public Shape ShapeAt(int order) => new(order, PassEpsilon, StopEpsilon);

    /// <summary>The prototype cutoffs that meet the passband and the stopband exactly. They cross if the order is too low.</summary>
    public (double ForPass, double ForStop) Cutoffs(Shape shape)
    {
        (double pass, double stop) = _family.Edges(shape);
        return (1 / pass, EdgeRatio / stop);
    }

    /// <summary>The lowest order at which the analog filter meets the edges.</summary>
    public int TextbookOrder()
    {
        if (ExactOrder is { } exact)
        {
            double needed = Math.Max(1, Math.Ceiling(exact - 1e-9));
            string families = _spec.Family == FilterFamily.Elliptic ? "" : " or try family elliptic,";
            return needed <= StageSpec.MaxOrder ? (int)needed : throw new RefusalException(
                $"This specification needs order {Show(needed, 10)}, and the limit is {StageSpec.MaxOrder}. "
                + $"Move pass and stop further apart,{families} or relax ripple or atten.", "stop");
        }

        int[] orders = [.. Enumerable.Range(1, StageSpec.MaxOrder)];
        double Room(int order) => Cutoffs(ShapeAt(order)) is var (forPass, forStop) ? forStop / forPass : 0;
        return orders.FirstOrDefault(order => Room(order) >= 1) is > 0 and int found ? found : throw new RefusalException(
            $"No Bessel order up to {StageSpec.MaxOrder} can meet this specification: the family falls too gently. "
            + $"It needs the stopband edge {Show(EdgeRatio / orders.Max(Room), 3)} times "
            + $"as far out as the passband edge, and here it is {Show(EdgeRatio, 3)}. "
            + "Move the edges apart, relax ripple or atten, or use family butterworth.", "family");
    }

    public Attempt Design()
    {
        if (!_spec.IsTextbook)
        {
            return Search();
        }

        int order = _spec.Order ?? TextbookOrder();
        Shape shape = ShapeAt(order);
        Attempt Placed(BandTransform transform) => Attempt.Of(_spec, shape, transform, scalesToUnity: false, _cancellation);
        return _spec.AnalogCutoff is { } cutoff ? Placed(BandTransform.Onto(_spec.Type, [cutoff / _spec.SampleRateHz]))
            : _spec.Match == EdgeMatch.Auto ? Sharing(order, 0.5, scalesToUnity: false)
            : Placed(Transform.WithCutoffAt(_spec.Match == EdgeMatch.Passband ? Cutoffs(shape).ForPass : Cutoffs(shape).ForStop));
    }

    private static double Score(Attempt attempt) =>
        attempt.Margins is Margins m ? Math.Min(m.PassDb / m.Mask.RippleDb, m.StopDb / Math.Min(m.Mask.AttenDb, 6)) : 0;

    private Attempt Search()
    {
        int first = TextbookOrder();

        // A low-pass must have a DC gain of 1. A band-stop has it wherever that does not cost an order.
        bool[] scalings = _spec.Type switch { BandType.Lowpass => [true], BandType.Bandstop => [true, false], _ => [false] };
        if (Enumerable.Range(first, StageSpec.MaxOrder + 1 - first).SelectMany(order =>
            scalings.Select(scalesToUnity => Best(order, scalesToUnity)))
            .FirstOrDefault(attempt => attempt.Margins is { PassDb: >= -1e-7, StopDb: >= -1e-7 }) is { } found)
        {
            return found;
        }

        string cause = _spec.Method == DesignMethod.Impulse
            ? "aliasing. Use method bilinear, or raise fs"
            : "a DC gain of exactly 1. Relax the specification, or use match passband";
        throw new RefusalException(
            $"No order from {first} to the limit of {StageSpec.MaxOrder} meets this specification with {cause}.", "stop");
    }

    private Attempt Best(int order, bool scalesToUnity)
    {
        Attempt best = Sharing(order, 0.5, scalesToUnity);

        // Where aliasing or the gain correction has made it miss, look either side, ever more closely.
        for (double centre = 0.5, step = Score(best) > 0 ? 0 : 0.5; step > 0.003; step /= 2)
        {
            foreach (double share in new[] { centre - step, centre + step })
            {
                Attempt attempt = Sharing(order, share, scalesToUnity);
                (best, centre) = Score(attempt) > Score(best) ? (attempt, share) : (best, centre);
            }
        }

        return best;
    }

    /// <summary>The design that gives a share of the order's slack to the passband, and the rest to the stopband.</summary>
    private Attempt Sharing(int order, double share, bool scalesToUnity)
    {
        Shape shape = ShapeAt(order);
        if (_family.EpsilonRatio(order, EdgeRatio) * PassEpsilon / StopEpsilon is > 1 and double slack)
        {
            slack = Math.Min(slack, 1e4);
            shape = new(order, PassEpsilon / Math.Pow(slack, share), StopEpsilon * Math.Pow(slack, 1 - share));
        }

        (double forPass, double forStop) = Cutoffs(shape);
        return Attempt.Of(_spec, shape, Transform.WithCutoffAt(forPass * Math.Pow(forStop / forPass, share)), scalesToUnity, _cancellation);
    }
}
