namespace NanoIir.Core.Kernels;

/// <summary>Counts the IL instructions that an optimising C# compiler makes of a kernel. A test holds this to the compiler.</summary>
internal static class IlCount
{
    /// <summary>
    /// The instructions of <c>Process(input)</c>, whose last is the return, less those that only a rare sample runs.
    /// </summary>
    public static int PerSample(Kernel kernel) => Of(kernel.Step, InputAlias(kernel)) + Of(kernel.Output) + 1;

    /// <summary>A long that fits 32 bits is loaded as an int and widened, which takes two instructions where a local takes one.</summary>
    public static int ToLoad(NumberType type, double value) =>
        type == NumberType.Wrapping64 && value is >= int.MinValue and <= uint.MaxValue ? 2 : 1;

    /// <summary>
    /// The local that only renames the input, if there is one. C# has one type for both, and the interpreter charges for each
    /// local, so the input itself serves.
    /// </summary>
    public static Local? InputAlias(Kernel kernel) => kernel.Step.OfType<Declaration>().SelectMany(declaration => declaration.Locals)
        .FirstOrDefault(declared => declared.Value == new Conversion(NumberType.Wrapping32, kernel.Input)).Local;

    private static int Of(Statement[] statements, Local? alias) => statements.Sum(statement => Of(statement, alias));

    private static int Of(Statement statement, Local? alias) => statement switch
    {
        Declaration declaration => declaration.Locals.Where(declared => declared.Local != alias)
            .Sum(declared => declared.Value is null ? 0 : Of(declared.Value) + 1),

        // A store takes as many instructions as a load.
        Assignment assignment => Of(assignment.Target) + Of(assignment.Value),

        // The spare value of a swap waits on the stack, so it is neither stored nor loaded.
        If { Then: [Assignment spare, Assignment first, Assignment second] } swap when second.Value == spare.Target =>
            Of(swap.Condition) + Of(spare.Value) + Of(first, alias) + Of(second.Target),
        If { IsRare: true } rare => Of(rare.Condition) + Of(rare.Else, alias),
        If { Else: [] } simple => Of(simple.Condition) + Of(simple.Then, alias),

        // The first branch ends in a jump over the second.
        If both => Of(both.Condition) + Of(both.Then, alias) + 1 + Of(both.Else, alias),
        While loop => 1 + Of(loop.Body, alias) + Of(loop.Condition),
        _ => 0,
    };

    private static int Of(Expression expression) => expression switch
    {
        // A field needs 'this' loaded first.
        State => 2,
        Constant constant => ToLoad(constant.Type, constant.Value),
        Literal literal => ToLoad(literal.Type, literal.Value),
        Negation { Operand: Constant constant } => ToLoad(constant.Type, -constant.Value),
        Negation negation => Of(negation.Operand) + 1,
        Conversion { Type: NumberType.Int or NumberType.Wrapping32, Operand.Type: NumberType.Int or NumberType.Wrapping32 } same =>
            Of(same.Operand),
        Conversion conversion => Of(conversion.Operand) + 1,

        // A comparison is one branch, and there is a branch for zero that needs no second operand.
        Binary { Operator: Operator.And or Operator.Or } tests => Of(tests.Left) + Of(tests.Right),
        Binary { Operator: Operator.Equal or Operator.NotEqual, Right: Literal { Value: 0, IsFloating: false } } test =>
            Of(test.Left) + 1,
        Binary binary => Of(binary.Left) + Of(binary.Right) + 1,
        Choice choice => Of(choice.Condition) + Of(choice.IfTrue) + 1 + Of(choice.IfFalse),
        Call call => Of(call.Argument) + 2,
        _ => 1,
    };
}
