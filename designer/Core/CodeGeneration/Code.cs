namespace NanoIir.Core.CodeGeneration;

/// <summary>A piece of C# with the number of IL instructions that it compiles to.</summary>
internal readonly record struct Code(string Text, int Instructions)
{
    /// <summary>A local, an argument or a constant that loads in one instruction.</summary>
    public static Code Simple(string name) => new(name, 1);

    /// <summary>An instance field, which needs <c>this</c> loaded first.</summary>
    public static Code Field(string name) => new(name, 2);

    public Code InBrackets => this with { Text = $"({Text})" };

    public Code Then(string symbol, Code right) => new($"{Text} {symbol} {right.Text}", Instructions + right.Instructions + 1);

    /// <summary>A store takes as many instructions as a load.</summary>
    public Code Assign(Code value) => new($"{Text} = {value.Text};", Instructions + value.Instructions);
}

/// <summary>One term of a sum. A product can take a minus sign for nothing, since the compiler folds it into the constant.</summary>
internal readonly record struct Term(Code Code, bool IsNegative, bool NegatesFreely = false, bool IsSum = false)
{
    /// <summary>The instructions that folding the sign adds, where the negated constant takes more or fewer to load.</summary>
    public int FoldingCost { get; init; }

    /// <summary>coefficient · value, with no multiplication for 0, ±1 or ±2.</summary>
    public static Term? Of(double coefficient, Func<Code> constant, Code value, bool subtract = false) => Math.Abs(coefficient) switch
    {
        0 => null,
        1 => new(value, coefficient < 0 != subtract),
        2 => new(value.Then("+", value), coefficient < 0 != subtract, IsSum: true),
        _ => constant() is var factor ? new(factor.Then("*", value), subtract, NegatesFreely: char.IsUpper(factor.Text[0])) : null,
    };

    /// <summary>
    /// The terms added from left to right. Only the first two may change places, since that cannot change how
    /// floating point rounds.
    /// </summary>
    public static Code Sum(params Term?[] terms)
    {
        Term[] present = [.. terms.OfType<Term>()];
        if (present.Length == 0)
        {
            return Code.Simple("0");
        }

        if (present is [{ IsNegative: true, NegatesFreely: false }, { IsNegative: false } or { NegatesFreely: true }, ..])
        {
            (present[0], present[1]) = (present[1], present[0]);
        }

        Term first = present[0];
        Code sum = first.IsNegative
            ? new("-" + first.Operand.Text, first.Code.Instructions + (first.NegatesFreely ? first.FoldingCost : 1))
            : first.Code;
        return present.Skip(1).Aggregate(sum, (left, term) => left.Then(term.IsNegative ? "-" : "+", term.Operand));
    }

    private Code Operand => IsSum ? Code.InBrackets : Code;
}
