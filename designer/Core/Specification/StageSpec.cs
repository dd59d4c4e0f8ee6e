using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>One checked stage: given by band edges, by order and cutoff, as a notch, or as the user's own H(s).</summary>
public sealed class StageSpec
{
    /// <summary>The highest prototype order, and the highest degree of an H(s).</summary>
    public const int MaxOrder = 40;

    /// <summary>How near an edge may come to DC or fs/2, as a fraction of the sample rate.</summary>
    public const double MinFraction = 1e-6;

    private const int MaxEqualiserSections = 8;
    private const double MinLevelDb = 1e-6, MaxLevelDb = 300;

    private readonly SpecTable _table;

    internal StageSpec(SpecTable table, double sampleRateHz)
    {
        (_table, SampleRateHz) = (table, sampleRateHz);
        Type = SpecValue.Choice<BandType>("type", table["type"]);
        Family = SpecValue.Choice<FilterFamily>("family", table["family"]);
        Method = SpecValue.Choice<DesignMethod>("method", table["method"]);
        Match = SpecValue.Choice<EdgeMatch>("match", table["match"]);
        EqualiserSections = ReadEqualiser(table);
        CutoffHz = ReadEdges("cutoff");
        RippleDb = ReadLevel("ripple", "pass-gain");
        AttenDb = ReadLevel("atten", "stop-gain");
        Order = table["order"] is { } order ? SpecValue.Whole("order", order, 1, MaxOrder) : null;
        AnalogCutoff = table["analog-cutoff"] is { } cutoff ? SpecValue.Positive("analog-cutoff", cutoff, "rad/s") : null;
        Q = table["q"] is { } q ? SpecValue.Positive("q", q) : null;
        Numerator = ReadPolynomial("numerator");
        Denominator = ReadPolynomial("denominator");
        if (RippleDb >= AttenDb)
        {
            throw new RefusalException(
                $"ripple {Show(RippleDb.Value)} dB is not below atten {Show(AttenDb.Value)} dB. Lower the ripple or raise the attenuation.",
                table["ripple"] is null ? "pass-gain" : "ripple");
        }

        Mask = Type == BandType.Notch ? null : ReadMask();
        StageRules.Check(this, table);
    }

    /// <summary>The whole filter's sample rate.</summary>
    public double SampleRateHz { get; }

    /// <summary>Which frequencies pass.</summary>
    public BandType Type { get; }

    /// <summary>The analog prototype.</summary>
    public FilterFamily Family { get; }

    /// <summary>How the analog filter becomes digital.</summary>
    public DesignMethod Method { get; }

    /// <summary>Where the cutoff goes.</summary>
    public EdgeMatch Match { get; }

    /// <summary>The edges and levels to meet, if the stage states them.</summary>
    public Mask? Mask { get; }

    /// <summary>Passband ripple, if given.</summary>
    public double? RippleDb { get; }

    /// <summary>Stopband attenuation, if given.</summary>
    public double? AttenDb { get; }

    /// <summary>The prototype order, if given.</summary>
    public int? Order { get; }

    /// <summary>The cutoff or pair of cutoffs; empty if not given.</summary>
    public IReadOnlyList<double> CutoffHz { get; }

    /// <summary>The analog cutoff in rad/s, if given.</summary>
    public double? AnalogCutoff { get; }

    /// <summary>A notch's quality factor.</summary>
    public double? Q { get; }

    /// <summary>The numerator of H(s), highest power first; empty if not given.</summary>
    public IReadOnlyList<double> Numerator { get; }

    /// <summary>The denominator of H(s), highest power first; empty if not given.</summary>
    public IReadOnlyList<double> Denominator { get; }

    /// <summary>The number of all-pass sections.</summary>
    public int EqualiserSections { get; }

    /// <summary>True for the user's own H(s).</summary>
    public bool IsCustom => Denominator.Count > 0;

    /// <summary>True when the design follows the book and is never adjusted to meet its mask.</summary>
    public bool IsTextbook => Mask is null || IsCustom || Match != EdgeMatch.Auto || Order is not null || AnalogCutoff is not null;

    /// <summary>The kind of filter, in words.</summary>
    public string Title =>
        (IsCustom ? "Your H(s)" : Type == BandType.Notch ? "Notch" : $"{Family.Title()} {Type.Title()}") + ", " + Method.Title();

    /// <summary>What was asked for, in words.</summary>
    public string Demand => string.Join(", ", new[]
    {
        IsCustom
            ? $"H(s) = [{string.Join(", ", Numerator.Select(c => Show(c)))}] / [{string.Join(", ", Denominator.Select(c => Show(c)))}]"
            : null,
        Order is null ? null : $"order {Order}",
        CutoffHz.Count == 0 ? null : (Type == BandType.Notch ? "centre " : "cutoff ") + Hz(CutoffHz),
        Q is { } q ? $"Q {Show(q)}" : null,
        AnalogCutoff is { } cutoff ? $"analog cutoff {Show(cutoff)} rad/s" : null,
        Mask is null ? null : $"pass {Hz(Mask.PassHz)}, stop {Hz(Mask.StopHz)}",
        RippleDb is { } ripple ? $"ripple {Show(ripple)} dB" : null,
        AttenDb is { } atten ? $"attenuation {Show(atten)} dB" : null,
    }.OfType<string>());

