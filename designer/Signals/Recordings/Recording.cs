using NanoIir.Signals.Files;
using NanoIir.Signals.Layouts;

namespace NanoIir.Signals.Recordings;

/// <summary>One sample, with its time as the file has it.</summary>
/// <param name="Value">In the recording's own units.</param>
/// <param name="Time">In the time column's own unit; seconds for a clock time; NaN if there is no such column.</param>
/// <param name="TimeText">The time's text, where a number would not keep it.</param>
public readonly record struct Sample(double Value, double Time = double.NaN, string? TimeText = null);

/// <summary>The chosen columns of a recording, read from start to end in constant memory.</summary>
public abstract class Recording : IDisposable
{
    /// <summary>The most samples that are ever held in memory at once.</summary>
    public const int MaxSamplesInMemory = 30_000_000;

    private readonly PeekedStream _stream;
    private double[] _held = [];
    private bool _hasHeld;

    private protected Recording(PeekedStream stream, string name) => (_stream, Name, ShortName) = (stream, name, name);

    /// <summary>The file's name, for messages.</summary>
    public string Name { get; }

    /// <summary>The first of the chosen columns, which is the one that <see cref="Read(Span{Sample})"/> gives.</summary>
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

    /// <summary>The name without its folders, for titles.</summary>
    internal string ShortName { get; private set; }

    /// <summary>Every column of numbers, clocks and counters included.</summary>
    internal IReadOnlyList<Column> AllColumns { get; private set; } = [];

    /// <summary>The chosen columns.</summary>
    internal IReadOnlyList<Column> Channels { get; private set; } = [];

    /// <summary>What the file allows the rate to be, unless the user has given it.</summary>
    internal RateHint? RateHint { get; private protected set; }

    /// <summary>The finding that missing readings were not passed on as such, if they were not.</summary>
    private protected IEnumerable<string> StandIns => _hasHeld ? ["The value before stands in for a missing one."] : [];

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static Recording Open(string path, ReadOptions options)
    {
        if (path == "-")
        {
            return Open(Console.OpenStandardInput(), "standard input", options);
        }

        Recording recording = Open(InputFile.Open(path), $"'{path}'", options);
        recording.ShortName = $"'{Path.GetFileName(path)}'";
        return recording;
    }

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

            recording.Skip(options.Skip);
            return recording;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Fills the buffer, unless the recording ends first, and returns the number of samples. Here and in the other
    /// public methods, the value before stands in for a missing reading.
    /// </summary>
    public abstract int Read(Span<Sample> buffer);

    /// <summary>The first chosen column's values from here to the end.</summary>
    public double[] ReadAll(CancellationToken cancellation = default) =>
        ReadColumns(1, keepsMissing: false, cancellation)[0];

    /// <summary>Each chosen column's values from here to the end.</summary>
    public double[][] ReadAllColumns(CancellationToken cancellation = default) =>
        ReadColumns(Channels.Count, keepsMissing: false, cancellation);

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

    /// <summary>Each chosen column's readings from here to the end, with NaN for one that is missing.</summary>
    internal double[][] ReadReadings(CancellationToken cancellation = default) =>
        ReadColumns(Channels.Count, keepsMissing: true, cancellation);

    /// <summary>
    /// Fills a block, unless the recording ends first, and returns the number of samples in each channel. A missing
    /// reading is NaN.
    /// </summary>
    /// <param name="first">Takes the first channel, with the times.</param>
    /// <param name="others">An array for each further channel, or none.</param>
    internal abstract int Read(Span<Sample> first, double[][] others);

    /// <summary>The same, but the value before stands in for a missing reading.</summary>
    internal int ReadHeld(Span<Sample> first, double[][] others)
    {
        int count = Read(first, others);
        for (int i = 0; i < count; i++)
        {
            first[i] = first[i] with { Value = Held(0, first[i].Value) };
            for (int other = 0; other < others.Length; other++)
            {
                others[other][i] = Held(other + 1, others[other][i]);
            }
        }

        return count;
    }

    private protected abstract bool IsAtEnd();

    private protected void Choose(IReadOnlyList<Column> columns, IReadOnlyList<Column> channels)
    {
        (AllColumns, Channels, ColumnName, _held) = (columns, channels, channels[0].Name, new double[channels.Count]);
        Columns = [.. columns.Where(column => column.Role < Role.Counter).Concat(channels).Select(column => column.Name).Distinct()];
    }

    private double Held(int channel, double reading)
    {
        _hasHeld |= double.IsNaN(reading);
        return double.IsNaN(reading) ? _held[channel] : _held[channel] = reading;
    }

    private void Skip(int samples)
    {
        var buffer = new Sample[Math.Clamp(samples, 0, 4096)];
        double[][] others = [.. Channels.Skip(1).Select(_ => new double[buffer.Length])];
        for (int left = samples; left > 0; left -= buffer.Length)
        {
            ReadHeld(buffer.AsSpan(0, Math.Min(left, buffer.Length)), others);
        }

        _hasHeld = false;
        if (samples > 0)
        {
            Choices.Add(IsAtEnd()
                ? throw new RefusalException($"{Name} has nothing after its first {Counted(samples, "sample")}. Set --skip lower.", "skip")
                : $"Dropped {Counted(samples, "sample")} at the start, as asked.");
        }
    }

    private double[][] ReadColumns(int channels, bool keepsMissing, CancellationToken cancellation)
    {
        const int BlockLength = 4096;
        List<double>[] values = [.. Enumerable.Range(0, channels).Select(_ => new List<double>())];
        var first = new Sample[BlockLength];
        double[][] others = [.. values.Skip(1).Select(_ => new double[BlockLength])];
        for (int count; (count = keepsMissing ? Read(first, others) : ReadHeld(first, others)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            RefuseIfTooLong((long)(values[0].Count + count) * channels);
            values[0].AddRange(first.Take(count).Select(sample => sample.Value));
            for (int other = 0; other < others.Length; other++)
            {
                values[other + 1].AddRange(others[other].AsSpan(0, count));
            }
        }

        return Array.ConvertAll(values, channel => channel.ToArray());
    }
}
