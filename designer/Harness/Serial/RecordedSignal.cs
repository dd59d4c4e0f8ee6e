using NanoIir.Harness.Filtering;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Serial;

/// <summary>A recording played over and over at the simulated ADC's pin, at its own rate.</summary>
public sealed class RecordedSignal
{
    private const int AdcMax = 4095;

    private readonly double[] _counts;
    private readonly double _rateHz;

    /// <param name="recording">It is read to its end.</param>
    /// <param name="boardRateHz">The rate to take if the recording gives none.</param>
    /// <param name="mapping">From its units to counts; if null, a recording that is not in 12-bit counts is stretched over
    /// most of the ADC's range.</param>
    public RecordedSignal(Recording recording, double boardRateHz, CountsMapping? mapping)
    {
        double[] values = recording.ReadAll();
        (double low, double high) = (values.Min(), values.Max());
        if (mapping is null && !(low >= 0 && high <= AdcMax && values.All(double.IsInteger)))
        {
            double perUnit = high > low ? 0.8 * AdcMax / (high - low) : 1;
            mapping = new(perUnit, (AdcMax - (perUnit * (low + high))) / 2);
            Notes.Add(
                $"The recording is not in 12-bit counts, "
                + $"so it is played as if with --counts-per-unit {Show(perUnit)} --counts-offset {Show(mapping.Offset)}.");
        }

        _counts = mapping is null ? values : Array.ConvertAll(values, value => (value * mapping.PerUnit) + mapping.Offset);
        _rateHz = recording.SampleRateHz ?? boardRateHz;
        Notes.Add(
            $"Playing {Counted(values.Length, "sample")} at {Hz(_rateHz)}, over and over; the board samples them at {Hz(boardRateHz)}.");
    }

    public List<string> Notes { get; } = [];

    /// <summary>The counts at a time in seconds. Each sample is held for its period.</summary>
    public double CountsAt(double seconds) => _counts[(long)(seconds * _rateHz % _counts.Length)];
}
