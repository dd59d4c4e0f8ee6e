using MathNet.Numerics.Statistics;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;
using NanoIir.Signals.Spectra;

namespace NanoIir.Desktop.Recordings;

/// <summary>
/// Makes a calibration from the levels at which a recording rests, once the user says what two of them were.
/// </summary>
internal sealed partial class Calibrator(SpecHistory history) : ObservableObject
{
    private const int MostLevels = 6;

    /// <summary>Readings that differ by less than so many times the noise are of the same load.</summary>
    private const double SameWithinNoises = 3;

    /// <summary>Enough samples for their median to outlast the bounce after a step.</summary>
    private const int FirstSamples = 21;

    private Analysis? _found;
    private (double Reading, Field Value)[] _levels = [];

    /// <summary>One for each level and one for the unit; none if the recording has too few levels.</summary>
    public IReadOnlyList<Field> Fields { get; private set; } = [];

    public bool IsOffered => Fields is not [] && !history.IsBlank;

    [ObservableProperty]
    public partial string? Problem { get; private set; }

    public void Offer(Analysis? found)
    {
        if (found != _found)
        {
            _found = found;
            _levels = found is null
                ? []
                : [.. Stays(found).Take(MostLevels).Select((stay, index) => Ask(found, stay, index))];
            Field unit =
                new(new("level-unit", "Their unit", "", "The unit of the true values, such as g"), _ => Problem = null);
            (Fields, Problem) = (_levels.Length < 2 ? [] : [.. _levels.Select(level => level.Value), unit], null);
        }

        OnPropertyChanged("");
    }

    /// <summary>The first stay at each level, in order of time.</summary>
    private static List<(int Start, double Level)> Stays(Analysis found)
    {
        int[] starts = [0, .. found.Steps.Select(step => step.Index + step.Reach)];
        int[] ends = [.. found.Steps.Select(step => step.Index - step.Reach), found.Despiked.Length];
        bool AreSame(double one, double other) => Math.Abs(one - other) <= SameWithinNoises * found.NoiseRms;
        List<(int Start, double Level)> stays = [];
        foreach ((int start, int end) in starts.Zip(ends).Where(stay => stay.Second > stay.First))
        {
            // A slow pour is no step, so a stay may end at another level than it began.
            double first = found.Despiked[start..Math.Min(end, start + FirstSamples)].Median();
            double level =
                found.Despiked[start..end].Where(reading => AreSame(reading, first)).DefaultIfEmpty(first).Average();
            if (!stays.Exists(stay => AreSame(stay.Level, level)))
            {
                stays.Add((start, found.AreWholeNumbers ? Math.Round(level) : level));
            }
        }

        return stays;
    }

    private (double, Field) Ask(Analysis found, (int Start, double Level) stay, int index)
    {
        string when = stay.Start == 0 ? "at the start" : $"from {found.Moment(stay.Start)}";
        var key = new SpecKey(
            $"level-{index + 1}", $"{found.Amount(stay.Level, 7)} was", "", $"The true value {when}, if you know it");
        return (stay.Level, new(key, _ => Problem = null) { Placeholder = when });
    }

    [RelayCommand]
    private void Apply()
    {
        try
        {
            string[] points = [.. _levels.Where(level => level.Value.Value is not null)
                .Select(level =>
                    $"{Show(level.Reading, 7)}:{Exact(SpecValue.Number("calibration", level.Value.Value!))}")];
            string text = points.Length >= 2
                ? string.Join(',', points)
                : throw new RefusalException("Give the true value of two levels or more.");
            _ = Calibration.Parse(text);
            history.Edit(Adoption.Calibrated(history.Document, text, Fields[^1].Value));
        }
        catch (RefusalException refusal)
        {
            Problem = FieldNames.In(refusal.Message);
        }
    }
}
