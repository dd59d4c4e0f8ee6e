using NanoIir.Core.Kernels;
using static NanoIir.Core.CodeGeneration.KernelPrinter;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// The part of the generated header that is printed from the kernel: the constants, the state and the functions.
/// </summary>
internal sealed class CFunctions(Kernel kernel, string name)
{
    private const int StatesPerRow = 8;

    private readonly CPrinter _c = new(name);

    private string Sample => _c.TypeName(kernel.SampleType);

    public static IEnumerable<string> Function(string summary, string signature, IEnumerable<string> body) =>
        ["", "// " + summary, .. Braced(signature, body)];

    public IEnumerable<string> Lines()
    {
        // C must see a function before its call.
        HashSet<Member> called = [.. kernel.StepExpressions().OfType<Call>().Select(call => call.Function)];
        IEnumerable<Member> later =
            kernel.Members.Where(member => !called.Contains(member)).OrderBy(member => member is not Kernels.Function);
        return
        [
            .. kernel.Constants.SelectMany(Definitions),
            "",
            "// The state of one filter. All zeros is that of a new one, so a static one is ready to use.",
            $"typedef struct {name}",
            "{",
            .. StateRows().Select(row => "    " + row),
            $"}} {name};",
            .. kernel.Members.Where(called.Contains).SelectMany(Lines),
            .. Function(
                "Settles as if this input had always been there.",
                $"static inline void {name}_reset({name} *f, {Sample} input)",
                _c.Lines(kernel.Reset)),
            .. Function(
                "One sample's work, for the two functions below. Two variables take turns as a section's x and y.",
                $"NANOIIR_INLINE {Sample} {name}_step({name} *f, {Sample} input)",
                [.. RoundedArgument(kernel.Input), .. _c.Lines(kernel.Step), "", $"return {_c.Text(kernel.Output)};"]),
            .. Function(
                "Filters one sample.",
                $"static inline {Sample} {name}_process({name} *f, {Sample} input)",
                [$"return {name}_step(f, input);"]),
            .. Function(
                "Filters count samples in place, and faster, since a copy of the state can stay in registers.",
                $"static inline void {name}_process_block({name} *f, {Sample} *samples, size_t count)",
                Block()),
            .. later.SelectMany(Lines),
        ];
    }

    /// <summary>Once a function is inlined, a product in its caller could be fused with its first sum.</summary>
    private static IEnumerable<string> RoundedArgument(Local argument) =>
        argument.IsFloating ? [$"{argument.Name} = {CPrinter.Rounded(argument.Type, argument.Name)};"] : [];

    /// <summary>What another task may set meanwhile is not copied back.</summary>
    private IEnumerable<string> Block()
    {
        State[] own = kernel.OwnStates;
        return
        [
            $"struct {name} copy = *f;",
            .. Braced("for (size_t i = 0; i < count; i++)", [$"samples[i] = {name}_step(&copy, samples[i]);"]),
            "",
            .. own.Length == kernel.States.Length
                ? ["*f = copy;"]
                : own.Select(state => $"f->{state.Name} = copy.{state.Name};"),
        ];
    }

    private IEnumerable<string> Lines(Member member)
    {
        string Signature(NumberType? result, string function, string parameters) =>
            $"static inline {(result is { } type ? _c.TypeName(type) : "void")} {function}({parameters})";
        string own = _c.FunctionName(member.Name);
        switch (member)
        {
            case Function function:
                string parameter = $"{_c.TypeName(function.Parameter.Type)} {function.Parameter.Name}";
                return Function(
                    member.Summary, Signature(function.Result, own, parameter),
                    [.. RoundedArgument(function.Parameter), .. _c.Lines(function.Body)]);
            case Property property:
                string value = _c.Text(property.Value);
                IEnumerable<string> getter = Function(
                    member.Summary, Signature(property.Value.Type, own, $"const {name} *f"), [$"return {value};"]);
                string setter = Signature(
                    null, _c.SetterName(member.Name), $"{name} *f, {_c.TypeName(property.Value.Type)} value");
                return property.CanBeSet ? [.. getter, "", .. Braced(setter, [$"{value} = value;"])] : getter;
            default:
                return Function(member.Summary, Signature(null, own, $"{name} *f"), _c.Lines(((Command)member).Body));
        }
    }

    private IEnumerable<string> Definitions(ConstantRow row)
    {
        if (row.Constants is [])
        {
            return [row.Remark is null ? "" : "// " + row.Remark];
        }

        string[] lines = [.. row.Constants.Select(constant => _c.Definition(constant.Name, constant.Type, constant.Value))];
        lines[^1] += row.Remark is null ? "" : " // " + row.Remark;
        return lines;
    }

    private IEnumerable<string> StateRows() => kernel.States.GroupBy(state => state.Type)
        .SelectMany(group => group.Chunk(StatesPerRow))
        .Select(row => $"{_c.TypeName(row[0].Type)} {string.Join(", ", row.Select(state => state.Name))};");
}
