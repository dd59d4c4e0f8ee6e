namespace NanoIir.Deployment.Wire;

/// <summary>The half of an assembly that is built into a firmware.</summary>
internal sealed record NativeAssembly(string Name, uint Checksum, Version Version);

/// <summary>The part of the flash that takes a program.</summary>
internal sealed record DeploymentArea(uint Start, long Size);

/// <summary>What a board says of itself.</summary>
/// <param name="Target">The name of its firmware image, such as ESP32_REV3.</param>
/// <param name="Version">That firmware's version.</param>
internal sealed record FirmwareName(string Target, Version Version)
{
    public override string ToString() => $"{Target} with nanoFramework {Version}";
}
