using System.Diagnostics;
using System.Globalization;
using System.Linq.Expressions;
using Linq = System.Linq.Expressions.Expression;

namespace NanoIir.Core.Kernels;

/// <summary>
/// Turns the statements of one method into System.Linq.Expressions, in which each local and state is a variable.
/// </summary>
internal sealed class LinqTranslator
{
    private readonly Dictionary<Place, ParameterExpression> _variables = [];
    private LabelTarget? _return;

    /// <summary>The variables of all that has been translated.</summary>
    public IEnumerable<ParameterExpression> Variables => _variables.Values;

    /// <summary>A value in another type, with a truth value as 0 or 1.</summary>
    public static Linq Converted(Linq value, Type type)
    {
        if (value.Type == type)
        {
            return value;
        }

        if (type == typeof(bool))
        {
            return Linq.NotEqual(value, Linq.Default(value.Type));
        }

        return Linq.Convert(
            value.Type == typeof(bool) ? Linq.Condition(value, Linq.Constant(1), Linq.Constant(0)) : value, type);
    }

    public static Linq While(Linq condition, Linq body)
    {
        LabelTarget end = Linq.Label();
        return Linq.Loop(Linq.IfThenElse(condition, body, Linq.Break(end)), end);
    }

    public Linq Assign(Place target, Linq value) => Linq.Assign(Value(target), Converted(value, TypeOf(target.Type)));

    public Linq Block(IEnumerable<Statement> statements) =>
        Linq.Block(typeof(void), [.. statements.Select(Step), Linq.Empty()]);

    public Linq Value(Expression expression) => expression switch
    {
        Place place => Variable(place),
        Constant constant => Number(constant.Type, constant.Value),
        Literal literal => Number(literal.Type, literal.Value),
        Negation negation => Linq.Negate(Value(negation.Operand)),
        Complement complement => Linq.OnesComplement(Value(complement.Operand)),
        Conversion conversion => Converted(Value(conversion.Operand), TypeOf(conversion.Type)),
        Binary binary => Operation(binary),
        Choice choice => Linq.Condition(Value(choice.Condition), Value(choice.IfTrue), Value(choice.IfFalse)),
        Call call => Inlined(call),
        _ => throw new UnreachableException(),
    };

    private static Type TypeOf(NumberType type) => type switch
    {
        NumberType.Float => typeof(float),
        NumberType.Double => typeof(double),
        NumberType.Wrapping64 => typeof(long),
        NumberType.Bool => typeof(bool),
        _ => typeof(int),
    };

    private static ConstantExpression Number(NumberType type, double value) =>
        Linq.Constant(Convert.ChangeType(value, TypeOf(type), CultureInfo.InvariantCulture));

    private static ExpressionType KindOf(Operator operation) => operation switch
    {
        Operator.Multiply => ExpressionType.Multiply,
        Operator.Divide => ExpressionType.Divide,
        Operator.Add => ExpressionType.Add,
        Operator.Subtract => ExpressionType.Subtract,
        Operator.ShiftLeft => ExpressionType.LeftShift,
        Operator.ShiftRight => ExpressionType.RightShift,
        Operator.Mask => ExpressionType.And,
        Operator.Less => ExpressionType.LessThan,
        Operator.LessOrEqual => ExpressionType.LessThanOrEqual,
        Operator.Greater => ExpressionType.GreaterThan,
        Operator.GreaterOrEqual => ExpressionType.GreaterThanOrEqual,
        Operator.Equal => ExpressionType.Equal,
        Operator.NotEqual => ExpressionType.NotEqual,
        Operator.And => ExpressionType.AndAlso,
        _ => ExpressionType.OrElse,
    };

    private Linq Step(Statement statement) => statement switch
    {
        Declaration declaration => Block(
            declaration.Locals.Where(each => each.Value is not null).Select(each => each.Local.Becomes(each.Value!))),
        Assignment assignment => Assign(assignment.Target, Value(assignment.Value)),
        If choice => Linq.IfThenElse(Value(choice.Condition), Block(choice.Then), Block(choice.Else)),
        While loop => While(Value(loop.Condition), Block(loop.Body)),
        Aside aside => Block(aside.Body),
        Return result => Linq.Return(_return!, Value(result.Value)),
        _ => Linq.Empty(),
    };

    private ParameterExpression Variable(Place place)
    {
        if (!_variables.TryGetValue(place, out ParameterExpression? variable))
        {
            variable = _variables[place] = Linq.Variable(TypeOf(place.Type), place.Name);
        }

        return variable;
    }

    private BinaryExpression Operation(Binary binary)
    {
        Type type = TypeOf(binary.OperandType);
        bool isShift = binary.Operator is Operator.ShiftLeft or Operator.ShiftRight;
        Linq right = isShift ? Value(binary.Right) : Converted(Value(binary.Right), type);
        return Linq.MakeBinary(KindOf(binary.Operator), Converted(Value(binary.Left), type), right);
    }

    /// <summary>A function's body in place of its call, with variables of its own.</summary>
    private BlockExpression Inlined(Call call)
    {
        Type result = TypeOf(call.Type);
        var inner = new LinqTranslator { _return = Linq.Label(result) };
        Linq[] steps =
        [
            inner.Assign(call.Function.Parameter, Value(call.Argument)),
            inner.Block(call.Function.Body),
            Linq.Label(inner._return, Linq.Default(result)),
        ];
        return Linq.Block(inner.Variables, steps);
    }
}
