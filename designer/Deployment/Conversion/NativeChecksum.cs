using System.Text;
using Mono.Cecil;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// The number by which a firmware knows that its table of native methods fits an assembly. It is a CRC over the methods
/// of classes and structs in order: the names and signature of a native one, and NULL for any other. It starts at the
/// first native method's own name, so what stands before that does not count.
/// </summary>
internal static class NativeChecksum
{
    public static uint Of(string assembly, IEnumerable<TypeDefinition> types)
    {
        var text = new StringBuilder();
        foreach (MethodDefinition method in types.Where(CanHaveNativeMethods).SelectMany(TypeOrder.Methods))
        {
            bool isNative = method.RVA == 0 && !method.IsAbstract;
            if (text.Length > 0)
            {
                text.Append(isNative ? assembly + Spelled(method.DeclaringType) : "NULL");
            }

            if (isNative)
            {
                text.Append(Spelled(method));
            }
        }

        return Crc.Of(Encoding.ASCII.GetBytes(text.ToString()));
    }

    private static bool CanHaveNativeMethods(TypeDefinition type) =>
        !type.IsInterface && !type.IsEnum && !MemberFlags.IsDelegate(type);

    private static string Spelled(TypeDefinition type)
    {
        string around = type.DeclaringType is null ? "" : Spelled(type.DeclaringType);
        return $"{around}_{type.Namespace}_{type.Name}".Replace('.', '_').TrimStart('_');
    }

    private static string Spelled(MethodDefinition method)
    {
        string types = string.Join("__", TypeOrder.InSignature(method).Select(SpelledInSignature));
        return $"{method.Name.Replace('.', '_')}___{(method.IsStatic ? "STATIC__" : "")}{types}";
    }

    private static string SpelledInSignature(TypeReference type) => type switch
    {
        ByReferenceType { ElementType: ArrayType array } => "BYREF_SZARRAY_" + SpelledInSignature(array.ElementType),
        ByReferenceType reference => "BYREF_" + SpelledInSignature(reference.ElementType),

        // An array of arrays is spelled like an array of their elements.
        ArrayType => "SZARRAY_" + SpelledInSignature(type.GetElementType()),
        _ => DataTypes.BuiltIn(type)?.ToString().ToUpperInvariant() ?? type.FullName.Replace(".", "").Replace("/", ""),
    };
}
