using NanoIir.Core.Kernels;

namespace NanoIir.Core.Chain;

/// <summary>
/// One instance of a chain, with unrounded coefficients and in plain doubles. None of it comes from the kernel.
/// </summary>
internal sealed class IdealChain
{
    private readonly BlockModel[] _models, _ofReadings, _ofStages;

    /// <param name="chain">The chain.</param>
    /// <param name="substitute">Gives another model in place of a block's own, or null to keep that.</param>
    public IdealChain(SignalChain chain, Func<Site, BlockModel?>? substitute = null)
    {
        _models = [.. chain.Sites.Select(site => substitute?.Invoke(site) ?? site.Block.Model(site, this))];
        _ofReadings = [.. _models.Where((_, k) => chain.Sites[k].Block.TakesReadings)];
        _ofStages = [.. _models.Except(_ofReadings)];
        Gate = _models.OfType<IdealGate>().SingleOrDefault() ?? new(this);
    }

    public IdealGate Gate { get; }

    /// <summary>The last sample's output.</summary>
    public double Output { get; private set; }

    /// <summary>Whether the value is stable; null if the chain cannot tell.</summary>
    public Func<bool>? IsStable { get; set; }

    public void Reset(double level) => Gate.Reset(level);

    /// <summary>Filters a signal, as <see cref="KernelRunner.Run"/> does.</summary>
    public FilterTrace Run(double[] input, Order? last = null)
    {
        (string Name, Func<double> Read)[] properties = [.. _models.SelectMany(model => model.Properties)];
        var trace = FilterTrace.Empty(input.Length, properties.Select(property => property.Name));
        double[][] columns = [.. properties.Select(property => trace.Named[property.Name])];
        for (int n = 0; n < input.Length; n++)
        {
            Gate.Process(input[n]);
            if (last is not null && n == input.Length - 1)
            {
                Array.ForEach(_models, model => model.CarryOut(last));
            }

            trace.Output[n] = Output;
            for (int k = 0; k < columns.Length; k++)
            {
                columns[k][n] = properties[k].Read();
            }
        }

        return trace;
    }

    /// <summary>The value for an output: after every block, or only after those before one.</summary>
    public double ValueOf(double output, BlockModel? before = null)
    {
        for (int k = 0; k < _ofStages.Length && _ofStages[k] != before; k++)
        {
            output = _ofStages[k].ToValue(output);
        }

        return output;
    }

    /// <summary>Settles the blocks that take readings, and gives what they pass on.</summary>
    public double SettleReadings(double level) => _ofReadings.Aggregate(level, (signal, model) => model.Settle(signal));

    /// <summary>Settles the other blocks: all of them, or only those before one.</summary>
    public void SettleStages(double level, BlockModel? end = null) =>
        Output = _ofStages.TakeWhile(model => model != end).Aggregate(level, (signal, model) => model.Settle(signal));

    public double StepReadings(double reading) => Through(_ofReadings, reading);

    public void StepStages(double signal) => Output = Through(_ofStages, signal);

    private static double Through(BlockModel[] models, double signal)
    {
        foreach (BlockModel model in models)
        {
            signal = model.Step(signal);
        }

        return signal;
    }
}
