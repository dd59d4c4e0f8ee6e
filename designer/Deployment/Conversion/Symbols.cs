using Mono.Cecil;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// Gives each type and member its number, and writes the signatures that hold such numbers. What belongs to another
/// assembly gets a row in a table of references when it is first named, so those tables have nothing that is not used.
/// </summary>
internal sealed class Symbols
{
    /// <summary>Marks a number as that of a reference, wherever there is no room for a type spec.</summary>
    public const int ReferenceBit = 0x8000;

    /// <summary>In code a type's number has two bits for its table.</summary>
    private const int CodeTypeRefBit = 0x4000, CodeTypeSpecBit = 0x8000, MostRows = 0x4000;

    private const byte FieldPrefix = 0x06, HasThis = 0x20;

    private readonly Heaps _heaps;
    private readonly Dictionary<MemberReference, int> _own = [];
    private readonly Dictionary<(PeTable Table, string Row), int> _rows = [];
    private readonly int[] _counts = new int[(int)PeTable.End];

    /// <param name="types">The assembly's own types, in order.</param>
    /// <param name="heaps">Takes the names and signatures.</param>
    public Symbols(List<TypeDefinition> types, Heaps heaps)
    {
        _heaps = heaps;
        void Number(IEnumerable<MemberReference> members, PeTable table)
        {
            foreach (MemberReference member in members)
            {
                _own[member] = NextRow(table);
            }
        }

        Number(types, PeTable.Types);
        Number(types.SelectMany(TypeOrder.Fields), PeTable.Fields);
        Number(types.SelectMany(TypeOrder.Methods), PeTable.Methods);
    }

    public ByteWriter[] Tables { get; } = [.. Enumerable.Range(0, (int)PeTable.End).Select(_ => new ByteWriter())];

    /// <summary>A class or struct as a base, an enclosing type or a caught one.</summary>
    public int Type(TypeReference? type) => type switch
    {
        null => PeFormat.None,
        TypeDefinition => _own[type],
        _ => ReferenceBit | TypeRef(type),
    };

    public int TypeInCode(TypeReference type) => type switch
    {
        TypeDefinition => _own[type],
        TypeSpecification => CodeTypeSpecBit | TypeSpec(type),
        _ => CodeTypeRefBit | TypeRef(type),
    };

    /// <summary>What ldtoken loads: the table in the top byte, and the row below it.</summary>
    public int Token(MemberReference member)
    {
        (PeTable table, int row) = member switch
        {
            TypeDefinition => (PeTable.Types, _own[member]),
            FieldDefinition => (PeTable.Fields, _own[member]),
            TypeSpecification spec => (PeTable.TypeSpecs, TypeSpec(spec)),
            TypeReference type => (PeTable.TypeRefs, TypeRef(type)),
            _ => throw new UnconvertibleException($"takes the token of {member.Name}, which nanoFramework cannot."),
        };
        return ((int)table << 24) | row;
    }

    public int Field(FieldReference field) =>
        field is FieldDefinition ? _own[field] : MemberRef(PeTable.FieldRefs, field, FieldSignature(field));

    public int Method(MethodReference method) => method switch
    {
        MethodDefinition => _own[method],
        GenericInstanceMethod => throw UnconvertibleException.Generic(UnconvertibleException.NameOf(method)),
        _ => MemberRef(PeTable.MethodRefs, method, MethodSignature(method)),
    };

    public int FieldSignature(FieldReference field) =>
        _heaps.Signature(WithType(new ByteWriter().Bytes(FieldPrefix), field.FieldType));

    public int MethodSignature(MethodReference method)
    {
        if (method.CallingConvention == MethodCallingConvention.VarArg)
        {
            throw new UnconvertibleException("uses __arglist, which nanoFramework does not have. Use params.");
        }

        ByteWriter signature = new ByteWriter().Bytes(
            method.HasThis ? HasThis : default, UnconvertibleException.Count(method.Parameters.Count, "parameters"));
        return _heaps.Signature(TypeOrder.InSignature(method).Aggregate(signature, WithType));
    }

    public int LocalsSignature(IReadOnlyList<TypeReference> locals) =>
        locals.Count == 0 ? PeFormat.None : _heaps.Signature(locals.Aggregate(new ByteWriter(), WithType));

    public int InterfacesSignature(TypeDefinition type)
    {
        ByteWriter signature =
            new ByteWriter().Bytes(UnconvertibleException.Count(type.Interfaces.Count, "interfaces"));
        return type.HasInterfaces
            ? _heaps.Signature(type.Interfaces.Select(each => each.InterfaceType).Aggregate(signature, WithNumber))
            : PeFormat.None;
    }

    private ByteWriter WithType(ByteWriter signature, TypeReference type)
    {
        if (type is IModifierType modified)
        {
            return WithType(signature, modified.ElementType);
        }

        DataType kind = DataTypes.OfValue(type);
        signature.Bytes((byte)kind);
        return kind switch
        {
            DataType.SzArray or DataType.ByRef => WithType(signature, ((TypeSpecification)type).ElementType),
            DataType.Class or DataType.ValueType => WithNumber(signature, type),
            _ => signature,
        };
    }

    /// <summary>
    /// Four times the row, plus one for a reference, in one, two or four bytes with the high one first.
    /// </summary>
    private ByteWriter WithNumber(ByteWriter signature, TypeReference type)
    {
        int number = type is TypeDefinition ? _own[type] << 2 : (TypeRef(type) << 2) | 1;
        return number switch
        {
            < 0x80 => signature.Bytes((byte)number),
            < 0x4000 => signature.Bytes((byte)(0x80 | (number >> 8)), (byte)number),
            _ => signature.Bytes(0xC0, 0, (byte)(number >> 8), (byte)number),
        };
    }

    private int TypeSpec(TypeReference type) =>
        Row(PeTable.TypeSpecs, new ByteWriter().Words(_heaps.Signature(WithType(new(), type)), 0));

    private int MemberRef(PeTable table, MemberReference member, int signature) =>
        ReferenceBit | Row(
            table, new ByteWriter().Words(_heaps.String(member.Name), TypeRef(member.DeclaringType), signature, 0));

    private int TypeRef(TypeReference type)
    {
        // This refuses an array of several dimensions and a generic type, each by its name.
        _ = DataTypes.OfValue(type);

        // The interpreter resolves the rows in order, so an enclosing type's must come first.
        int scope = type.DeclaringType is null ? AssemblyRef(type.Scope) : ReferenceBit | TypeRef(type.DeclaringType);
        return Row(
            PeTable.TypeRefs,
            new ByteWriter().Words(_heaps.String(type.Name), _heaps.String(type.Namespace), scope, 0));
    }

    private int AssemblyRef(IMetadataScope scope) => scope is AssemblyNameReference assembly
        ? Row(PeTable.AssemblyRefs, new ByteWriter().Words(_heaps.String(assembly.Name), 0).Version(assembly.Version))
        : throw new UnconvertibleException($"uses the module {scope.Name}, and an assembly can have only one.");

    private int Row(PeTable table, ByteWriter row)
    {
        (PeTable, string) key = (table, Convert.ToHexString(row.Span));
        if (!_rows.TryGetValue(key, out int number))
        {
            number = _rows[key] = NextRow(table);
            Tables[(int)table].Bytes(row.Span);
        }

        return number;
    }

    private int NextRow(PeTable table) => _counts[(int)table] < MostRows
        ? _counts[(int)table]++
        : throw UnconvertibleException.Full("many types or members");
}
