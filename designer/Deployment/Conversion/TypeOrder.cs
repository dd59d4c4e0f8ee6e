using System.Runtime.CompilerServices;
using Mono.Cecil;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// The order of types and members in a .pe file. It must be the one that Visual Studio's build gives: static
/// constructors run in it, and a firmware finds its native methods by it.
/// </summary>
internal static class TypeOrder
{
    /// <summary>Windows sorts these before the letters, in this order.</summary>
    private const string BeforeLetters = " !\"#$%&()*,./:;?@[\\]^_`{|}~+<=>0123456789";

    private static readonly Comparer<string> AsOnWindows = Comparer<string>.Create(Compare);

    /// <summary>
    /// By name, but with these before a type: the one around it, its interfaces, and the types in the signatures of the
    /// methods that it calls.
    /// </summary>
    public static List<TypeDefinition> Of(ModuleDefinition module)
    {
        List<TypeDefinition> ordered = [];
        HashSet<TypeDefinition> begun = [];
        void Place(TypeReference? reference)
        {
            if (reference?.GetElementType() is not TypeDefinition type || begun.Contains(type))
            {
                return;
            }

            // In a damaged assembly an interface may be among its own.
            RuntimeHelpers.EnsureSufficientExecutionStack();
            Place(type.DeclaringType);
            type.Interfaces.ToList().ForEach(each => Place(each.InterfaceType));
            if (begun.Add(type))
            {
                InCalls(type).ToList().ForEach(Place);
                ordered.Add(type);
            }
        }

        foreach (TypeDefinition type in module.GetTypes().OrderBy(type => type.FullName, AsOnWindows))
        {
            Place(type.FullName == "<Module>" ? null : type);
        }

        return ordered;
    }

    /// <summary>Static fields come first. Constants are left out, since their values are in the code.</summary>
    public static IEnumerable<FieldDefinition> Fields(TypeDefinition type) =>
        type.Fields.Where(field => !field.IsLiteral).OrderBy(field => !field.IsStatic);

    /// <summary>Virtual methods come first, and static ones last.</summary>
    public static IEnumerable<MethodDefinition> Methods(TypeDefinition type) =>
        type.Methods.OrderBy(method => !method.IsVirtual).ThenBy(method => method.IsStatic);

    public static IEnumerable<object> Operands(TypeDefinition type) => type.Methods
        .Where(method => method.HasBody)
        .SelectMany(method => method.Body.Instructions, (_, instruction) => instruction.Operand);

    public static IEnumerable<TypeReference> InSignature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Prepend(method.ReturnType);

    private static IEnumerable<TypeReference> InCalls(TypeDefinition type) => Operands(type)
        .OfType<MethodReference>()
        .SelectMany(InSignature)
        .Where(used => used.MetadataType != MetadataType.Void);

    // Written out, so that the order is the same in every locale. Case only breaks ties, with small letters first.
    private static int Compare(string left, string right)
    {
        static int Rank(char c) => BeforeLetters.IndexOf(c) is >= 0 and int place
            ? place
            : BeforeLetters.Length + char.ToUpperInvariant(c);

        for (int i = 0; i < Math.Min(left.Length, right.Length); i++)
        {
            if (Rank(left[i]) != Rank(right[i]))
            {
                return Rank(left[i]) - Rank(right[i]);
            }
        }

        return left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(right, left);
    }
}
