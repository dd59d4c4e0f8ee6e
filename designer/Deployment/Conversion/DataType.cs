using Mono.Cecil;

namespace NanoIir.Deployment.Conversion;

/// <summary>The interpreter's kinds of value. The names are its own, since the native checksum spells them.</summary>
internal enum DataType : byte
{
    Void,
    Boolean,
    I1,
    U1,
    Char,
    I2,
    U2,
    I4,
    U4,
    R4,
    I8,
    U8,
    R8,
    DateTime,
    TimeSpan,
    String,
    Object,
    Class,
    ValueType,
    SzArray,
    ByRef,
    WeakClass = 27,
    Reflection,
}

internal static class DataTypes
{
    /// <summary>The kind of a type that a signature names by that alone; null for any other.</summary>
    public static DataType? BuiltIn(TypeReference type) => type.FullName switch
    {
        "System.Void" => DataType.Void,
        "System.Boolean" => DataType.Boolean,
        "System.SByte" => DataType.I1,
        "System.Byte" => DataType.U1,
        "System.Char" => DataType.Char,
        "System.Int16" => DataType.I2,
        "System.UInt16" => DataType.U2,
        "System.Int32" or "System.IntPtr" => DataType.I4,
        "System.UInt32" or "System.UIntPtr" => DataType.U4,
        "System.Single" => DataType.R4,
        "System.Int64" => DataType.I8,
        "System.UInt64" => DataType.U8,
        "System.Double" => DataType.R8,
        "System.String" => DataType.String,
        "System.Object" => DataType.Object,
        "System.WeakReference" => DataType.WeakClass,
        _ => null,
    };

    /// <summary>The kind of a value in a signature, which is the first byte there.</summary>
    public static DataType OfValue(TypeReference type) => BuiltIn(type) ?? type switch
    {
        IModifierType modified => OfValue(modified.ElementType),
        ArrayType { IsVector: true } => DataType.SzArray,
        ArrayType => throw new UnconvertibleException(
            $"uses the array {type.FullName}, and nanoFramework's have one dimension. Use an array of arrays."),
        ByReferenceType => DataType.ByRef,
        GenericInstanceType or GenericParameter => throw UnconvertibleException.Generic(type.FullName),
        TypeSpecification or { MetadataType: MetadataType.TypedByReference } => throw new UnconvertibleException(
            $"uses a pointer ({type.FullName}), and nanoFramework has none. Use an array or a ref."),
        { IsValueType: true } => DataType.ValueType,
        _ => DataType.Class,
    };

    /// <summary>How the interpreter stores the instances of a type.</summary>
    public static DataType OfInstances(TypeDefinition type) => type.FullName switch
    {
        "System.DateTime" => DataType.DateTime,
        "System.TimeSpan" => DataType.TimeSpan,
        "System.RuntimeTypeHandle" or "System.RuntimeFieldHandle" or "System.RuntimeMethodHandle" =>
            DataType.Reflection,
        "System.Void" or "System.IntPtr" or "System.UIntPtr" => DataType.ValueType,
        "System.Object" => DataType.Class,
        _ when type.IsEnum => OfValue(type.Fields.First(field => !field.IsStatic).FieldType),
        _ => OfValue(type),
    };
}
