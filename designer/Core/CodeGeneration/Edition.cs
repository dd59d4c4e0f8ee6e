using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// A design as one release writes it. Users keep generated files, so an earlier release's code must be recognised.
/// </summary>
/// <param name="Design">The design.</param>
/// <param name="Kernel">Its code.</param>
/// <param name="HasIdentity">Whether the file states the identity of the whole chain.</param>
internal sealed record Edition(FilterDesign Design, Kernel Kernel, bool HasIdentity)
{
    public static Edition Current(FilterDesign design) => new(design, design.Kernel, HasIdentity: true);

    /// <summary>
    /// As the release of format version 2 wrote it, which had no guard; null for a design that it could not write.
    /// </summary>
    public static Edition? OfVersion2(FilterDesign design) => design.Spec.Document.Version <= 2
        ? new(design, design.Chain.Only(block => block is not Guard).Kernel, HasIdentity: false)
        : null;
}
