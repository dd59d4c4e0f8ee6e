using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>
/// Reads the values of a stage's keys, each checked on its own. An absent key gives null or an empty list.
/// </summary>
internal sealed class StageValues(SpecTable table, Vocabulary words)
{
    private const int MaxEqualiserSections = 8;
    private const double MinLevelDb = 1e-6, MaxLevelDb = 300;

    /// <summary>Lets an edge stand exactly on its limit although its decimal text was rounded.</summary>
    private const double TextRounding = 1e-9;

    public BandType Type => OtherWayTo(SpecKey.Fold(table["type"] ?? "")) is { } otherWay
        ? throw new RefusalException($"There is no type {Quoted(table["type"]!)}. {otherWay}.", "type")
        : Choice<BandType>("type");

    public double? RippleDb => Level("ripple", "pass-gain");

    public double? AttenDb => Level("atten", "stop-gain");

    public int? Order => table["order"] is { } order ? SpecValue.Whole("order", order, 1, StageSpec.MaxOrder) : null;

    public static int EqualiserSections(SpecTable table) =>
        SpecValue.Whole("equalize-delay", table["equalize-delay"] ?? "0", 0, MaxEqualiserSections);

    public T Choice<T>(string key) where T : struct, Enum => SpecKey.Choice<T>(key, table[key]);

    public double? Positive(string key, string unit = "") =>
        table[key] is { } text ? SpecValue.Positive(key, text, unit) : null;

    /// <summary>One frequency, or two for a type with two edges.</summary>
    public ValueList<double> EdgesHz(string key)
    {
        if (table[key] is not { } text)
        {
            return [];
        }

        string[] items = SpecValue.Items(text);
        if (CountFault(items.Length) is { } wrongCount)
        {
            throw new RefusalException($"{key} {text} {wrongCount}.", key);
        }

        double[] edges = [.. items.Select(item => SpecValue.Frequency(key, item, words.SampleRateHz))];
        return PlaceFault(edges) is { } misplaced
            ? throw new RefusalException($"{key} {text} {misplaced}.", key)
            : [.. edges];
    }

    /// <summary>Coefficients from the highest power down, without leading zeros.</summary>
    public ValueList<double> Polynomial(string key)
    {
        if (table[key] is not { } text)
        {
            return [];
        }

        ValueList<double> coefficients =
            [.. SpecValue.Items(text).Select(item => SpecValue.Number(key, item)).SkipWhile(c => c == 0)];
        if (coefficients.Count == 0)
        {
            throw new RefusalException($"{key} {Quoted(text)} is zero. Give at least one other coefficient.", key);
        }

        int degree = coefficients.Count - 1;
        return degree <= StageSpec.MaxOrder
            ? coefficients
            : throw new RefusalException(
                $"{key} has degree {degree}. The limit is {StageSpec.MaxOrder}: split H(s) into stages.", key);
    }

    public Mask? Mask()
    {
        (ValueList<double> pass, ValueList<double> stop) = (EdgesHz("pass"), EdgesHz("stop"));
        if (pass.Count + stop.Count == 0)
        {
            return null;
        }

        static RefusalException Missing(string key) => new(
            $"{key} is missing. A design from band edges needs pass, stop, ripple (or pass-gain) and atten (or "
                + "stop-gain).", key);
        return new(
            Type,
            pass.Count > 0 ? pass : throw Missing("pass"),
            stop.Count > 0 ? stop : throw Missing("stop"),
            RippleDb ?? throw Missing("ripple"),
            AttenDb ?? throw Missing("atten"),
            words);
    }

    /// <summary>What does the job of a type that people look for.</summary>
    private static string? OtherWayTo(string type) => type switch
    {
        "median" or "despike" or "spike" =>
            "A running median is despike: give despike 5 beside the filter, which may be settle 0.5",
        "average" or "movingaverage" or "mean" or "boxcar" or "sma" or "ema" =>
            "Give settle with the average's length, as in settle 0.5: that is as quiet, in a few words of memory",
        "rectify" or "rectifier" or "abs" or "magnitude" =>
            "The magnitude through a low-pass is type envelope: give that, with settle 0.2",
        "allpass" => "All-pass sections that flatten a filter's delay are equalize-delay; your own go in as sos",
        "comb" => "Notches at a frequency and its multiples are type notch with harmonics",
        _ => null,
    };

    private string? CountFault(int count) => (Type, count) switch
    {
        (BandType.Bandpass or BandType.Bandstop, 2) => null,
        (BandType.Bandpass or BandType.Bandstop, _) =>
            $"is not a pair. A {Type.Title()} takes two frequencies, such as 20,150",
        (_, 1) => null,
        (BandType.Notch, _) =>
            "is not one frequency. For hum and its multiples give the first, and harmonics 3; for others, one "
                + "[[stage]] each in a SPEC",
        _ => $"is not one frequency. A {Type.Title()} takes one, with a decimal point; a pair is for type bandpass or "
            + "bandstop",
    };

    private string? PlaceFault(double[] edges)
    {
        double nyquist = words.SampleRateHz / 2, lowest = StageSpec.MinFraction * words.SampleRateHz,
            clearance = lowest * (1 - TextRounding);
        return edges switch
        {
            _ when edges.Max() >= nyquist => $"is at or above fs/2 = {words.Frequency(nyquist)}. Lower it, or raise fs",
            _ when edges.Max() > nyquist - clearance =>
                $"is within a millionth of fs of fs/2 = {words.Frequency(nyquist)}. Lower it",
            _ when edges.Min() < clearance =>
                $"is below a millionth of fs, {words.Frequency(lowest)}. Raise it, or sample more slowly",
            [var low, var high] when low >= high => "has equal or reversed edges. Put the lower frequency first",
            _ => null,
        };
    }

    private double? Level(string dbKey, string gainKey)
    {
        if (table[gainKey] is { } gainText)
        {
            if (table[dbKey] is not null)
            {
                throw new RefusalException($"{dbKey} and {gainKey} say the same thing. Give one of them.", gainKey);
            }

            double level = -20 * Math.Log10(SpecValue.Number(gainKey, gainText));
            return level is >= MinLevelDb and <= MaxLevelDb
                ? level
                : throw new RefusalException(
                    $"{gainKey} {gainText} is out of range. Give a linear gain between 0 and 1, ends excluded.",
                    gainKey);
        }

        if (table[dbKey] is not { } text)
        {
            return null;
        }

        double db = SpecValue.Number(dbKey, text, "dB");
        return db is >= MinLevelDb and <= MaxLevelDb
            ? db
            : throw new RefusalException(
                $"{dbKey} {text} is out of range. Give positive dB, from {Show(MinLevelDb)} to {Show(MaxLevelDb)}.",
                dbKey);
    }
}
