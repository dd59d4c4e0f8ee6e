using System.Runtime.InteropServices;

namespace NanoIir.Deployment.Wire;

/// <summary>
/// Parts what comes down a line into packets and the plain bytes between them. A damaged packet is dropped.
/// </summary>
internal sealed class PacketReader(Action<Packet> takePacket, Action<byte> takePlain)
{
    /// <summary>What may be the start of a packet.</summary>
    private readonly List<byte> _held = [];

    /// <summary>False to take a packet as it comes, damaged or not, as an ESP32 does.</summary>
    public bool ChecksCrcs { get; init; } = true;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _held.Add(value);
            while (_held.Count > 0 && !MayStartPacket(CollectionsMarshal.AsSpan(_held)))
            {
                takePlain(_held[0]);
                _held.RemoveAt(0);
            }

            if (_held.Count >= Packet.HeaderSize)
            {
                TakeIfWhole();
            }
        }
    }

    /// <summary>
    /// The line has gone quiet, so what is held is text that only looked like a marker, or a packet cut short.
    /// </summary>
    public void Flush()
    {
        if (_held.Count < Packet.Marker.Length)
        {
            _held.ForEach(takePlain);
        }

        _held.Clear();
    }

    private static bool MayStartPacket(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, Packet.Marker.Length)];
        return Packet.Marker.StartsWith(start) || Packet.BootMarker.StartsWith(start);
    }

    private void TakeIfWhole()
    {
        Span<byte> held = CollectionsMarshal.AsSpan(_held);
        if (!ChecksCrcs)
        {
            held.Slice(Packet.Marker.Length, 2 * sizeof(uint)).Clear();
        }

        if (Packet.SizeOf(held) is not { } size)
        {
            // If bytes were lost, the next packet begins within this header.
            int next = held[1..].IndexOf(Packet.Marker[..2]);
            byte[] rest = next < 0 ? [] : held[(next + 1)..].ToArray();
            _held.Clear();
            Add(rest);
        }
        else if (held.Length == size)
        {
            Packet? packet = Packet.Read(held);
            _held.Clear();
            if (packet is not null)
            {
                takePacket(packet);
            }
        }
    }
}