    /// <summary>The passbands by the mask, or else by the cutoffs; null where the stage states neither.</summary>
    internal IReadOnlyList<Interval>? PassbandsHz => Mask?.PassbandsHz
        ?? (CutoffHz.Count == 0 || Type == BandType.Notch || Family == FilterFamily.Chebyshev2
            ? null
            : Mask.Bands(CutoffHz, Type is BandType.Lowpass or BandType.Bandstop, SampleRateHz / 2));

    internal double ToOmega(double frequencyHz) => 2 * Math.PI * (frequencyHz / SampleRateHz);

    internal static int ReadEqualiser(SpecTable table) =>
        SpecValue.Whole("equalize-delay", table["equalize-delay"] ?? "0", 0, MaxEqualiserSections);

    private double[] ReadEdges(string key)
    {
        if (_table[key] is not { } text)
        {
            return [];
        }

        string[] items = SpecValue.Items(text);
        bool needsPair = Type is BandType.Bandpass or BandType.Bandstop, countIsRight = items.Length == (needsPair ? 2 : 1);
        double[] edges = countIsRight ? [.. items.Select(item => SpecValue.Frequency(key, item, SampleRateHz))] : [];
        double nyquist = SampleRateHz / 2, clearance = MinFraction * SampleRateHz * (1 - 1e-9);
        string? fault =
            needsPair && !countIsRight ? $"is not a pair. A {Type.Title()} takes two frequencies, such as 20,150"
            : !countIsRight
                ? $"is not one frequency. A {Type.Title()} takes one, with a decimal point; a pair is for type bandpass or bandstop"
            : edges.Max() >= nyquist ? $"is at or above fs/2 = {Hz(nyquist)}. Lower it, or raise fs"
            : edges.Max() > nyquist - clearance ? $"is within a millionth of fs of fs/2 = {Hz(nyquist)}. Lower it"
            : edges.Min() < clearance ? $"is below a millionth of fs, {Hz(MinFraction * SampleRateHz)}. Raise it, or sample more slowly"
            : needsPair && edges[0] >= edges[1] ? "has equal or reversed edges. Put the lower frequency first"
            : null;
        return fault is null ? edges : throw new RefusalException($"{key} {text} {fault}.", key);
    }

    private double? ReadLevel(string dbKey, string gainKey)
    {
        if (_table[gainKey] is { } gainText)
        {
            if (_table[dbKey] is not null)
            {
                throw new RefusalException($"{dbKey} and {gainKey} say the same thing. Give one of them.", gainKey);
            }

            return -20 * Math.Log10(SpecValue.Number(gainKey, gainText)) is >= MinLevelDb and <= MaxLevelDb and double level
                ? level
                : throw new RefusalException(
                    $"{gainKey} {gainText} is out of range. Give a linear gain between 0 and 1, ends excluded.", gainKey);
        }

        return _table[dbKey] is not { } text ? null
            : SpecValue.Number(dbKey, text, "dB") is >= MinLevelDb and <= MaxLevelDb and double db ? db
            : throw new RefusalException(
                $"{dbKey} {text} is out of range. Give positive dB, from {Show(MinLevelDb)} to {Show(MaxLevelDb)}.", dbKey);
    }

    private double[] ReadPolynomial(string key)
    {
        if (_table[key] is not { } text)
        {
            return [];
        }

        double[] coefficients = [.. SpecValue.Items(text).Select(item => SpecValue.Number(key, item)).SkipWhile(c => c == 0)];
        return coefficients.Length == 0 ? throw new RefusalException(
            $"{key} {Quoted(text)} is zero. Give at least one other coefficient.", key)
            : coefficients.Length > MaxOrder + 1
                ? throw new RefusalException(
                    $"{key} has degree {coefficients.Length - 1}. The limit is {MaxOrder}: split H(s) into stages.", key)
            : coefficients;
    }

    private Mask? ReadMask()
    {
        double[] pass = ReadEdges("pass"), stop = ReadEdges("stop");
        if (pass.Length + stop.Length == 0)
        {
            return null;
        }

        string? missing = pass.Length == 0 ? "pass"
            : stop.Length == 0 ? "stop"
            : RippleDb is null ? "ripple"
            : AttenDb is null ? "atten"
            : null;
        return missing is null
            ? new Mask(Type, pass, stop, RippleDb.GetValueOrDefault(), AttenDb.GetValueOrDefault(), SampleRateHz / 2)
            : throw new RefusalException(
                $"{missing} is missing. A design from band edges needs pass, stop, ripple (or pass-gain) and atten (or stop-gain).",
                missing);
    }
}
