namespace NanoIir.Core.Sections;

/// <summary>The unrounded cascade, run in double precision in Direct Form II transposed.</summary>
/// <param name="sections">The sections, first to last.</param>
public sealed class ReferenceFilter(IReadOnlyList<Section> sections)
{
    private const int SamplesPerFlush = 64;

    private readonly Section[] _sections = [.. sections];
    private readonly double[] _state = new double[2 * sections.Count];
    private int _sinceFlush;

    /// <summary>Settles as if this input had always been there.</summary>
    public void Reset(double input)
    {
        for (int k = 0; k < _sections.Length; k++)
        {
            Section s = _sections[k];
            double y = input * s.DcGain;
            (_state[2 * k], _state[(2 * k) + 1], input) = (y - (s.B0 * input), (s.B2 * input) - (s.A2 * y), y);
        }
    }

    /// <summary>Filters samples in place, carrying the state on to the next call.</summary>
    public void Process(Span<double> samples)
    {
        foreach (ref double sample in samples)
        {
            sample = Step(sample);
        }
    }

    /// <summary>Filters one sample.</summary>
    internal double Step(double x)
    {
        for (int k = 0; k < _sections.Length; k++)
        {
            x = Step(_sections[k], x, ref _state[2 * k], ref _state[(2 * k) + 1]);
        }

        if (++_sinceFlush == SamplesPerFlush)
        {
            _sinceFlush = 0;
            FlushTiny(_state);
        }

        return x;
    }

    internal static double Step(in Section s, double x, ref double s1, ref double s2)
    {
        double y = (s.B0 * x) + s1;
        s1 = (s.B1 * x) - (s.A1 * y) + s2;
        s2 = (s.B2 * x) - (s.A2 * y);
        return y;
    }

    /// <summary>A state that has died away would otherwise linger in subnormal numbers, which are a hundred times slower.</summary>
    internal static void FlushTiny(double[] state)
    {
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = Math.Abs(state[i]) < 1e-250 ? 0 : state[i];
        }
    }
}
