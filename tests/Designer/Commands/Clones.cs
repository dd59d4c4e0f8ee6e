using NanoIir.Tests;

[assembly: AssemblyFixture(typeof(Clones))]

namespace NanoIir.Tests;

/// <summary>
/// Folders that serve as the current one. They last until all tests have run, since a program that another test starts
/// inherits the current folder, and fails if that is deleted under it.
/// </summary>
public sealed class Clones : IDisposable
{
    private readonly List<Scratch> _made = [];

    public void Dispose() => _made.ForEach(clone => clone.Dispose());

    internal Scratch Another()
    {
        _made.Add(new());
        return _made[^1];
    }
}
