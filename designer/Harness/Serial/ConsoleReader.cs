using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>
/// Finds frames in what comes from a board's console: lines of Base64 among boot messages and the user's own text. Once
/// a debugger has spoken to the board, that text comes in the debugger's packets, which are taken off here.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="show">Takes the text between the frames.</param>
internal sealed class ConsoleReader(ISerialLine line, Action<string>? show = null)
{
    /// <summary>After its marker, a packet's header has two checksums, the command, sequence numbers, flags and the size.</summary>
    private const int HeaderRest = 24, CommandAt = 8, SizeAt = 20, TextCommand = 1, LongestPacket = 1024;

    /// <summary>Anything longer is neither a frame nor a message of the firmware's.</summary>
    private const int LongestLine = 1024;

    private readonly byte[] _buffer = new byte[4096];
    private readonly List<byte> _text = [];
    private readonly Queue<Frame> _frames = [];
    private readonly FrameParser _parser = new();

    /// <summary>The header that is being read, if one is.</summary>
    private List<byte>? _header;
    private int _toSkip;

    public long Bytes { get; private set; }

    /// <summary>Lines that began as a frame does, and were damaged.</summary>
    public long BadFrames { get; private set; }

    /// <summary>Whether the app has printed its summary, which it does with or without frames.</summary>
    public bool HasHeardApp { get; private set; }

    /// <summary>The next good frame; null if none comes in time.</summary>
    public Frame? Receive(TimeSpan timeout)
    {
        for (var clock = Stopwatch.StartNew(); _frames.Count == 0 && clock.Elapsed < timeout;)
        {
            int count = line.Read(_buffer, 0, _buffer.Length, timeout - clock.Elapsed + TimeSpan.FromMilliseconds(1));
            Bytes += count;
            foreach (byte value in _buffer.AsSpan(0, count))
            {
                Add(value);
            }
        }

        return _frames.TryDequeue(out Frame? frame) ? frame : null;
    }

    private void Add(byte value)
    {
        if (_toSkip > 0)
        {
            _toSkip--;
        }
        else if (_header is not null)
        {
            AddToHeader(_header, value);
        }
        else if (value == 0 && EndsWithMarker())
        {
            _text.RemoveRange(_text.Count - "NFPKTV1".Length, "NFPKTV1".Length);
            _header = [];
        }
        else if (value is (byte)'\n' or (byte)Protocol.LineMark || _text.Count >= LongestLine)
        {
            EndLine(Encoding.Latin1.GetString(CollectionsMarshal.AsSpan(_text)), endsLine: value == '\n');
            _text.Clear();
            _text.Add(value);
        }
        else
        {
            _text.Add(value);
        }
    }

    // The second marker is that of the ping at boot.
    private bool EndsWithMarker() =>
        CollectionsMarshal.AsSpan(_text).EndsWith("NFPKTV1"u8) || CollectionsMarshal.AsSpan(_text).EndsWith("NFDBGV1"u8);

    private void AddToHeader(List<byte> header, byte value)
    {
        header.Add(value);
        if (header.Count == HeaderRest)
        {
            // Text goes on as if there were no packet. A damaged header costs at most a few lines, whose checksums then fail.
            ReadOnlySpan<byte> bytes = CollectionsMarshal.AsSpan(header);
            uint command = BinaryPrimitives.ReadUInt32LittleEndian(bytes[CommandAt..]);
            uint size = BinaryPrimitives.ReadUInt32LittleEndian(bytes[SizeAt..]);
            _toSkip = command != TextCommand && size <= LongestPacket ? (int)size : 0;
            _header = null;
        }
    }

    private void EndLine(string text, bool endsLine)
    {
        HasHeardApp |= text.Contains("# NanoIir filter ", StringComparison.Ordinal);

        // In Base64 the sync byte is always a 'p'.
        if (text is not [Protocol.LineMark, 'p', ..])
        {
            string shown = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(text)).Trim('\r', '\n');
            show?.Invoke(endsLine && shown.Length > 0 ? shown + "\n" : shown);
            return;
        }

        var frame = new Frame();
        _parser.Clear();
        if (Convert.TryFromBase64String(text[1..], _parser.Buffer, out int length))
        {
            _parser.Added(length);
        }

        if (_parser.Next(frame))
        {
            _frames.Enqueue(frame);
        }
        else
        {
            BadFrames++;
        }
    }
}
