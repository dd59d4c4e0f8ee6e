using NanoIir.Core.Arithmetic;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// The parts of the generated class that depend on the format. The interpreter charges by the IL instruction and for
/// each local, so two variables take turns as a section's input and output.
/// </summary>
internal abstract class Kernel(bool inBlock)
{
    private readonly List<Code> _statements = [];

    /// <summary>The type of a sample.</summary>
    public abstract string SampleType { get; }

    /// <summary>The type of a state.</summary>
    public abstract string StateType { get; }

    /// <summary>The difference equations, for the header.</summary>
    public abstract IEnumerable<string> Equations { get; }

    public abstract IEnumerable<string> Constants { get; }

    public abstract IEnumerable<string> ResetBody { get; }

    /// <summary>The states' names, without a field's underscore.</summary>
    public List<string> States { get; } = [];

    /// <summary>Lines that go before a block's loop.</summary>
    public List<string> Preamble { get; } = [];

    /// <summary>One sample's work; in a block it reads and writes <c>sample</c>.</summary>
    public IEnumerable<string> Body => _statements.Select(statement => statement.Text);

    public int Instructions => _statements.Sum(statement => statement.Instructions);

    protected bool InBlock => inBlock;

    public static Kernel For(RoundedFilter filter, bool inBlock) => filter is FixedFilter fixedFilter
        ? new FixedKernel(fixedFilter, inBlock)
        : new FloatingKernel((FloatingFilter)filter, inBlock);

    /// <summary>A value of the sample type, as C#.</summary>
    public abstract string Literal(double value);

    protected void Emit(Code statement) => _statements.Add(statement);

    protected void Emit(string text, int instructions = 0) => Emit(new Code(text, instructions));

    protected void EmitResult(Code value)
    {
        Emit("");
        Emit(inBlock ? $"sample = {value.Text};" : $"return {value.Text};", value.Instructions + 1);
    }

    /// <summary>Declares a section's first state, and its second if it has one.</summary>
    protected (Code First, Code? Second) AddStates(int number, bool hasSecond)
    {
        Code Add(string name)
        {
            States.Add(name);
            return inBlock ? Code.Simple(name) : Code.Field("_" + name);
        }

        return (Add($"s{number}a"), hasSecond ? Add($"s{number}b") : null);
    }

    protected static Term? Plus(Code? value) => value is { } code ? new Term(code, IsNegative: false) : null;
}
