using System.Buffers.Binary;
using System.Text;
using NanoIir.Signals.Files;
using NanoIir.Signals.Layouts;
using NAudio.Codecs;
using NAudio.Wave;

namespace NanoIir.Signals.Recordings;

/// <summary>
/// The channels of a WAV file, as the integers or floats that it stores. The chunks are walked here because NAudio's
/// reader takes neither a pipe nor a big-endian file.
/// </summary>
internal sealed class WavRecording : Recording
{
    private const int MaxChannels = 1024;

    private readonly Stream _stream;
    private readonly bool _bigEndian;
    private readonly WaveFormatEncoding _encoding;
    private readonly int _frameBytes, _sampleBytes, _unusedBits;
    private readonly Tally _notFinite = new(
        "The reading at # is missing: it is NaN or infinite", "# readings are missing: they are NaN or infinite",
        "sample");
    private readonly byte[] _bytes;
    private readonly bool _lengthKnown;
    private long _remaining, _count;
    private bool _hasRunOut;

    public WavRecording(PeekedStream stream, string name, ReadOptions options)
        : base(stream, name)
    {
        (_stream, _bigEndian) = (stream, stream.Start.StartsWith("RIFX"u8));
        string form = Encoding.ASCII.GetString(Take(12), 8, 4);
        if (form != "WAVE")
        {
            throw new RefusalException($"{name} is a RIFF file of kind {Quoted(form)}, not a WAV recording.");
        }

        byte[]? format = null;
        long? longLength = null;
        for (byte[] header = Take(8); ; header = Take(8))
        {
            long size = Number(header, 4, 4);
            if (header.AsSpan().StartsWith("data"u8))
            {
                // A recorder that was cut off, or wrote to a pipe, leaves the length at zero or at its largest.
                size = size == uint.MaxValue ? longLength ?? 0 : size;
                (_lengthKnown, _remaining) = size is > 0 and not (>= 0x7FFFF000 and <= int.MaxValue)
                    ? (true, size)
                    : (false, long.MaxValue);
                break;
            }

            byte[] body = Take((int)Math.Min(size, 40));
            for (long left = size - body.Length + (size % 2); left > 0; left -= 1 << 16)
            {
                Take((int)Math.Min(left, 1 << 16));
            }

            format = header.AsSpan().StartsWith("fmt "u8) && size >= 16 ? body : format;
            longLength = header.AsSpan().StartsWith("ds64"u8) && size >= 16 ? Number(body, 8, 8) : longLength;
        }

        if (format is null)
        {
            throw Damaged("it has no format chunk before its data");
        }

        bool extensible = Number(format, 0, 2) == (int)WaveFormatEncoding.Extensible && format.Length == 40;
        _encoding = (WaveFormatEncoding)(extensible ? Number(format, 24, 4) & 0xFFFF : Number(format, 0, 2));
        (int channels, long rate, _frameBytes) = ((int)Number(format, 2, 2), Number(format, 4, 4), (int)Number(format, 12, 2));
        int bits = (int)(extensible && Number(format, 18, 2) > 0 ? Number(format, 18, 2) : Number(format, 14, 2));
        if (_encoding is not (WaveFormatEncoding.Pcm or WaveFormatEncoding.IeeeFloat or WaveFormatEncoding.MuLaw or WaveFormatEncoding.ALaw))
        {
            throw new RefusalException($"{name} is a compressed WAV file (format {_encoding}). Convert it to PCM or float.");
        }

        _sampleBytes = channels is > 0 and <= MaxChannels && _frameBytes % channels == 0 ? _frameBytes / channels : 0;
        _unusedBits = (8 * _sampleBytes) - bits;
        bool fits = _encoding switch
        {
            WaveFormatEncoding.Pcm => _sampleBytes is >= 1 and <= 8,
            WaveFormatEncoding.IeeeFloat =>
            _sampleBytes is 4 or 8,
            _ => _sampleBytes == 1
        };
        if (!fits || rate == 0 || bits == 0 || _unusedBits < 0)
        {
            throw Damaged($"its format says {channels} channels of {bits} bits in {_frameBytes} bytes at {rate} Hz");
        }

        string[][] sides = channels == 2 ? [["left"], ["right"]] : [];
        Column[] columns = [.. Enumerable.Range(1, channels).Select(number =>
            new Column($"channel {number}", number) { Aliases = sides.ElementAtOrDefault(number - 1) ?? [] })];
        Choose(columns, options.Column is { } wanted ? ColumnChoice.Several(wanted, columns, name) : [columns[0]]);
        (SampleRateHz, _bytes) = (rate, new byte[_frameBytes * Math.Max(1, (1 << 16) / _frameBytes)]);
        string kind = _encoding switch
        {
            WaveFormatEncoding.Pcm => $"{bits}-bit PCM, read as {(_sampleBytes == 1 ? "unsigned" : "signed")} counts",
            WaveFormatEncoding.IeeeFloat => $"{bits}-bit float",
            _ => $"{_encoding}, expanded to 16-bit counts",
        };
        Choices.Add($"WAV, {kind}. Using {string.Join(", ", Channels.Select(channel => channel.Name))} of {channels}.");
        Choices.Add($"Sample rate {Hz(rate)}, from the header.");
    }

