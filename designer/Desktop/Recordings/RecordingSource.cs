using NanoIir.Core.Designs;
using NanoIir.Harness.Filtering;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;

namespace NanoIir.Desktop.Recordings;

/// <summary>A recording after a filter, with what the filtering had to say.</summary>
internal sealed record Filtered(
    FilterDesign Design, FilterOptions Options, double SampleRateHz, double[] Output, Spectrum Before,
    Spectrum After, IReadOnlyList<string> Notes);

/// <summary>
/// One column of a file, read and analysed. It is filtered straight from the file, just as <c>nanoiir filter</c> does it.
/// </summary>
internal sealed class RecordingSource
{
    private readonly string _path;
    private readonly ReadOptions _options;

    public RecordingSource(string path, ReadOptions options, CancellationToken cancellation)
    {
        (_path, _options) = (path, options);
        using Recording recording = Open();
        Analysis = new(recording.ReadAll(cancellation), recording.SampleRateHz);
        Suggestion = new(Analysis);
        (Column, Columns, Notes) = (recording.ColumnName, recording.Columns, [.. recording.Choices, .. recording.Findings]);
    }

    public string Column { get; }

    public IReadOnlyList<string> Columns { get; }

    public IReadOnlyList<string> Notes { get; }

    public Analysis Analysis { get; }

    public Suggestion Suggestion { get; }

    public Filtered Through(FilterDesign design, FilterOptions options, CancellationToken cancellation)
    {
        using Recording recording = Open();
        using var filter = new RecordingFilter(design, recording, options);

        // A logger may have added to the file since it was read.
        double[] output = new double[Analysis.Samples.Length];
        int filled = 0;
        filter.Run((_, block) =>
        {
            cancellation.ThrowIfCancellationRequested();
            block = block[..Math.Min(block.Length, output.Length - filled)];
            block.CopyTo(output.AsSpan(filled));
            filled += block.Length;
        });
        if (filled < output.Length)
        {
            throw new RefusalException($"{recording.Name} has become shorter since it was read. Open it again.");
        }

        double rate = Analysis.SampleRateHz ?? design.Spec.SampleRateHz;
        return new(
            design, options, rate, output, Analysis.SampleRateHz is null ? new(Analysis.Samples, rate) : Analysis.Spectrum,
            new(output, rate), [.. filter.Choices, .. filter.Findings]);
    }

    public void WriteCsv(Filtered filtered, TextWriter writer)
    {
        using Recording recording = Open();
        using var filter = new RecordingFilter(filtered.Design, recording, filtered.Options);
        using var csv = new FilteredCsv(writer, recording.TimeName);
        filter.Run(csv.Write);
    }

    private Recording Open() => Recording.Open(InputFile.Open(_path), $"'{Path.GetFileName(_path)}'", _options);
}
