using NanoIir.Core.Designs;
using NanoIir.Harness.Filtering;
using NanoIir.Reports.Pages;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Cli.Commands;

/// <summary>The file that <c>filter --plot</c> draws. It keeps only the start of a long recording, so that memory stays bounded.</summary>
internal sealed class BeforeAndAfter(string path) : IDisposable
{
    /// <summary>Over all channels.</summary>
    private const int MostSamples = 1 << 20;

    private readonly bool _isPicture = Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".png" => true,
        ".html" or ".htm" => false,
        _ => throw new RefusalException($"The plot {Quoted(path)} is of no kind that can be drawn. End its name with .html or .png."),
    };

    private readonly List<Block> _blocks = [];
    private OutputFile? _file;
    private long _keptRows;
    private bool _isCut;

    /// <summary>What the plot leaves out, and its verdicts. They are complete once it is drawn.</summary>
    public List<string> Notes { get; } = [];

    public void Add(Block block)
    {
        _file ??= new(path);
        _isCut |= (_keptRows + block.Length) * block.Inputs.Length > MostSamples;
        if (!_isCut)
        {
            _blocks.Add(block);
            _keptRows += block.Length;
        }
    }

    public void Draw(Recording recording, IdealFilter filter, FilterOptions options, IEnumerable<string> notes)
    {
        var study = Study.Of(recording,
            recording.Channels.Select((_, channel) => _blocks.SelectMany(block => block.Inputs[channel]).ToArray()));
        (string Name, Benefit Benefit)[] channels = [.. study.Names.Select((name, channel) =>
            (name, Comparison.Of(study.Channels[channel], filter, options, _blocks, channel)))];
        Notes.AddRange(_isCut ? [$"The plot shows the first {Counted(_keptRows, "sample")}."] : []);
        Notes.AddRange(options.TareAtSeconds is null ? [] : ["The plot shows the value before the tare."]);
        if (_isPicture && channels.Length > BenefitPicture.MostChannels)
        {
            Notes.Add($"The picture shows the first {BenefitPicture.MostChannels} columns. A plot as .html shows all.");
        }

        _file?.Write(_isPicture
            ? BenefitPicture.Png(channels, filter)
            : System.Text.Encoding.UTF8.GetBytes(RecordingPages.BenefitPage(recording, filter, channels, [.. notes, .. Notes])));
        Notes.AddRange(channels.Select(channel => (channels.Length > 1 ? $"{channel.Name}: " : "") + channel.Benefit.Summary));
    }

    public void Commit() => _file?.Commit();

    public void Dispose() => _file?.Dispose();
}
