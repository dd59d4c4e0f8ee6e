using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>What a board says of itself.</summary>
public sealed record BoardIdentity(FilterInfo Filter, bool SelfTestPassed, bool RunsTrial, bool IsSimulated, int HighestRateHz)
{
    public string Description =>
        (IsSimulated ? "the simulated board" : "the board") + (RunsTrial ? ", with a filter loaded for a trial," : "");

    public IEnumerable<string> Warnings => new[]
    {
        SelfTestPassed ? null : "The board failed its self-test: its filter does not give the designer's reference outputs.",
        Filter.SampleRateHz > HighestRateHz
            ? $"The board can hold about {Hz(HighestRateHz)} and the filter needs {Hz(Filter.SampleRateHz)}, so samples will be missed."
            : null,
    }.OfType<string>();
}

/// <summary>A board's counters, since boot or since they were cleared.</summary>
public sealed record BoardCounters(long Taken, long Late, long Missed, long Clipped, long BadFrames);

/// <summary>One streamed sample.</summary>
/// <param name="Number">Its place in time, in sample periods from the first one received; a jump is a gap.</param>
/// <param name="Raw">The ADC's counts.</param>
/// <param name="Filtered">The filter's output, in counts.</param>
public readonly record struct StreamedSample(long Number, int Raw, double Filtered);

/// <summary>The host's end of the protocol. It owns the line, and is for one thread at a time.</summary>
public sealed class BoardConnection : IDisposable
{
    private readonly ISerialLine _line;
    private readonly FrameExchange _exchange;
    private readonly List<StreamedSample> _streamed = [];
    private int? _nextOnBoard;
    private long _next;

    /// <exception cref="RefusalException">No board answers, or it speaks another version.</exception>
    public BoardConnection(ISerialLine line)
    {
        (_line, _exchange) = (line, new(line));
        try
        {
            Identity = Identify();
            StopStream();
        }
        catch (RefusalException refusal)
        {
            line.Dispose();
            throw !refusal.IsMiss ? refusal : new RefusalException(
                $"No board answers on '{line.Name}'. "
                + "Check that the firmware is running, that TX and RX are crossed, that the baud rates agree, "
                + $"and that this is the adapter's port and not the board's own USB socket. {PortLine.PortsInWords()}", "port");
        }
    }

    public string LineName => _line.Name;

    public BoardIdentity Identity { get; private set; }

    /// <summary>Requests that had to be sent again.</summary>
    public long Retries => _exchange.Retries;

    /// <summary>Puts the test filter in its zero state, or settles it on a level.</summary>
    public void Reset(int? level) => Ask(Protocol.Reset, 0, frame => frame.Put(level ?? 0, level is null ? 0 : 4));

    /// <summary>Runs up to <see cref="Protocol.SamplesPerBlock"/> inputs through the test filter. The outputs are in counts.</summary>
    public double[] Filter(int[] inputs)
    {
        Frame reply = Ask(Protocol.Filter, 8 * inputs.Length, frame => Array.ForEach(inputs, input => frame.Put(input, 4)));
        return [.. inputs.Select(_ => Math.ScaleB(BitConverter.Int64BitsToDouble(reply.Take(8)), -Identity.Filter.OutputFractionBits))];
    }

    /// <summary>
    /// Makes the board run a design until it is reset, or go back to its own filter if given null. This stops any stream.
    /// </summary>
    public void Load(FilterDesign? design)
    {
        long[] table = design?.Rounded.ToTable() ?? [];
        int offset = 0;
        foreach (long[] part in table.Chunk((Frame.MaxPayload - 2) / 8))
        {
            Ask(Protocol.LoadTable, 0, frame =>
            {
                frame.Put(offset, 2);
                Array.ForEach(part, entry => frame.Put(entry, 8));
            });
            offset += part.Length;
        }

        Ask(Protocol.UseTable, 0, design is null ? null : frame =>
        {
            frame.Put(table.Length, 2);
            InputRange range = design.Spec.InputRange;
            new FilterInfo(
                design.Fingerprint, design.Rounded.Format.Word(), design.Spec.SampleRateHz, range.Min, range.Max,
                design.Rounded.OutputFractionBits, design.Rounded.OutputBits).Write(frame);
        });
        Identity = Identify();
    }

