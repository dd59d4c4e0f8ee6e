using CsCheck;

namespace NanoIir.Tests;

internal static class Damage
{
    /// <summary>The bytes with a few of them changed, or cut short, or nothing like them.</summary>
    public static Gen<byte[]> To(byte[] bytes) => Gen.Frequency(
        (6, Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.Byte[1, 255]).Array[1, 6].Select(
            changes => Changed(bytes, changes))),
        (2, Gen.Int[0, bytes.Length - 1].Select(length => bytes[..length])),
        (1, Gen.Byte.Array[0, 300]));

    private static byte[] Changed(byte[] bytes, (int At, byte Bits)[] changes)
    {
        byte[] changed = [.. bytes];
        foreach ((int at, byte bits) in changes.DistinctBy(change => change.At))
        {
            changed[at] ^= bits;
        }

        return changed;
    }
}
