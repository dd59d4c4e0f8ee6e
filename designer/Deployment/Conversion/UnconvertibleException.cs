namespace NanoIir.Deployment.Conversion;

/// <summary>Something that a .pe file cannot hold, or the interpreter cannot run.</summary>
internal sealed class UnconvertibleException(string message) : Exception(message)
{
    /// <summary>Whether the message names the type or member at fault.</summary>
    private bool IsPlaced { get; init; }

    /// <summary>Runs the work on one type or member, whose name then starts the message of any refusal.</summary>
    public static void Within(Mono.Cecil.MemberReference member, Action work)
    {
        try
        {
            work();
        }
        catch (UnconvertibleException cause) when (!cause.IsPlaced)
        {
            throw new UnconvertibleException($"{NameOf(member)} {cause.Message}") { IsPlaced = true };
        }
    }

    public static string NameOf(Mono.Cecil.MemberReference member) => member.DeclaringType is { } type
        ? $"{NameOf(type)}.{member.Name}"
        : member.FullName;

    /// <summary>A count that has one byte in the file.</summary>
    public static byte Count(int count, string what) => count <= byte.MaxValue
        ? (byte)count
        : throw new UnconvertibleException($"has {count} {what}, and the most is {byte.MaxValue}. Split it.");

    public static UnconvertibleException Generic(string name) =>
        new($"uses generics ({name}), which nanoFramework 1 does not have. Use object, or a version for each type.");

    /// <summary>A table has outgrown the 16 bits that name a place in it.</summary>
    public static UnconvertibleException Full(string what) =>
        new($"it has too {what} for one assembly. Move a part of it to a library project.") { IsPlaced = true };
}
