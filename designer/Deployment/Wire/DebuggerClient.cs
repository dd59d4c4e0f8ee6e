using static NanoIir.Deployment.Wire.Packet;

namespace NanoIir.Deployment.Wire;

/// <summary>What can be asked of the debugger in nanoFramework's firmware.</summary>
internal sealed class DebuggerClient(BoardLink link)
{
    private const int Tries = 3;
    private const uint FromHost = 0x10002, FromBootloader = 0x10001, Stopped = 0x80000000, Succeeded = 1;

    private static readonly TimeSpan RequestTime = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A board that has lost a byte waits 5 s for it, and takes the next request for the rest of the last.
    /// </summary>
    private static readonly TimeSpan WriteTime = TimeSpan.FromSeconds(3);

    /// <summary>An ESP32 erases its whole area, of megabytes, however little is asked.</summary>
    private static readonly TimeSpan EraseTime = TimeSpan.FromSeconds(15);

    private int _packetSize = LargestPayload;

    /// <summary>The most that one write carries, after its address and length.</summary>
    public int LargestWrite => _packetSize - (2 * sizeof(uint));

    /// <summary>Whether a debugger answers. From then until a reset the board sends its console in packets.</summary>
    public bool Ping(TimeSpan timeout)
    {
        if (link.Exchange(WireCommand.Ping, Numbers(FromHost, 0), timeout)?.Payload is not { Length: >= 8 } reply)
        {
            return false;
        }

        if (NumberAt(reply, 0) == FromBootloader)
        {
            throw new RefusalException(
                $"The board on '{link.Port}' is in nanoFramework's bootloader. Reset it, or update its "
                + "firmware with nanoff.");
        }

        // The flags' second byte starts with a code for the largest packet: 1 for 1,024 bytes, and one more for each
        // halving.
        _packetSize = (reply[5] & 0xF) is >= 1 and <= 4 and int code ? LargestPayload >> (code - 1) : LargestPayload;
        return true;
    }

    public FirmwareName Identify() => Fact("asked for its name", WireCommand.Target, [], BoardReplies.Name)[0];

    public List<NativeAssembly> NativeAssemblies()
    {
        const string Step = "asked for its assemblies";
        const uint List = 8, Count = 9;
        int count = Fact(Step, WireCommand.Capabilities, Numbers(Count), BoardReplies.Count)[0];
        List<NativeAssembly> found = [];
        while (found.Count < count)
        {
            int rows = Math.Clamp(_packetSize / BoardReplies.NativeSize, 1, count - found.Count);
            byte[] request = Numbers(List | ((uint)found.Count << 16) | ((uint)rows << 24));
            found.AddRange(Fact(Step, WireCommand.Capabilities, request, reply => BoardReplies.Natives(reply, rows)));
        }

        return found;
    }

    /// <summary>The first run of adjoining ranges that take a program; null if the map has none.</summary>
    public DeploymentArea? DeploymentArea()
    {
        DeploymentArea? area = null;
        foreach (DeploymentArea range in Fact("asked for its flash map", WireCommand.FlashMap, [], BoardReplies.Areas))
        {
            area ??= range with { Size = 0 };
            if (range.Start == area.Start + area.Size)
            {
                area = area with { Size = area.Size + range.Size };
            }
        }

        return area;
    }

    /// <summary>The board agrees at once, and its program stops some time later.</summary>
    public void Stop() =>
        Ask("asked to stop its program", WireCommand.ChangeConditions, Numbers(Stopped, 0), RequestTime);

    /// <summary>Whether the board says that it has erased.</summary>
    public bool Erase(uint address, int length) =>
        IsSuccess(Ask("erasing", WireCommand.Erase, Numbers(address, (uint)length), EraseTime, tries: 2));

    /// <summary>Whether the board says that it has written. It says so of damaged bytes too.</summary>
    public bool Write(uint address, ReadOnlySpan<byte> bytes) =>
        IsSuccess(Ask("writing", WireCommand.Write, [.. Numbers(address, (uint)bytes.Length), .. bytes], WriteTime));

    /// <summary>The CRC of the flash. An ESP32 starts at its area's beginning, whatever the address.</summary>
    public uint? Check(uint address, int length)
    {
        Packet reply = Ask("checking what was written", WireCommand.Check, Numbers(address, (uint)length), WriteTime);
        return reply.Payload.Length >= sizeof(uint) ? NumberAt(reply.Payload, 0) : null;
    }

    /// <summary>
    /// Restarts the interpreter alone, which then waits to be told to go. Only in this way does a board tell why it
    /// will not start a program: after a reset it is silent.
    /// </summary>
    public void Restart()
    {
        const uint InterpreterOnly = 2, AndWait = 4;
        TimeSpan bootTime = TimeSpan.FromSeconds(5);
        byte[] how = Numbers(InterpreterOnly | AndWait);
        int before = link.Starts;
        bool HasStarted() => link.Starts > before;
        for (int i = 0; i < Tries && !HasStarted(); i++)
        {
            // The old interpreter still answers for a moment, and would take the order to go that is meant for the new
            // one.
            if (link.Exchange(WireCommand.Restart, how, RequestTime, HasStarted) is not null)
            {
                link.Listen(bootTime, HasStarted);
                return;
            }
        }

        if (!HasStarted())
        {
            throw Silent("restarting");
        }
    }

    public void Go()
    {
        Ask("starting", WireCommand.Ping, Numbers(FromHost, 0), RequestTime);
        Ask("starting", WireCommand.ChangeConditions, Numbers(0, Stopped), RequestTime);
    }

    private static bool IsSuccess(Packet reply) => reply.Payload.Length >= 4 && NumberAt(reply.Payload, 0) == Succeeded;

    /// <summary>
    /// An answer that is acted on. Where no CRC vouches for it, it must mean the same twice. Its bytes may differ,
    /// since a board pads a name with whatever its memory held.
    /// </summary>
    private T[] Fact<T>(string step, WireCommand command, byte[] payload, Func<byte[], T[]?> read)
    {
        List<T[]> heard = [];
        for (int i = 0; i <= Tries; i++)
        {
            Packet reply = Ask(step, command, payload, RequestTime);
            if ((reply.Flags & Refused) != 0 || read(reply.Payload) is not { } meaning)
            {
                continue;
            }

            if (reply.HasCrcs || heard.Any(earlier => earlier.SequenceEqual(meaning)))
            {
                return meaning;
            }

            heard.Add(meaning);
        }

        throw link.Lost($"gives no usable answer when {step}. Its cable may be bad, or its firmware too old");
    }

    private Packet Ask(string step, WireCommand command, byte[] payload, TimeSpan timeout, int tries = Tries)
    {
        for (int i = 0; i < tries; i++)
        {
            if (link.Exchange(command, payload, timeout) is { } reply)
            {
                return reply;
            }
        }

        throw Silent(step);
    }

    private RefusalException Silent(string step) =>
        link.Lost($"fell silent when {step}. Check its cable and its power, and reset it");
}
