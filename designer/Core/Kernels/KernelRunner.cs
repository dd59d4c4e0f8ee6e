namespace NanoIir.Core.Kernels;

/// <summary>One instance of a kernel, in this process. It gives the bits that the generated code must give.</summary>
/// <param name="program">The compiled kernel, which any number of instances may share.</param>
internal sealed class KernelRunner(KernelProgram program)
{
    private readonly double[] _reals = new double[program.Kernel.States.Length];
    private readonly long[] _wholes = new long[program.Kernel.States.Length];

    /// <summary>Settles as the generated Reset does.</summary>
    public void Reset(double input) => program.Reset(_reals, _wholes, input);

    /// <summary>Filters a signal. The output has any fraction bits, as that of the generated Process has.</summary>
    /// <param name="input">Values that the kernel's sample type can hold.</param>
    /// <param name="last">What is done after the last sample, before its properties are read.</param>
    public FilterTrace Run(double[] input, Order? last = null)
    {
        string[] names = [.. program.Kernel.Properties.Select(property => property.Name)];
        var trace = FilterTrace.Empty(input.Length, names);
        double[][] columns = [trace.Output, .. names.Select(name => trace.Named[name])];
        program.Run(_reals, _wholes, input, columns);
        if (last is not null)
        {
            program.CarryOut(last.Member)(_reals, _wholes, last.Value);
            program.Read(_reals, _wholes, input, columns);
        }

        return trace;
    }
}
