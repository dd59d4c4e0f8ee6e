using Mono.Cecil;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// Writes an attribute's arguments: the constructor's, then the count of the named ones, and each of those after its
/// kind and name. A value follows its element type, as ECMA-335 numbers them; an array is a count and its values.
/// </summary>
internal sealed class AttributeWriter(Heaps heaps)
{
    private const byte NamedField = 0x53, NamedProperty = 0x54;

    /// <summary>The signature that holds the arguments.</summary>
    public int Arguments(CustomAttribute attribute)
    {
        var blob = new ByteWriter();
        foreach (CustomAttributeArgument argument in attribute.ConstructorArguments)
        {
            Write(blob, argument.Value, attribute);
        }

        blob.Words(attribute.Fields.Count + attribute.Properties.Count);
        void WriteNamed(byte kind, IEnumerable<CustomAttributeNamedArgument> arguments)
        {
            foreach (CustomAttributeNamedArgument named
                in arguments.OrderBy(each => each.Name, StringComparer.OrdinalIgnoreCase))
            {
                Write(blob.Bytes(kind).Words(heaps.String(named.Name)), named.Argument.Value, attribute);
            }
        }

        WriteNamed(NamedField, attribute.Fields);
        WriteNamed(NamedProperty, attribute.Properties);
        return heaps.Signature(blob);
    }

    private void Write(ByteWriter blob, object? value, CustomAttribute attribute)
    {
        if (value is CustomAttributeArgument boxed)
        {
            Write(blob, boxed.Value, attribute);
        }
        else if (value is CustomAttributeArgument[] array)
        {
            blob.Bytes(UnconvertibleException.Count(array.Length, $"values in [{attribute.AttributeType.Name}]"));
            Array.ForEach(array, element => Write(blob, element.Value, attribute));
        }
        else
        {
            (MetadataType type, long bits, int size) = Simple(value) ?? throw new UnconvertibleException(
                $"gives null to [{attribute.AttributeType.Name}], and nanoFramework cannot store that. Give a value.");
            blob.Bytes((byte)type).Number(bits, size);
        }
    }

    /// <summary>An enum comes here as its number. A type is stored as its name.</summary>
    private (MetadataType Type, long Bits, int Size)? Simple(object? value) => value switch
    {
        bool truth => (MetadataType.Boolean, truth ? 1 : 0, 1),
        char letter => (MetadataType.Char, letter, 2),
        sbyte number => (MetadataType.SByte, number, 1),
        byte number => (MetadataType.Byte, number, 1),
        short number => (MetadataType.Int16, number, 2),
        ushort number => (MetadataType.UInt16, number, 2),
        int number => (MetadataType.Int32, number, 4),
        uint number => (MetadataType.UInt32, number, 4),
        long number => (MetadataType.Int64, number, 8),
        ulong number => (MetadataType.UInt64, (long)number, 8),
        float number => (MetadataType.Single, BitConverter.SingleToInt32Bits(number), 4),
        double number => (MetadataType.Double, BitConverter.DoubleToInt64Bits(number), 8),
        string text => (MetadataType.String, heaps.String(text), 2),
        TypeReference type => Simple(type.FullName),
        _ => null,
    };
}
