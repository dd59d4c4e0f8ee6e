using System.Text;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Conversion;

/// <summary>The strings and the signatures of a .pe file, each named by its offset and stored once.</summary>
internal sealed class Heaps
{
    private readonly Dictionary<string, int> _offsets = [];

    public Heaps() => String("");

    public ByteWriter Strings { get; } = new();

    public ByteWriter Signatures { get; } = new();

    public int String(string text)
    {
        if (!_offsets.TryGetValue(text, out int offset))
        {
            offset = Strings.Length < PeFormat.FirstSharedString
                ? Strings.Length
                : throw UnconvertibleException.Full("much text");
            _offsets[text] = offset;
            Strings.Bytes(Encoding.UTF8.GetBytes(text)).Bytes(0);
        }

        return offset;
    }

    /// <summary>A signature is read from its start and no further than it needs, so it may lie inside others.</summary>
    public int Signature(ByteWriter signature)
    {
        int offset = Signatures.Span.IndexOf(signature.Span);
        if (offset < 0)
        {
            offset = Signatures.Length;
            Signatures.Bytes(signature.Span);
        }

        return offset < PeFormat.None && signature.Length <= ushort.MaxValue
            ? offset
            : throw UnconvertibleException.Full("much data in array initialisers");
    }
}
