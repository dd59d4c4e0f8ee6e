using System.Text.RegularExpressions;

namespace NanoIir.Deployment.Projects;

/// <summary>An MSBuild condition: ==, !=, Exists, !, and, or, and brackets.</summary>
internal sealed partial class Condition
{
    /// <summary>Far more than anyone writes. It bounds the recursion.</summary>
    private const int MostTokens = 500;

    private readonly Queue<string> _tokens;
    private readonly Func<string, string> _expand;
    private readonly string _folder;

    private Condition(string text, Func<string, string> expand, string folder) =>
        (_tokens, _expand, _folder) = (new(Token().Matches(text).Select(match => match.Value)), expand, folder);

    /// <param name="text">The condition.</param>
    /// <param name="expand">Puts the properties' values into a text.</param>
    /// <param name="folder">Where relative paths start.</param>
    /// <exception cref="NotSupportedException">It has anything else, such as a property function.</exception>
    public static bool Holds(string text, Func<string, string> expand, string folder)
    {
        var condition = new Condition(text, expand, folder);
        if (condition._tokens.Count > MostTokens)
        {
            throw new NotSupportedException();
        }

        bool holds = condition._tokens.Count == 0 || condition.Either();
        return condition._tokens.Count == 0 ? holds : throw new NotSupportedException();
    }

    [GeneratedRegex(@"'[^']*'|\$\([\w-]+\)|==|!=|[\w.]+|\S")]
    private static partial Regex Token();

    private bool Either()
    {
        bool holds = Both();
        while (Takes("or"))
        {
            holds |= Both();
        }

        return holds;
    }

    private bool Both()
    {
        bool holds = Term();
        while (Takes("and"))
        {
            holds &= Term();
        }

        return holds;
    }

    private bool Term()
    {
        if (Takes("!"))
        {
            return !Term();
        }

        if (Takes("("))
        {
            return Closed(Either());
        }

        if (Takes("Exists") && Takes("("))
        {
            string path = Value();
            return Closed(path.Trim().Length > 0 && Path.Exists(ProjectPath.Resolve(_folder, path)));
        }

        string left = Value();
        bool wantsEqual = Takes("==");
        if (wantsEqual || Takes("!="))
        {
            return left.Equals(Value(), StringComparison.OrdinalIgnoreCase) == wantsEqual;
        }

        return bool.TryParse(left, out bool truth) ? truth : throw new NotSupportedException();
    }

    private bool Closed(bool result) => Takes(")") ? result : throw new NotSupportedException();

    private string Value() =>
        _tokens.TryDequeue(out string? token) ? _expand(token.Trim('\'')) : throw new NotSupportedException();

    private bool Takes(string token) =>
        _tokens.TryPeek(out string? next) && next.Equals(token, StringComparison.OrdinalIgnoreCase)
            && _tokens.TryDequeue(out _);
}
