using System.Buffers.Binary;
using System.Text;
using static NanoIir.Deployment.Wire.Packet;

namespace NanoIir.Deployment.Wire;

/// <summary>What can be asked of the debugger in nanoFramework's firmware.</summary>
internal sealed class DebuggerClient(BoardLink link)
{
    private const int Tries = 3;
    private const uint FromHost = 0x10002, FromBootloader = 0x10001, Stopped = 0x80000000, Succeeded = 1;

    private static readonly TimeSpan RequestTime = TimeSpan.FromSeconds(2);

    /// <summary>A board that has lost a byte waits 5 s for it, and takes the next request for the rest of the last.</summary>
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
                $"The board on '{link.Port}' is in nanoFramework's bootloader. Reset it, or update its firmware with nanoff.");
        }

        // The flags' second byte starts with a code for the largest packet: 1 for 1,024 bytes, and one more for each halving.
        _packetSize = (reply[5] & 0xF) is >= 1 and <= 4 and int code ? LargestPayload >> (code - 1) : LargestPayload;
        return true;
    }

    public FirmwareName Identify()
    {
        const int VersionAt = 8, NameAt = 144, NameSize = 32;
        byte[] reply = Fact("asked for its name", WireCommand.Target, [], reply => reply.Length >= NameAt + NameSize);
        return new(Text(reply.AsSpan(NameAt, NameSize)), VersionIn(reply.AsSpan(VersionAt)));
    }

    public List<NativeAssembly> NativeAssemblies()
    {
        const string Step = "asked for its assemblies";
        const uint List = 8, Count = 9;
        const int RowSize = 140, VersionAt = 4, NameAt = 12;
        int count = Fact(Step, WireCommand.Capabilities, Numbers(Count), reply => reply is [> 0, 0, 0, 0])[0];
        List<NativeAssembly> found = [];
        while (found.Count < count)
        {
            int rows = Math.Clamp(_packetSize / RowSize, 1, count - found.Count);
            byte[] request = Numbers(List | ((uint)found.Count << 16) | ((uint)rows << 24));
            found.AddRange(
                Fact(Step, WireCommand.Capabilities, request, reply => reply.Length == rows * RowSize).Chunk(RowSize)
                    .Select(row => new NativeAssembly(Text(row.AsSpan(NameAt)), NumberAt(row, 0), VersionIn(row.AsSpan(VersionAt)))));
        }

        return found;
    }

    /// <summary>The first run of adjoining ranges that take a program; null if the map has none.</summary>
    public DeploymentArea? DeploymentArea()
    {
        const int RowSize = 16, BlocksAt = 4, BlockSizeAt = 8, UseAt = 12, ForDeployment = 0x50;
        byte[] map = Fact("asked for its flash map", WireCommand.FlashMap, [], reply => reply.Length % RowSize == 0);
        DeploymentArea? area = null;
        foreach (byte[] row in map.Chunk(RowSize).Where(row => row[UseAt] == ForDeployment))
        {
            uint start = NumberAt(row, 0);
            long size = (long)Math.Min((ulong)NumberAt(row, BlocksAt) * NumberAt(row, BlockSizeAt), uint.MaxValue);
            area ??= new(start, 0);
            if (start == area.Start + area.Size)
            {
                area = area with { Size = area.Size + size };
            }
        }

        return area;
    }

    /// <summary>The board agrees at once, and its program stops some time later.</summary>
    public void Stop() => Ask("asked to stop its program", WireCommand.ChangeConditions, Numbers(Stopped, 0), RequestTime);

    /// <summary>Whether the board says that it has erased.</summary>
    public bool Erase(uint address, int length) =>
        IsSuccess(Ask("erasing", WireCommand.Erase, Numbers(address, (uint)length), EraseTime, tries: 2));

    /// <summary>Whether the board says that it has written. It says so of damaged bytes too.</summary>
    public bool Write(uint address, ReadOnlySpan<byte> bytes) =>
        IsSuccess(Ask("writing", WireCommand.Write, [.. Numbers(address, (uint)bytes.Length), .. bytes], WriteTime));

    /// <summary>The CRC of the flash. An ESP32 starts at its area's beginning, whatever the address.</summary>
    public uint? Check(uint address, int length) =>
        Ask("checking what was written", WireCommand.Check, Numbers(address, (uint)length), WriteTime).Payload is { Length: >= 4 } crc
            ? NumberAt(crc, 0)
            : null;

    /// <summary>
    /// Restarts the interpreter alone, which then waits to be told to go. Only in this way does a board tell why it will
    /// not start a program: after a reset it is silent.
    /// </summary>
    public void Restart()
    {
        const uint InterpreterOnly = 2, AndWait = 4;
        TimeSpan bootTime = TimeSpan.FromSeconds(5);
        int before = link.Starts;
        bool HasStarted() => link.Starts > before;
        for (int i = 0; i < Tries && !HasStarted(); i++)
        {
            // The old interpreter still answers for a moment, and would take the order to go that is meant for the new one.
            if (link.Exchange(WireCommand.Restart, Numbers(InterpreterOnly | AndWait), RequestTime, HasStarted) is not null)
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

    private static string Text(ReadOnlySpan<byte> field)
    {
        string text = Encoding.Latin1.GetString(field).Split('\0')[0];
        return string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'));
    }

    private static Version VersionIn(ReadOnlySpan<byte> bytes) => new(
        BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]));

    /// <summary>An answer that is acted on. Where no CRC vouches for it, it must come twice alike.</summary>
    private byte[] Fact(string step, WireCommand command, byte[] payload, Func<byte[], bool> isWellFormed)
    {
        List<byte[]> heard = [];
        for (int i = 0; i <= Tries; i++)
        {
            Packet reply = Ask(step, command, payload, RequestTime);
            bool isSound = (reply.Flags & Refused) == 0 && isWellFormed(reply.Payload);
            if (isSound && (reply.HasCrcs || heard.Any(earlier => earlier.SequenceEqual(reply.Payload))))
            {
                return reply.Payload;
            }

            heard.Add(reply.Payload);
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
