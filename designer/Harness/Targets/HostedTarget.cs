using System.Numerics;
using System.Reflection;
using NanoIir.Core.Chain;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Targets;

/// <summary>The generated file, compiled and run in this process.</summary>
public sealed class HostedTarget : FilterTarget
{
    /// <summary>
    /// The two forms of Process take turns of this many samples, so both are tried and the state must carry between them.
    /// </summary>
    internal const int Turn = 37;

    private readonly SignalChain _chain;
    private readonly Func<Stimulus, FilterTrace> _run;

    public HostedTarget(FilterDesign design, string source)
    {
        string name = $"{design.Spec.Namespace}.{design.Spec.Name}";
        Type? type = Compiler.ForDesktop("Filter", [source]).GetType(name);
        object? Constant(string field) => type?.GetField(field) is { IsLiteral: true } constant ? constant.GetRawConstantValue() : null;
        Type? sample = type?.GetMethods().FirstOrDefault(method => method.Name == "Reset")?.GetParameters().FirstOrDefault()?.ParameterType;
        if (type is null || Constant("Fingerprint") is not string fingerprint || Constant("OutputFractionBits") is not int bits
            || (sample != typeof(float) && sample != typeof(double) && sample != typeof(int)))
        {
            throw Stale($"it has no class {name} as NanoIir writes it");
        }

        (_chain, Class, Fingerprint, OutputFractionBits) = (design.Chain, type, fingerprint, bits);
        Identity = Constant(FileConstants.IdentityName) as string;
        if (sample == typeof(float))
        {
            (SampleType, _run) = ("float", Bind<float>());
        }
        else
        {
            (SampleType, _run) = sample == typeof(double) ? ("double", Bind<double>()) : ("int", Bind<int>());
        }

        if (type.GetMethod(Units.FunctionName, [sample]) is { IsStatic: false } toUnits)
        {
            object? instance = Activator.CreateInstance(type);
            ToUnits = counts => (double)toUnits.Invoke(instance, [Convert.ChangeType(Math.ScaleB(counts, bits), sample, null)])!;
        }
    }

    public override string Name => "hosted";

    public override string Description => "the generated file, compiled and run on desktop .NET";

    public override string Fingerprint { get; }

    internal override string? Identity { get; }

    /// <summary>The generated class.</summary>
    internal Type Class { get; }

    internal string SampleType { get; }

    internal int OutputFractionBits { get; }

    internal override Func<double, double>? ToUnits { get; }

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Outputs(stimuli, advanced);

    internal override IEnumerable<FilterTrace> Follow(
        IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        FilterTrace trace = InCounts(_run(stimulus), OutputFractionBits);
        advanced?.Invoke(trace.Output.Length);
        return trace;
    });

    private static RefusalException Stale(string cause) =>
        new($"The generated file is stale or edited: {cause}. Generate it again with nanoiir design.") { IsMiss = true };

    private MethodInfo Method(string name, params Type[] parameters) =>
        Class.GetMethod(name, parameters) ?? throw Stale($"a {name} method is missing");

    private Func<double> Reader(Property property, object? filter)
    {
        MethodInfo getter = Class.GetProperty(property.Name)?.GetMethod ?? throw Stale($"it has no {property.Name}");
        if (getter.ReturnType == typeof(bool))
        {
            Func<bool> truth = getter.CreateDelegate<Func<bool>>(filter);
            return () => truth() ? 1 : 0;
        }

        if (getter.ReturnType == typeof(int))
        {
            Func<int> count = getter.CreateDelegate<Func<int>>(filter);
            return () => count();
        }

        return getter.ReturnType == typeof(double)
            ? getter.CreateDelegate<Func<double>>(filter)
            : throw Stale($"its {property.Name} has another type");
    }

    private void CarryOut(Order order, object? filter)
    {
        if (Class.GetProperty(order.Member)?.SetMethod is { } setter)
        {
            setter.Invoke(filter, [order.Value]);
        }
        else
        {
            Method(order.Member).Invoke(filter, []);
        }
    }

    private Func<Stimulus, FilterTrace> Bind<T>() where T : INumber<T>
    {
        (MethodInfo reset, MethodInfo single, MethodInfo block) =
            (Method("Reset", typeof(T)), Method("Process", typeof(T)), Method("Process", typeof(T[]), typeof(int)));
        T AsSample(double value) => T.CreateSaturating(_chain.AsSample(value));
        object? filter = null;
        return stimulus =>
        {
            filter = stimulus.Start == Start.Zero || filter is null ? Activator.CreateInstance(Class) : filter;
            if (stimulus.Start == Start.Steady)
            {
                reset.Invoke(filter, [AsSample(stimulus.LevelValue)]);
            }

            (Func<T, T> one, Action<T[], int> many) =
                (single.CreateDelegate<Func<T, T>>(filter), block.CreateDelegate<Action<T[], int>>(filter));
            Property[] properties = stimulus.ReadsProperties ? [.. _chain.Kernel.Properties] : [];
            double[] input = stimulus.Values;
            var trace = FilterTrace.Empty(input.Length, properties.Select(property => property.Name));
            (Func<double> Read, double[] Column)[] readers =
                [.. properties.Select(each => (Reader(each, filter), trace.Named[each.Name]))];
            var turn = new T[Turn];

            // The properties are read after each sample, which a block allows only if it has just one.
            for (int at = 0, count; at < input.Length; at += count)
            {
                count = readers is [] ? Math.Min(Turn, input.Length - at) : 1;
                bool bySample = at / Turn % 2 == 0;
                for (int i = 0; i < count; i++)
                {
                    turn[i] = bySample ? one(AsSample(input[at + i])) : AsSample(input[at + i]);
                }

                many(turn, bySample ? 0 : count);
                for (int i = 0; i < count; i++)
                {
                    trace.Output[at + i] = double.CreateChecked(turn[i]);
                }

                if (stimulus.Last is { } order && at + count == input.Length)
                {
                    CarryOut(order, filter);
                }

                foreach ((Func<double> read, double[] column) in readers)
                {
                    column[at] = read();
                }
            }

            return trace;
        };
    }
}
