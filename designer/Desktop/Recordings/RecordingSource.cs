using NanoIir.Core.Designs;
using NanoIir.Harness.Filtering;
using NanoIir.Reports.Pages;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Events;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>A recording's channels after a filter, with what the filtering had to say.</summary>
internal sealed record Filtered(
    FilterDesign Design, FilterOptions Options, IReadOnlyList<Benefit> Channels, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// Each channel after the kept design; none if there is no such design, or it cannot take the recording.
    /// </summary>
    public IReadOnlyList<KeptOutput> Kept { get; init; } = [];
}

/// <summary>
/// The chosen columns of a file, read and analysed. They are filtered straight from the file, just as <c>nanoiir filter</c> does it.
/// </summary>
internal sealed class RecordingSource
{
    private readonly string _path;
    private readonly ReadOptions _options;

    public RecordingSource(string path, ReadOptions options, CancellationToken cancellation)
    {
        (_path, _options) = (path, options);
        using Recording recording = Open();
        Study = Study.Of(recording, cancellation);
        (Columns, Notes) = (recording.Columns, [.. recording.Choices, .. recording.Findings]);
    }

    /// <summary>Those that could have been chosen.</summary>
    public IReadOnlyList<string> Columns { get; }

    public IReadOnlyList<string> Notes { get; }

    public Study Study { get; }

    /// <summary>The first channel.</summary>
    public Analysis Analysis => Study.Channels[0];

    public Filtered Through(FilterDesign design, FilterOptions options, CancellationToken cancellation)
    {
        (List<Block> blocks, string[] notes) = Run(design, options, cancellation);
        Benefit[] channels = [.. Study.Channels.Select((recorded, channel) =>
            Comparison.Of(recorded, design.Ideal, options, blocks, channel))];
        return new(design, options, channels, notes);
    }

    /// <summary>
    /// Adds what an earlier design gives, under the present one's calibration, so that the two share an axis.
    /// </summary>
    public Filtered Beside(Filtered present, FilterDesign kept, CancellationToken cancellation)
    {
        try
        {
            List<Block> blocks = Run(kept, present.Options, cancellation).Blocks;
            KeptOutput Output(Benefit benefit, int channel)
            {
                double[] after = [.. blocks.SelectMany(block => block.Outputs[channel]).Take(benefit.After.Length)
                    .Select(output => present.Design.Spec.Calibration?.ToUnits(output) ?? output)];
                return new(
                    kept.Ideal, after, new(Bridging.Of(benefit.Beside(after), double.IsFinite), benefit.Before.Rate));
            }

            return present with { Kept = [.. present.Channels.Select(Output)] };
        }
        catch (RefusalException refusal)
        {
            return present with { Notes = [$"The kept design is not drawn. {refusal.Message}", .. present.Notes] };
        }
    }

    /// <summary>A design that cannot take the recording still gets its report, which says why.</summary>
    public RecordingPart ForReport(FilterDesign design, FilterOptions options)
    {
        string name = Path.GetFileName(_path);
        try
        {
            Filtered filtered = Through(design, options, CancellationToken.None);
            return new(name, [.. Study.Names.Zip(filtered.Channels)], [.. Notes, .. filtered.Notes]);
        }
        catch (RefusalException refusal)
        {
            return new(name, [], [refusal.Message]);
        }
    }

    public void WriteCsv(Filtered filtered, TextWriter writer)
    {
        using Recording recording = Open();
        using var filter = new RecordingFilter(filtered.Design, recording, filtered.Options);
        using FilteredCsv csv = filter.NewCsv(writer);
        foreach (Block block in filter.Filtered())
        {
            csv.Write(block);
        }
    }

    private (List<Block> Blocks, string[] Notes) Run(
        FilterDesign design, FilterOptions options, CancellationToken cancellation)
    {
        using Recording recording = Open();
        using var filter = new RecordingFilter(design, recording, options);

        List<Block> blocks = [];
        foreach (Block block in filter.Filtered())
        {
            cancellation.ThrowIfCancellationRequested();
            blocks.Add(block);
        }

        // A logger may have added to the file since it was read, which does no harm.
        int length = blocks.Where(block => block.Inputs.Length == Study.Channels.Count).Sum(block => block.Length);
        if (length < Study.Channels[0].Samples.Length)
        {
            throw new RefusalException($"{recording.Name} has changed since it was read. Open it again.");
        }

        return (blocks, [.. filter.Choices, .. filter.Findings]);
    }

    private Recording Open() => Recording.Open(InputFile.Open(_path), $"'{Path.GetFileName(_path)}'", _options);
}
