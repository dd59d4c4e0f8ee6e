using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Recipes;

/// <summary>
/// A filter that is not designed yet, from <see cref="Filters"/>. It never changes: each method gives a new one. A method that
/// is about one stage applies to the last. Values are checked by <see cref="ToSpec"/> and <see cref="Design"/>.
/// </summary>
public sealed class FilterRecipe
{
    private readonly SpecDocument _document;

    internal FilterRecipe(double sampleRateHz) => _document = SpecDocument.Of(("fs", Exact(sampleRateHz)));

    private FilterRecipe(SpecDocument document) => _document = document;

    /// <summary>Designs the filter, and rounds it and bounds its error in every format.</summary>
    /// <exception cref="RefusalException">A value is impossible, or no filter can be made.</exception>
    public DesignResult Design(CancellationToken cancellation = default) => new(ToSpec(), cancellation);

    /// <summary>The checked specification. Its document can be written as a SPEC file.</summary>
    /// <exception cref="RefusalException">A value is impossible.</exception>
    public FilterSpec ToSpec() => new(_document);

    /// <summary>This filter followed by another's stages. What the other says of the whole, such as its range, is kept too.</summary>
    /// <exception cref="RefusalException">The two differ in their sample rate, or in anything else of the whole.</exception>
    public FilterRecipe Then(FilterRecipe next)
    {
        foreach ((string key, string value) in next._document.Whole.Entries.Where(
            entry => (_document.Whole[entry.Key] ?? entry.Value) != entry.Value))
        {
            throw new RefusalException($"Stages in series share one {key}, and these have {_document.Whole[key]} and {value}.", key);
        }

        return new(new SpecDocument(_document.Whole.OverriddenBy(next._document.Whole), [.. _document.Stages, .. next._document.Stages]));
    }

    /// <summary>The stage's analog prototype. The default is Butterworth.</summary>
    public FilterRecipe WithFamily(FilterFamily family) => With("family", family);

    /// <summary>How the stage is made digital. The default is the bilinear transform.</summary>
    public FilterRecipe WithMethod(DesignMethod method) => With("method", method);

    /// <summary>Which edge the stage meets exactly, as in a textbook.</summary>
    public FilterRecipe WithMatch(EdgeMatch match) => With("match", match);

    /// <summary>The stage's order; for a settling time, the most that it may use.</summary>
    public FilterRecipe WithOrder(int order) => With("order", order);

    /// <summary>The stage's passband ripple, which Chebyshev I and elliptic need.</summary>
    public FilterRecipe WithRipple(double rippleDb) => With("ripple", rippleDb);

    /// <summary>The stage's stopband attenuation, which Chebyshev II and elliptic need.</summary>
    public FilterRecipe WithAttenuation(double attenDb) => With("atten", attenDb);

    /// <summary>All-pass sections that flatten the stage's delay.</summary>
    public FilterRecipe WithDelayEqualiser(int sections) => With("equalize-delay", sections);

    /// <summary>A running median of 3, 5, 7 or 9 samples before the cascade.</summary>
    public FilterRecipe WithMedian(int samples) => With("despike", samples);

    /// <summary>What the input can be. With a fraction in either end, it is a real number.</summary>
    public FilterRecipe WithInputRange(double lowest, double highest) => WithText("input-range", $"{Exact(lowest)}:{Exact(highest)}");

    /// <summary>The value's unit. Without a calibration, the input is a real number that is already in it.</summary>
    public FilterRecipe WithUnit(string unit) => WithText("unit", unit);

    /// <summary>From counts to a value, by 2 to 64 points.</summary>
    public FilterRecipe WithCalibration(params (double Counts, double Value)[] points) =>
        WithText("calibration", string.Join(',', points.Select(point => $"{Exact(point.Counts)}:{Exact(point.Value)}")));

    /// <summary>The firmware's arithmetic. Without this, the cheapest that is accurate enough is taken.</summary>
    public FilterRecipe WithFormat(NumberFormat format) => With("format", format);

    /// <summary>The most that rounding may move the output, in the input's unit.</summary>
    public FilterRecipe WithMaxError(double maxError) => With("max-error", maxError);

    /// <summary>The generated class's name.</summary>
    public FilterRecipe WithName(string className) => WithText("name", className);

    /// <summary>The generated class's namespace.</summary>
    public FilterRecipe WithNamespace(string name) => WithText("namespace", name);

    internal static string List(IEnumerable<double> values) => string.Join(',', values.Select(Exact));

    internal FilterRecipe With(string key, params double[] values) => WithText(key, List(values));

    internal FilterRecipe With(string key, Enum choice) => WithText(key, choice.Word());

    internal FilterRecipe WithText(string key, string text) => new(SpecKey.Named(key).IsWhole
        ? _document with { Whole = _document.Whole.With(key, text) }
        : _document with { Stages = [.. _document.Stages.SkipLast(1), _document.Stages[^1].With(key, text)] });
}
