using NanoIir.Core.Arithmetic;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using static NanoIir.Core.Kernels.Term;

namespace NanoIir.Core.Kernels;

/// <summary>The code of a float or double cascade.</summary>
internal sealed class FloatingKernel : ICascadeKernel
{
    private readonly NumberType _type;
    private readonly bool _addsZero;
    private readonly List<Symbols> _sections = [];

    /// <param name="filter">The cascade.</param>
    /// <param name="sectionsBefore">Those of an earlier cascade, after which these are numbered.</param>
    public FloatingKernel(FloatingFilter filter, int sectionsBefore)
    {
        (_type, _addsZero) =
            (filter.Format == NumberFormat.Float ? NumberType.Float : NumberType.Double, filter.AddsZero);
        double perLevel = 1;
        foreach ((Section section, double gain) in filter.Sections)
        {
            _sections.Add(new(sectionsBefore + _sections.Count + 1, section, gain, _type, perLevel));
            perLevel *= section.DcGain * gain;
        }
    }

    public IEnumerable<ConstantRow> Constants => _sections.SelectMany(section => section.Rows);

    public IEnumerable<State> States => _sections.SelectMany(section => section.States);

    public IEnumerable<string> Equations
    {
        get
        {
            yield return "y  = B0*x + sa";
            yield return "sa = B1*x - A1*y + sb";
            yield return "sb = B2*x - A2*y";
            yield return "The next section takes y*Gain.";
            if (_addsZero)
            {
                yield return "Adding 0 to the output turns -0 into 0, as the table-driven cascade does.";
            }
        }
    }

    public void Settle(Flow flow)
    {
        Local x = flow.New("x", _type), y = flow.New("y", _type);
        foreach (Symbols s in _sections)
        {
            flow.Add(s == _sections[0] ? new Declaration((x, flow.Signal), (y, null)) : x.Becomes(flow.Signal));
            flow.Add(y.Becomes(x * s.Dc));
            flow.Add(s.First.Becomes(y - (s.B0 * x)));
            if (s.Second is { } second)
            {
                flow.Add(second.Becomes((s.B2 * x) - (s.A2 * y)));
            }

            flow.Signal = y * s.Gain;
        }
    }

    // The interpreter charges for each local, so two variables take turns as a section's input and output.
    public void Step(Flow flow)
    {
        (Local x, Local y) = (flow.Variable("x"), flow.New("y", _type));
        flow.Add(new Declaration((y, null)));
        foreach (Symbols s in _sections)
        {
            flow.Add(new Remark());
            flow.Add(y.Becomes(Sum(_type, Plus(s.B0, x), Plus(s.First))));
            flow.Add(s.First.Becomes(Sum(_type, Plus(s.B1, x), Minus(s.A1, y), Plus(s.Second))));
            if (s.Second is { } second)
            {
                flow.Add(second.Becomes(Sum(_type, Plus(s.B2, x), Minus(s.A2, y))));
            }

            if (s != _sections[^1] && s.Gain.Value != 1)
            {
                flow.Add(y.Becomes(Sum(_type, Plus(s.Gain, y))));
            }

            (x, y) = (y, x);
        }

        Expression output = Sum(_type, Plus(_sections[^1].Gain, x));
        flow.Signal = _addsZero ? output + output.Like(0) : output;
    }

    /// <summary>The constants and states of section n, whose input moves by perLevel with the cascade's.</summary>
    private sealed class Symbols(int n, Section section, double gain, NumberType type, double perLevel)
    {
        public Constant B0 { get; } = new($"S{n}B0", type, section.B0);

        public Constant B1 { get; } = new($"S{n}B1", type, section.B1);

        public Constant B2 { get; } = new($"S{n}B2", type, section.B2);

        public Constant A1 { get; } = new($"S{n}A1", type, section.A1);

        public Constant A2 { get; } = new($"S{n}A2", type, section.A2);

        public Constant Gain { get; } = new($"S{n}Gain", type, gain);

        public Constant Dc { get; } = new($"S{n}Dc", type, section.DcGain);

        public State First { get; } = new($"s{n}a", type, perLevel * (section.DcGain - section.B0));

        public State? Second { get; } = section.B2 != 0 || section.A2 != 0
            ? new($"s{n}b", type, perLevel * (section.B2 - (section.A2 * section.DcGain)))
            : null;

        public State[] States => Second is null ? [First] : [First, Second];

        public ConstantRow[] Rows => [ConstantRow.Blank, new([B0, B1, B2], IsPublic: true), new([A1, A2, Gain], IsPublic: true), new([Dc])];
    }
}
