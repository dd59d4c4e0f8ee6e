using System.ComponentModel;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>One streamed sample of the first channel.</summary>
/// <param name="Number">Its place in time, in sample periods from the first one received; a jump is a gap.</param>
/// <param name="Raw">The ADC's counts.</param>
/// <param name="Filtered">The filter's output, in counts.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct StreamedSample(long Number, int Raw, double Filtered);

/// <summary>The host's end of the protocol. It owns the line, and is for one thread at a time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BoardConnection : IDisposable, IBoard
{
    /// <summary>The command line's way, which the window rewords.</summary>
    internal const string HowToUseUsb = "give --usb to capture, or --target usb:PORT to verify";

    private readonly ISerialLine _line;
    private readonly FrameExchange _exchange;
    private SampleStream _stream = new();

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
                + $"and that this is the adapter's port. For the board's own USB socket, {HowToUseUsb}. "
                + PortLine.PortsInWords(), "port");
        }
    }

    public string LineName => _line.Name;

    public BoardIdentity Identity { get; private set; }

    /// <summary>Requests that had to be sent again.</summary>
    public long Retries => _exchange.Retries;

    TimeSpan IBoard.Patience => FrameExchange.Patience;

    IReadOnlyList<long> IBoard.Resets => [];

    /// <summary>Puts the test filter in its zero state, or settles it on a level.</summary>
    public void Reset(int? level) => Ask(Protocol.Reset, 0, frame => frame.Put(level ?? 0, level is null ? 0 : 4));

    /// <summary>Runs up to <see cref="Protocol.SamplesPerBlock"/> inputs through the test filter. The outputs are in counts.</summary>
    public double[] Filter(int[] inputs) => Outputs(
        Ask(Protocol.Filter, 8 * inputs.Length, frame => Array.ForEach(inputs, input => frame.Put(input, 4))), inputs.Length);

    /// <summary>
    /// Makes the board run a design until it is reset, or go back to its own filter if given null. This stops any stream.
    /// </summary>
    public void Load(FilterDesign? design)
    {
        if (design?.Spec.Chain.BeyondTable is { } block)
        {
            throw new RefusalException(
                $"A design with {block.Name} cannot be loaded for a trial, which runs only a median and a cascade. "
                    + "Deploy it to the board.");
        }

        FilterInfo? filter = design is null ? null : BoardIdentity.Describe(design);
        if (Identity.IsFirstRelease && filter is { MedianLength: > 0 } or { InputIsReal: true })
        {
            throw new RefusalException(
                $"{this.Subject()} has an earlier release's firmware, which cannot run a filter with "
                + $"{(filter.MedianLength > 0 ? "a spike median" : "real-valued input")}. Deploy the firmware of this release to it.");
        }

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

        Ask(Protocol.UseTable, 0, filter is null ? null : frame =>
        {
            frame.Put(table.Length, 2);
            filter.Write(frame);
            if (!Identity.IsFirstRelease)
            {
                filter.WriteExtension(frame);
            }
        });
        Identity = Identify();
    }

    public BoardCounters ReadCounters(bool clear = false)
    {
        Frame reply = Ask(Protocol.Counters, 40, frame => frame.Put(clear ? 1 : 0, 1));
        var counters = new BoardCounters(reply.Take(8), reply.Take(8), reply.Take(8), reply.Take(8), reply.Take(8));
        return reply.Remaining >= 16 ? counters with { Failed = reply.Take(8), Restarts = reply.Take(8) } : counters;
    }

    public void StartStream()
    {
        _stream = new();
        _exchange.Unasked = frame => _stream.Add(frame, Identity);
        Ask(Protocol.Stream, 0, frame => frame.Put(Protocol.EveryChannel, 1));
    }

    public void StopStream()
    {
        _exchange.Unasked = null;
        Ask(Protocol.Stream, 0, frame => frame.Put(0, 1));
    }

    /// <summary>The samples that have arrived, waiting up to the timeout for some.</summary>
    public StreamedSample[] ReadSamples(TimeSpan timeout) =>
        [.. ReadRows(timeout).Select(row => new StreamedSample(row.Number, (int)row.Raw[0], row.Filtered[0]))];

    SampleRow[] IBoard.ReadRows(TimeSpan timeout) => ReadRows(timeout);

    public void Dispose() => _line.Dispose();

    /// <summary>As <see cref="Reset"/>, for a filter whose input is real.</summary>
    internal void ResetReal(double level) => Ask(Protocol.Reset, 0, frame => frame.Put(BitConverter.DoubleToInt64Bits(level), 8));

    /// <summary>As <see cref="Filter"/>, for a filter whose input is real.</summary>
    internal double[] FilterReal(double[] inputs)
    {
        void Put(Frame frame) => Array.ForEach(inputs, input => frame.Put(BitConverter.DoubleToInt64Bits(input), 8));
        return Outputs(Ask(Protocol.FilterReal, 8 * inputs.Length, Put), inputs.Length);
    }

    private double[] Outputs(Frame reply, int count) => [.. Enumerable.Range(0, count).Select(_ =>
        Math.ScaleB(BitConverter.Int64BitsToDouble(reply.Take(8)), -Identity.Filter.OutputFractionBits))];

    private SampleRow[] ReadRows(TimeSpan timeout)
    {
        if (_stream.IsEmpty && Guarded(() => _exchange.Receive(timeout)) is { } frame && SampleStream.Carries(frame))
        {
            _stream.Add(frame, Identity);
        }

        return _stream.Take();
    }

    private BoardIdentity Identify() => BoardIdentity.Read(Ask(Protocol.Identify, 1), LineName);

    private Frame Ask(byte type, int replyLength, Action<Frame>? payload = null)
    {
        Frame reply = Guarded(() => _exchange.Ask(type, payload))
            ?? throw this.Lost($"it has not answered for {Duration(FrameExchange.Patience.TotalSeconds)}");
        return reply.Type != Protocol.Refused && reply.PayloadLength >= replyLength
            ? reply
            : throw new RefusalException(
                $"{this.Subject()} refused request {type}. Deploy the firmware of this release to it.")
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
            throw this.Lost(gone.Message.TrimEnd('.'));
        }
    }
}
