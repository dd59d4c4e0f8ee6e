using NanoIir.Core.Numerics;
using NanoIir.Core.Sections;

namespace NanoIir.Core.Responses;

/// <summary>A response to a unit step that starts at sample 0, until it has died away.</summary>
/// <param name="values">The response.</param>
/// <param name="final">The value that it tends to.</param>
internal sealed class StepResponse(double[] values, double final)
{
    /// <summary>Settling is looked for up to the first of these, and the response is followed to the second.</summary>
    private const int LatestSettling = 1_000_000, MostSamples = 1_250_000;

    /// <summary>A response that ends below this share of its peak does not keep the step.</summary>
    private const double Kept = 0.1;

    /// <summary>Whether a constant input comes through, so that a step has a level to settle on.</summary>
    public bool KeepsStep => Math.Abs(final) > Kept * Peak;

    /// <summary>The most by which it passes its final value, as a share of that.</summary>
    public double Overshoot => Math.Max(0, ((final > 0 ? values.Max() : values.Min()) / final) - 1);

    /// <summary>√Σh²: the factor on white noise.</summary>
    public double NoiseGain
    {
        get
        {
            double power = 0, before = 0;
            foreach (double value in values)
            {
                (power, before) = (power + ((value - before) * (value - before)), value);
            }

            return Math.Sqrt(power);
        }
    }

    public IReadOnlyList<double> Values => values;

    public double Final => final;

    private double Peak { get; } = Math.Max(values.Max(), -values.Min());

    /// <summary>The samples for which the response of these sections is followed.</summary>
    public static int LengthFor(IReadOnlyList<Section> sections, int atLeast) =>
        Math.Max(atLeast, (int)Math.Min(sections.DecaySamples(), MostSamples));

    public static StepResponse Of(IReadOnlyList<Section> sections, int atLeast = 0)
    {
        double[] values = new double[LengthFor(sections, atLeast)];
        Array.Fill(values, 1);
        new ReferenceFilter(sections).Process(values);
        return new(values, sections.DcGain());
    }

    /// <summary>
    /// The first sample from which it stays within a share of its final value, or of its peak if it does not keep the step;
    /// null if that is over a million.
    /// </summary>
    public int? SettledAt(double within)
    {
        double band = within * (KeepsStep ? Math.Abs(final) : Peak);
        int last = values.Length - 1;
        while (last >= 0 && Math.Abs(values[last] - final) <= band)
        {
            last--;
        }

        return last < LatestSettling ? last + 1 : null;
    }

    /// <summary>
    /// What is left to go from a sample on, below and above the final value, in the shares that <see cref="SettledAt"/>
    /// uses.
    /// </summary>
    public Interval ErrorsFrom(int first)
    {
        double size = KeepsStep ? final : Peak;
        (double one, double other) = ((values[first..].Min() - final) / size, (values[first..].Max() - final) / size);
        return new(Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The furthest that it is from 1, from a sample on.</summary>
    public double WorstFrom(int first) => Math.Max(values[first..].Max() - 1, 1 - values[first..].Min());
}
