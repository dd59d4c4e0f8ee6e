namespace NanoIir.Core.Sections;

/// <summary>The median of the latest few samples, found by sorting them. A new one starts from zeros.</summary>
/// <param name="length">An odd number of samples; 0 for a median that changes nothing.</param>
internal sealed class RunningMedian(int length)
{
    private readonly double[] _window = new double[length], _sorted = new double[length];
    private int _oldest;

    /// <summary>The level for a steady start: the median of the first window, so that one bad first reading does no harm.</summary>
    public static double StartLevel(ReadOnlySpan<double> first, int length)
    {
        double[] window = first[..Math.Min(first.Length, Math.Max(1, length))].ToArray();
        Array.Sort(window);
        return window.Length == 0 ? 0 : window[window.Length / 2];
    }

    /// <summary>A whole signal, after settling on a level.</summary>
    public static double[] Of(int length, double level, IEnumerable<double> signal)
    {
        double[] samples = [.. signal];
        var median = new RunningMedian(length);
        median.Reset(level);
        median.Process(samples);
        return samples;
    }

    public void Reset(double level)
    {
        Array.Fill(_window, level);
        Array.Fill(_sorted, level);
    }

    /// <summary>Filters samples in place, carrying the window on to the next call.</summary>
    public void Process(Span<double> samples)
    {
        for (int n = 0; n < samples.Length && length > 0; n++)
        {
            samples[n] = Step(samples[n]);
        }
    }

    /// <summary>The new sample takes the oldest one's place in the sorted window, and slides to its own.</summary>
    public double Step(double sample)
    {
        int place = _sorted.AsSpan().IndexOf(_window[_oldest]);
        for (; place > 0 && _sorted[place - 1] > sample; place--)
        {
            _sorted[place] = _sorted[place - 1];
        }

        for (; place < length - 1 && _sorted[place + 1] < sample; place++)
        {
            _sorted[place] = _sorted[place + 1];
        }

        _sorted[place] = _window[_oldest] = sample;
        _oldest = _oldest + 1 == length ? 0 : _oldest + 1;
        return _sorted[length / 2];
    }
}
