using System.Text;

namespace NanoIir.Core.Derivation;

/// <summary>A line of a derivation: prose, or a formula.</summary>
/// <param name="Text">Plain text.</param>
/// <param name="Formula">The formula that the text stands for, if it is one.</param>
/// <param name="IsWarning">Whether the line warns.</param>
public sealed record Line(string Text, Formula? Formula = null, bool IsWarning = false)
{
    internal Line(Formula formula)
        : this(formula.ToText(), formula)
    {
    }
}

/// <summary>One step of a derivation.</summary>
/// <param name="Number">1 to 13, or 14 for a delay equaliser.</param>
/// <param name="Title">What the step finds.</param>
/// <param name="Lines">Its formulas with this design's numbers.</param>
public sealed record DerivationStep(int Number, string Title, IReadOnlyList<Line> Lines);

/// <summary>The steps of one stage.</summary>
/// <param name="Title">The stage, in words.</param>
/// <param name="Steps">Its steps in order.</param>
public sealed record StageDerivation(string Title, IReadOnlyList<DerivationStep> Steps)
{
    /// <summary>The derivation for a terminal.</summary>
    public string ToText()
    {
        var text = new StringBuilder(Title).Append('\n');
        foreach (DerivationStep step in Steps)
        {
            text.Append('\n').Append("Step ").Append(step.Number).Append(". ").Append(step.Title).Append('\n');
            text.AppendJoin("", step.Lines.Select(line => $"    {(line.IsWarning ? "Warning: " : "")}{line.Text}\n"));
        }

        return text.ToString();
    }
}
