using System.Text.RegularExpressions;
using NanoIir.Core.Kernels;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// Prints a kernel as C99 that is also C++. Signed overflow is undefined there, so a value that may wrap is unsigned, and is read
/// as signed only where its sign matters. Every floating-point product is rounded before it is used. A compiler may still
/// fuse a doubling, x + x, which is exact and so changes nothing.
/// </summary>
/// <param name="filterName">What the names of the constants start with, since a macro has no scope.</param>
internal sealed partial class CPrinter(string filterName) : KernelPrinter
{
    /// <summary>The macro for a NaN, which the header defines.</summary>
    public const string Nan = "NANOIIR_NAN";

    public override string TypeName(NumberType type) => type switch
    {
        NumberType.Float => "float",
        NumberType.Double => "double",
        NumberType.Wrapping32 => "uint32_t",
        NumberType.Wrapping64 => "uint64_t",
        NumberType.Bool => "bool",
        _ => "int32_t",
    };

    public override string Number(NumberType type, double value)
    {
        if (double.IsNaN(value))
        {
            return $"({TypeName(type)}){Nan}";
        }

        string digits = Digits(type, value).ToLowerInvariant();
        if (!IsFloating(type))
        {
            return IsWrapping(type) ? $"({TypeName(type)}){digits}" : digits;
        }

        string withPoint = digits.Contains('.') || digits.Contains('e') ? digits : digits + ".0";
        return type == NumberType.Float ? withPoint + "f" : withPoint;
    }

    /// <summary>A value that the compiler may not fuse with the operation that uses it.</summary>
    public static string Rounded(NumberType type, string value) => $"{(type == NumberType.Float ? "nanoiir_f32" : "nanoiir_f64")}({value})";

    private static bool IsFloating(NumberType type) => type is NumberType.Float or NumberType.Double;

    /// <summary>The line that defines a constant.</summary>
    public string Definition(string name, NumberType type, double value)
    {
        string number = Number(type, value);
        return $"#define {Macro(name)} {(char.IsAsciiDigit(number[0]) ? number : $"({number})")}";
    }

    /// <summary>The C name of a constant of the C# class: InputMin becomes NAME_INPUT_MIN, and S1Gain NAME_S1_GAIN.</summary>
    public string Macro(string name) => $"{filterName}_{WordStart().Replace(name, "_").ToUpperInvariant()}";

    /// <summary>The C name of a member of the C# class: HasValue becomes NAME_has_value.</summary>
    public override string FunctionName(string member) =>
        $"{filterName}_{WordStart().Replace(member, "_").ToLowerInvariant()}";

    /// <summary>The function that sets a property.</summary>
    public string SetterName(string property) => FunctionName("Set" + property);

    public override string Text(Expression expression) => expression switch
    {
        State state => "f->" + state.Name,
        Local local => local.Name,
        Constant constant => Macro(constant.Name),
        Conversion conversion => Converted(conversion),
        Binary { Operator: Operator.Multiply } product when IsFloating(product.Type) =>
            Rounded(product.Type, $"{Bracketed(product.Left.As(product.Type))} * {Bracketed(product.Right.As(product.Type))}"),
        Binary { Operator: Operator.ShiftRight } shift when IsWrapping(shift.Type) => $"({TypeName(shift.Type)}){WithSign(shift)}",
        _ => base.Text(expression),
    };

    protected override bool IsInfix(Expression expression) => expression switch
    {
        Binary { Operator: Operator.Multiply } product when IsFloating(product.Type) => false,
        Binary { Operator: Operator.ShiftRight } shift when IsWrapping(shift.Type) => false,
        _ => base.IsInfix(expression),
    };

    private static bool IsWrapping(NumberType type) => type is NumberType.Wrapping32 or NumberType.Wrapping64;

    private static string SignedName(NumberType type) => type == NumberType.Wrapping64 ? "int64_t" : "int32_t";

    private string Converted(Conversion conversion)
    {
        (NumberType to, Expression operand) = conversion;
        if (IsFloating(operand.Type) && IsWrapping(to))
        {
            // A negative double has no unsigned value.
            return $"({TypeName(to)})({SignedName(to)}){Bracketed(operand)}";
        }

        bool isSignedAlready = to == NumberType.Int && operand.Type == NumberType.Wrapping32;
        return isSignedAlready ? WithSign(operand) : $"({TypeName(to)}){WithSign(operand)}";
    }

    /// <summary>An operand that has its sign, in brackets if it needs them.</summary>
    private string WithSign(Expression expression)
    {
        if (!IsWrapping(expression.Type))
        {
            return Bracketed(expression);
        }

        return expression is Binary { Operator: Operator.ShiftRight } shift
            ? $"({WithSign(shift.Left)} >> {Bracketed(shift.Right)})"
            : $"({SignedName(expression.Type)}){Bracketed(expression)}";
    }

    private string Bracketed(Expression expression) => IsInfix(expression) ? $"({Text(expression)})" : Text(expression);

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])")]
    private static partial Regex WordStart();
}
