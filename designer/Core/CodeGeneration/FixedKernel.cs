using System.Globalization;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Specification;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// The fixed-point cascades, written out. Integer sums are exact, so they are regrouped freely: the error feedback
/// −A·y − C·e becomes −(A − C·2^Shift)·y − C·acc, and e is never computed.
/// </summary>
internal sealed class FixedKernel : Kernel
{
    private readonly FixedFilter _filter;

    public FixedKernel(FixedFilter filter, bool inBlock)
        : base(inBlock)
    {
        _filter = filter;
        (Code x, Code y) = (Code.Simple(IsWide ? "x" : "input"), Code.Simple("y"));
        if (inBlock)
        {
            Emit("int input = sample;");
        }

        EmitClamp();
        string locals = filter.Sections.Any(HasFeedback) ? "y, acc" : "y";
        Emit(IsWide ? $"long x = input, {locals};" : $"int {locals};", IsWide ? 3 : 0);
        for (int n = 1; n <= filter.Sections.Count; n++, (x, y) = (y, x))
        {
            EmitSection(n, filter.Sections[n - 1], x, y);
        }

        Code output = filter.OutputShift == 0 ? x
            : x.Then("+", Constant("OutputHalf", filter.OutputHalf)).InBrackets.Then(">>", Code.Simple("OutputShift"));
        EmitResult(IsWide ? new($"(int)({output.Text})", output.Instructions + 1) : output);
    }

    public override string SampleType => "int";

    public override string StateType => IsWide ? "long" : "int";

    public override IEnumerable<string> Equations =>
    [
        "acc = B0*x + sa",
        "y   = acc >> Shift",
        "sa  = B1*x - A1*y + sb",
        "sb  = B2*x - A2*y",
        "A sum may wrap on the way; every acc is proved to fit.",
        .. _filter.Sections.Any(HasFeedback)
            ? ["Where a section has Rest constants, the whole part of A1 and A2 multiplies acc",
                "instead of y, so the bits that the shift drops are not lost."]
            : Array.Empty<string>(),
    ];

    public override IEnumerable<string> Constants => _filter.Sections.SelectMany((s, k) => new[]
    {
        "",
        $"public const {StateType} S{k + 1}B0 = {Text(s.B0)}, S{k + 1}B1 = {Text(s.B1)}, S{k + 1}B2 = {Text(s.B2)};",
        $"public const {StateType} S{k + 1}A1 = {Text(s.A1)}, S{k + 1}A2 = {Text(s.A2)};",
        $"public const int S{k + 1}Shift = {s.Shift}; // leaves y with {Text(s.FractionBits)} fraction bits",
        HasFeedback(s)
            ? $"private const {StateType} S{k + 1}A1Rest = {Text(Rest(s.A1, s.C1, s))}, S{k + 1}A2Rest = {Text(Rest(s.A2, s.C2, s))};"
            : null,
        $"private const double S{k + 1}Dc = {Exact(s.DcGain)}d;",
    }).OfType<string>().Concat(_filter.OutputShift == 0 ? [] :
    [
        "",
        $"private const int OutputShift = {_filter.OutputShift};",
        $"private const {StateType} OutputHalf = {Text(_filter.OutputHalf)};",
    ]);

    public override IEnumerable<string> ResetBody => _filter.Sections.SelectMany((s, k) => new[]
    {
        k == 0 ? $"{StateType} x = input < InputMin ? InputMin : input > InputMax ? InputMax : input, y;" : "x = y;",
        $"y = ({StateType})(x * S{k + 1}Dc);",
        $"_s{k + 1}a = (y << S{k + 1}Shift) - S{k + 1}B0 * x;",
        HasSecondState(s) ? $"_s{k + 1}b = S{k + 1}B2 * x - S{k + 1}A2 * y;" : null,
    }).OfType<string>();

    private bool IsWide => _filter.Format == NumberFormat.Fixed64;

    public override string Literal(double value) => Text((long)value);

    private static string Text(long value) => value.ToString(CultureInfo.InvariantCulture);

    private static bool HasFeedback(FixedSection s) => s.C1 != 0 || s.C2 != 0;

    private static bool HasSecondState(FixedSection s) => s.B2 != 0 || s.A2 != 0 || s.C2 != 0;

    private static long Rest(long a, int whole, FixedSection s) => a - ((long)whole << s.Shift);

    private void EmitClamp()
    {
        if (_filter.Range.Min == 0 && int.IsPow2(_filter.Range.Max + 1))
        {
            Emit("if ((input & ~InputMax) != 0) input = input < 0 ? 0 : InputMax;", 11);
        }
        else
        {
            Emit("if (input < InputMin) input = InputMin;", 5);
            Emit("if (input > InputMax) input = InputMax;", 5);
        }
    }

    private void EmitSection(int n, FixedSection s, Code x, Code y)
    {
        Term? Times(string name, long coefficient, Code value) =>
            Term.Of(coefficient, () => Constant($"S{n}{name}", coefficient), value, subtract: name[0] == 'A') is { } term
            ? term with { FoldingCost = Loading(-coefficient) - Loading(coefficient) }
            : null;
        (Code s1, Code? s2) = AddStates(n, HasSecondState(s));
        (Code acc, Code shift, string rest) = (Code.Simple("acc"), Code.Simple($"S{n}Shift"), HasFeedback(s) ? "Rest" : "");
        Emit("");

        // A numerator such as g·(1, 2, 1) needs one multiplication.
        long common = s.B0;
        bool IsSmallMultiple(long b) => b % common == 0 && Math.Abs(b / common) <= 2;
        if (Math.Abs(common) > 2 && (s.B1, s.B2) != (0, 0) && IsSmallMultiple(s.B1) && IsSmallMultiple(s.B2))
        {
            Emit(x.Assign(Term.Sum(Times("B0", common, x))));
        }
        else
        {
            common = 1;
        }

        Code sum = Term.Sum(Times("B0", s.B0 / common, x), Plus(s1));
        if (HasFeedback(s))
        {
            Emit(acc.Assign(sum));
        }

        Emit(y.Assign((HasFeedback(s) ? acc : sum.InBrackets).Then(">>", shift)));
        Emit(s1.Assign(
            Term.Sum(Times("B1", s.B1 / common, x), Times("A1" + rest, Rest(s.A1, s.C1, s), y), Times("A1", s.C1, acc), Plus(s2))));
        if (s2 is { } second)
        {
            Emit(second.Assign(
                Term.Sum(Times("B2", s.B2 / common, x), Times("A2" + rest, Rest(s.A2, s.C2, s), y), Times("A2", s.C2, acc))));
        }
    }

    // The compiler loads a long that fits 32 bits as an int and widens it: two instructions, where a local takes one.
    private int Loading(long value) => IsWide && value is >= int.MinValue and <= uint.MaxValue ? 2 : 1;

    private Code Constant(string name, long value)
    {
        if (!InBlock || Loading(value) == 1)
        {
            return new(name, Loading(value));
        }

        string local = "k" + name;
        Preamble.AddRange(Preamble.Count == 0 ? ["// A small long loads faster from a local than as a constant."] : []);
        Preamble.Add($"long {local} = {name};");
        return Code.Simple(local);
    }
}
