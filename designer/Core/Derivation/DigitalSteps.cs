using NanoIir.Core.Designs;
using NanoIir.Core.Discretisation;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Core.Stages;
using static NanoIir.Core.Derivation.Notation;

namespace NanoIir.Core.Derivation;

/// <summary>Steps 11 to 13: H(z), its real forms, and the check.</summary>
internal sealed class DigitalSteps(StageDesign stage, AnalogWorking working)
{
    /// <summary>
    /// A fraction cannot be broken across lines, so it has a book's digits, and only the orders that fit a page.
    /// </summary>
    private const int FractionDigits = 5, HighestOrderOnOneLine = 10;

    private readonly StageSpec _spec = stage.Spec;
    private readonly Attempt _attempt = working.Attempt;

    private bool IsUnscaled => _spec.Kind is AnalogStage { IsUnscaled: true };

    public static IEnumerable<Line> AgainstMask(StageDesign stage)
    {
        if (stage.Margins is not { } margins)
        {
            yield break;
        }

        yield return margins.Met
            ? new($"The specification is met, with {Db(margins.StatedPassDb)} to spare in the passband and "
                + $"{Db(margins.StopDb)} in the stopband.")
            : new(stage.Miss!, IsWarning: true);
        if (StageAdvice.OfGainAboveOne(margins) is { } aboveOne)
        {
            yield return new(aboveOne, IsWarning: true);
        }
    }

    public IEnumerable<DerivationStep> Steps() =>
    [
        new(11, "From s to z", [.. ToZ()]),
        new(12, "H(z) in real forms", [.. Parallel(), .. Direct(), .. CascadeForm()]),
        new(13, "Check", [.. Check()]),
    ];

    // Σ n^k·q^n·z⁻ⁿ = w·E_k(w)/(1 − w)^(k+1), with w = q·z⁻¹ and E_k the Eulerian polynomial. A pair is put over its real denominator.
    private string ParallelTerm(PartialFraction term)
    {
        Complex q = Complex.Exp(term.Pole);
        Complex[] top = [term.Residue.ToComplex() * _spec.NominalGain];
        for (int k = 1; k < term.Power; k++)
        {
            Complex[] before = top;
            top = [.. Enumerable.Range(0, k + 1).Select(i =>
                ((i * before.ElementAtOrDefault(i)) + ((k - i + 1) * q * before.ElementAtOrDefault(i - 1))) / k)];
        }

        bool isPair = term.Pole.Imaginary != 0;
        for (int k = 0; isPair && k < term.Power; k++)
        {
            Complex[] before = top;
            top = [.. Enumerable.Range(0, top.Length + 1).Select(i =>
                before.ElementAtOrDefault(i) - (Complex.Conjugate(q) * before.ElementAtOrDefault(i - 1)))];
        }

        double size = top.Max(c => c.Magnitude);
        string numerator = InZ([.. top.Select(c => Math.Abs(c.Real) < 1e-14 * size ? 0 : c.Real * (isPair ? 2 : 1))]);
        string denominator = InZ(isPair ? [1, -2 * q.Real, q.Magnitude * q.Magnitude] : [1, -q.Real]);
        return term.Power == 1
            ? $@"\frac{{{numerator}}}{{{denominator}}}"
            : $@"\frac{{1}}{{({denominator})^{{{term.Power}}}}} · [{numerator}]";
    }

    private IEnumerable<Line> ToZ()
    {
        string timesT = IsUnscaled ? "" : "T·";
        yield return _spec.Method == DesignMethod.Bilinear
            ? F(@"s = \frac{2}{T}·\frac{1 − z^{−1}}{1 + z^{−1}}, z_{k} = \frac{2 + p_{k}·T}{2 − p_{k}·T}")
            : F($@"h[n] = {timesT}h(nT), H(z) = Σ\frac{{{timesT}A_{{k}}}}{{1 − exp(p_{{k}}·T)·z^{{−1}}}}");
        if (_attempt.Terms.Any(term => term.Power > 1))
        {
            yield return F($@"\text{{A repeated pole gives }}{timesT}A_{{k}}·\frac{{(nT)^{{m−1}}}}{{(m − 1)!}} · exp(p_{{k}}·nT)");
        }

        foreach (Line root in Roots(@"\text{pole}", _attempt.Digital.Poles).Concat(Roots(@"\text{zero}", _attempt.Digital.Zeros)))
        {
            yield return root;
        }
    }

