using System.Globalization;
using NanoIir.Core.Chain;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.Specification;

/// <summary>Reads the keys of the whole filter.</summary>
internal sealed class WholeValues(SpecDocument document)
{
    private const double LowestRateHz = 1e-9, HighestRateHz = 1e12;

    /// <summary>
    /// The default max-error of a real input, as a share of its range: what half a count is to 12 bits.
    /// </summary>
    private const double RealErrorShare = 1.0 / 8192;

    private readonly SpecTable _table = document.Whole;

    public Vocabulary Vocabulary()
    {
        FrequencyUnit[] units = [.. document.Frequencies.Select(FrequencyText.UnitOf)];
        if (SampleRateHz() is { } rate)
        {
            return new(rate, HasRate: true, units.FirstOrDefault());
        }

        bool needsNoRate = units.Length > 0 && units.All(unit => unit == FrequencyUnit.PiPerSample)
            && document.Stages.All(stage => stage["settle"] is null);
        return needsNoRate
            ? new(1, HasRate: false, FrequencyUnit.PiPerSample)
            : throw new RefusalException(
                "The sample rate is missing. Give fs in Hz, or period in seconds, or write every frequency in pi form "
                    + "(0.2pi).", "fs");
    }

    /// <summary>
    /// The key that gives the input range: input-range, unless that is absent and a block's key stands in for it.
    /// </summary>
    public string RangeKey => _table[InputRange.Key] is null
        ? Wishes.Select(wish => wish.RangeKey).OfType<string>().FirstOrDefault(InputRange.Key)
        : InputRange.Key;

    private IEnumerable<InputWish> Wishes => Registry.Kinds.Select(kind => kind.Wish(key => _table[key]));

    public InputRange Range() =>
        InputRange.Parse(
            _table[RangeKey] ?? SpecKey.Named(RangeKey).Default!, Wishes.Any(wish => wish.IsReal), RangeKey);

    /// <summary>The blocks that the SPEC asks for, in running order.</summary>
    public ValueList<ChainBlock> Blocks(double sampleRateHz, InputRange range)
    {
        StageType?[] types = [.. document.Stages.Select(SpecDocument.BlockTypeOf)];
        var request = new BlockRequest(key => _table[key], types, sampleRateHz, range, document.Version);
        return [.. Registry.Kinds.Select(kind => kind.Read(request)).OfType<ChainBlock>()];
    }

    public NumberFormat? Format(ChainSpec chain)
    {
        if (_table["format"] is not { } text || SpecKey.Fold(text) == "auto")
        {
            return null;
        }

        var format = SpecKey.Choice<NumberFormat>("format", text);
        if (format is NumberFormat.Float or NumberFormat.Double)
        {
            return format;
        }

        if (chain.Blocks.FirstOrDefault(block => block.NeedsFloatingPoint) is { } needy)
        {
            throw new RefusalException($"{needy.Name} needs format float or double, and not {format.Word()}. Change "
                + "format, or remove it.", "format");
        }

        return chain.Range.IsReal
            ? throw new RefusalException(
                $"format {format.Word()} takes whole counts, and this input is a real number, since it has a unit or a "
                    + "fractional range. Use format float or double; or feed the converter's counts, and give "
                    + "calibration.", "format")
            : format;
    }

    public double MaxError(InputRange range, IEnumerable<ChainBlock> blocks)
    {
        if (_table["max-error"] is { } stated)
        {
            return SpecValue.Positive("max-error", stated);
        }

        double usual = range.IsReal
            ? range.Span.Width * RealErrorShare
            : SpecValue.Positive("max-error", SpecKey.Named("max-error").Default!);
        return usual * blocks.Max(block => block.ErrorAllowance);
    }

    private double? SampleRateHz()
    {
        (string Key, double Hz)? given = (_table["fs"], _table["period"]) switch
        {
            (null, null) => null,
            ({ } rate, null) => ("fs", SpecValue.Frequency("fs", rate)),
            (null, { } period) => ("period", Inverse(SpecValue.Seconds("period", period))),
            _ => throw new RefusalException("fs and period say the same thing. Give one of them.", "period"),
        };
        return given is (string key, < LowestRateHz or > HighestRateHz)
            ? throw new RefusalException(
                $"{key} {_table[key]} is out of range. The rate must be from 1e-9 to 1e12 Hz.", key)
            : given?.Hz;
    }

    /// <summary>
    /// 1/T, without the last digit's noise where it is a round number: a period of 1e-5 is 100 kHz exactly.
    /// </summary>
    private static double Inverse(double seconds)
    {
        const double Noise = 4e-16;
        double rate = 1 / seconds,
            round = double.Parse(rate.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Abs(round - rate) <= Noise * rate ? round : rate;
    }
}
