using System.Reflection.Emit;
using System.Text;

namespace NanoIir.Tests;

/// <summary>
/// A .pe file as text, with every number that names a row or a string spelled out. Two converters' files can then be
/// compared whatever their layout. It shares no code with the converter.
/// </summary>
internal sealed class PeListing(byte[] file)
{
    public const int Types = 4, Fields = 5, Methods = 6;

    private const int AssemblyRefs = 0, TypeRefs = 1, FieldRefs = 2, MethodRefs = 3, Attributes = 7, TypeSpecs =
        8, Strings = 11,
        Signatures = 12, Code = 13, None = 0xFFFF, FirstShared = None - 860;

    private static readonly int[] RowSizes = [12, 8, 8, 8, 24, 8, 16, 8, 4];

    private static readonly Dictionary<ushort, OpCode> Instructions = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => (ushort)code.Value);

    /// <summary>
    /// The strings that are built into the interpreter, so far as they are known. Others are listed as #NUMBER.
    /// </summary>
    public Dictionary<int, string> Shared { get; init; } = [];

    /// <summary>
    /// Each method's stack depth, by its name and signature. It is kept out of the lines, being only a bound.
    /// </summary>
    public Dictionary<string, int> StackDepths { get; } = [];

    public string Header =>
        $"{Text(Word(36))} {Version(28)}, checksum {BitConverter.ToUInt32(file, 20):X8}, needs "
        + string.Join(
            ", ", Rows(AssemblyRefs).Select(at => $"{Text(Word(at))} {Version(at + 4)}").Order(StringComparer.Ordinal));

    /// <summary>Notes what a row is known to be called.</summary>
    public void Learn(int table, int row, params string[] names)
    {
        foreach ((int place, string name) in names.Index())
        {
            Shared.TryAdd(Word(Row(table, row) + (2 * place)), name);
        }
    }

    /// <summary>Each type's name and lines, in the file's order.</summary>
    public List<(string Name, string[] Lines)> Read() =>
        [.. Enumerable.Range(0, Rows(Types).Length).Select(row => (TypeName(row), TypeLines(row).ToArray()))];

    private IEnumerable<string> TypeLines(int row)
    {
        int at = Row(Types, row), interfaces = Start(Signatures) + Word(at + 8);
        List<string> implemented = [];
        for (int left = Word(at + 8) == None ? 0 : file[interfaces++]; left > 0; left--)
        {
            implemented.Add(Compressed(ref interfaces));
        }

        yield return $"type : {TypeOrRef(Word(at + 4))} [{string.Join(", ", implemented)}], kind {file[at + 15]}, "
            + $"flags {Word(at + 22):X4}, methods "
            + $"{file[at + 12]}+{file[at + 13]}+{file[at + 14]}{AttributesOf(Types, row)}";
        foreach (int field
            in Enumerable.Range(Word(at + 16), file[at + 20]).Concat(Enumerable.Range(Word(at + 18), file[at + 21])))
        {
            int place = Row(Fields, field), data = Start(Signatures) + Word(place + 4);
            string initial = Word(place + 4) == None ? "" : " = " + Convert.ToHexString(file, data + 2, Word(data));
            yield return $"field {Text(Word(place))} {Signature(Word(place + 2))}, flags {Word(place + 6):X4}{initial}"
                + AttributesOf(Fields, field);
        }

        foreach (string line in Enumerable.Range(Word(at + 10), MethodCount(at)).SelectMany(MethodLines))
        {
            yield return line;
        }
    }

    private IEnumerable<string> MethodLines(int row)
    {
        int at = Row(Methods, row);
        uint flags = BitConverter.ToUInt32(file, at + 4);
        StackDepths[Member(Methods, row)] = file[at + 11];
        yield return $"method {Text(Word(at))} {Signature(Word(at + 14))}, flags {flags:X8}, returns {file[at + 8]}, "
            + $"arguments {file[at + 9]}, locals [{TypeList(Start(Signatures) + Word(at + 12), file[at + 10])}]"
            + AttributesOf(Methods, row);
        if (Word(at + 2) == None)
        {
            yield break;
        }

        int start = Start(Code) + Word(at + 2);
        int end = Rows(Methods).Skip(row + 1).Where(next => Word(next + 2) != None)
            .Select(next => Start(Code) + Word(next + 2)).FirstOrDefault(End(Code));
        int handlers = (flags & 0x40000000) == 0 ? 0 : file[--end];
        end -= 12 * handlers;
        for (int next = start; next < end;)
        {
            yield return $"  {next - start:X4} {Instruction(ref next)}";
        }

        foreach (int handler in Enumerable.Range(0, handlers).Select(number => end + (12 * number)))
        {
            string detail = Word(handler) == 0 ? TypeOrRef(Word(handler + 2)) : $"{Word(handler + 2)}";
            yield return $"  handler {Word(handler)} {detail} {Convert.ToHexString(file, handler + 4, 8)}";
        }
    }

    private string Instruction(ref int at)
    {
        OpCode code = Instructions[(ushort)(file[at] == 0xFE ? 0xFE00 | file[at + 1] : file[at])];
        int operand = at + code.Size;
        int size = code.OperandType switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineI or OperandType.ShortInlineR or OperandType.InlineTok => 4,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 1 + (2 * file[operand]),
            _ => 2,
        };
        at = operand + size;
        return code.Name + " " + code.OperandType switch
        {
            OperandType.InlineString => $"\"{Text(Word(operand))}\"",
            OperandType.InlineMethod => MemberOrRef(Methods, MethodRefs, Word(operand)),
            OperandType.InlineField => MemberOrRef(Fields, FieldRefs, Word(operand)),
            OperandType.InlineType => Token(
                (Word(operand) >> 14) switch { 0 => Types, 1 => TypeRefs, _ => TypeSpecs }, Word(operand) & 0x3FFF),
            OperandType.InlineTok => Token(file[operand + 3], Word(operand)),
            _ => Convert.ToHexString(file, operand, size),
        };
    }

    private string AttributesOf(int table, int row) => string.Concat(
        Rows(Attributes).Where(at => Word(at) == table && Word(at + 2) == row).Select(at =>
        {
            string constructor = MemberOrRef(Methods, MethodRefs, Word(at + 4));
            int blob = Start(Signatures) + Word(at + 6);
            List<string> values = [];
            foreach (string parameter in constructor.Split('(')[^1].TrimEnd(')').Split(", ").Skip(1))
            {
                for (int left = parameter.EndsWith("[]", StringComparison.Ordinal) ? file[blob++] : 1; left > 0; left--)
                {
                    values.Add(Value(ref blob));
                }
            }

            int named = Word(blob);
            for (blob += 2; named > 0 && file[blob] is 0x53 or 0x54; named--)
            {
                string name = $"{file[blob]:X2} {Text(Word(blob + 1))}";
                blob += 3;
                values.Add($"{name} = {Value(ref blob)}");
            }

            return $" [{constructor}: {string.Join(", ", values)}]";
        }));

    private string Value(ref int at)
    {
        int type = file[at++], size = type switch { 2 or 4 or 5 => 1, 8 or 9 or 12 => 4, 10 or 11 or 13 => 8, _ => 2 };
        at += size;
        return type == 14 ? $"\"{Text(Word(at - 2))}\"" : $"{type}:{Convert.ToHexString(file, at - size, size)}";
    }

    private string Token(int table, int row) => table switch
    {
        Types => TypeName(row),
        TypeRefs => TypeOrRef(0x8000 | row),
        TypeSpecs => TypeList(Start(Signatures) + Word(Row(TypeSpecs, row)), 1),
        _ => Member(table, row),
    };

    private string MemberOrRef(int table, int references, int number)
    {
        int at = Row(references, number & 0x7FFF);
        return number < 0x8000
            ? Member(table, number)
            : $"{TypeOrRef(0x8000 | Word(at + 2))}::{Text(Word(at))} {Signature(Word(at + 4))}";
    }

    private string Member(int table, int row)
    {
        bool Holds(int first, int count) => row >= Word(first) && row < Word(first) + count;
        int owner = Array.FindIndex(Rows(Types), type => table == Methods
            ? Holds(type + 10, MethodCount(type))
            : Holds(type + 16, file[type + 20]) || Holds(type + 18, file[type + 21]));
        int at = Row(table, row);
        return $"{TypeName(owner)}::{Text(Word(at))} {Signature(Word(at + (table == Methods ? 14 : 2)))}";
    }

    private string Signature(int offset)
    {
        int at = Start(Signatures) + offset;
        return file[at] == 6 ? TypeList(at + 1, 1) : $"{file[at]:X2}({TypeList(at + 2, file[at + 1] + 1)})";
    }

    private string TypeList(int at, int count) =>
        string.Join(", ", Enumerable.Range(0, count).Select(_ => Type(ref at)));

    private string Type(ref int at) => file[at++] switch
    {
        17 => "class " + Compressed(ref at),
        18 => "struct " + Compressed(ref at),
        19 => Type(ref at) + "[]",
        20 => Type(ref at) + "&",
        byte kind => $"t{kind}",
    };

    private string Compressed(ref int at)
    {
        int number = file[at] < 0x80 ? file[at++] : ((file[at++] & 0x3F) << 8) | file[at++];
        return Token((number & 3) switch { 0 => Types, 1 => TypeRefs, _ => TypeSpecs }, number >> 2);
    }

    private string TypeOrRef(int number)
    {
        if (number is None or < 0x8000)
        {
            return number == None ? "-" : TypeName(number);
        }

        int at = Row(TypeRefs, number & 0x7FFF), scope = Word(at + 4);
        return (scope >= 0x8000 ? TypeOrRef(scope) + "/" : $"[{Text(Word(Row(AssemblyRefs, scope)))}]") + Dotted(at);
    }

    private string TypeName(int row)
    {
        int at = Row(Types, row);
        return (Word(at + 6) == None ? "" : TypeName(Word(at + 6)) + "/") + Dotted(at);
    }

    private string Dotted(int at) => $"{Text(Word(at + 2))}.{Text(Word(at))}".TrimStart('.');

    private string Text(int number)
    {
        int at = Start(Strings) + number;
        return number >= FirstShared
            ? Shared.GetValueOrDefault(number, $"#{number:X4}")
            : Encoding.UTF8.GetString(file, at, Array.IndexOf(file, (byte)0, at) - at);
    }

    private string Version(int at) => $"{Word(at)}.{Word(at + 2)}.{Word(at + 4)}.{Word(at + 6)}";

    private int MethodCount(int type) => file[type + 12] + file[type + 13] + file[type + 14];

    private int[] Rows(int table) =>
        [.. Enumerable.Range(0, (End(table) - Start(table)) / RowSizes[table]).Select(row => Row(table, row))];

    private int Row(int table, int row) => Start(table) + (row * RowSizes[table]);

    private int Start(int table) => BitConverter.ToInt32(file, 40 + (4 * table));

    private int End(int table) => Start(table + 1) - file[108 + table];

    private int Word(int at) => BitConverter.ToUInt16(file, at);
}
