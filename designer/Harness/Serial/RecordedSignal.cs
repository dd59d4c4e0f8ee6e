using System.ComponentModel;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Link;
using NanoIir.Harness.Filtering;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Serial;

/// <summary>A recording played over and over into the simulated board, at its own rate.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RecordedSignal
{
    private const int AdcMax = 4095;

    /// <summary>The share of the ADC's range that a recording in other units is stretched over.</summary>
    private const double Stretch = 0.8;

    /// <summary>A recording is in the design's own units if at most this share of it, its spikes say, is outside the input range.</summary>
    private const double MostOutside = 0.25;

    private readonly double[][] _columns;
    private readonly double _rateHz;
    private readonly bool _bypassesAdc;

    /// <param name="recording">It is read to its end.</param>
    /// <param name="boardRateHz">The rate to take if the recording gives none.</param>
    /// <param name="mapping">From its units to counts; if null, a recording that is not in 12-bit counts is stretched over
    /// most of the ADC's range.</param>
    public RecordedSignal(Recording recording, double boardRateHz, CountsMapping? mapping)
        : this([recording.ReadAll()], recording.SampleRateHz, boardRateHz, null, mapping)
    {
    }

    /// <summary>With no mapping, a recording in the design's own units is played as it is, as if from a sensor that is not the ADC.</summary>
    internal RecordedSignal(double[][] columns, double? rateHz, FilterDesign design, CountsMapping? mapping)
        : this(columns, rateHz, design.Spec.SampleRateHz, BoardIdentity.Describe(design), mapping)
    {
    }

    private RecordedSignal(double[][] columns, double? rateHz, double boardRateHz, FilterInfo? filter, CountsMapping? mapping)
    {
        IEnumerable<double> values = columns.SelectMany(column => column);
        (double low, double high, bool isWhole) = (values.Min(), values.Max(), values.All(double.IsInteger));
        bool suitsAdc = low >= 0 && high <= AdcMax && isWhole && filter is not { InputIsReal: true };
        _bypassesAdc = mapping is null && !suitsAdc && filter is not null && (isWhole || filter.InputIsReal)
            && values.Count(value => value < filter.InputLow || value > filter.InputHigh) <= MostOutside * values.Count();
        if (mapping is null && !suitsAdc && !_bypassesAdc)
        {
            double perUnit = high > low ? Stretch * AdcMax / (high - low) : 1;
            mapping = new(perUnit, (AdcMax - (perUnit * (low + high))) / 2);
            Notes.Add($"The recording is not in the design's counts, so it is stretched over the ADC's range: "
                + $"{Show(perUnit)} counts per unit, with an offset of {Show(mapping.Offset)}.");
        }

        _columns = mapping is null
            ? columns
            : Array.ConvertAll(columns, column => Array.ConvertAll(column, mapping.ToCounts));
        _rateHz = rateHz ?? boardRateHz;
        Notes.Add(
            $"Playing {Counted(columns[0].Length, "sample")} at {Hz(_rateHz)}, over and over; the board samples them at {Hz(boardRateHz)}.");
    }

    public List<string> Notes { get; } = [];

    /// <summary>The columns go to the channels in order, and begin again if there are more channels.</summary>
    internal SimulatedInput Input => new((channel, seconds) => At(_columns[channel % _columns.Length], seconds), _bypassesAdc);

    /// <summary>The counts at a time in seconds. Each sample is held for its period.</summary>
    public double CountsAt(double seconds) => At(_columns[0], seconds);

    private double At(double[] column, double seconds) => column[(long)(seconds * _rateHz % column.Length)];
}
