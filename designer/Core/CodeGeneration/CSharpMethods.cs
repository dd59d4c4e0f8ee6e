using NanoIir.Core.Kernels;
using static NanoIir.Core.CodeGeneration.KernelPrinter;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// The members of the generated class that are printed from the kernel, shaped to what the interpreter charges for.
/// </summary>
internal sealed class CSharpMethods(Kernel kernel)
{
    private static readonly CSharpPrinter Plain = new();

    private readonly string _sample = Plain.TypeName(kernel.SampleType);

    public IEnumerable<string> Lines() =>
    [
        .. kernel.Constants.Select(Declared),
        "",
        .. StateRows(kernel.States, 8, state => Plain.Text(state)).Select(row => "private " + row),
        .. Method(
            "Settles as if this input had always been there.",
            $"public void Reset({_sample} input)",
            Unchecked(Plain.Lines(kernel.Reset))),
        .. Method(
            "Filters one sample. To save locals, two variables take turns as a section's x and y.",
            $"public {_sample} Process({_sample} input)",
            Unchecked(Step(new(InputAlias(kernel)) { CallsAsides = true }, "return"))),
        .. Method(
            "Filters the first count samples in place, and faster, with the state in locals.",
            $"public void Process({_sample}[] samples, int count)",
            Unchecked(Block())),
        .. kernel.Members.SelectMany(member => Lines(member)),
        .. kernel.Asides.SelectMany(aside => Method(
            "Rare work of Process, which would otherwise pay for these locals on every sample.",
            $"private void {aside.Name}({_sample} {aside.Argument.Name})",
            Plain.Lines(aside.Body))),
    ];

    private static IEnumerable<string> Method(string summary, string signature, IEnumerable<string> body) =>
        ["", $"/// <summary>{summary}</summary>", .. Braced(signature, body)];

    public static IEnumerable<string> Lines(Member member, string modifiers = "public")
    {
        switch (member)
        {
            case Function function:
                string access = function.IsPublic ? "public" : "private static";
                string parameter = $"{Plain.TypeName(function.Parameter.Type)} {function.Parameter.Name}";
                return Method(member.Summary, $"{access} {Plain.TypeName(function.Result)} "
                    + $"{member.Name}({parameter})", Plain.Lines(function.Body));
            case Property property:
                string declared = $"{modifiers} {Plain.TypeName(property.Value.Type)} {member.Name}";
                string value = Plain.Text(property.Value);
                return property.CanBeSet
                    ? Method(member.Summary, declared, [$"get => {value};", $"set => {value} = value;"])
                    : ["", $"/// <summary>{member.Summary}</summary>", $"{declared} => {value};"];
            default:
                return Method(member.Summary, $"{modifiers} void {member.Name}()", Plain.Lines(((Command)member).Body));
        }
    }

    public static string Declared(ConstantRow row)
    {
        if (row.Constants is not [var first, ..])
        {
            return row.Remark is null ? "" : "// " + row.Remark;
        }

        IEnumerable<string> values = row.Constants.Select(constant => $"{constant.Name} = {Plain.Number(constant.Type, constant.Value)}");
        string line = $"{(row.IsPublic ? "public" : "private")} const {Plain.TypeName(first.Type)} {string.Join(", ", values)};";
        return row.Remark is null ? line : $"{line} // {row.Remark}";
    }

    public static IEnumerable<string> StateRows(State[] states, int perRow, Func<State, string> declared) =>
        states.GroupBy(state => state.Type)
        .SelectMany(group => group.Chunk(perRow))
        .Select(row => $"{Plain.TypeName(row[0].Type)} {string.Join(", ", row.Select(declared))};");

    /// <summary>Fixed point relies on wrapping, whatever the user's project says of overflow.</summary>
    private IEnumerable<string> Unchecked(IEnumerable<string> body) => kernel.SampleType == NumberType.Int ? Braced("unchecked", body) : body;

    public static Dictionary<Expression, string> InputAlias(Kernel kernel) =>
        IlCount.InputAlias(kernel) is { } alias ? new() { [alias] = kernel.Input.Name } : [];

    private IEnumerable<string> Step(CSharpPrinter printer, string delivery) =>
        [.. printer.Lines(kernel.Step), "", $"{delivery} {printer.Text(kernel.Output)};"];

    private List<string> Block()
    {
        Dictionary<Expression, string> renamed = InputAlias(kernel);
        State[] own = kernel.OwnStates;
        foreach (State state in own)
        {
            renamed[state] = state.Name;
        }

        List<string> lines = [.. StateRows(own, 4, state => $"{state.Name} = {Plain.Text(state)}")];
        Expression[] slowToLoad = [.. SlowConstants(kernel)];
        if (slowToLoad.Length > 0)
        {
            lines.Add("// A small long loads faster from a local than as a constant.");
        }

        foreach (Expression constant in slowToLoad)
        {
            renamed[constant] = LocalFor(constant);
            lines.Add($"long {renamed[constant]} = {Plain.Text(constant)};");
        }

        string[] fetch = [$"ref {_sample} sample = ref samples[i];", $"{_sample} input = sample;"];
        lines.AddRange(Braced("for (int i = 0; i < count; i++)", [.. fetch, .. Step(new(renamed), "sample =")]));
        lines.Add("");
        lines.AddRange(own.Select(state => $"{Plain.Text(state)} = {state.Name};"));
        return lines;
    }

    /// <summary>The name of the local that stands for a slow constant.</summary>
    public static string LocalFor(Expression constant) => "k" + Plain.Text(constant).Replace("-", "Minus");

    /// <summary>The constants, each with any minus sign before it, that take more than one instruction to load.</summary>
    public static IEnumerable<Expression> SlowConstants(Kernel kernel) => kernel.StepExpressions().OfType<Binary>()
        .SelectMany(operation => new[] { operation.Left, operation.Right })
        .Where(operand => operand switch
        {
            Constant constant => IlCount.ToLoad(constant.Type, constant.Value) > 1,
            Negation { Operand: Constant constant } => IlCount.ToLoad(constant.Type, -constant.Value) > 1,
            _ => false,
        })
        .Distinct();
}