    public override IEnumerable<string> Findings =>
        [.. _notFinite.Report(), .. StandIns, .. _lengthKnown && _remaining >= _frameBytes
            ? [$"The file is cut short: its header promises {Counted(_remaining / _frameBytes, "more sample")}."]
            : Array.Empty<string>()];

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("RIFF"u8) || start.StartsWith("RIFX"u8) || start.StartsWith("RF64"u8) || start.StartsWith("BW64"u8);

    public override int Read(Span<Sample> buffer) => ReadHeld(buffer, []);

    internal override int Read(Span<Sample> first, double[][] others)
    {
        int filled = 0;
        for (int frames = 1; frames > 0 && filled < first.Length;)
        {
            int wanted = (int)Math.Min(Math.Min(_bytes.Length, (long)(first.Length - filled) * _frameBytes), _remaining);
            frames = _stream.ReadAtLeast(_bytes.AsSpan(0, wanted), wanted, throwOnEndOfStream: false) / _frameBytes;
            _remaining -= frames * _frameBytes;
            for (int i = 0; i < frames; i++)
            {
                _count++;
                first[filled] = new(ValueOf(0, i));
                for (int other = 0; other < others.Length; other++)
                {
                    others[other][filled] = ValueOf(other + 1, i);
                }

                filled++;
            }
        }

        _hasRunOut |= filled < first.Length;
        return _count > 0 ? filled : throw new RefusalException($"{Name} holds no samples.");
    }

    private protected override bool IsAtEnd() => _remaining < _frameBytes || _hasRunOut || Fraction == 1;

    private double ValueOf(int channel, int frame)
    {
        double value = Decode((frame * _frameBytes) + (Channels[channel].Slot.Place * _sampleBytes));
        if (Math.Abs(value) < 1e150)
        {
            return value;
        }

        _notFinite.Add(_count);
        return double.NaN;
    }

    private double Decode(int at)
    {
        long raw = Number(_bytes, at, _sampleBytes);
        return _encoding switch
        {
            WaveFormatEncoding.MuLaw => MuLawDecoder.MuLawToLinearSample((byte)raw),
            WaveFormatEncoding.ALaw => ALawDecoder.ALawToLinearSample((byte)raw),
            WaveFormatEncoding.IeeeFloat => _sampleBytes == 4
                ? BitConverter.Int32BitsToSingle((int)raw)
                : BitConverter.Int64BitsToDouble(raw),

            // Bits below the stated depth should be zero; any that are not are kept, as a fraction of a count.
            _ => Math.ScaleB(_sampleBytes == 1 ? raw : (raw << (64 - (8 * _sampleBytes))) >> (64 - (8 * _sampleBytes)), -_unusedBits),
        };
    }

    private long Number(byte[] bytes, int at, int count)
    {
        Span<byte> eight = stackalloc byte[8];
        bytes.AsSpan(at, count).CopyTo(_bigEndian ? eight[(8 - count)..] : eight);
        return _bigEndian ? BinaryPrimitives.ReadInt64BigEndian(eight) : BinaryPrimitives.ReadInt64LittleEndian(eight);
    }

    private byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        return _stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
            ? bytes
            : throw Damaged("it ends before its data begins");
    }

    private RefusalException Damaged(string cause) => new($"{Name} is a damaged WAV file: {cause}. Export it again.");
}
