using System.Globalization;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.CodeGeneration;

/// <summary>The float and double cascades, written out.</summary>
internal sealed class FloatingKernel : Kernel
{
    private readonly FloatingFilter _filter;

    public FloatingKernel(FloatingFilter filter, bool inBlock)
        : base(inBlock)
    {
        _filter = filter;
        (Code x, Code y) = (Code.Simple(inBlock ? "x" : "input"), Code.Simple("y"));
        Emit(inBlock ? $"{SampleType} x = sample, y;" : $"{SampleType} y;");
        for (int n = 1; n <= filter.Sections.Count; n++, (x, y) = (y, x))
        {
            (Section s, double gain) = filter.Sections[n - 1];
            Term? Times(string name, double coefficient, Code value) =>
                Term.Of(coefficient, () => Code.Simple($"S{n}{name}"), value, subtract: name[0] == 'A');
            (Code s1, Code? s2) = AddStates(n, HasSecondState(s));
            Emit("");
            Emit(y.Assign(Term.Sum(Times("B0", s.B0, x), Plus(s1))));
            Emit(s1.Assign(Term.Sum(Times("B1", s.B1, x), Times("A1", s.A1, y), Plus(s2))));
            if (s2 is { } second)
            {
                Emit(second.Assign(Term.Sum(Times("B2", s.B2, x), Times("A2", s.A2, y))));
            }

            Code scaled = Term.Sum(Times("Gain", gain, y));
            if (n == filter.Sections.Count)
            {
                EmitResult(filter.HasZeroCoefficient ? scaled.Then("+", Code.Simple(Literal(0))) : scaled);
            }
            else if (gain != 1)
            {
                Emit(y.Assign(scaled));
            }
        }
    }

    public override string SampleType => _filter.Format.Word();

    public override string StateType => SampleType;

    public override IEnumerable<string> Equations =>
    [
        "y  = B0*x + sa",
        "sa = B1*x - A1*y + sb",
        "sb = B2*x - A2*y",
        "The next section takes y*Gain.",
        .. _filter.HasZeroCoefficient
            ? ["Adding 0 to the output turns -0 into 0, as the table-driven cascade does."]
            : Array.Empty<string>(),
    ];

    public override IEnumerable<string> Constants => _filter.Sections.SelectMany((section, k) =>
    {
        (Section s, string name) = (section.Coefficients, $"S{k + 1}");
        return new[]
        {
            "",
            $"public const {SampleType} {name}B0 = {Literal(s.B0)}, {name}B1 = {Literal(s.B1)}, {name}B2 = {Literal(s.B2)};",
            $"public const {SampleType} {name}A1 = {Literal(s.A1)}, {name}A2 = {Literal(s.A2)}, {name}Gain = {Literal(section.Gain)};",
            $"private const {SampleType} {name}Dc = {Literal(s.DcGain)};",
        };
    });

    public override IEnumerable<string> ResetBody => _filter.Sections.SelectMany((section, k) => new[]
    {
        k == 0 ? $"{SampleType} x = input, y;" : $"x = y * S{k}Gain;",
        $"y = x * S{k + 1}Dc;",
        $"_s{k + 1}a = y - S{k + 1}B0 * x;",
        HasSecondState(section.Coefficients) ? $"_s{k + 1}b = S{k + 1}B2 * x - S{k + 1}A2 * y;" : null,
    }).OfType<string>();

    public override string Literal(double value) =>
        _filter.Format == NumberFormat.Float ? ((float)value).ToString("R", CultureInfo.InvariantCulture) + "f" : Exact(value) + "d";

    private static bool HasSecondState(Section section) => section.B2 != 0 || section.A2 != 0;
}
