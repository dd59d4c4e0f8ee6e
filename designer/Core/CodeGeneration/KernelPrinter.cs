using System.Diagnostics;
using System.Globalization;
using NanoIir.Core.Kernels;

namespace NanoIir.Core.CodeGeneration;

/// <summary>Prints a kernel's statements in a language of the C family. A language supplies its names, types and conversions.</summary>
internal abstract class KernelPrinter
{
    private const int NumbersPerRow = 4;

    /// <summary>
    /// So many plain statements may share the line of their condition, if that is not longer than this.
    /// </summary>
    private const int MostOnALine = 3, LongestLine = 100;

    /// <summary>Whether an <see cref="Aside"/> is printed as a call, which needs the state to be in fields.</summary>
    public bool CallsAsides { get; init; }

    public static IEnumerable<string> Braced(string opening, IEnumerable<string> body) =>
        [opening, "{", .. body.Select(line => "    " + line), "}"];

    public abstract string TypeName(NumberType type);

    /// <summary>A number that reads back as exactly this value of this type.</summary>
    public abstract string Number(NumberType type, double value);

    /// <summary>What a member of the kernel is called.</summary>
    public virtual string FunctionName(string member) => member;

    public IEnumerable<string> Lines(IEnumerable<Statement> statements) => statements.SelectMany(statement => statement switch
    {
        If choice => Lines(choice),
        While loop => Braced($"while ({Text(loop.Condition)})", Lines(loop.Body)),
        Aside aside => CallsAsides ? [$"{aside.Name}({Text(aside.Argument)});"] : Lines(aside.Body),
        _ => [Line(statement)],
    });

    /// <summary>The lines that fill an array with numbers.</summary>
    public IEnumerable<string> Initialiser(NumberType type, double[] values) =>
        ["{", .. values.Select(value => Number(type, value)).Chunk(NumbersPerRow)
            .Select(row => $"    {string.Join(", ", row)},"), "};"];

    public virtual string Text(Expression expression) => expression switch
    {
        Literal literal => Number(literal.Type, literal.Value),
        Negation { Operand: Literal literal } => Number(literal.Type, -literal.Value),
        Negation negation => "-" + Operand(negation.Operand),
        Complement complement => "~" + Text(complement.Operand),
        Conversion conversion => $"({TypeName(conversion.Type)}){Operand(conversion.Operand)}",
        Binary binary => $"{LeftOf(binary)} {Symbol(binary.Operator)} {RightOf(binary)}",
        Choice choice => $"{Text(choice.Condition)} ? {Branch(choice.IfTrue)} : {Branch(choice.IfFalse)}",
        Call call => $"{FunctionName(call.Function.Name)}({Text(call.Argument)})",
        _ => throw new UnreachableException(),
    };

    /// <summary>The shortest digits that read back as the value, without any suffix.</summary>
    protected static string Digits(NumberType type, double value) => type switch
    {
        NumberType.Float => ((float)value).ToString("R", CultureInfo.InvariantCulture),
        NumberType.Double => Exact(value),
        NumberType.Bool => value == 0 ? "false" : "true",
        _ => ((long)value).ToString(CultureInfo.InvariantCulture),
    };

    protected virtual string Line(Statement statement) => statement switch
    {
        Declaration declaration => $"{TypeName(declaration.Type)} {string.Join(", ", declaration.Locals.Select(Declared))};",
        Assignment assignment => $"{Text(assignment.Target)} = {Text(assignment.Value)};",
        Return result => $"return {Text(result.Value)};",
        Remark remark => remark.Text.Length == 0 ? "" : "// " + remark.Text,
        _ => throw new UnreachableException(),
    };

    /// <summary>Whether an expression is printed with an operator between two parts, and so may need brackets.</summary>
    protected virtual bool IsInfix(Expression expression) => expression is Binary or Choice;

    private static string Symbol(Operator operation) => operation switch
    {
        Operator.Multiply => "*",
        Operator.Divide => "/",
        Operator.Add => "+",
        Operator.Subtract => "-",
        Operator.ShiftLeft => "<<",
        Operator.ShiftRight => ">>",
        Operator.Mask => "&",
        Operator.Less => "<",
        Operator.LessOrEqual => "<=",
        Operator.Greater => ">",
        Operator.GreaterOrEqual => ">=",
        Operator.Equal => "==",
        Operator.NotEqual => "!=",
        Operator.And => "&&",
        _ => "||",
    };

    private static bool IsSum(Expression expression) => expression is Binary { Operator: Operator.Add or Operator.Subtract };

    private static bool IsProduct(Expression expression) =>
        expression is Binary { Operator: Operator.Multiply or Operator.Divide };

    private static bool IsLogical(Expression expression) =>
        expression is Binary { Operator: Operator.And or Operator.Or };

    /// <summary>Brackets are left out only where every reader knows the order.</summary>
    private static bool NeedsNoBrackets(Expression operand, Binary whole, bool isLeft)
    {
        if (IsLogical(whole))
        {
            return operand is Binary part && (!IsLogical(part) || part.Operator == whole.Operator);
        }

        bool isComparison = whole.Type == NumberType.Bool;
        return (IsProduct(operand) && (IsSum(whole) || isComparison))
            || (IsSum(operand) && ((IsSum(whole) && isLeft) || isComparison));
    }

    private IEnumerable<string> Lines(If choice)
    {
        string opening = $"if ({Text(choice.Condition)})";
        if (choice is { Else: [], Then.Length: <= MostOnALine }
            && choice.Then.All(each => each is Assignment or Return))
        {
            string body = string.Join(' ', Lines(choice.Then));
            if (choice.Then is [_] || opening.Length + body.Length <= LongestLine)
            {
                return [choice.Then is [_] ? $"{opening} {body}" : $"{opening} {{ {body} }}"];
            }
        }

        string[] otherwise = choice.Else switch
        {
            [] => [],
            [If next] => [.. Lines(next).Select((line, k) => k == 0 ? "else " + line : line)],
            _ => [.. Braced("else", Lines(choice.Else))],
        };
        return [.. Braced(opening, Lines(choice.Then)), .. otherwise];
    }

    private string Declared((Local Local, Expression? Value) declared) =>
        declared.Value is null ? Text(declared.Local) : $"{Text(declared.Local)} = {Text(declared.Value)}";

    private string Operand(Expression expression) => IsInfix(expression) ? $"({Text(expression)})" : Text(expression);

    private string Branch(Expression value) => value is Choice ? $"({Text(value)})" : Text(value);

    private string LeftOf(Binary binary) =>
        NeedsNoBrackets(binary.Left, binary, isLeft: true) ? Text(binary.Left) : Operand(binary.Left);

    private string RightOf(Binary binary) =>
        NeedsNoBrackets(binary.Right, binary, isLeft: false) ? Text(binary.Right) : Operand(binary.Right);
}
