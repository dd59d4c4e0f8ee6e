using NanoIir.Core.Designs;
using NanoIir.Harness.Filtering;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>A recording's channels after a filter, with what the filtering had to say.</summary>
internal sealed record Filtered(FilterDesign Design, FilterOptions Options, IReadOnlyList<Benefit> Channels, IReadOnlyList<string> Notes);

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
        using Recording recording = Open();
        using var filter = new RecordingFilter(design, recording, options);

        List<Block> blocks = [];
        foreach (Block block in filter.Filtered())
        {
            cancellation.ThrowIfCancellationRequested();
            blocks.Add(block);
        }

        // A logger may have added to the file since it was read, which does no harm.
        if (blocks.Where(block => block.Inputs.Length == Study.Channels.Count).Sum(block => block.Length) < Study.Channels[0].Samples.Length)
        {
            throw new RefusalException($"{recording.Name} has changed since it was read. Open it again.");
        }

        Benefit[] channels = [.. Study.Channels.Select((recorded, channel) => Comparison.Of(recorded, design.Ideal, options, blocks, channel))];
        return new(design, options, channels, [.. filter.Choices, .. filter.Findings]);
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

    private Recording Open() => Recording.Open(InputFile.Open(_path), $"'{Path.GetFileName(_path)}'", _options);
}
