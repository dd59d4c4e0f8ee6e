using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoIir.Deployment.Conversion;

/// <summary>
/// The most values that a method has on its stack. The compiler says 8 for every short method, and the interpreter
/// would take that much memory on each call.
/// </summary>
internal static class StackDepth
{
    /// <summary>ECMA-335 (III.1.7.5) promises that one pass forwards is enough.</summary>
    public static int Of(MethodBody body)
    {
        Dictionary<Instruction, int> onArrival = [];
        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            if (handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter)
            {
                onArrival[handler.HandlerStart] = onArrival[handler.FilterStart ?? handler.HandlerStart] = 1;
            }
        }

        int depth = 0, deepest = 0;
        foreach (Instruction instruction in body.Instructions)
        {
            int before = onArrival.GetValueOrDefault(instruction, depth);
            depth = instruction.OpCode.StackBehaviourPop == StackBehaviour.PopAll ? 0 : before + Change(instruction);
            deepest = Math.Max(deepest, Math.Max(before, depth));
            foreach (Instruction target in Targets(instruction))
            {
                onArrival[target] = depth;
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Throw or FlowControl.Return)
            {
                depth = 0;
            }
        }

        return deepest;
    }

    private static Instruction[] Targets(Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    private static int Change(Instruction instruction)
    {
        OpCode code = instruction.OpCode;
        if (code.FlowControl != FlowControl.Call || instruction.Operand is not MethodReference called)
        {
            return Count(code.StackBehaviourPush) - Count(code.StackBehaviourPop);
        }

        if (code == OpCodes.Newobj)
        {
            return 1 - called.Parameters.Count;
        }

        int results = DataTypes.OfValue(called.ReturnType) == DataType.Void ? 0 : 1;
        return results - called.Parameters.Count - (called.HasThis ? 1 : 0);
    }

    /// <summary>A behaviour's name has a part for each value, as in Popref_popi_popi.</summary>
    private static int Count(StackBehaviour behaviour) =>
        behaviour is StackBehaviour.Pop0 or StackBehaviour.Push0 or StackBehaviour.Varpop
            ? 0
            : behaviour.ToString().AsSpan().Count('_') + 1;
}
