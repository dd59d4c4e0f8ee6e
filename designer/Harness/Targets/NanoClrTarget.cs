using System.Globalization;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Compilation;

namespace NanoIir.Harness.Targets;

/// <summary>The generated file on the real nanoFramework interpreter, in as many runs as the signals need.</summary>
public sealed class NanoClrTarget : FilterTarget
{
    /// <summary>An assembly's constant data must stay under 64 KB.</summary>
    private const int MostWords = 14_000;

    private const int MostSamples = 100_000, Marker = int.MinValue;

    /// <summary>The commands of a script. A positive one repeats an input.</summary>
    private const int Renew = 0, Settle = -1, ReadProperties = -2, Obey = -3;

    private readonly FilterDesign _design;
    private readonly NanoClr _clr;
    private readonly string _source, _driver, _sampleType;
    private readonly int _fractionBits;

    /// <summary>For floating point, a word of the script is a place in this run's table of values.</summary>
    private readonly OrderedDictionary<double, int> _values = [];
    private readonly List<Order> _orders = [];
    private readonly List<int> _words = [];

    /// <summary>What the runs have printed and nobody has taken yet, by its tag.</summary>
    private readonly Dictionary<string, Queue<double>> _printed = new() { ["@y"] = [], ["@p"] = [], ["@o"] = [] };
    private long[] _state = [];
    private int _samples;

    public NanoClrTarget(FilterDesign design, string source, NanoClr clr)
    {
        using var hosted = new HostedTarget(design, source);
        (_design, _clr, _source, _fractionBits) = (design, clr, source, hosted.OutputFractionBits);
        (Fingerprint, Identity, _sampleType, ToUnits) =
            (hosted.Fingerprint, hosted.Identity, hosted.SampleType, hosted.ToUnits);
        _driver = FirmwareSources.Text("NanoClrDriver.cs")
            .Replace("SAMPLE_TYPE",
                _sampleType switch { "float" => "System.Single", "double" => "System.Double", _ => "System.Int32" })
            .Replace("FILTER_TYPE", ClassName);
    }

    public override string Name => "nanoclr";

    public override string Description => "the generated file on the nanoFramework interpreter, on this computer";

    public override string Fingerprint { get; }

    internal override string? Identity { get; }

    /// <summary>Run on desktop .NET, which is enough to show a stale calibration.</summary>
    internal override Func<double, double>? ToUnits { get; }

    private string ClassName => $"{_design.Spec.Namespace}.{_design.Spec.Name}";

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Outputs(stimuli, advanced);

    internal override IEnumerable<FilterTrace> Follow(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null)
    {
        foreach (Stimulus stimulus in stimuli)
        {
            Write(stimulus, advanced);
        }

        Execute(advanced);
        return [.. stimuli.Select(Take)];
    }

    private static string Listed(IEnumerable<long> numbers) =>
        string.Join(',', numbers.Select(each => each.ToString(CultureInfo.InvariantCulture)));

    private bool ReadsProperties(Stimulus stimulus) => stimulus.ReadsProperties && _design.Kernel.Properties.Any();

    /// <summary>Adds a signal to the script, and runs the script whenever it is full.</summary>
    private void Write(Stimulus stimulus, Action<int>? advanced)
    {
        double[] input = stimulus.Values;
        int[] reading = [Marker, ReadProperties, ReadsProperties(stimulus) ? 1 : 0];
        _words.AddRange(reading);
        if (stimulus.Start != Start.Continue)
        {
            _words.AddRange([Marker, stimulus.Start == Start.Steady ? Settle : Renew, Word(stimulus.LevelValue)]);
        }

        for (int at = 0, run; at < input.Length; at += run)
        {
            if (_samples >= MostSamples || _words.Count + (2 * _values.Count) >= MostWords)
            {
                Execute(advanced);
                _words.AddRange(reading);
            }

            ReadOnlySpan<double> ahead = input.AsSpan(at, Math.Min(input.Length - at, MostSamples));
            run = ahead.IndexOfAnyExcept(input[at]) is > 0 and int change ? change : ahead.Length;
            int word = Word(input[at]);
            _words.AddRange(run > 3 || word == Marker ? [Marker, run, word] : Enumerable.Repeat(word, run));
            _samples += run;
        }

        if (stimulus.Last is { } order)
        {
            _words.AddRange([Marker, Obey, _orders.Count]);
            _orders.Add(order);
        }
    }

