using System.Runtime.InteropServices;

namespace NanoIir.Deployment.Conversion;

/// <summary>Bytes that grow at their end. Numbers are little-endian.</summary>
internal sealed class ByteWriter
{
    private readonly List<byte> _bytes = [];

    public int Length => _bytes.Count;

    public ReadOnlySpan<byte> Span => CollectionsMarshal.AsSpan(_bytes);

    public ByteWriter Bytes(params ReadOnlySpan<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    /// <summary>Numbers of 16 bits, as most in a .pe file are.</summary>
    public ByteWriter Words(params ReadOnlySpan<int> words)
    {
        foreach (int word in words)
        {
            Number(word, sizeof(ushort));
        }

        return this;
    }

    public ByteWriter Number(long value, int size)
    {
        for (int i = 0; i < size; i++)
        {
            _bytes.Add((byte)(value >> (8 * i)));
        }

        return this;
    }

    public ByteWriter Version(Version version) => Words(version.Major, version.Minor, version.Build, version.Revision);
}
