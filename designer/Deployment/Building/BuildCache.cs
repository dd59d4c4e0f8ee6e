using System.Security.Cryptography;
using System.Text;

namespace NanoIir.Deployment.Building;

/// <summary>
/// Knows whether a step's outputs are what it would write again. It goes by content, of inputs and outputs alike, so
/// neither a file's date nor a damaged output can mislead it.
/// </summary>
/// <param name="stampPath">The file that remembers the last run.</param>
/// <param name="inputs">All that the outputs depend on, besides NanoIir itself.</param>
/// <param name="outputs">The paths that the step writes.</param>
internal sealed class BuildCache(string stampPath, IReadOnlyList<byte[]> inputs, params string[] outputs)
{
    public bool IsCurrent => outputs.Append(stampPath).All(File.Exists) && File.ReadAllText(stampPath) == Stamp();

    public static byte[] Input(params IEnumerable<string> texts) => Encoding.UTF8.GetBytes(string.Join('\0', texts));

    /// <summary>Replaces a file only once its new content is complete, and not at all if it has that content.</summary>
    public static void Write(string path, byte[] bytes)
    {
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string partial = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            File.WriteAllBytes(partial, bytes);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>Writes the outputs, in the order of their paths.</summary>
    public void Store(params byte[][] contents)
    {
        foreach ((string path, byte[] bytes) in outputs.Zip(contents))
        {
            Write(path, bytes);
        }

        Write(stampPath, Input(Stamp()));
    }

    private string Stamp()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(typeof(BuildCache).Module.ModuleVersionId.ToByteArray());
        foreach (byte[] part in inputs.Concat(outputs.Select(File.ReadAllBytes)))
        {
            hash.AppendData(BitConverter.GetBytes(part.Length));
            hash.AppendData(part);
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}
