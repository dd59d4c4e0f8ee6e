using System.ComponentModel;
using System.Runtime.CompilerServices;
using NanoIir.Signals.Recordings;

// The namespace is the released one. The folder is above Files, since this knows of samples.
namespace NanoIir.Signals.Files;

/// <summary>
/// A filtered recording as CSV: the recording's own time column if it has one, then each channel's input and output,
/// and any further columns that the design has. A cell is empty where there is no number.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FilteredCsv : IDisposable
{
    private readonly TextWriter _writer;
    private readonly bool _hasTime;
    private readonly char[] _row;

    public FilteredCsv(TextWriter writer, string? timeName)
        : this(writer, timeName, [""], further: [])
    {
    }

    /// <summary>With several channels, each heading ends in the channel's name.</summary>
    internal FilteredCsv(TextWriter writer, string? timeName, IReadOnlyList<string> channels, string[] further)
    {
        string[] kinds = ["input", "output", .. further];
        string[] names = [.. channels.SelectMany(channel => kinds.Select(kind => channels.Count == 1 ? kind : $"{kind}_{channel}"))];
        (_writer, _hasTime, _row) = (writer, timeName is not null, new char[(names.Length + 1) * (NumberText.MostCharacters + 1)]);
        string[] time = timeName is null ? [] : [names.Contains(timeName.Trim()) ? "time" : timeName];
        new CsvOutput(writer, [.. time, .. names]).Dispose();
    }

    public long Rows { get; private set; }

    public void Write(ReadOnlySpan<Sample> input, ReadOnlySpan<double> output)
    {
        Sample[] samples = input.ToArray();
        Write(new Block(samples, [Array.ConvertAll(samples, sample => sample.Value)]) { Outputs = [output.ToArray()] });
    }

    public void Dispose() => _writer.Flush();

    [MethodImpl(PerRow.Optimised)]
    internal void Write(Block block)
    {
        double[][][] kinds = block.Values is [] ? [block.Inputs, block.Outputs] : [block.Inputs, block.Outputs, block.Values];
        double[][] columns = [.. block.Inputs.SelectMany((_, channel) =>
            kinds.Select(kind => kind[channel]).Concat(block.Marks.ElementAtOrDefault(channel) ?? []))];
        for (int row = 0; row < block.Length; row++)
        {
            int used = 0;
            if (_hasTime)
            {
                used = WriteTime(block.First[row]);
                _row[used++] = ',';
            }

            foreach (double[] column in columns)
            {
                used += double.IsNaN(column[row]) ? 0 : NumberText.Write(column[row], _row.AsSpan(used));
                _row[used++] = ',';
            }

            _writer.WriteLine(_row.AsSpan(0, used - 1));
        }

        Rows += block.Length;
    }

    // A time's text has been read as a clock, so a comma is the only thing in it that CSV minds.
    [MethodImpl(PerRow.Optimised)]
    private int WriteTime(Sample sample)
    {
        if (sample.TimeText is not { } text)
        {
            return NumberText.Write(sample.Time, _row);
        }

        _writer.Write(text.Contains(',') ? $"\"{text}\"" : text);
        return 0;
    }
}
