namespace NanoIir.Core.Kernels;

/// <summary>What a filter gave for a signal.</summary>
/// <param name="Output">Each sample's output.</param>
/// <param name="Named">Each property after each sample, by its name; a truth value is 0 or 1.</param>
internal sealed record FilterTrace(double[] Output, IReadOnlyDictionary<string, double[]> Named)
{
    public FilterTrace(double[] output)
        : this(output, new Dictionary<string, double[]>())
    {
    }

    /// <summary>A property's values; null if the filter has no such property, or its target cannot read it.</summary>
    public double[]? this[string name] => Named.GetValueOrDefault(name);

    /// <summary>Room for so many samples.</summary>
    public static FilterTrace Empty(int length, IEnumerable<string> names) =>
        new(new double[length], names.ToDictionary(name => name, _ => new double[length]));

    /// <summary>Several in a row, of which there is at least one.</summary>
    public static FilterTrace Joined(IReadOnlyList<FilterTrace> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        double[] Whole(Func<FilterTrace, double[]> column) => [.. parts.SelectMany(column)];
        return new(Whole(part => part.Output),
            parts[0].Named.Keys.ToDictionary(name => name, name => Whole(part => part.Named[name])));
    }
}

/// <summary>A call of a <see cref="Command"/>, or a value for a <see cref="Property"/> that can be set.</summary>
internal sealed record Order(string Member, double Value = 0);
