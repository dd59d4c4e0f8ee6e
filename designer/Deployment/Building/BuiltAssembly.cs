using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Building;

/// <summary>An assembly in both forms: for the compiler, and for the board.</summary>
/// <param name="Compiled">The .dll or .exe.</param>
/// <param name="CompiledPath">Where that is.</param>
/// <param name="Pe">The .pe.</param>
/// <param name="Path">Where that is.</param>
internal sealed record BuiltAssembly(CompiledAssembly Compiled, string CompiledPath, PeAssembly Pe, string Path)
{
    public string Name => Compiled.Name;
}
