namespace NanoIir.Core.Kernels;

/// <summary>
/// Constants of one type that are declared together. An empty row is a blank line, or a line of comment.
/// </summary>
/// <param name="Constants">The constants.</param>
/// <param name="IsPublic">Whether users may read them.</param>
/// <param name="Remark">A comment for the end of the line.</param>
internal sealed record ConstantRow(Constant[] Constants, bool IsPublic = false, string? Remark = null)
{
    public static ConstantRow Blank { get; } = new([]);

    public static ConstantRow Comment(string line) => new([], Remark: line);
}

/// <summary>
/// A rounded filter as code in no language yet: the one exact model of what the firmware does. Every generated file is
/// printed from it, <see cref="KernelRunner"/> executes it, and its cost is counted from it.
/// </summary>
/// <param name="Input">The sample that goes in, which the steps may overwrite.</param>
/// <param name="Constants">The coefficients and thresholds.</param>
/// <param name="States">All that is kept between samples. It starts as zeros.</param>
/// <param name="Reset">Settles the states on the input.</param>
/// <param name="Step">One sample's work.</param>
/// <param name="Output">The result after that work.</param>
/// <param name="Members">The named outputs and further methods.</param>
internal sealed record Kernel(
    Local Input, ConstantRow[] Constants, State[] States, Statement[] Reset, Statement[] Step, Expression Output,
    Member[] Members)
{
    public NumberType SampleType => Input.Type;

    public IEnumerable<Property> Properties => Members.OfType<Property>();

    /// <summary>
    /// The states that a sample's work changes. Only these may be kept in locals over many samples: another thread may
    /// set the others at any time.
    /// </summary>
    public State[] OwnStates
    {
        get
        {
            IEnumerable<Assignment> assignments =
                Step.SelectMany(statement => statement.WithInner()).OfType<Assignment>();
            HashSet<Place> changed = [.. assignments.Select(assignment => assignment.Target)];
            return Array.FindAll(States, changed.Contains);
        }
    }

    /// <summary>Every name that the generated class gives to a member of the kernel's.</summary>
    public IEnumerable<string> MemberNames =>
    [
        .. Constants.SelectMany(row => row.Constants).Select(constant => constant.Name),
        .. States.Select(state => "_" + state.Name),
        .. Members.Select(member => member.Name),
        .. Asides.Select(aside => aside.Name),
    ];

    /// <summary>Those that need a method of their own.</summary>
    public IEnumerable<Aside> Asides =>
        Step.SelectMany(statement => statement.WithInner()).OfType<Aside>().Where(aside => aside.Name != Aside.Reset);

    /// <summary>Every expression of one sample's work, operands included.</summary>
    public IEnumerable<Expression> StepExpressions() =>
        Step.SelectMany(statement => statement.Reads()).Concat(Output.WithOperands());
}
