using NanoIir.Deployment.Images;
using NanoIir.Deployment.Wire;

namespace NanoIir.Deployment.Boards;

/// <summary>
/// Whether a firmware can run an image. With a wrong checksum it takes the image, and then starts nothing.
/// </summary>
internal sealed class FirmwareFit(DeploymentImage image, FirmwareName firmware, IReadOnlyList<NativeAssembly> natives)
{
    /// <summary>Why the image would not start, with the fix; null if it would.</summary>
    public string? Mismatch
    {
        get
        {
            PeAssembly[] wrong =
                [.. image.Assemblies.Where(assembly => assembly.NativeChecksum != 0 && Differs(assembly))];
            if (wrong is [])
            {
                return null;
            }

            IEnumerable<string> causes = wrong.Select(assembly =>
                $"{assembly.Name} {assembly.Version} has the native checksum 0x{assembly.NativeChecksum:X8}, "
                + $"and the board's has 0x{HalfOf(assembly)!.Checksum:X8} "
                + $"(native version {HalfOf(assembly)!.Version})");
            return $"The program does not fit the board's firmware, {firmware}: "
                + $"{string.Join("; ", causes)}. {Fix(wrong)}";
        }
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (PeAssembly assembly in image.Assemblies)
            {
                if (assembly.NativeChecksum != 0 && HalfOf(assembly) is null)
                {
                    yield return $"This firmware lacks the native half of {assembly.Name}, "
                        + "so a call to one of its native methods throws NotSupportedException.";
                }
                else if (assembly.NativeChecksum == 0 && Differs(assembly))
                {
                    yield return $"{assembly.Name} has no native methods, and this firmware has some under that name, "
                        + "so the board may not load it.";
                }
            }
        }
    }

    private NativeAssembly? HalfOf(PeAssembly assembly) =>
        natives.FirstOrDefault(native => native.Name == assembly.Name);

    private bool Differs(PeAssembly assembly) =>
        HalfOf(assembly) is { } half && half.Checksum != assembly.NativeChecksum;

    /// <summary>A firmware's version begins as that of the core library that it was made for.</summary>
    private string Fix(PeAssembly[] wrong)
    {
        if (wrong.FirstOrDefault(assembly => assembly.Name == PeAssembly.CoreLibrary) is not { } core)
        {
            return "Choose versions of those packages that are made for this firmware, or put another firmware on the "
                + "board with --flash, and --fwversion for one that is not the newest.";
        }

        string wanted = core.Version.ToString(2);
        return firmware.Version < core.Version
            ? $"It needs a {wanted} firmware: add --flash to put the newest on the board."
            : $"It needs a {wanted} firmware: add --flash --fwversion {wanted}.0.N, with N from the images of "
                + $"{firmware.Target} at https://cloudsmith.io/~net-nanoframework/repos/nanoframework-images.";
    }
}
