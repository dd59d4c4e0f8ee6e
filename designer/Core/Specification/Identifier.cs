using System.Text.RegularExpressions;

namespace NanoIir.Core.Specification;

/// <summary>Checks the names that go into generated code, and into a file's name.</summary>
internal static partial class Identifier
{
    private static readonly HashSet<string> Keywords = [.. (
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else "
        + "enum event explicit extension extern false file finally fixed float for foreach global goto "
            + "if implicit in int interface internal is lock "
        + "long namespace new null object operator out override params partial private protected "
            + "public readonly record ref required return "
        + "sbyte scoped sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe "
        + "ushort using var virtual void volatile while __arglist __makeref __reftype __refvalue").Split(' ')];

    /// <summary>Members that only a design with a median, units or real input has, or needs.</summary>
    private static readonly string[] LaterMembers = ["ToUnits", "Unit", "MedianLength", "InputIsReal", "InputLow", "InputHigh"];

    public static string ClassName(string name, int formatVersion)
    {
        Check("name", name, name, "SensorFilter");
        return MemberName().IsMatch(name) || (formatVersion > 1 && LaterMembers.Contains(name))
            ? throw Taken(name)
            : name;
    }

    /// <summary>Refuses a class name that one of these members has, or that the accessor of one has.</summary>
    public static void CheckAgainst(string name, IEnumerable<string> members)
    {
        if (members.Any(member => name == member || name == "get_" + member || name == "set_" + member))
        {
            throw Taken(name);
        }
    }

    public static string Namespace(string name)
    {
        foreach (string part in name.Split('.'))
        {
            Check("namespace", name, part, "MyProject.Filters");
        }

        return name;
    }

    private static RefusalException Taken(string name) =>
        new($"name {Quoted(name)} is taken by a member of the generated class. Choose another, such as {name}Filter.",
            "name");

    private static void Check(string key, string whole, string part, string example)
    {
        if (whole.Length > 100 || !Shape().IsMatch(part) || Keywords.Contains(part))
        {
            throw new RefusalException(
                $"{key} {Quoted(whole)} is not a C# identifier. "
                + $"Use up to 100 letters, digits and underscores, with no digit first and no keyword, as in {example}.", key);
        }
    }

    [GeneratedRegex(@"^[\p{L}_][\p{L}\p{Nd}_]*\z")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^(Process|Reset|SampleRateHz|Fingerprint|Format|ErrorBound|Input(Min|Max)|Output(Bits|FractionBits|Shift|Half)"
        + @"|Reference(Input|Output|Hold)|S[0-9]+([AB][012](Rest)?|Gain|Dc|Shift)|_s[0-9]+[ab])\z")]
    private static partial Regex MemberName();
}
