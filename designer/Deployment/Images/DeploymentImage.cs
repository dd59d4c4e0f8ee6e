namespace NanoIir.Deployment.Images;

/// <summary>What is written to a board: assemblies end to end, each padded to four bytes.</summary>
internal sealed class DeploymentImage(IReadOnlyList<PeAssembly> assemblies)
{
    /// <summary>Twice the largest flash that an ESP32 has.</summary>
    private const int LargestFile = 64 << 20;

    public IReadOnlyList<PeAssembly> Assemblies => assemblies;

    public byte[] Bytes { get; } =
        [.. assemblies.SelectMany(each => each.Bytes.Concat(new byte[PeFormat.Padding(each.Bytes.Length)]))];

    /// <summary>Each need that no assembly here meets. The interpreter starts nothing while there is one.</summary>
    public IEnumerable<(PeAssembly By, AssemblyNeed Need)> Unmet =>
        from assembly in assemblies
        from need in assembly.Needs
        where !assemblies.Any(need.IsMetBy)
        select (assembly, need);

    /// <summary>Reads an image, which may be followed by erased flash.</summary>
    /// <exception cref="InvalidDataException">
    /// It is damaged or foreign. The message goes on from a file's name.
    /// </exception>
    public static DeploymentImage Read(ReadOnlySpan<byte> bytes)
    {
        List<PeAssembly> found = [];
        do
        {
            found.Add(PeAssembly.Read(bytes));
            int length = found[^1].Bytes.Length;
            bytes = bytes[Math.Min(bytes.Length, length + PeFormat.Padding(length))..];
        }
        while (bytes.ContainsAnyExcept(byte.MaxValue));

        return new(found);
    }

    /// <exception cref="RefusalException">The file is damaged or foreign.</exception>
    public static DeploymentImage Open(string path, string fix)
    {
        try
        {
            return new FileInfo(path).Length > LargestFile
                ? throw new InvalidDataException("is larger than any board's flash")
                : Read(File.ReadAllBytes(path));
        }
        catch (InvalidDataException fault)
        {
            throw new RefusalException($"'{path}' {fault.Message}. {fix}");
        }
    }
}
