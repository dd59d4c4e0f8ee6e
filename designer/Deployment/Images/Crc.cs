namespace NanoIir.Deployment.Images;

/// <summary>nanoFramework's CRC-32: polynomial 0x04C11DB7, high bit first, from 0, with no final inversion.</summary>
internal static class Crc
{
    private const uint Polynomial = 0x04C11DB7, TopBit = 0x80000000;

    private static readonly uint[] OfByte = [.. Enumerable.Range(0, 256).Select(Divide)];

    /// <param name="bytes">The bytes.</param>
    /// <param name="crc">That of the bytes before them.</param>
    public static uint Of(ReadOnlySpan<byte> bytes, uint crc = 0)
    {
        foreach (byte value in bytes)
        {
            crc = (crc << 8) ^ OfByte[(crc >> 24) ^ value];
        }

        return crc;
    }

    private static uint Divide(int value)
    {
        uint remainder = (uint)value << 24;
        for (int bit = 0; bit < 8; bit++)
        {
            remainder = (remainder << 1) ^ (remainder >= TopBit ? Polynomial : 0);
        }

        return remainder;
    }
}
