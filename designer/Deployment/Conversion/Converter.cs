using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Mono.Cecil;
using AssemblyDefinition = Mono.Cecil.AssemblyDefinition;

namespace NanoIir.Deployment.Conversion;

/// <summary>An assembly as the compiler wrote it.</summary>
/// <param name="Name">Its name, with no ending.</param>
/// <param name="Bytes">The .dll or .exe.</param>
internal sealed record CompiledAssembly(string Name, byte[] Bytes);

/// <summary>Turns a compiled assembly into a .pe file, which is what the interpreter loads.</summary>
internal sealed record Converter
{
    public const string OfficialVariable = "NANOIIR_MDP";

    /// <summary>Far deeper than anyone nests types.</summary>
    private const int DeepestNesting = 100;

    /// <summary>nanoFramework's metadata processor, to use in place of our own converter.</summary>
    public string? Official { get; init; }

    /// <summary>The full names of types to leave out, unless another type uses them.</summary>
    public IReadOnlyCollection<string> Excluded { get; init; } = [];

    public Action<string> Warn { get; init; } = _ => { };

    public static string? FindOfficial() =>
        ToolRun.NamedBy(OfficialVariable, "nanoFramework's metadata processor, or unset it");

    /// <exception cref="RefusalException">The assembly is damaged, or has what the interpreter cannot run.</exception>
    public byte[] Convert(CompiledAssembly assembly, IReadOnlyList<CompiledAssembly> references)
    {
        if (Official is not null)
        {
            return OfficialConverter.Convert(Official, assembly, references, Excluded);
        }

        try
        {
            using var resolver = new Resolver(references);
            using AssemblyDefinition read = resolver.Read(assembly);
            return new AssemblyWriter(read.MainModule, Excluded, Warn).Write();
        }
        catch (UnconvertibleException cause)
        {
            throw new RefusalException($"{assembly.Name} cannot run on nanoFramework: {cause.Message}");
        }
        catch (Exception failure) when (failure is not RefusalException)
        {
            // Cecil reads as it is asked, and meets damage with exceptions of every kind.
            throw new RefusalException(
                $"{assembly.Name} is damaged, or is not a .NET assembly ({failure.Message.TrimEnd('.')}). "
                + "Build or fetch it again.");
        }
    }

    /// <summary>A type that encloses itself would send Cecil into a recursion, which no handler can catch.</summary>
    private static void RefuseEndlessNesting(byte[] bytes)
    {
        using var file = new PEReader(new MemoryStream(bytes));
        MetadataReader metadata = file.GetMetadataReader();
        EntityHandle Enclosing(EntityHandle type) => type.Kind switch
        {
            HandleKind.TypeDefinition => metadata.GetTypeDefinition((TypeDefinitionHandle)type).GetDeclaringType(),
            HandleKind.TypeReference => metadata.GetTypeReference((TypeReferenceHandle)type).ResolutionScope,
            _ => default,
        };

        EntityHandle[] types = [.. metadata.TypeDefinitions, .. metadata.TypeReferences];
        for (int depth = 0; types.Length > 0; depth++)
        {
            types = depth < DeepestNesting
                ? [.. types.Select(Enclosing).Where(type => !type.IsNil)]
                : throw new BadImageFormatException("A type encloses itself");
        }
    }

    /// <summary>Finds only the given assemblies, and never those of this computer.</summary>
    private sealed class Resolver(IReadOnlyList<CompiledAssembly> references) : IAssemblyResolver
    {
        private readonly Dictionary<string, AssemblyDefinition> _read = [];

        public AssemblyDefinition Read(CompiledAssembly assembly)
        {
            RefuseEndlessNesting(assembly.Bytes);
            return AssemblyDefinition.ReadAssembly(new MemoryStream(assembly.Bytes), new() { AssemblyResolver = this });
        }

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public AssemblyDefinition Resolve(AssemblyNameReference name)
        {
            if (!_read.TryGetValue(name.Name, out AssemblyDefinition? found))
            {
                found = _read[name.Name] = Read(
                    references.FirstOrDefault(reference => reference.Name == name.Name)
                    ?? throw new UnconvertibleException(
                        $"it needs the assembly {name.Name}, which the project does not have. "
                        + "Add its package to packages.config, if there is one for nanoFramework."));
            }

            return found;
        }

        public void Dispose()
        {
            foreach (AssemblyDefinition assembly in _read.Values)
            {
                assembly.Dispose();
            }
        }
    }
}
