using Mono.Cecil;

namespace NanoIir.Deployment.Conversion;

/// <summary>What is only for the compiler and the editor, and so takes no room on a board.</summary>
internal sealed class Exclusions(IReadOnlyCollection<string> named)
{
    private const string Services = "System.Runtime.CompilerServices.", Interop = "System.Runtime.InteropServices.";

    private static readonly string[] Types =
        ["ThisAssembly", Services + "RefSafetyRulesAttribute", Services + "AccessedThroughPropertyAttribute"];

    private static readonly string[] AttributeFamilies =
        ["System.Diagnostics.Debugg", "System.Diagnostics.CodeAnalysis."];

    private static readonly string[] Attributes =
    [
        "System.AttributeUsage", "System.CLSCompliant", "System.Flags", "System.MTAThread", "System.NonSerialized",
        "System.Obsolete", "System.ParamArray", "System.Serializable", "System.STAThread",
        "System.ComponentModel.EditorBrowsable", "System.Diagnostics.Conditional",
        "System.Reflection.DefaultMember", "System.Reflection.FieldNoReflection",
        Services + "Extension", Services + "IndexerName", Services + "MethodImpl",
        Services + "Nullable", Services + "NullableContext",
        Interop + "ComVisible", Interop + "Guid", Interop + "Out", Interop + "StructLayout",
    ];

    public bool Has(TypeDefinition type) =>
        Types.Contains(type.FullName)
        || named.Contains(type.FullName)
        || named.Contains(type.Name)
        || type.CustomAttributes.Any(attribute => attribute.AttributeType.FullName == Services + "ExcludeTypeAttribute")
        || (type.DeclaringType is not null && Has(type.DeclaringType));

    /// <summary>The attributes that a program can ask for. The others' types are in no .pe file.</summary>
    public IEnumerable<CustomAttribute> AttributesOf(ICustomAttributeProvider member) =>
        member.CustomAttributes.Where(attribute => !IsForTools(attribute.AttributeType));

    /// <summary>The types that are not excluded, and those that they need all the same, in the order given.</summary>
    public List<TypeDefinition> Kept(List<TypeDefinition> types)
    {
        HashSet<TypeDefinition> kept = [.. types.Where(type => !Has(type))];
        for (Queue<TypeDefinition> unread = new(kept); unread.TryDequeue(out TypeDefinition? type);)
        {
            foreach (TypeReference? used in UsedBy(type))
            {
                if (used?.GetElementType() is TypeDefinition own && kept.Add(own))
                {
                    unread.Enqueue(own);
                }
            }
        }

        return [.. types.Where(kept.Contains)];
    }

    private static IEnumerable<TypeReference?> UsedBy(TypeDefinition type)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        return
        [
            type.BaseType,
            type.DeclaringType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. TypeOrder.Fields(type).Select(field => field.FieldType),
            .. type.Methods.SelectMany(TypeOrder.InSignature),
            .. bodies.SelectMany(body => body.Variables, (_, local) => local.VariableType),
            .. bodies.SelectMany(body => body.ExceptionHandlers, (_, handler) => handler.CatchType),
            .. TypeOrder.Operands(type).OfType<MemberReference>().Select(
                used => used as TypeReference ?? used.DeclaringType),
        ];
    }

    private bool IsForTools(TypeReference attribute) =>
        Attributes.Any(name => attribute.FullName == name + "Attribute")
        || AttributeFamilies.Any(start => attribute.FullName.StartsWith(start, StringComparison.Ordinal))
        || (attribute.Resolve() is { } type && Has(type));
}
