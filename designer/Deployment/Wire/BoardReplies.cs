using System.Text;
using NanoIir.Deployment.Images;
using static NanoIir.Deployment.Wire.Packet;

namespace NanoIir.Deployment.Wire;

/// <summary>
/// Reads the rows of what a board says of itself. Each method gives null for a reply of another shape.
/// </summary>
internal static class BoardReplies
{
    public const int NativeSize = 140;

    public static FirmwareName[]? Name(byte[] reply)
    {
        const int VersionAt = 8, NameAt = 144, NameSize = 32;
        return reply.Length >= NameAt + NameSize
            ? [new(Text(reply.AsSpan(NameAt, NameSize)), PeFormat.VersionIn(reply.AsSpan(VersionAt)))]
            : null;
    }

    public static int[]? Count(byte[] reply) => reply is [> 0 and byte count, 0, 0, 0] ? [count] : null;

    public static NativeAssembly[]? Natives(byte[] reply, int count)
    {
        const int VersionAt = 4, NameAt = 12;
        static NativeAssembly Read(byte[] row) =>
            new(Text(row.AsSpan(NameAt)), NumberAt(row, 0), PeFormat.VersionIn(row.AsSpan(VersionAt)));

        return reply.Length == count * NativeSize ? [.. reply.Chunk(NativeSize).Select(Read)] : null;
    }

    /// <summary>The ranges of the flash map that take a program.</summary>
    public static DeploymentArea[]? Areas(byte[] reply)
    {
        const int RowSize = 16, BlocksAt = 4, BlockSizeAt = 8, UseAt = 12, ForDeployment = 0x50;
        static DeploymentArea Read(byte[] row) => new(
            NumberAt(row, 0), uint.CreateSaturating((ulong)NumberAt(row, BlocksAt) * NumberAt(row, BlockSizeAt)));

        return reply.Length % RowSize == 0
            ? [.. reply.Chunk(RowSize).Where(row => row[UseAt] == ForDeployment).Select(Read)]
            : null;
    }

    private static string Text(ReadOnlySpan<byte> field)
    {
        string text = Encoding.Latin1.GetString(field).Split('\0')[0];
        return string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'));
    }
}
