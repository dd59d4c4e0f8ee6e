using NanoIir.Core.Arithmetic;
using NanoIir.Core.Specification;
using static NanoIir.Core.Kernels.Term;

namespace NanoIir.Core.Kernels;

/// <summary>
/// The code of a fixed-point cascade. Integer sums are exact, so they are regrouped freely: the error feedback
/// −A·y − C·e becomes −(A − C·2^Shift)·y − C·acc, and e is never computed.
/// </summary>
internal sealed class FixedKernel(FixedFilter filter) : ICascadeKernel
{
    private readonly NumberType _type = filter.Format == NumberFormat.Fixed64 ? NumberType.Wrapping64 : NumberType.Wrapping32;

    public IEnumerable<ConstantRow> Constants
    {
        get
        {
            ConstantRow[] outputRows = filter.OutputShift == 0
                ? []
                : [ConstantRow.Blank, new([OutputShift]), new([OutputHalf])];
            return [.. Sections.SelectMany(section => section.Rows()), .. outputRows];
        }
    }

    public IEnumerable<State> States => Sections.SelectMany(section => section.States);

    public IEnumerable<string> Equations
    {
        get
        {
            yield return "acc = B0*x + sa";
            yield return "y   = acc >> Shift";
            yield return "sa  = B1*x - A1*y + sb";
            yield return "sb  = B2*x - A2*y";
            yield return "A sum may wrap on the way; every acc is proved to fit.";
            if (HasFeedback)
            {
                yield return "Where a section has Rest constants, the whole part of A1 and A2 multiplies acc";
                yield return "instead of y, so the bits that the shift drops are not lost.";
            }
        }
    }

    private Symbols[] Sections =>
        field ??= [.. filter.Sections.Select((section, k) => new Symbols(k + 1, section, _type))];

    private bool HasFeedback => filter.Sections.Any(section => section.HasFeedback);

    private Constant OutputShift => new("OutputShift", NumberType.Int, filter.OutputShift);

    private Constant OutputHalf => new("OutputHalf", _type, filter.OutputHalf);

    public void Settle(Flow flow)
    {
        Local x = flow.New("x", _type), y = flow.New("y", _type);
        foreach (Symbols s in Sections)
        {
            flow.Add(s == Sections[0] ? new Declaration((x, flow.Signal.As(_type)), (y, null)) : x.Becomes(y));
            flow.Add(y.Becomes((x * s.Dc).As(_type)));
            flow.Add(s.First.Becomes((y << s.Shift) - (s.B0 * x)));
            if (s.Second is { } second)
            {
                flow.Add(second.Becomes((s.B2 * x) - (s.A2 * y)));
            }
        }

        flow.Signal = Output(y);
    }

    // The interpreter charges for each local, so two variables take turns as a section's input and output.
    public void Step(Flow flow)
    {
        Local x = flow.New("x", _type), y = flow.New("y", _type), acc = flow.New("acc", _type);
        (Local, Expression?) first = (x, flow.Signal.As(_type));
        flow.Add(HasFeedback ? new Declaration(first, (y, null), (acc, null)) : new Declaration(first, (y, null)));
        foreach (Symbols section in Sections)
        {
            flow.Add(SectionStep(section, x, y, acc));
            (x, y) = (y, x);
        }

        flow.Signal = Output(x);
    }

    private Expression Output(Local last) =>
        (filter.OutputShift == 0 ? last : (Expression)((last + OutputHalf) >> OutputShift)).As(NumberType.Int);

    private IEnumerable<Statement> SectionStep(Symbols s, Local x, Local y, Local acc)
    {
        yield return new Remark();
        long common = s.CommonFactor;
        if (common != 1)
        {
            yield return new Assignment(x, s.B0 * x);
        }

        // What is left of a coefficient after a common factor is 0, ±1 or ±2, which needs no constant.
        Constant Reduced(Constant b) => b with { Value = b.Value / common };
        Expression sum = Sum(_type, Plus(Reduced(s.B0), x), Plus(s.First));
        if (s.HasFeedback)
        {
            yield return new Assignment(acc, sum);
        }

        yield return new Assignment(y, (s.HasFeedback ? acc : sum) >> s.Shift);
        yield return new Assignment(s.First, Sum(_type, Plus(Reduced(s.B1), x), Minus(s.A1Rest, y), Minus(s.C1, acc), Plus(s.Second)));
        if (s.Second is { } second)
        {
            yield return new Assignment(second, Sum(_type, Plus(Reduced(s.B2), x), Minus(s.A2Rest, y), Minus(s.C2, acc)));
        }
    }

    /// <summary>The constants and states of section n.</summary>
    private sealed class Symbols(int n, FixedSection section, NumberType type)
    {
        public bool HasFeedback => section.HasFeedback;

        public Constant B0 => Named("B0", section.B0);

        public Constant B1 => Named("B1", section.B1);

        public Constant B2 => Named("B2", section.B2);

        public Constant A1 => Named("A1", section.A1);

        public Constant A2 => Named("A2", section.A2);

        /// <summary>0, ±1 or ±2, so it is never printed.</summary>
        public Constant C1 => Named("C1", section.C1);

        public Constant C2 => Named("C2", section.C2);

        public Constant A1Rest => HasFeedback ? Named("A1Rest", section.A1 - ((long)section.C1 << section.Shift)) : A1;

        public Constant A2Rest => HasFeedback ? Named("A2Rest", section.A2 - ((long)section.C2 << section.Shift)) : A2;

        public Constant Shift => new($"S{n}Shift", NumberType.Int, section.Shift);

        public Constant Dc => new($"S{n}Dc", NumberType.Double, section.DcGain);

        public State First => new($"s{n}a", type);

        public State? Second => section.B2 != 0 || section.A2 != 0 || section.C2 != 0 ? new($"s{n}b", type) : null;

        public State[] States => Second is { } second ? [First, second] : [First];

        /// <summary>The g of a numerator such as g·(1, 2, 1), which then needs one multiplication; otherwise 1.</summary>
        public long CommonFactor
        {
            get
            {
                bool IsSmallMultiple(long b) => b % section.B0 == 0 && Math.Abs(b / section.B0) <= 2;
                bool savesProducts = Math.Abs(section.B0) > 2 && (section.B1, section.B2) != (0, 0);
                return savesProducts && IsSmallMultiple(section.B1) && IsSmallMultiple(section.B2) ? section.B0 : 1;
            }
        }

        public IEnumerable<ConstantRow> Rows()
        {
            yield return ConstantRow.Blank;
            yield return new([B0, B1, B2], IsPublic: true);
            yield return new([A1, A2], IsPublic: true);
            yield return new([Shift], IsPublic: true, $"leaves y with {Exact(section.FractionBits)} fraction bits");
            if (HasFeedback)
            {
                yield return new([A1Rest, A2Rest]);
            }

            yield return new([Dc]);
        }

        private Constant Named(string name, long value) => new($"S{n}{name}", type, value);
    }
}
