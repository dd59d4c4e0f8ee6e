namespace NanoIir.Harness.Verification;

/// <summary>
/// A board's sample rate by this computer's clock. A sample can arrive late, by any amount if the computer is busy, but
/// never early. So the rate is the slope of the line that touches the arrivals from below: their lower convex hull,
/// half way through the time.
/// </summary>
internal sealed class ArrivalRate
{
    private readonly List<(long Number, double Seconds)> _hull = [];

    public int Arrivals { get; private set; }

    /// <summary>From the first arrival to the last.</summary>
    public double Seconds => _hull is [var first, .., var last] ? last.Seconds - first.Seconds : 0;

    /// <summary>NaN until two samples have arrived at different times.</summary>
    public double Hz
    {
        get
        {
            if (Seconds <= 0)
            {
                return double.NaN;
            }

            double middle = _hull[0].Seconds + (Seconds / 2);
            int after = _hull.FindIndex(point => point.Seconds > middle);
            return (_hull[after].Number - _hull[after - 1].Number) / (_hull[after].Seconds - _hull[after - 1].Seconds);
        }
    }

    /// <summary>Notes when a sample arrived. The numbers must rise.</summary>
    public void Add(long number, double seconds)
    {
        while (_hull is [.., var before, var last]
            && (last.Seconds - before.Seconds) * (number - before.Number)
                >= (seconds - before.Seconds) * (last.Number - before.Number))
        {
            _hull.RemoveAt(_hull.Count - 1);
        }

        _hull.Add((number, seconds));
        Arrivals++;
    }
}
