using Mono.Cecil;
using NanoIir.Deployment.Images;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// The flags of types, fields and methods. Their low three bits, the visibility, are those of ECMA-335.
/// </summary>
internal static class MemberFlags
{
    private const string Multicast = "System.MulticastDelegate";

    public static bool IsDelegate(TypeDefinition type) => type.BaseType?.FullName == Multicast;

    public static uint Of(TypeDefinition type) => (uint)(type.Attributes & TypeAttributes.VisibilityMask)
        | Flag(0x0008, type.IsSerializable || type.IsEnum)
        | Flag(0x0010, type.IsValueType)
        | Flag(0x0020, type.IsInterface || type.IsEnum)
        | Flag(0x0040, type.IsAbstract)
        | Flag(0x0080, type.IsSealed)
        | Flag(0x0100, type.IsSpecialName)
        | Flag(0x0400, IsDelegate(type))
        | Flag(0x1000, type.IsBeforeFieldInit)
        | Flag(0x2000, type.HasSecurity)
        | Flag(0x4000, type.BaseType is not null && type.Methods.Any(IsFinalizer))
        | Flag(0x8000, type.HasCustomAttributes);

    public static uint Of(FieldDefinition field) => (uint)(field.Attributes & FieldAttributes.FieldAccessMask)
        | Flag(0x0008, field.IsNotSerialized)
        | Flag(0x0010, field.IsStatic)
        | Flag(0x0020, field.IsInitOnly)
        | Flag(0x0100, field.IsSpecialName)
        | Flag(0x0400, field.RVA != 0)
        | Flag(0x8000, field.HasCustomAttributes);

    public static uint Of(MethodDefinition method)
    {
        bool isOfDelegate = IsDelegate(method.DeclaringType);
        return (uint)(method.Attributes & MethodAttributes.MemberAccessMask)
            | Flag(0x00000010, method.IsStatic)
            | Flag(0x00000020, method.IsFinal)
            | Flag(0x00000040, method.IsVirtual)
            | Flag(0x00000080, method.IsHideBySig)
            | Flag(0x00000100, method.IsNewSlot)
            | Flag(0x00000200, method.IsAbstract)
            | Flag(0x00000400, method.IsSpecialName)
            | Flag(0x00001000, method.IsConstructor && !method.IsStatic)
            | Flag(0x00002000, method.IsConstructor && method.IsStatic)
            | Flag(0x00004000, IsFinalizer(method))
            | Flag(0x00010000, isOfDelegate && method.IsConstructor)
            | Flag(0x00020000, isOfDelegate && method.Name == "Invoke")
            | Flag(0x00040000, isOfDelegate && method.Name == "BeginInvoke")
            | Flag(0x00080000, isOfDelegate && method.Name == "EndInvoke")
            | Flag(0x01000000, method.IsSynchronized)
            | Flag(PeFormat.EntryPointFlag, method == method.Module.EntryPoint)
            | Flag(0x40000000, method.HasBody && method.Body.HasExceptionHandlers)
            | Flag(0x80000000, method.HasCustomAttributes);
    }

    private static bool IsFinalizer(MethodDefinition method) =>
        method is { Name: "Finalize", HasParameters: false, ReturnType.MetadataType: MetadataType.Void };

    private static uint Flag(uint bit, bool isSet) => isSet ? bit : 0;
}
