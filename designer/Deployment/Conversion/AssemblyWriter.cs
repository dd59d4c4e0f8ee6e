using Mono.Cecil;
using NanoIir.Deployment.Images;
using static NanoIir.Deployment.Conversion.UnconvertibleException;

namespace NanoIir.Deployment.Conversion;

/// <summary>Writes the rows of an assembly's own types and members, and joins all the tables under a header.</summary>
internal sealed class AssemblyWriter
{
    private readonly ModuleDefinition _module;
    private readonly Exclusions _exclusions;
    private readonly List<TypeDefinition> _types;
    private readonly Heaps _heaps = new();
    private readonly Symbols _symbols;
    private readonly Action<string> _warn;
    private int _fieldCount, _methodCount;

    public AssemblyWriter(ModuleDefinition module, IReadOnlyCollection<string> excluded, Action<string> warn)
    {
        (_module, _exclusions, _warn) = (module, new(excluded), warn);
        RefuseWhatHasNoPlace(module);
        _types = _exclusions.Kept(TypeOrder.Of(module));
        _symbols = new(_types, _heaps);
        _symbols.Tables[(int)PeTable.Strings] = _heaps.Strings;
        _symbols.Tables[(int)PeTable.Signatures] = _heaps.Signatures;
    }

    public byte[] Write()
    {
        foreach (TypeDefinition type in _types)
        {
            Within(type, () => Write(type));
        }

        WriteAttributes(PeTable.Types, _types);
        WriteAttributes(PeTable.Fields, _types.SelectMany(TypeOrder.Fields));
        WriteAttributes(PeTable.Methods, _types.SelectMany(TypeOrder.Methods));
        return Joined();
    }

    private static void RefuseWhatHasNoPlace(ModuleDefinition module)
    {
        // nanoFramework's core library is signed with this key, and .NET's are not.
        const string CoreKey = "C07D481E9758C731";
        if (module.TypeSystem.CoreLibrary is AssemblyNameReference core
            && (core.Name != PeAssembly.CoreLibrary || Convert.ToHexString(core.PublicKeyToken) is not (CoreKey or "")))
        {
            throw new UnconvertibleException(
                $"it was built for another .NET, against {core.Name} {core.Version}. Use a build for nanoFramework.");
        }

        if (module.Resources is [var resource, ..])
        {
            throw new UnconvertibleException(
                $"it has the resource {resource.Name}, and NanoIir converts none. Build it in Visual Studio.");
        }

        if (module.Types.FirstOrDefault(type => type.FullName == "<Module>") is { HasMethods: true })
        {
            throw new UnconvertibleException("it has a module initialiser, which would never run. Call it from Main.");
        }
    }

    private ByteWriter Table(PeTable table) => _symbols.Tables[(int)table];

    private void Write(TypeDefinition type)
    {
        if (type.HasGenericParameters)
        {
            throw Generic($"<{string.Join(", ", type.GenericParameters)}>");
        }

        FieldDefinition[] fields = [.. TypeOrder.Fields(type)];
        MethodDefinition[] methods = [.. TypeOrder.Methods(type)];
        int staticFields = fields.Count(field => field.IsStatic);
        Table(PeTable.Types)
            .Words(_heaps.String(type.Name), _heaps.String(type.Namespace))
            .Words(_symbols.Type(type.BaseType), _symbols.Type(type.DeclaringType), _symbols.InterfacesSignature(type))
            .Words(_methodCount)
            .Bytes(Count(methods.Count(method => method.IsVirtual), "virtual methods"))
            .Bytes(Count(methods.Count(method => !method.IsVirtual && !method.IsStatic), "instance methods"))
            .Bytes(Count(methods.Count(method => !method.IsVirtual && method.IsStatic), "static methods"))
            .Bytes((byte)DataTypes.OfInstances(type))
            .Words(_fieldCount, _fieldCount + staticFields)
            .Bytes(Count(staticFields, "static fields"), Count(fields.Length - staticFields, "instance fields"))
            .Number(MemberFlags.Of(type), sizeof(ushort));
        _fieldCount += fields.Length;
        _methodCount += methods.Length;
        Array.ForEach(fields, field => Within(field, () => Write(field)));
        Array.ForEach(methods, method => Within(method, () => Write(method)));
    }