    public BoardCounters ReadCounters(bool clear = false)
    {
        Frame reply = Ask(Protocol.Counters, 40, frame => frame.Put(clear ? 1 : 0, 1));
        return new(reply.Take(8), reply.Take(8), reply.Take(8), reply.Take(8), reply.Take(8));
    }

    public void StartStream()
    {
        (_nextOnBoard, _next, _exchange.Unasked) = (null, 0, Unpack);
        _streamed.Clear();
        Ask(Protocol.Stream, 0, frame => frame.Put(1, 1));
    }

    public void StopStream()
    {
        _exchange.Unasked = null;
        Ask(Protocol.Stream, 0, frame => frame.Put(0, 1));
    }

    /// <summary>The samples that have arrived, waiting up to the timeout for some.</summary>
    public StreamedSample[] ReadSamples(TimeSpan timeout)
    {
        if (_streamed.Count == 0 && Guarded(() => _exchange.Receive(timeout)) is { Type: Protocol.Samples } frame)
        {
            Unpack(frame);
        }

        StreamedSample[] samples = [.. _streamed];
        _streamed.Clear();
        return samples;
    }

    public void Dispose() => _line.Dispose();

    private BoardIdentity Identify()
    {
        Frame reply = Ask(Protocol.Identify, 1);
        long version = reply.Take(1) & 0xFF;
        if (version != Protocol.Version || reply.Remaining < 5 + FilterInfo.WireLength)
        {
            throw new RefusalException(
                $"The board on '{LineName}' speaks protocol version {version}, "
                + $"and this release speaks {Protocol.Version}. Update NanoIir.");
        }

        (long flags, int highest) = (reply.Take(1), (int)reply.Take(4));
        return new(
            FilterInfo.Read(reply),
            (flags & Protocol.SelfTestPassed) != 0,
            (flags & Protocol.RunsTrial) != 0,
            (flags & Protocol.IsSimulated) != 0,
            highest);
    }

    // The board's sample number wraps at 32 bits, so only its difference is used. A frame from the past is a double.
    private void Unpack(Frame frame)
    {
        int first = frame.Remaining >= 4 ? (int)frame.Take(4) : 0, jump = unchecked(first - (_nextOnBoard ?? first));
        if (jump < 0 || frame.Remaining < 6)
        {
            return;
        }

        (_next, _nextOnBoard) = (_next + jump, unchecked(first + (frame.Remaining / 6)));
        while (frame.Remaining >= 6)
        {
            _streamed.Add(new(_next++, (int)frame.Take(2), Math.ScaleB(frame.Take(4), -Identity.Filter.StreamFractionBits)));
        }
    }

    private Frame Ask(byte type, int replyLength, Action<Frame>? payload = null)
    {
        Frame reply = Guarded(() => _exchange.Ask(type, payload))
            ?? throw Lost($"it has not answered for {Duration(FrameExchange.Patience.TotalSeconds)}");
        return reply.Type != Protocol.Refused && reply.PayloadLength >= replyLength
            ? reply
            : throw new RefusalException(
                $"The board on '{LineName}' refused request {type}. Deploy the firmware of this release to it.")
            { IsMiss = true };
    }

    private Frame? Guarded(Func<Frame?> work)
    {
        try
        {
            return work();
        }
        catch (IOException gone)
        {
            throw Lost(gone.Message.TrimEnd('.'));
        }
    }

    internal RefusalException Lost(string cause) =>
        new($"The board on '{LineName}' was lost: {cause}. Check the cable and the power.") { IsMiss = true };
}
