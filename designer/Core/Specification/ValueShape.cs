namespace NanoIir.Core.Specification;

/// <summary>How a key's value is written down.</summary>
internal enum ValueShape
{
    /// <summary>A word, a number or a list of numbers.</summary>
    Plain,

    /// <summary>The user's own text, even if it looks like a number.</summary>
    Text,

    /// <summary>True or false.</summary>
    Flag,
    Points,
    Sections,
    Coefficients,
}
