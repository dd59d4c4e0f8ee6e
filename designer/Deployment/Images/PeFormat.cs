using System.Buffers.Binary;

namespace NanoIir.Deployment.Images;

/// <summary>The tables of a .pe file, in the order in which they follow its header.</summary>
internal enum PeTable
{
    AssemblyRefs,
    TypeRefs,
    FieldRefs,
    MethodRefs,
    Types,
    Fields,
    Methods,
    Attributes,
    TypeSpecs,
    Resources,
    ResourceData,
    Strings,
    Signatures,
    Code,
    ResourceFiles,
    End,
}

/// <summary>
/// The form in which version 1 of nanoFramework takes an assembly. Numbers are little-endian. The header has a marker,
/// two CRCs, the native checksum, the version and name, and where each table starts and how far it is padded.
/// </summary>
internal static class PeFormat
{
    public const int HeaderSize = 124, Alignment = 4;

    public const int HeaderCrcAt = 8, BodyCrcAt = 12, NativeChecksumAt = 20, VersionAt = 28, NameAt = 36,
        OffsetsAt = 40, PaddingsAt = 108;

    public const int AssemblyRefSize = 12, MethodSize = 16, MethodFlagsAt = 4;

    /// <summary>No string, signature, type or code.</summary>
    public const ushort None = 0xFFFF;

    /// <summary>From here up a number names one of the strings that are built into the interpreter.</summary>
    public const int FirstSharedString = 0xFFFF - 860;

    public const uint EntryPointFlag = 0x08000000;

    public static ReadOnlySpan<byte> Marker => "NFMRK1\0\0"u8;

    /// <summary>Fills in both CRCs of a file that is otherwise complete.</summary>
    public static void Seal(Span<byte> file)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(file[BodyCrcAt..], Crc.Of(file[HeaderSize..]));
        BinaryPrimitives.WriteUInt32LittleEndian(file[HeaderCrcAt..], HeaderCrc(file));
    }

    /// <summary>The CRC of the header, taken with its own field zero.</summary>
    public static uint HeaderCrc(ReadOnlySpan<byte> file)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        file[..HeaderSize].CopyTo(header);
        header.Slice(HeaderCrcAt, sizeof(uint)).Clear();
        return Crc.Of(header);
    }

    /// <summary>Four numbers of 16 bits, as in the wire protocol too.</summary>
    public static Version VersionIn(ReadOnlySpan<byte> bytes) => new(
        BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]),
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]));

    public static int Padding(int length) => -length & (Alignment - 1);
}