    private IEnumerable<Line> Parallel() => _attempt.Terms.Length == 0 ? [] :
    [
        new("Parallel form: H(z) is the sum of"),
        .. _attempt.Terms.Select((term, k) => F($"P_{{{k + 1}}}(z) = {ParallelTerm(term)}")),
    ];

    private IEnumerable<Line> Direct()
    {
        if (_attempt.GainCorrection != 1)
        {
            yield return new(
                $"The forms below include a factor of {Show(_attempt.GainCorrection, 10)}, which makes the DC gain exactly 1.");
        }

        double[] bottom = Polynomial.Product(_attempt.Sections.Select(s => new[] { 1, s.A1, s.A2 }));
        double[] top =
            Polynomial.Product(_attempt.Sections.Select(s => new[] { s.B0, s.B1, s.B2 }).Append([_spec.NominalGain]));
        if (_attempt.Digital.Poles.Count <= HighestOrderOnOneLine)
        {
            yield return new("As one fraction:");
            yield return F($@"H(z) = \frac{{{InZ(top, FractionDigits)}}}{{{InZ(bottom, FractionDigits)}}}");
        }

        yield return new("Direct form: H(z) = B(z)/A(z), with");
        yield return F("B(z) = " + InZ(top));
        yield return F("A(z) = " + InZ(bottom, 9));

        // Rounding moves A(e^jω) by up to u·Σ|a|. Where that nears |A| itself, a pole can cross the unit circle.
        Section[] poles = [.. _attempt.Sections.Select(s => s.Over(1))];
        double sensitivity = bottom.Sum(Math.Abs) * FrequencyGrid.Fine(poles).Max(point => poles.At(point).Magnitude);
        double inFloat = Math.ScaleB(sensitivity, -24), inDouble = Math.ScaleB(sensitivity, -53);
        if (inFloat > 1e-3 && poles.Length > 1)
        {
            static string Harm(double change) => change >= 1 ? "make it unstable" : $"change its gain by {Show(100 * change, 2)}%";
            yield return new(
                $"The direct form is unsafe to run: rounding its coefficients to float can {Harm(inFloat)}"
                    + (inDouble > 1e-3 ? $", and even double can {Harm(inDouble)}" : "") + ". Run the cascade.",
                IsWarning: true);
        }
    }

    private IEnumerable<Line> CascadeForm() =>
    [
        new("Cascade form: H(z) is the product of a gain and the sections"),
        F($"g = {Gain(_attempt.Digital.Times(_attempt.GainCorrection * _spec.NominalGain))}"),
        .. _attempt.Sections.Select((section, k) => F($"H_{{{k + 1}}}(z) = {Fraction(section.Times(1 / section.Leading))}")),
    ];

    private IEnumerable<Line> Check()
    {
        foreach (double hz in _spec.CutoffHz.Concat(_spec.Mask?.PassHz ?? []).Concat(_spec.Mask?.StopHz ?? []).Append(0).Distinct().Order())
        {
            double omega = _spec.ToOmega(hz), digitalDb = Decibels.FromGain(_attempt.Sections.Response(omega).Magnitude * _spec.NominalGain);
            yield return new($"At {_spec.Words.Frequency(hz)}: digital {Level(digitalDb)}, analog {Level(working.AnalogGainDb(omega))}.");
        }

        yield return new(
            _spec.Method == DesignMethod.Impulse ? "The two differ by aliasing." : "The two differ by the warping of frequency.");
        if (_spec.NominalGain != 1)
        {
            yield return new(
                $"Leaving out the factor T also multiplies the digital gain by 1/T = {Show(_spec.NominalGain)}. Any band edges are judged from there.");
        }

        foreach (Line line in AgainstMask(stage))
        {
            yield return line;
        }
    }

    private string Level(double db)
    {
        const double NothingDb = -280;
        if (_spec.Words.LevelsAreGains)
        {
            return Show(db < NothingDb ? 0 : Decibels.ToGain(db), 8);
        }

        return db < NothingDb ? "-∞ dB" : Show(Math.Round(db, 9), 8) + " dB";
    }
}
