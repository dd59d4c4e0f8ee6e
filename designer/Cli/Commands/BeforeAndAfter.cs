using NanoIir.Core.Designs;
using NanoIir.Reports.Pages;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;

namespace NanoIir.Cli.Commands;

/// <summary>The file that <c>filter --plot</c> draws. It keeps only the start of a long recording, so that memory stays bounded.</summary>
internal sealed class BeforeAndAfter(string path) : IDisposable
{
    private const int MostSamples = 1 << 20;

    private readonly bool _isPicture = Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".png" => true,
        ".html" or ".htm" => false,
        _ => throw new RefusalException($"The plot {Quoted(path)} is of no kind that can be drawn. End its name with .html or .png."),
    };

    private readonly List<double> _before = [], _after = [];
    private OutputFile? _file;
    private long _seen;

    public IEnumerable<string> Notes => _seen > MostSamples ? [$"The plot shows the first {Counted(MostSamples, "sample")}."] : [];

    public void Add(ReadOnlySpan<Sample> input, ReadOnlySpan<double> output)
    {
        _file ??= new(path);
        _seen += input.Length;
        for (int i = 0; i < input.Length && _before.Count < MostSamples; i++)
        {
            _before.Add(input[i].Value);
            _after.Add(output[i]);
        }
    }

    public void Draw(Recording recording, IdealFilter filter, IEnumerable<string> notes) => _file?.Write(_isPicture
        ? RecordingPages.BeforeAndAfterPng(recording, filter, [.. _before], [.. _after])
        : System.Text.Encoding.UTF8
            .GetBytes(RecordingPages.BeforeAndAfter(recording, filter, [.. _before], [.. _after], [.. notes, .. Notes])));

    public void Commit() => _file?.Commit();

    public void Dispose() => _file?.Dispose();
}
