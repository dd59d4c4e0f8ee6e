using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>What the user has said of a recording.</summary>
/// <param name="Measures">What the sensor measures.</param>
/// <param name="Goal">Or else what is wanted of it.</param>
/// <param name="SettleSeconds">How soon after a step the value must be steady.</param>
/// <param name="Despike">The median's length, or 1 for none.</param>
internal sealed record Wishes(
    Quantity? Measures = null, Goal Goal = Goal.Auto, double? SettleSeconds = null, int? Despike = null);

/// <summary>A specification while it is put together for some channels, with what it assumes.</summary>
internal sealed class Draft(IReadOnlyList<Analysis> channels, Quantity row, Wishes wishes)
{
    public IReadOnlyList<Analysis> Channels => channels;

    public Quantity Row => row;

    public Wishes Wishes => wishes;

    /// <summary>The channels share their rate, so this one words frequencies and times for all.</summary>
    public Analysis First => channels[0];

    public double Rate => First.Rate;

    public Goal Goal { get; set; } = row.Goal;

    public SpecTable Whole { get; private set; } = SpecTable.Empty;

    public List<SpecTable> Stages { get; } = [];

    public List<string> Assumptions { get; } = [];

    public InputFacts Input { get; } = new(channels, row.IsScale);

    /// <summary>Every channel's tones that are not hum, strongest first.</summary>
    public Tone[] OwnTones => [.. channels.SelectMany(channel => channel.OwnTones).OrderByDescending(tone => tone.Amplitude)];

    /// <summary>Sets the median, unless the user has chosen another, and returns its delay in samples.</summary>
    public int SetMedian(int length)
    {
        int delay = Math.Max(0, wishes.Despike ?? length) / 2;
        Set("despike", delay > 0 ? Exact(wishes.Despike ?? length) : null);
        if (delay == 0 && channels.FirstOrDefault(found => found.StartsBadly) is { } bad)
        {
            Assumptions.Add($"The first reading is bad. Set --skip to {bad.Spikes[0].Length}, and drop it in use too.");
        }

        bool Passes(Analysis found) => found.Spikes.Any(spike => spike.Index > 0 && spike.Length > delay);
        if (wishes.Despike is null && channels.FirstOrDefault(Passes) is { } spiky)
        {
            Assumptions.Add($"Spikes such as the {AnalysisFacts.LargestSpike(spiky)} may pass. A median for them "
                + "would erase an impact, distort the signal or be too slow. To have one even so, set --despike.");
        }

        return delay;
    }

    /// <summary>Sets the keys of the input. They have no valid range, since no recording shows one.</summary>
    public void DescribeInput()
    {
        static string? Text(Interval? range) => range is var (low, high) ? $"{Exact(low)}:{Exact(high)}" : null;
        bool wraps = Input.Turn is not null && row.Goal != Goal.Wave;
        Set("fs", First.SampleRateHz is null ? null : Exact(Rate));
        Set("unit", Input.Unit);
        Set("invalid", Input.Invalid is [] ? null : string.Join(',', Input.Invalid.Select(Exact)));
        Set("wraps", wraps ? Text(Input.Turn) : null);
        Set("input-range", wraps ? null : Text(Input.Range), "Widen this to all that the sensor can give.");
    }

    /// <summary>A frequency to two digits, as a SPEC takes it: in Hz, or in pi form if the rate is unknown.</summary>
    public string Edge(double hz) => First.SampleRateHz is null ? Show(2 * hz, 2) + "pi" : Show(hz, 2);

    public void Set(string key, string? value, string? comment = null) =>
        Whole = comment is null || value is null
            ? Whole.With(key, value)
            : Whole.With(key, value).WithComment(comment, key);

    public void AddStage(string comment, params (string Key, string? Value)[] entries) =>
        Stages.Add(entries.Aggregate(SpecTable.Empty.WithComment(comment), (table, entry) => table.With(entry.Key, entry.Value)));
}
