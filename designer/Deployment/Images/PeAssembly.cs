using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;
using static NanoIir.Deployment.Images.PeFormat;

namespace NanoIir.Deployment.Images;

/// <summary>An assembly that another needs.</summary>
internal sealed record AssemblyNeed(string Name, Version Version)
{
    /// <summary>The interpreter compares only the first two numbers of a version.</summary>
    public bool IsMetBy(PeAssembly assembly) =>
        assembly.Name == Name && (assembly.Version.Major, assembly.Version.Minor) == (Version.Major, Version.Minor);
}

/// <summary>A .pe file whose CRCs are right.</summary>
internal sealed record PeAssembly
{
    public const string CoreLibrary = "mscorlib";

    /// <summary>Stands before the number of a name that only the interpreter can spell.</summary>
    private const char SharedMark = '#';

    private const int SharedCoreLibrary = 0xFCD2;

    private PeAssembly(byte[] bytes)
    {
        Bytes = bytes;
        Name = Text(ReadUInt16LittleEndian(bytes.AsSpan(NameAt)));
        Version = VersionIn(bytes.AsSpan(VersionAt));
        NativeChecksum = ReadUInt32LittleEndian(bytes.AsSpan(NativeChecksumAt));
        List<AssemblyNeed> needs = [];
        for (ReadOnlySpan<byte> rows = Table(PeTable.AssemblyRefs); !rows.IsEmpty; rows = rows[AssemblyRefSize..])
        {
            needs.Add(new(Text(ReadUInt16LittleEndian(rows)), VersionIn(rows[4..])));
        }

        Needs = [.. needs.Where(need => !IsUnspelled(need.Name))];
        for (ReadOnlySpan<byte> rows = Table(PeTable.Methods); !rows.IsEmpty; rows = rows[MethodSize..])
        {
            HasEntryPoint |= (ReadUInt32LittleEndian(rows[MethodFlagsAt..]) & EntryPointFlag) != 0;
        }
    }

    public byte[] Bytes { get; }

    public string Name { get; init; }

    public Version Version { get; }

    /// <summary>What the firmware's half of the assembly must have too; 0 if it has no native methods.</summary>
    public uint NativeChecksum { get; }

    public IReadOnlyList<AssemblyNeed> Needs { get; }

    public bool HasEntryPoint { get; }

    /// <summary>Whether a name is one of the interpreter's own strings, of which only the number is known.</summary>
    public static bool IsUnspelled(string name) => name.StartsWith(SharedMark);

    /// <summary>Reads the assembly with which these bytes start.</summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged or foreign. The message goes on from a file's name.
    /// </exception>
    public static PeAssembly Read(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith(Marker[..^2]))
        {
            throw new InvalidDataException(
                bytes.StartsWith("NFMRK2"u8) ? "is for version 2 of nanoFramework, and NanoIir works with version 1"
                : "is not in nanoFramework's format");
        }

        if (bytes.Length < HeaderSize)
        {
            throw new InvalidDataException("is cut short");
        }

        if (HeaderCrc(bytes) != ReadUInt32LittleEndian(bytes[HeaderCrcAt..]))
        {
            throw new InvalidDataException("is damaged: the CRC of a header is wrong");
        }

        uint size = Offset(bytes, PeTable.End);
        if (size < HeaderSize || size > bytes.Length)
        {
            throw new InvalidDataException("is cut short");
        }

        if (Crc.Of(bytes[HeaderSize..(int)size]) != ReadUInt32LittleEndian(bytes[BodyCrcAt..]))
        {
            throw new InvalidDataException("is damaged: the CRC of an assembly is wrong");
        }

        try
        {
            return new(bytes[..(int)size].ToArray());
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new InvalidDataException("is damaged: its tables do not fit together");
        }
    }

    public ReadOnlySpan<byte> Table(PeTable table)
    {
        (int start, int end) = ((int)Offset(Bytes, table), (int)Offset(Bytes, table + 1));
        return Bytes.AsSpan(start, end - start - Bytes[PaddingsAt + (int)table]);
    }

    /// <summary>A string by its number. One that is built into the interpreter is given as # and that number.</summary>
    public string Text(int number)
    {
        if (number >= FirstSharedString)
        {
            return number == SharedCoreLibrary ? CoreLibrary : $"{SharedMark}{number:X4}";
        }

        ReadOnlySpan<byte> rest = Table(PeTable.Strings)[number..];
        return Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)0)]);
    }

    private static uint Offset(ReadOnlySpan<byte> file, PeTable table) =>
        ReadUInt32LittleEndian(file[(OffsetsAt + (sizeof(uint) * (int)table))..]);
}
