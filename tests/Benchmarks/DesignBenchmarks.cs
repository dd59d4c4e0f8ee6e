using BenchmarkDotNet.Attributes;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Benchmarks;

/// <summary>From a specification to sections and every plotted curve.</summary>
public class DesignBenchmarks
{
    public double SampleRateHz { get; } = 1000;

    /// <summary>The yardstick. It does less: expanded polynomials, no sections, no analog or time curves.</summary>
    [Benchmark(Baseline = true, Description = "NWaves Butterworth 12")]
    public double[] Peer()
    {
        NWaves.Filters.Base.TransferFunction filter = new NWaves.Filters.Butterworth.LowPassFilter(100 / SampleRateHz, 12).Tf;
        return [.. filter.FrequencyResponse(4096).Magnitude, .. filter.GroupDelay(4096), .. filter.ImpulseResponse()];
    }

    [Benchmark(Description = "Butterworth 12")]
    public DesignCurves Butterworth() => Curves(("order", "12"), ("cutoff", "100"));

    [Benchmark(Description = "Butterworth 12 from edges")]
    public DesignCurves FromEdges() => Curves(("pass", "100"), ("stop", "180"), ("ripple", "1"), ("atten", "60"));

    [Benchmark(Description = "Bessel 12")]
    public DesignCurves Bessel() => Curves(("family", "bessel"), ("order", "12"), ("cutoff", "100"));

    [Benchmark(Description = "Elliptic band-pass 12")]
    public DesignCurves Elliptic() =>
        Curves(("family", "elliptic"), ("type", "bandpass"), ("order", "12"), ("cutoff", "50,150"), ("ripple", "0.5"), ("atten", "80"));

    [Benchmark(Description = "Impulse invariance 12")]
    public DesignCurves Impulse() => Curves(("method", "impulse"), ("order", "12"), ("cutoff", "100"));

    [Benchmark(Description = "Impulse invariance 12 from edges")]
    public DesignCurves ImpulseFromEdges() =>
        Curves(("method", "impulse"), ("pass", "100"), ("stop", "190"), ("ripple", "1"), ("atten", "60"));

    [Benchmark(Description = "Impulse invariance 40")]
    public DesignCurves Impulse40() => Curves(("method", "impulse"), ("order", "40"), ("cutoff", "100"));

    [Benchmark(Description = "Impulse invariance 40, fc/fs 0.0001")]
    public DesignCurves Impulse40Slow() => Curves(("method", "impulse"), ("order", "40"), ("cutoff", "0.1"));

    [Benchmark(Description = "Impulse invariance band-pass 40")]
    public DesignCurves ImpulseBand40() => Curves(("method", "impulse"), ("type", "bandpass"), ("order", "40"), ("cutoff", "50,150"));

    [Benchmark(Description = "Impulse invariance band-pass 40, fc/fs 0.0001")]
    public DesignCurves ImpulseBand40Slow() => Curves(("method", "impulse"), ("type", "bandpass"), ("order", "40"), ("cutoff", "0.1,0.2"));

    private DesignCurves Curves(params (string Key, string Value)[] options) =>
        new(new Workings(new FilterSpec(SpecDocument.Of([("fs", $"{SampleRateHz}"), .. options]))));
}
