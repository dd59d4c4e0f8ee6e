using NanoIir.Core.Kernels;

namespace NanoIir.Core.CodeGeneration;

/// <summary>Prints a kernel as C# 9.</summary>
/// <param name="renamed">Expressions that are printed as a name of the caller's choice.</param>
internal sealed class CSharpPrinter(IReadOnlyDictionary<Expression, string>? renamed = null) : KernelPrinter
{
    public override string TypeName(NumberType type) => type switch
    {
        NumberType.Float => "float",
        NumberType.Double => "double",
        NumberType.Wrapping64 => "long",
        NumberType.Bool => "bool",
        _ => "int",
    };

    public override string Number(NumberType type, double value) => type switch
    {
        _ when double.IsNaN(value) => TypeName(type) + ".NaN",
        NumberType.Float => Digits(type, value) + "f",
        NumberType.Double => Digits(type, value) + "d",
        _ => Digits(type, value),
    };

    public override string Text(Expression expression) => renamed?.GetValueOrDefault(expression) ?? expression switch
    {
        State state => "_" + state.Name,
        Local local => local.Name,
        Constant constant => constant.Name,
        Conversion conversion when IsImplicit(conversion) => Text(conversion.Operand),
        _ => base.Text(expression),
    };

    // A local that has been renamed to another needs no declaration of its own.
    protected override string Line(Statement statement) => base.Line(statement is Declaration declaration
        ? new Declaration([.. declaration.Locals.Where(declared => renamed?.ContainsKey(declared.Local) != true)])
        : statement);

    private bool IsImplicit(Conversion conversion) =>
        conversion.Operand.Type == NumberType.Int || TypeName(conversion.Type) == TypeName(conversion.Operand.Type);
}
