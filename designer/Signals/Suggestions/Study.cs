using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>A suggestion, designed and tried on the channels that it was made for.</summary>
internal sealed record Trial(Suggestion Suggestion, IdealFilter Filter, IReadOnlyList<Benefit> Benefits)
{
    /// <summary>What it took away from each channel.</summary>
    public IReadOnlyList<Losses> Losses { get; } = [.. Benefits.Select(benefit => new Losses(benefit, Filter))];
}

/// <summary>The chosen columns of a recording, read and analysed.</summary>
/// <param name="Names">The columns' names.</param>
/// <param name="Channels">What is in each.</param>
internal sealed record Study(IReadOnlyList<string> Names, IReadOnlyList<Analysis> Channels)
{
    private const int MostChoices = 3;

    public static Study Of(Recording recording, CancellationToken cancellation) =>
        Of(recording, recording.ReadReadings(cancellation));

    public static Study Of(Recording recording, IEnumerable<double[]> columns) => new(
        [.. recording.Channels.Select(channel => channel.Name)],
        [.. columns.Zip(recording.Channels, (samples, channel) => new Analysis(samples, recording.SampleRateHz) { Unit = channel.Unit })]);

    /// <summary>
    /// The suggestion, tried. The columns' names choose its row, unless the trial shows that they mislead.
    /// </summary>
    public Trial Suggest(Wishes wishes, CancellationToken cancellation)
    {
        if (wishes is { Measures: null, Goal: Goal.Auto }
            && Names.Zip(Channels, Quantity.Named).Distinct().ToList() is [{ } named]
            && (wishes.SettleSeconds is null || named.Settles))
        {
            Trial trial = Try(new(Channels, wishes with { Measures = named }, Names[0]), cancellation);
            bool keepsSwings = named is { Goal: Goal.Level, IsScale: false } && wishes.SettleSeconds is null;
            if (!keepsSwings || !trial.Losses.Any(losses => losses.IncludeSignal))
            {
                return trial;
            }
        }

        return Try(new(Channels, wishes), cancellation);
    }

    /// <summary>Where nothing says what is measured, the likely choices, each tried. Otherwise none.</summary>
    public IReadOnlyList<Trial> Choices(Trial offered, Wishes wishes, CancellationToken cancellation) =>
    [
        .. Quantity.LikelyIn(Channels[0]).Where(row => offered.Suggestion.Row.Goal == Goal.Auto)
            .Where((row, index) => index < MostChoices - 1 || row == Quantity.All[^1])
            .Select(row => Try(new(Channels, wishes with { Measures = row }), cancellation)),
    ];

    private static Trial Try(Suggestion suggestion, CancellationToken cancellation)
    {
        IdealFilter filter = new Workings(new FilterSpec(suggestion.Spec), cancellation).Filter;
        bool takesMissing = filter.Spec.InputIsReal || suggestion.Spec.Version >= 3;
        Benefit Through(Analysis found) => new(found, filter, takesMissing ? new(found.Readings) : null);
        return new(suggestion, filter, [.. suggestion.Channels.Select(Through)]);
    }
}
