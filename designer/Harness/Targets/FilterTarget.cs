using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Harness.Serial;

namespace NanoIir.Harness.Targets;

/// <summary>The state that a filter is in before a signal.</summary>
public enum Start
{
    /// <summary>As the signal before left it.</summary>
    Continue,

    /// <summary>A new instance.</summary>
    Zero,

    /// <summary>Settled on a level.</summary>
    Steady,
}

/// <summary>Input for a filter, in counts.</summary>
public sealed record Stimulus(int[] Input, Start Start, int Level = 0)
{
    /// <summary>The input, exactly. For real values, <see cref="Input"/> has only the nearest whole numbers.</summary>
    internal double[] Values => Real?.Values ?? Array.ConvertAll(Input, input => (double)input);

    /// <summary>The level of a steady start, exactly.</summary>
    internal double LevelValue => Real?.Level ?? Level;

    /// <summary>Whether the filter's properties are wanted after each sample.</summary>
    internal bool ReadsProperties { get; init; }

    /// <summary>What is done after the last sample, before its properties are read.</summary>
    internal Order? Last { get; init; }

    private (double[] Values, double Level)? Real { get; init; }

    /// <summary>Input that may be real numbers.</summary>
    internal static Stimulus Of(double[] values, Start start, double level = 0) =>
        new(Array.ConvertAll(values, value => (int)Math.Round(value)), start, (int)Math.Round(level)) { Real = (values, level) };
}

/// <summary>How to reach a target.</summary>
/// <param name="Name">reference, kernel, hosted, nanoclr, c or serial:PORT.</param>
public sealed record TargetOptions(string Name = "hosted")
{
    /// <summary>The generated file to run; null to generate it from the design.</summary>
    public string? Source { get; init; }

    /// <summary>Whether this target compiles the generated file.</summary>
    public bool RunsSource => Name.ToLowerInvariant() is "hosted" or "nanoclr" or "c";

    /// <summary>Whether that file is the C header.</summary>
    internal bool RunsHeader => Name.Equals("c", StringComparison.OrdinalIgnoreCase);

    public int BaudRate { get; init; } = PortLine.DefaultBaudRate;

    /// <summary>Whether to load the design into a board that runs another filter.</summary>
    public bool Load { get; init; }
}

/// <summary>Somewhere that a filter runs.</summary>
public abstract class FilterTarget : IDisposable
{
    /// <summary>The name that selects this target.</summary>
    public abstract string Name { get; }

    /// <summary>What runs where, in words.</summary>
    public abstract string Description { get; }

    /// <summary>The fingerprint of the filter that is really there; null for the unrounded design.</summary>
    public abstract string? Fingerprint { get; }

    /// <summary>What to do when that is not the design's.</summary>
    public virtual string Remedy => "The generated file is stale. Generate it again with nanoiir design.";

    /// <summary>The identity of the whole chain that is really there; null if the target does not state one.</summary>
    internal virtual string? Identity => null;

    /// <summary>
    /// Whether it has the design's guard, if that has one. Code from before chains had an identity may lack it.
    /// </summary>
    internal virtual bool HasGuard => Identity is not null;

    /// <summary>The generated file's conversion of an output in counts to the user's unit; null if there is none to call.</summary>
    internal virtual Func<double, double>? ToUnits => null;

    public static FilterTarget Open(FilterDesign design, TargetOptions options) => options.Name.ToLowerInvariant() switch
    {
        "reference" => new ReferenceTarget(design),
        KernelTarget.Word => new KernelTarget(design),
        "hosted" => new HostedTarget(design, options.Source ?? SourceFile.Write(design)),
        "nanoclr" => new NanoClrTarget(design, options.Source ?? SourceFile.Write(design), NanoClr.Find()),
        "c" => new CTarget(design, options.Source ?? HeaderFile.Write(design), CCompiler.Find(Environment.GetEnvironmentVariable)),
        ['s', 'e', 'r', 'i', 'a', 'l', ':', _, ..] => new SerialTarget(
            new BoardConnection(new PortLine(options.Name["serial:".Length..], options.BaudRate)), options.Load ? design : null),
        ['u', 's', 'b', ':', _, ..] => throw new RefusalException(
            "Target usb:PORT can only verify, because the board's own USB socket carries nothing to the board. "
            + "Use an adapter and serial:PORT, or another target.", "target"),
        _ => throw new RefusalException(
            $"Unknown target {Quoted(options.Name)}. Did you mean "
                + $"'{Nearest(options.Name, ["reference", "kernel", "hosted", "nanoclr", "c", "serial:PORT", "usb:PORT"])}'? "
                + "The targets are reference, kernel, hosted, nanoclr, c, serial:PORT and usb:PORT.", "target"),
    };

    /// <summary>Runs the signals in order, and gives each one's output in counts.</summary>
    /// <param name="stimuli">The signals.</param>
    /// <param name="advanced">Told of each batch of samples done; it may throw to cancel.</param>
    public abstract IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null);

    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>The same, with the filter's properties where they are wanted and this target can read them.</summary>
    internal virtual IEnumerable<FilterTrace> Follow(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) =>
        Run(stimuli, advanced).Select(output => new FilterTrace(output));

    /// <summary>Takes the fraction bits off a trace's outputs.</summary>
    private protected static FilterTrace InCounts(FilterTrace trace, int fractionBits)
    {
        double scale = Math.ScaleB(1, -fractionBits);
        for (int n = 0; n < trace.Output.Length && fractionBits != 0; n++)
        {
            trace.Output[n] *= scale;
        }

        return trace;
    }

    /// <summary><see cref="Run"/>, for a target that has its own <see cref="Follow"/>.</summary>
    private protected IEnumerable<double[]> Outputs(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced) =>
        Follow(stimuli, advanced).Select(trace => trace.Output);

    protected virtual void Dispose(bool disposing)
    {
    }
}
