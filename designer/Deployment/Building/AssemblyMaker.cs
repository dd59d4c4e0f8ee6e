using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Projects;

namespace NanoIir.Deployment.Building;

/// <summary>Gives an assembly both of its forms, and does only the work that is not done already.</summary>
internal sealed class AssemblyMaker(Converter converter, Observer observer)
{
    private const string FetchAgain = "Delete its folder, and restore or build it again.";

    private readonly Dictionary<string, BuiltAssembly> _loaded = [];

    /// <summary>The names of the assemblies that were compiled.</summary>
    public List<string> Compiled { get; } = [];

    /// <summary>Apart from Visual Studio's files, so that neither build takes the other's for its own.</summary>
    public static string WorkFolder(NanoProject project) => Path.Combine(project.Folder, "obj", "nanoiir");

    public BuiltAssembly Compile(NanoProject project, IReadOnlyList<BuiltAssembly> references)
    {
        string name = project.AssemblyName, stem = Path.Combine(WorkFolder(project), name);
        string compiledPath = stem + (project.IsApplication ? ".exe" : ".dll"), pePath = stem + ".pe";
        var compiler = new ProjectCompiler(project, references, observer);
        CompiledAssembly[] others = [.. references.Select(reference => reference.Compiled)];
        byte[] conversion = BuildCache.Input([converter.Official ?? "", .. project.ExcludedTypes]);
        byte[][] inputs = [compiler.Inputs, conversion, .. others.Select(each => each.Bytes)];
        var cache = new BuildCache(stem + ".stamp", inputs, compiledPath, pePath);
        if (!cache.IsCurrent)
        {
            observer.Note($"Compiling {name}.");
            byte[] compiled = compiler.Compile();
            Converter forProject = converter with { Excluded = project.ExcludedTypes };
            cache.Store(compiled, forProject.Convert(new(name, compiled), others));
            Compiled.Add(name);
        }

        return Paired(new(name, File.ReadAllBytes(compiledPath)), compiledPath, pePath);
    }

    /// <summary>Assemblies that are compiled already. One that has no .pe beside it is converted.</summary>
    public IEnumerable<BuiltAssembly> Load(NanoProject project, List<string> paths, IEnumerable<BuiltAssembly> others)
    {
        CompiledAssembly[] compiled =
            [.. paths.Select(path => _loaded.GetValueOrDefault(path)?.Compiled ?? Read(path))];
        foreach ((string path, CompiledAssembly assembly) in paths.Zip(compiled))
        {
            if (_loaded.ContainsKey(path))
            {
                continue;
            }

            string pePath = Path.ChangeExtension(path, ".pe");
            if (!File.Exists(pePath))
            {
                pePath = Path.Combine(WorkFolder(project), assembly.Name + ".pe");
                BuildCache.Write(
                    pePath, converter.Convert(assembly, [.. compiled, .. others.Select(each => each.Compiled)]));
            }

            _loaded[path] = Paired(assembly, path, pePath);
        }

        return paths.Select(path => _loaded[path]);
    }

    private static CompiledAssembly Read(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        try
        {
            using var file = new PEReader(new MemoryStream(bytes));
            MetadataReader metadata = file.GetMetadataReader();
            string name = metadata.GetString(metadata.GetAssemblyDefinition().Name);
            return name.Length > 0 && name == Path.GetFileName(name)
                ? new(name, bytes)
                : throw new BadImageFormatException();
        }
        catch (Exception damage)
            when (damage is BadImageFormatException or InvalidOperationException or OverflowException)
        {
            throw new RefusalException(
                $"'{ProjectPath.Shown(path)}' is damaged, or is not a .NET assembly. {FetchAgain}");
        }
    }

    private static BuiltAssembly Paired(CompiledAssembly compiled, string compiledPath, string pePath)
    {
        PeAssembly pe = DeploymentImage.Open(pePath, FetchAgain).Assemblies[0];
        if (pe.Name != compiled.Name && !PeAssembly.IsUnspelled(pe.Name))
        {
            throw new RefusalException(
                $"'{ProjectPath.Shown(pePath)}' holds {Quoted(pe.Name)}, and not {compiled.Name}. {FetchAgain}");
        }

        return new(compiled, compiledPath, pe with { Name = compiled.Name }, pePath);
    }
}
