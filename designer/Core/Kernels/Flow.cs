namespace NanoIir.Core.Kernels;

/// <summary>The statements of one method as they are written, and the signal that the next of them takes.</summary>
internal sealed class Flow
{
    /// <summary>The printers' own parameters and locals.</summary>
    private static readonly string[] Reserved = ["input", "samples", "count", "i", "sample", "f", "copy"];

    private readonly List<Statement> _statements = [];
    private readonly HashSet<string> _names;

    /// <param name="input">The method's parameter.</param>
    /// <param name="states">The kernel's states, whose names a local may not take, since they too can become
    /// locals.</param>
    public Flow(Local input, IEnumerable<State> states)
        : this(input, new HashSet<string>([.. Reserved, .. states.Select(state => state.Name)]))
    {
    }

    private Flow(Expression signal, HashSet<string> names) => (Signal, _names) = (signal, names);

    public Expression Signal { get; set; }

    public Statement[] Statements => [.. _statements];

    public void Add(params IEnumerable<Statement> statements) => _statements.AddRange(statements);

    /// <summary>
    /// A local that is not declared yet, with a number after its name if the method has that name already.
    /// </summary>
    public Local New(string name, NumberType type)
    {
        string unique = name;
        for (int number = 2; !_names.Add(unique); number++)
        {
            unique = name + Exact(number);
        }

        return new(unique, type);
    }

    /// <summary>Declares a local with a value.</summary>
    public Local Let(string name, Expression value)
    {
        Local local = New(name, value.Type);
        Add(new Declaration((local, value)));
        return local;
    }

    /// <summary>The signal as a local that may be overwritten. It gets this name unless it is one already.</summary>
    public Local Variable(string name)
    {
        Local local = Signal as Local ?? Let(name, Signal);
        Signal = local;
        return local;
    }

    /// <summary>The statements of an inner block, which starts from this signal and leaves it as it is.</summary>
    public Statement[] Inner(Action<Flow> write)
    {
        var inner = new Flow(Signal, _names);
        write(inner);
        return inner.Statements;
    }
}
