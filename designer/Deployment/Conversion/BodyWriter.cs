using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// Writes one method's code. It is IL in which tokens and long branches have 16 bits, and a switch has a byte for its
/// count. The exception handlers follow it, and a byte that counts them comes last.
/// </summary>
internal sealed class BodyWriter(MethodBody body, Symbols symbols, Heaps heaps, Action<string> warn)
{
    /// <summary>The interpreter throws when it meets one of these.</summary>
    private static readonly Code[] Unsupported =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp, Code.Localloc, Code.Mkrefany,
        Code.Refanytype, Code.Refanyval,
    ];

    private readonly Dictionary<Instruction, int> _offsets = [];
    private readonly ByteWriter _code = new();

    public ByteWriter Write()
    {
        int offset = 0;
        foreach (Instruction instruction in body.Instructions)
        {
            _offsets[instruction] = offset;
            offset += Size(instruction);
        }

        foreach (Instruction instruction in body.Instructions)
        {
            Write(instruction);
        }

        foreach (ExceptionHandler handler in body.ExceptionHandlers.OrderBy(handler => _offsets[handler.HandlerStart]))
        {
            Write(handler);
        }

        return body.HasExceptionHandlers
            ? _code.Bytes(UnconvertibleException.Count(body.ExceptionHandlers.Count, "exception handlers"))
            : _code;
    }

    private static int Size(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => instruction.OpCode.Size + 1 + (2 * ((Instruction[])instruction.Operand).Length),
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString
            or OperandType.InlineType => instruction.OpCode.Size + 2,
        _ => instruction.GetSize(),
    };

    private void Write(Instruction instruction)
    {
        OpCode code = instruction.OpCode;
        if (Unsupported.Contains(code.Code))
        {
            string what = code.Code == Code.Localloc ? "stackalloc" : $"the instruction {code.Name}";
            throw new UnconvertibleException($"uses {what}, which the interpreter does not have.");
        }

        _code.Bytes(code.Size == 1 ? [code.Op2] : [code.Op1, code.Op2]);
        if (instruction.Operand is Instruction[] cases)
        {
            _code.Bytes(UnconvertibleException.Count(cases.Length, "cases in one switch"));
            _code.Words([.. cases.Select(target => Distance(instruction, target))]);
        }
        else if (code.OperandType != OperandType.InlineNone)
        {
            _code.Number(Operand(instruction), Size(instruction) - code.Size);
        }
    }

    private long Operand(Instruction instruction) => instruction.Operand switch
    {
        MemberReference member when instruction.OpCode == OpCodes.Ldtoken => symbols.Token(member),
        TypeReference type => symbols.TypeInCode(type),
        FieldReference field => symbols.Field(field),
        MethodReference method => symbols.Method(method),
        Instruction target => Distance(instruction, target),
        VariableDefinition local => local.Index,
        ParameterDefinition parameter => parameter == body.ThisParameter ? 0 : parameter.Sequence,
        string text => Literal(text),
        sbyte number => number,
        byte number => number,
        int number => number,
        long number => number,
        float number => BitConverter.SingleToInt32Bits(number),
        double number => BitConverter.DoubleToInt64Bits(number),
        _ => throw new BadImageFormatException($"An instruction of {body.Method.Name} has no operand"),
    };

    private int Literal(string text)
    {
        if (text.Contains('\0'))
        {
            warn($"{UnconvertibleException.NameOf(body.Method)} has the string {Quoted(text)}, "
                + "which on nanoFramework ends at its first \\0.");
        }

        return heaps.String(text);
    }

    /// <summary>No instruction has grown, so a short branch still reaches.</summary>
    private int Distance(Instruction from, Instruction to) =>
        _offsets[to] - _offsets[from] - Size(from) is >= short.MinValue and <= short.MaxValue and int distance
            ? distance
            : throw new UnconvertibleException("is too long for a jump across it. Split it.");

    private void Write(ExceptionHandler handler)
    {
        (int kind, int detail) = handler.HandlerType switch
        {
            ExceptionHandlerType.Catch => (0, symbols.Type(handler.CatchType)),
            ExceptionHandlerType.Fault => (1, 0),
            ExceptionHandlerType.Finally => (2, 0),
            _ => (3, _offsets[handler.FilterStart]),
        };

        // A handler that ends the method is taken to end at its last instruction, as in published packages.
        Instruction end = handler.HandlerEnd ?? body.Instructions[^1];
        _code.Words(kind, detail, _offsets[handler.TryStart], _offsets[handler.TryEnd]);
        _code.Words(_offsets[handler.HandlerStart], _offsets[end]);
    }
}
