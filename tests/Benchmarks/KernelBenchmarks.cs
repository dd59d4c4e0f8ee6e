using BenchmarkDotNet.Attributes;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Generated;
using NanoIir.Harness.Compilation;
using NanoIir.Signals;
using NWaves.Filters.Base;
using NWaves.Filters.BiQuad;

namespace NanoIir.Benchmarks;

/// <summary>
/// The firmware's own generated filter, a sixth-order Butterworth low-pass in float, on desktop .NET. Times are per sample.
/// </summary>
public class KernelBenchmarks
{
    private const int Length = 4096;

    private readonly SensorFilter _generated = new();
    private readonly FilterChain _chain;
    private readonly float[] _input, _output = new float[Length];

    public KernelBenchmarks()
    {
        IdealFilter filter = new Workings(new FilterSpec(FirmwareSources.DefaultSpec)).Filter;
        _chain = new(filter.Sections.Select(s => new BiQuadFilter(s.B0, s.B1, s.B2, 1, s.A1, s.A2)));
        _input = Array.ConvertAll(TestSignals.Noise(filter.Spec.InputRange, Length), counts => (float)counts);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Length)]
    public void NWavesChain()
    {
        for (int i = 0; i < Length; i++)
        {
            _output[i] = _chain.Process(_input[i]);
        }
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public void GeneratedBySample()
    {
        for (int i = 0; i < Length; i++)
        {
            _output[i] = _generated.Process(_input[i]);
        }
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public void GeneratedByBlock()
    {
        _input.CopyTo(_output, 0);
        _generated.Process(_output, Length);
    }
}
