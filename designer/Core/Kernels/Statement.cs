namespace NanoIir.Core.Kernels;

/// <summary>One step of a kernel.</summary>
internal abstract record Statement
{
    /// <summary>This statement, and all that are inside it.</summary>
    public IEnumerable<Statement> WithInner()
    {
        Statement[] inner = this switch
        {
            If choice => [.. choice.Then, .. choice.Else],
            While loop => loop.Body,
            Aside aside => aside.Body,
            _ => [],
        };
        return inner.SelectMany(statement => statement.WithInner()).Prepend(this);
    }

    /// <summary>Every expression that this statement and those inside it read, operands included.</summary>
    public IEnumerable<Expression> Reads() =>
        WithInner().SelectMany(OwnValues).SelectMany(value => value.WithOperands());

    private static IEnumerable<Expression> OwnValues(Statement statement) => statement switch
    {
        Declaration declaration => declaration.Locals.Select(local => local.Value).OfType<Expression>(),
        Assignment assignment => [assignment.Value],
        If choice => [choice.Condition],
        While loop => [loop.Condition],
        Return result => [result.Value],
        _ => [],
    };
}

/// <summary>Declares locals of one type, each with or without a first value.</summary>
internal sealed record Declaration(params (Local Local, Expression? Value)[] Locals) : Statement
{
    public NumberType Type => Locals[0].Local.Type;
}

internal sealed record Assignment(Place Target, Expression Value) : Statement;

internal sealed record If(Expression Condition, params Statement[] Then) : Statement
{
    public Statement[] Else { get; init; } = [];

    /// <summary>
    /// Whether the condition holds only on a rare sample, so that what follows is not part of the usual cost.
    /// </summary>
    public bool IsRare { get; init; }
}

internal sealed record While(Expression Condition, params Statement[] Body) : Statement;

/// <summary>
/// Rare work that may be a method of its own, since the interpreter charges each call of Process for every local in it.
/// Besides the state, the work reads only one local, and does not change it.
/// </summary>
/// <param name="Name">The method's name. <see cref="Reset"/> stands for the kernel's own, which must do the
/// same.</param>
/// <param name="Argument">The local.</param>
/// <param name="Body">The work.</param>
internal sealed record Aside(string Name, Local Argument, Statement[] Body) : Statement
{
    public const string Reset = "Reset";
}

/// <summary>A comment for the reader, or a blank line if it is empty.</summary>
internal sealed record Remark(string Text = "") : Statement;

/// <summary>Ends a <see cref="Function"/>.</summary>
internal sealed record Return(Expression Value) : Statement;
