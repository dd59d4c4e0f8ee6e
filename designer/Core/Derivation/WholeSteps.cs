using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;
using static NanoIir.Core.Derivation.Notation;

namespace NanoIir.Core.Derivation;

/// <summary>The steps after the stages: what stands around the cascade, and the equations that run. They are numbered by the caller.</summary>
internal sealed class WholeSteps(Workings workings)
{
    /// <summary>Beyond this order one difference equation is too long to read, and too fragile to run.</summary>
    private const int MostDirectOrder = 12;

    public static IEnumerable<DerivationStep> Equaliser(Equalisation? equaliser) => equaliser is null ? [] :
    [
        new(0, "Delay equaliser",
        [
            new("All-pass sections leave the gain alone, and add delay where the passband has least."),
            .. equaliser.Sections.Select((section, k) => F($"E_{{{k + 1}}}(z) = {Fraction(section)}")),
            new($"The delay varied by {Show(equaliser.Before.Width, 3)} samples over the passband and now varies "
                + $"by {Show(equaliser.After.Width, 3)}, for {Show(equaliser.AddedSamples, 3)} samples more on average."),
        ]),
    ];

    public IEnumerable<DerivationStep> Steps()
    {
        SignalChain chain = workings.Filter.Chain;
        (Section[] first, Section[] second) = (chain.First(chain.Sections), chain.Second(chain.Sections));
        IEnumerable<BlockWorking> blocks = chain.Sites.Select(site => site.Block.Explain(site)).OfType<BlockWorking>();
        List<DerivationStep> steps = [.. Equaliser(workings.Equaliser), .. blocks.Select(OfBlock)];
        if (first.Length > 0)
        {
            steps.Add(new(0, "The difference equation", [.. Equations(first)]));
        }

        if (second.Length > 0)
        {
            steps.Add(new(0, "The difference equation of the last stage", [.. Equations(second)]));
        }

        return steps;
    }

    private static DerivationStep OfBlock(BlockWorking block)
    {
        Line[] closing = block.Closing is null ? [] : [new(block.Closing)];
        return new(0, block.Title, [new(block.Opening), .. block.Formulas.Select(F), .. closing]);
    }

    private static IEnumerable<Line> Equations(Section[] sections)
    {
        string Signal(int after) =>
            after switch { 0 => "x", _ when after == sections.Length => "y", _ => $"w_{{{after}}}" };
        if (sections.Length > 1)
        {
            yield return new("As a cascade, which is what runs: each section feeds the next, in the order that keeps rounding noise lowest.");
        }

        foreach ((int k, Section s) in sections.Index())
        {
            yield return F(Recurrence(Signal(k), Signal(k + 1), [s.B0, s.B1, s.B2], [1, s.A1, s.A2]));
        }

        if (sections.Length > 1 && sections.Sum(section => section.Order) <= MostDirectOrder)
        {
            double[] b = Polynomial.Product(sections.Select(s => new[] { s.B0, s.B1, s.B2 }));
            double[] a = Polynomial.Product(sections.Select(s => new[] { 1, s.A1, s.A2 }));

            // Terms that cancel, as the odd ones of a band-pass do, leave only rounding.
            double noise = 1e-14 * b.Max(Math.Abs);
            yield return new("Multiplied out into one equation, as books give it. This form needs many more digits to work than the cascade does.");
            yield return F(Recurrence("x", "y", [.. b.Select(c => Math.Abs(c) < noise ? 0 : c)], a, 9));
        }
    }
}