    private void Write(FieldDefinition field)
    {
        int data = field.InitialValue is { Length: > 0 } bytes
            ? _heaps.Signature(new ByteWriter().Words(bytes.Length).Bytes(bytes))
            : PeFormat.None;
        Table(PeTable.Fields)
            .Words(_heaps.String(field.Name), _symbols.FieldSignature(field), data)
            .Number(MemberFlags.Of(field), sizeof(ushort));
    }

    private void Write(MethodDefinition method)
    {
        if (method.HasGenericParameters)
        {
            throw Generic($"<{string.Join(", ", method.GenericParameters)}>");
        }

        if (method.IsPInvokeImpl)
        {
            throw new UnconvertibleException("is imported from a DLL, which a board does not have.");
        }

        int start = PeFormat.None, depth = 0;
        TypeReference[] locals = [];
        if (method.HasBody)
        {
            ByteWriter code = Table(PeTable.Code);
            start = code.Length;
            if (code.Bytes(new BodyWriter(method.Body, _symbols, _heaps, _warn).Write().Span).Length > PeFormat.None)
            {
                throw Full("much code");
            }

            depth = StackDepth.Of(method.Body);
            locals = [.. method.Body.Variables.Select(local => local.VariableType)];
        }

        Table(PeTable.Methods)
            .Words(_heaps.String(method.Name), start)
            .Number(MemberFlags.Of(method), sizeof(uint))
            .Bytes((byte)DataTypes.OfValue(method.ReturnType))
            .Bytes(Count(method.Parameters.Count + (method.HasThis ? 1 : 0), "parameters"))
            .Bytes(Count(locals.Length, "local variables"), Count(depth, "values in one expression"))
            .Words(_symbols.LocalsSignature(locals), _symbols.MethodSignature(method));
    }

    private void WriteAttributes<T>(PeTable owners, IEnumerable<T> members)
        where T : MemberReference, ICustomAttributeProvider
    {
        var writer = new AttributeWriter(_heaps);
        foreach ((int row, T member) in members.Index())
        {
            foreach (CustomAttribute attribute in _exclusions.AttributesOf(member))
            {
                Within(member, () => Table(PeTable.Attributes)
                    .Words((int)owners, row, _symbols.Method(attribute.Constructor), writer.Arguments(attribute)));
            }
        }
    }

    private byte[] Joined()
    {
        const int StringsVersion = 1;
        AssemblyNameDefinition name = _module.Assembly.Name;
        uint checksum = NativeChecksum.Of(name.Name, _types.Where(type => !_exclusions.Has(type)));
        ByteWriter file = new ByteWriter()
            .Bytes(PeFormat.Marker)
            .Bytes(new byte[PeFormat.NativeChecksumAt - PeFormat.HeaderCrcAt])
            .Number(checksum, sizeof(uint))
            .Words(PeFormat.None, PeFormat.None)
            .Version(name.Version)
            .Words(_heaps.String(name.Name), StringsVersion);

        ByteWriter body = new(), paddings = new();
        foreach (ByteWriter table in _symbols.Tables.Append(new()))
        {
            int padding = PeFormat.Padding(table.Length);
            file.Number(PeFormat.HeaderSize + body.Length, sizeof(uint));
            body.Bytes(table.Span).Bytes(new byte[padding]);
            paddings.Bytes((byte)padding);
        }

        const int PatchedMethods = 0;
        byte[] bytes = file.Number(PatchedMethods, sizeof(uint)).Bytes(paddings.Span).Bytes(body.Span).Span.ToArray();
        PeFormat.Seal(bytes);
        return bytes;
    }
}
