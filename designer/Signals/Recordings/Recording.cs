using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings.Text;

namespace NanoIir.Signals.Recordings;

/// <summary>One sample, with its time as the file has it.</summary>
/// <param name="Value">In the recording's own units.</param>
/// <param name="Time">In the time column's own unit; seconds for a clock time; NaN if there is no such column.</param>
/// <param name="TimeText">The time's text, where a number would not keep it.</param>
public readonly record struct Sample(double Value, double Time = double.NaN, string? TimeText = null);

/// <summary>One column of a recording, read from start to end in constant memory.</summary>
public abstract class Recording : IDisposable
{
    /// <summary>The most samples that are ever held in memory at once.</summary>
    public const int MaxSamplesInMemory = 30_000_000;

    private readonly PeekedStream _stream;

    private protected Recording(PeekedStream stream, string name) => (_stream, Name) = (stream, name);

    /// <summary>The file's name, for messages.</summary>
    public string Name { get; }

    public string ColumnName { get; protected set; } = "";

    /// <summary>The columns that could have been chosen.</summary>
    public IReadOnlyList<string> Columns { get; protected set; } = [];

    /// <summary>The time column's name, or null if there is none.</summary>
    public string? TimeName { get; protected set; }

    public double? SampleRateHz { get; protected set; }

    /// <summary>What was chosen, known as soon as the file is open.</summary>
    public List<string> Choices { get; } = [];

    /// <summary>What was skipped or is amiss, complete once the file has been read.</summary>
    public abstract IEnumerable<string> Findings { get; }

    /// <summary>How much has been read, from 0 to 1; null for a pipe.</summary>
    public double? Fraction => _stream.Fraction;

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static Recording Open(string path, ReadOptions options) =>
        path == "-" ? Open(Console.OpenStandardInput(), "standard input", options) : Open(InputFile.Open(path), $"'{path}'", options);

    public static Recording Open(Stream stream, string name, ReadOptions options)
    {
        try
        {
            var peeked = new PeekedStream(stream);
            Recording recording = WavRecording.Recognises(peeked.Start)
                ? new WavRecording(peeked, name, options)
                : new TextRecording(peeked, name, options);
            if (options.SampleRateHz is { } given)
            {
                recording.Choices.Add(
                    recording.SampleRateHz is null ? $"Sample rate {Hz(given)}, as given." : $"Using {Hz(given)} instead, as given.");
                recording.SampleRateHz = given;
            }

            return recording;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Fills the buffer, unless the recording ends first, and returns the number of samples.</summary>
    public abstract int Read(Span<Sample> buffer);

    /// <summary>The values from here to the end.</summary>
    public double[] ReadAll(CancellationToken cancellation = default)
    {
        var values = new List<double>();
        var buffer = new Sample[4096];
        for (int count; (count = Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            RefuseIfTooLong(values.Count + count);
            values.AddRange(buffer.Take(count).Select(sample => sample.Value));
        }

        return [.. values];
    }

    /// <summary>Refuses a recording that cannot be held in memory.</summary>
    public void RefuseIfTooLong(long samples)
    {
        if (samples > MaxSamplesInMemory)
        {
            throw new RefusalException(
                $"{Name} has more than {Counted(MaxSamplesInMemory, "sample")}, the most that can be held in memory. Use a part of it.");
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The place of the column that the user named, among names that are null where a column holds no numbers.</summary>
    protected int Find(string wanted, IReadOnlyList<string?> names)
    {
        static string Fold(string name) =>
            string.Concat(name.Normalize(System.Text.NormalizationForm.FormKC).Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
        int[] Where(Func<string, bool> test) => [.. Enumerable.Range(0, names.Count).Where(i => names[i] is { } name && test(name))];
        int[] found = Where(name => Fold(name) == Fold(wanted));
        found = found.Length > 1 && Where(name => name == wanted) is { Length: 1 } exact ? exact : found;
        found = found.Length > 0 ? found : Where(name => Fold(Heading.WithoutUnit(name)) == Fold(wanted));
        if (found.Length == 0 && int.TryParse(wanted, out int number) && number >= 1 && number <= names.Count
            && names[number - 1] is not null)
        {
            return number - 1;
        }

        string all = string.Join(", ", Where(_ => true).Take(20).Select(i => $"{i + 1} {Quoted(names[i]!)}"));
        return found.Length == 1 ? found[0] : throw new RefusalException(
            $"{Name} has {(found.Length == 0 ? "no" : "more than one")} column of numbers {Quoted(wanted)}. "
            + $"Give --column a name or number from: {all}.", "column");
    }
}
