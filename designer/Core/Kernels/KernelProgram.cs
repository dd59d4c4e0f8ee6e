using System.Collections.Concurrent;
using Linq = System.Linq.Expressions.Expression;
using Parameter = System.Linq.Expressions.ParameterExpression;

namespace NanoIir.Core.Kernels;

/// <summary>
/// A kernel's methods as delegates, each compiled when it is first wanted. Between calls the state is in two arrays, at
/// each state's place in the kernel: one for floating point, and one for the rest.
/// </summary>
/// <param name="kernel">The kernel.</param>
/// <param name="isBrief">Whether so few samples will be run that interpreting them is quicker than compiling.</param>
internal sealed class KernelProgram(Kernel kernel, bool isBrief = false)
{
    private readonly ConcurrentDictionary<string, Method> _orders = [];

    /// <summary>A method that takes one number, which it may ignore.</summary>
    public delegate void Method(double[] reals, long[] wholes, double argument);

    /// <summary>Fills the columns for some input: first the output, and then each property.</summary>
    public delegate void Pass(double[] reals, long[] wholes, double[] input, double[][] columns);

    public Kernel Kernel => kernel;

    public Method Reset => field ??= Compile(kernel.Input, kernel.Reset);

    /// <summary>Filters all of the input.</summary>
    public Pass Run => field ??= CompilePass(filters: true);

    /// <summary>Filters nothing, and reads the properties into the last row.</summary>
    public Pass Read => field ??= CompilePass(filters: false);

    /// <summary>A command, or the setter of a property.</summary>
    public Method CarryOut(string member) => _orders.GetOrAdd(member, _ =>
    {
        var value = new Local("value", NumberType.Double);
        Member found = kernel.Members.Single(each => each.Name == member);
        return Compile(
            value, found is Command command ? command.Body : [((State)((Property)found).Value).Becomes(value)]);
    });

    private Method Compile(Local parameter, Statement[] body)
    {
        var translator = new LinqTranslator();
        Parameter argument = Linq.Parameter(typeof(double));
        Linq work = Linq.Block(translator.Assign(parameter, argument), translator.Block(body));
        return WithState<Method>(translator, work, argument);
    }

    private Pass CompilePass(bool filters)
    {
        var translator = new LinqTranslator();
        Parameter input = Linq.Parameter(typeof(double[])), columns = Linq.Parameter(typeof(double[][]));
        Parameter row = Linq.Variable(typeof(int));
        Linq Store(int column, Expression value) => Linq.Assign(
            Linq.ArrayAccess(Linq.ArrayIndex(columns, Linq.Constant(column)), row),
            LinqTranslator.Converted(translator.Value(value), typeof(double)));
        List<Linq> eachRow = [];
        if (filters)
        {
            eachRow.Add(translator.Assign(kernel.Input, Linq.ArrayIndex(input, row)));
            eachRow.Add(translator.Block(kernel.Step));
            eachRow.Add(Store(0, kernel.Output));
        }

        eachRow.AddRange(kernel.Properties.Select((property, k) => Store(k + 1, property.Value)));
        eachRow.Add(Linq.PreIncrementAssign(row));
        Linq length = Linq.ArrayLength(input);
        Linq work = Linq.Block(
            [row],
            Linq.Assign(row, filters ? Linq.Constant(0) : Linq.Decrement(length)),
            LinqTranslator.While(Linq.LessThan(row, length), Linq.Block(eachRow)));
        return WithState<Pass>(translator, work, input, columns);
    }

    /// <summary>The work, with the state taken into variables before it and put back after it.</summary>
    private T WithState<T>(LinqTranslator translator, Linq work, params Parameter[] parameters)
    {
        Parameter reals = Linq.Parameter(typeof(double[])), wholes = Linq.Parameter(typeof(long[]));
        List<Linq> loads = [], stores = [];
        foreach ((int place, State state) in kernel.States.Index())
        {
            Linq slot = Linq.ArrayAccess(state.IsFloating ? reals : wholes, Linq.Constant(place));
            loads.Add(translator.Assign(state, slot));
            stores.Add(Linq.Assign(slot, LinqTranslator.Converted(translator.Value(state), slot.Type)));
        }

        Linq body = Linq.Block(typeof(void), translator.Variables, [.. loads, work, .. stores]);
        return Linq.Lambda<T>(body, [reals, wholes, .. parameters]).Compile(preferInterpretation: isBrief);
    }
}
