using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using static NanoIir.Core.CodeGeneration.KernelPrinter;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// A design's kernel as a sampler needs it. Every one has a value, and a class in whose fields a channel's state rests
/// while the loop does not run. The loop keeps up to date only those fields that other threads read.
/// </summary>
internal sealed class SampledKernel
{
    public const string ClassName = "ChannelFilter";

    /// <summary>The members that the firmware's SampledFilter declares.</summary>
    private static readonly string[] Inherited =
        [Guard.Value, Guard.Rejected, StepFollower.IsStable, Reporter.IsDue, Tare.PropertyName, Tare.CommandName];

    private static readonly CSharpPrinter Plain = new();

    public SampledKernel(FilterDesign design)
    {
        Scale = Math.ScaleB(1, -design.Rounded.OutputFractionBits);
        Kernel = design.Kernel.Properties.Any() ? design.Kernel : WithValue(design.Kernel);
        IEnumerable<Expression> read = Kernel.Properties.SelectMany(property => property.Value.WithOperands())
            .Concat(Kernel.Members.OfType<Command>().SelectMany(command => command.Body.SelectMany(Reads)));
        Published = [.. Kernel.OwnStates.Intersect(read.OfType<State>())];
    }

    public Kernel Kernel { get; }

    /// <summary>The input's unit for each unit of the output.</summary>
    public double Scale { get; }

    /// <summary>The states that a sample changes and that the value or a mark is made from.</summary>
    public State[] Published { get; }

    public bool Has(string member) => Kernel.Members.Any(each => each.Name == member);

    public Expression Property(string name) => Kernel.Properties.Single(property => property.Name == name).Value;

    /// <summary>An output in the input's unit, as a double.</summary>
    public Expression Scaled(Expression output) => Scale == 1
        ? output.As(NumberType.Double)
        : output.As(NumberType.Double) * new Literal(NumberType.Double, Scale);

    /// <summary>The text that makes the kernel's input from a reading, which is an int or a double.</summary>
    public string Input(string reading, bool isInt) => Kernel.SampleType switch
    {
        _ when isInt => reading,
        NumberType.Float => "(float)" + reading,
        NumberType.Double => reading,
        _ => $"Whole({reading})",
    };

    /// <summary>The kernel's own constants, and those that it takes from the filter's description.</summary>
    public IEnumerable<string> Constants()
    {
        ConstantRow[] own = [.. Kernel.Constants.Where(row => row.Constants.Length > 0)];
        IEnumerable<ConstantRow> borrowed = Kernel.StepExpressions().Concat(Kernel.Reset.SelectMany(Reads))
            .OfType<Constant>()
            .ExceptBy(own.SelectMany(row => row.Constants).Select(constant => constant.Name), constant => constant.Name)
            .Select(constant => new ConstantRow([constant]));
        return own.Concat(borrowed).Select(row => CSharpMethods.Declared(row with { IsPublic = false }));
    }

    public IEnumerable<string> Functions() => Kernel.Members.OfType<Function>()
        .SelectMany(function => CSharpMethods.Lines(function with { IsPublic = false }));

    public IEnumerable<string> FilterClass()
    {
        var step = new CSharpPrinter(CSharpMethods.InputAlias(Kernel));
        string input = $"{Plain.TypeName(Kernel.SampleType)} input = {Input("sample", isInt: false)};";
        string[] filtering = [input, .. step.Lines(Kernel.Step), $"return {step.Text(Scaled(Kernel.Output))};"];
        string[] members =
        [
            .. CSharpMethods.StateRows(Kernel.States, 8, state => Plain.Text(state)).Select(row => "public " + row),
            .. Kernel.Members.Where(member => Inherited.Contains(member.Name))
                .SelectMany(member => CSharpMethods.Lines(member, "public override")),
            "",
            .. Braced(
                "public override void Settle(double sample)",
                Braced("unchecked", [input, .. Plain.Lines(Kernel.Reset)])),
            "",
            .. Braced("public override double Step(double sample)", Braced("unchecked", filtering)),
        ];
        return
        [
            "/// <summary>A channel outside the loop: at a start, in a gap, and as other threads see it.</summary>",
            .. Braced($"private sealed class {ClassName} : SampledFilter", members),
        ];
    }

    private static IEnumerable<Expression> Reads(Statement statement) => statement.Reads();

    /// <summary>A filter of format version 1 or 2 does not keep its output.</summary>
    private Kernel WithValue(Kernel kernel)
    {
        var result = new Local("kept", kernel.SampleType);
        var output = new State("lastOutput", kernel.SampleType);
        Function? units = kernel.Members.OfType<Function>().FirstOrDefault(each => each.Name == Units.FunctionName);
        var value = new Property(Guard.Value, "The last sample's value.", units?.Of(output) ?? Scaled(output));
        return kernel with
        {
            States = [.. kernel.States, output],
            Step = [.. kernel.Step, new Declaration((result, kernel.Output)), output.Becomes(result)],
            Output = result,
            Members = [.. kernel.Members, value],
        };
    }
}