    private FilterTrace Take(Stimulus stimulus)
    {
        string[] names = [.. _design.Kernel.Properties.Select(property => property.Name)];
        int length = stimulus.Input.Length;
        var trace = FilterTrace.Empty(length, ReadsProperties(stimulus) ? names : []);
        for (int n = 0; n < length; n++)
        {
            trace.Output[n] = _printed["@y"].Dequeue();
            foreach (string name in ReadsProperties(stimulus) ? names : [])
            {
                trace.Named[name][n] = _printed["@p"].Dequeue();
            }
        }

        foreach (string name in stimulus.Last is null ? [] : names)
        {
            double afterOrder = _printed["@o"].Dequeue();
            trace[name]?[^1] = afterOrder;
        }

        return InCounts(trace, _fractionBits);
    }

    private int Word(double value)
    {
        if (_sampleType == "int")
        {
            return (int)_design.Chain.AsSample(value);
        }

        _values.TryAdd(value, _values.Count);
        return _values[value];
    }

    private void Execute(Action<int>? advanced)
    {
        (string output, string errors) = _clr.Run([_source, _driver, Script()]);
        ILookup<string, long> printed = output.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split(' '))
            .Where(parts => parts is [['@', _], _, _])
            .ToLookup(parts => parts[0], parts =>
                (long.Parse(parts[1], CultureInfo.InvariantCulture) << 32) | (uint)int.Parse(parts[2], CultureInfo.InvariantCulture));
        if (!printed["@e"].Any() || printed["@y"].Count() != _samples)
        {
            throw NanoClr.Failed("The interpreter did not finish the program", output + errors);
        }

        foreach ((string tag, Queue<double> values) in _printed)
        {
            printed[tag].ToList().ForEach(bits => values.Enqueue(BitConverter.Int64BitsToDouble(bits)));
        }

        advanced?.Invoke(_samples);
        (_state, _samples) = ([.. printed["@s"]], 0);
        _words.Clear();
        _values.Clear();
        _orders.Clear();
    }

    private string Script()
    {
        string Printing(Property property) =>
            "Program.Print(tag, "
                + $"(double)(filter.{property.Name}{(property.Value.Type == NumberType.Bool ? " ? 1 : 0" : "")}));";
        string Obeying(Order order, int number) =>
            _design.Kernel.Properties.Any(property => property.Name == order.Member)
            ? $"if (order == {number}) filter.{order.Member} = {Exact(order.Value)}d;"
            : $"if (order == {number}) filter.{order.Member}();";
        string value = _sampleType == "int" ? "word" : "System.BitConverter.Int64BitsToDouble(Bits[word])";
        return FormattableString.Invariant($$"""
            [assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
            namespace NanoIir.Driver
            {
                internal static class Script
                {
                    public const int Turn = {{HostedTarget.Turn}}, Marker = {{Marker}};
                    public const int Renew = {{Renew}}, Settle = {{Settle}}, ReadProperties = {{ReadProperties}};
                    private static readonly long[] Bits = new long[] { {{Listed(_values.Keys.Select(BitConverter.DoubleToInt64Bits))}} };
                    public static long[] State() => new long[] { {{Listed(_state)}} };
                    public static {{_sampleType}} Value(int word) => ({{_sampleType}}){{value}};
                    public static int[] Words() => new int[] { {{Listed(_words.Select(word => (long)word))}} };
                    public static void CarryOut(global::{{ClassName}} filter, int order) { {{string.Concat(_orders.Select(Obeying))}} }
                    public static void PrintProperties(global::{{ClassName}} filter, string tag)
                    {
                        {{string.Concat(_design.Kernel.Properties.Select(Printing))}}
                    }
                }
            }
            """);
    }
}
