using System.Buffers.Binary;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Wire;

/// <summary>The commands of nanoFramework's debugger that a deployment uses.</summary>
internal enum WireCommand : uint
{
    Ping = 0,
    Text = 1,
    Write = 3,
    Check = 4,
    Erase = 5,
    Restart = 7,
    ProgramEnded = 9,
    FlashMap = 0xC,
    Target = 0x20,
    ChangeConditions = 0x20001,
    Capabilities = 0x20008,
}

/// <summary>
/// One message of the debugger's protocol. Its header has a marker, its own CRC, the payload's, the command, two
/// sequence numbers of 16 bits, the flags and the payload's size. The other numbers have 32 bits, and all are
/// little-endian.
/// </summary>
internal sealed record Packet(WireCommand Command, uint Flags, byte[] Payload)
{
    public const int HeaderSize = 32, LargestPayload = 1024;

    public const uint WantsNoAnswer = 1, Reply = 2, NoCaching = 0x2000, Refused = 0x4000, Accepted = 0x8000;

    private const int HeaderCrcAt = 8, PayloadCrcAt = 12, CommandAt = 16, SequenceAt = 20, AnswersAt = 22, FlagsAt = 24,
        SizeAt = 28;

    public static ReadOnlySpan<byte> Marker => "NFPKTV1\0"u8;

    /// <summary>Marks the ping that a board sends as it starts.</summary>
    public static ReadOnlySpan<byte> BootMarker => "NFDBGV1\0"u8;

    public ushort Sequence { get; init; }

    /// <summary>In a reply, the request's sequence number.</summary>
    public ushort Answers { get; init; }

    /// <summary>False where the sender leaves the CRCs zero, as ESP32 images do.</summary>
    public bool HasCrcs { get; init; } = true;

    public bool IsReply => (Flags & Reply) != 0;

    public static byte[] Numbers(params ReadOnlySpan<uint> numbers)
    {
        byte[] bytes = new byte[sizeof(uint) * numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(sizeof(uint) * i), numbers[i]);
        }

        return bytes;
    }

    public static uint NumberAt(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadUInt32LittleEndian(bytes[offset..]);

    /// <summary>The size of the whole packet that starts with this header; null if the header is damaged.</summary>
    public static int? SizeOf(ReadOnlySpan<byte> header)
    {
        uint crc = NumberAt(header, HeaderCrcAt), size = NumberAt(header, SizeAt);
        return size <= LargestPayload && (crc == 0 || crc == HeaderCrc(header)) ? HeaderSize + (int)size : null;
    }

    /// <summary>A whole packet whose header is sound; null if its payload is damaged.</summary>
    public static Packet? Read(ReadOnlySpan<byte> bytes)
    {
        var packet = new Packet(
            (WireCommand)NumberAt(bytes, CommandAt), NumberAt(bytes, FlagsAt), bytes[HeaderSize..].ToArray())
        {
            Sequence = BinaryPrimitives.ReadUInt16LittleEndian(bytes[SequenceAt..]),
            Answers = BinaryPrimitives.ReadUInt16LittleEndian(bytes[AnswersAt..]),
            HasCrcs = NumberAt(bytes, HeaderCrcAt) != 0,
        };
        return !packet.HasCrcs || Crc.Of(packet.Payload) == NumberAt(bytes, PayloadCrcAt) ? packet : null;
    }

    public byte[] ToBytes()
    {
        uint payloadCrc = HasCrcs ? Crc.Of(Payload) : 0, sequences = Sequence | ((uint)Answers << 16);
        byte[] bytes =
            [.. Marker, .. Numbers(0, payloadCrc, (uint)Command, sequences, Flags, (uint)Payload.Length), .. Payload];
        Numbers(HasCrcs ? HeaderCrc(bytes) : 0).CopyTo(bytes, HeaderCrcAt);
        return bytes;
    }

    /// <summary>It is taken with its own field zero.</summary>
    private static uint HeaderCrc(ReadOnlySpan<byte> header) =>
        Crc.Of([.. header[..HeaderCrcAt], 0, 0, 0, 0, .. header[PayloadCrcAt..HeaderSize]]);
}
