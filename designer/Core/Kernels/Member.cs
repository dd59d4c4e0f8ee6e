namespace NanoIir.Core.Kernels;

/// <summary>Something that a filter offers besides Reset and Process.</summary>
/// <param name="Name">As C# spells it.</param>
/// <param name="Summary">One sentence for its comment.</param>
internal abstract record Member(string Name, string Summary);

/// <summary>A function of one value. It uses no state, and every way through it ends in a return.</summary>
internal sealed record Function(string Name, string Summary, NumberType Result, Local Parameter, Statement[] Body)
    : Member(Name, Summary)
{
    public bool IsPublic { get; init; }

    public Call Of(Expression argument) => new(this, argument);
}

/// <summary>A named output, which can be read after any sample. One that is just a state may also be set.</summary>
internal sealed record Property(string Name, string Summary, Expression Value) : Member(Name, Summary)
{
    public bool CanBeSet { get; init; }
}

/// <summary>A method that changes the state, and takes and gives nothing.</summary>
internal sealed record Command(string Name, string Summary, Statement[] Body) : Member(Name, Summary);
