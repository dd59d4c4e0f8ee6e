using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Chain;

/// <summary>The arithmetic of a quantity that comes round again, in doubles and as kernel code.</summary>
/// <param name="Span">One turn, whose upper end is its lower end again.</param>
internal sealed record Circle(Interval Span)
{
    public double Turn => Span.Width;

    /// <summary>The same angle within the span.</summary>
    public double Wrapped(double angle)
    {
        double wrapped = angle - (Turn * Math.Floor((angle - Span.Low) / Turn));
        return wrapped >= Span.Low && wrapped < Span.High ? wrapped : Span.Low;
    }

    /// <summary>The short way round.</summary>
    public double Distance(double one, double other) => Math.Abs(Math.IEEERemainder(one - other, Turn));

    /// <summary>This turn in another unit.</summary>
    public Circle Through(Func<double, double> convert)
    {
        (double one, double other) = (convert(Span.Low), convert(Span.High));
        return one != other
            ? new(new Interval(Math.Min(one, other), Math.Max(one, other)))
            : throw new RefusalException(
                "The calibration gives both ends of the turn one value. Check its points.", "calibration");
    }

    /// <summary>
    /// Code for <see cref="Wrapped"/>. It works in double, so that a large angle keeps its remainder.
    /// </summary>
    public Function Wrapping(string name, NumberType type)
    {
        Local angle = new("angle", type), wide = new("wide", NumberType.Double), result = new("result", type);
        Literal low = wide.Like(Span.Low), turn = wide.Like(Turn);
        Expression wholeTurns = ((wide - low) / turn).As(NumberType.Wrapping64).As(NumberType.Double);
        Statement[] body =
        [
            new Declaration((wide, angle.As(NumberType.Double))),
            wide.Becomes(wide - (turn * wholeTurns)),
            new If(wide < low, wide.Becomes(wide + turn)),
            new Declaration((result, wide.As(type))),
            new Return(new Choice(IsOutside(result), result.Like(Span.Low), result)),
        ];
        return new(name, "The same angle, within one turn.", type, angle, body);
    }

    /// <summary>
    /// Brings the flow's signal into the span. It is seldom outside, so the call of <see cref="Wrapping"/> is rare.
    /// </summary>
    public void Wrap(Flow flow, Function wrapping)
    {
        Local angle = flow.Variable("angle");
        flow.Add(new If(IsOutside(angle), angle.Becomes(wrapping.Of(angle))) { IsRare = true });
    }

    private Binary IsOutside(Expression angle) => (angle < angle.Like(Span.Low)) | (angle >= angle.Like(Span.High));
}
