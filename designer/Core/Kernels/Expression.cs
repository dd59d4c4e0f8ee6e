namespace NanoIir.Core.Kernels;

/// <summary>The type of a value in a kernel.</summary>
internal enum NumberType
{
    Float,
    Double,

    /// <summary>A 32-bit sample, count or shift, which never overflows.</summary>
    Int,

    /// <summary>32 bits in two's complement, whose sums and products may wrap.</summary>
    Wrapping32,

    /// <summary>The same in 64 bits.</summary>
    Wrapping64,
    Bool,
}

/// <summary>Those from <see cref="Less"/> on give a truth value.</summary>
internal enum Operator
{
    Multiply,

    /// <summary>Only in floating point, and never by zero, which throws on the interpreter.</summary>
    Divide,
    Add,
    Subtract,
    ShiftLeft,

    /// <summary>Keeps the sign, so it rounds down.</summary>
    ShiftRight,
    Mask,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

/// <summary>A value in a kernel. Its operations happen in the order of the tree, and each rounds to its type.</summary>
internal abstract record Expression(NumberType Type)
{
    public bool IsFloating => Type is NumberType.Float or NumberType.Double;

    public static Binary operator *(Expression left, Expression right) => new(Operator.Multiply, left, right);

    public static Binary operator /(Expression left, Expression right) => new(Operator.Divide, left, right);

    public static Binary operator +(Expression left, Expression right) => new(Operator.Add, left, right);

    public static Binary operator -(Expression left, Expression right) => new(Operator.Subtract, left, right);

    public static Negation operator -(Expression operand) => new(operand);

    public static Binary operator <<(Expression left, Expression right) => new(Operator.ShiftLeft, left, right);

    public static Binary operator >>(Expression left, Expression right) => new(Operator.ShiftRight, left, right);

    public static Binary operator <(Expression left, Expression right) => new(Operator.Less, left, right);

    public static Binary operator <=(Expression left, Expression right) => new(Operator.LessOrEqual, left, right);

    public static Binary operator >(Expression left, Expression right) => new(Operator.Greater, left, right);

    public static Binary operator >=(Expression left, Expression right) => new(Operator.GreaterOrEqual, left, right);

    public static Binary operator &(Expression left, Expression right) => new(Operator.And, left, right);

    public static Binary operator |(Expression left, Expression right) => new(Operator.Or, left, right);

    public Binary Is(Expression other) => new(Operator.Equal, this, other);

    public Binary IsNot(Expression other) => new(Operator.NotEqual, this, other);

    /// <summary>
    /// The only test that may meet a NaN, which fails it. The interpreter takes NaN as greater than everything, so the
    /// upper end comes first. With finite ends this is also the test for finiteness.
    /// </summary>
    public Binary IsWithin(Expression low, Expression high) => (this <= high) & (this >= low);

    public Expression As(NumberType type) => type == Type ? this : new Conversion(type, this);

    /// <summary>A number of this expression's type.</summary>
    public Literal Like(double value) => new(Type, value);

    /// <summary>This expression, and all that it is made of.</summary>
    public IEnumerable<Expression> WithOperands()
    {
        Expression[] operands = this switch
        {
            Negation negation => [negation.Operand],
            Complement complement => [complement.Operand],
            Conversion conversion => [conversion.Operand],
            Binary binary => [binary.Left, binary.Right],
            Choice choice => [choice.Condition, choice.IfTrue, choice.IfFalse],
            Call call => [call.Argument],
            _ => [],
        };
        return operands.SelectMany(operand => operand.WithOperands()).Prepend(this);
    }
}

/// <summary>Something that can be assigned to.</summary>
internal abstract record Place(string Name, NumberType Type) : Expression(Type)
{
    public Assignment Becomes(Expression value) => new(this, value);

    public Assignment Becomes(double value) => new(this, Like(value));
}

/// <summary>The input, or a value that lasts for one sample.</summary>
internal sealed record Local(string Name, NumberType Type) : Place(Name, Type);

/// <summary>A value that lasts from one sample to the next.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type.</param>
/// <param name="PerLevel">How far it would have moved if every reading so far had been greater by one.</param>
internal sealed record State(string Name, NumberType Type, double PerLevel = 0) : Place(Name, Type);

/// <summary>A named constant. Every integer in a kernel is below 2^53 or a power of two, so a double holds it exactly.</summary>
internal sealed record Constant(string Name, NumberType Type, double Value) : Expression(Type);

/// <summary>A number without a name. A truth value is 0 or 1.</summary>
internal sealed record Literal(NumberType Type, double Value) : Expression(Type);

internal sealed record Negation(Expression Operand) : Expression(Operand.Type);

/// <summary>Every bit of a constant, inverted.</summary>
internal sealed record Complement(Constant Operand) : Expression(Operand.Type);

/// <summary>Between integers it keeps the low bits; from a double it cuts towards zero.</summary>
internal sealed record Conversion(NumberType Type, Expression Operand) : Expression(Type);

/// <summary>An operation in the type of its left operand; a double on the right makes it a double.</summary>
internal sealed record Binary(Operator Operator, Expression Left, Expression Right)
    : Expression(Operator >= Operator.Less ? NumberType.Bool : TypeOf(Left, Right))
{
    /// <summary>The type that the operation works in, which for a comparison is not that of its result.</summary>
    public NumberType OperandType => TypeOf(Left, Right);

    private static NumberType TypeOf(Expression left, Expression right) =>
        right.Type == NumberType.Double ? NumberType.Double : left.Type;
}

internal sealed record Choice(Expression Condition, Expression IfTrue, Expression IfFalse) : Expression(IfTrue.Type);

internal sealed record Call(Function Function, Expression Argument) : Expression(Function.Result);
