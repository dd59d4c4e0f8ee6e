using System.Text.RegularExpressions;

namespace NanoIir.Signals.Recordings.Text;

/// <summary>A sample rate or interval that a file states in a comment or among an instrument's settings.</summary>
internal static partial class StatedRate
{
    private const string Keys =
        @"(?<![\p{L}])((?<rate>sampl(e|ing)[ _-]?(rate|freq(uency)?)|sampled at|samples per second|f_?s|odr|srate|(data|scan|update) rate|abtastrate|(?<=^\W{0,4})rate)"
        + @"|(sampl(e|ing)[ _-]?(interval|period|time)|(time|x)[ _-]?(increment|incr|step|interval)|increment|interval|delta[ _]?[xt]|dt|tinc))(?![\p{L}]{3})";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool IsSetting(string line) => Setting().IsMatch(line);

    /// <summary>The rate, and the number of the line that states it.</summary>
    public static (double Hz, long Line)? Find(IReadOnlyList<HeadLine> head, Layout layout, long firstRow)
    {
        // Settings stand above the data, or in spare columns beside its first rows.
        HeadLine[] lines = [.. head.TakeWhile(line => line.Number < firstRow + 40)];
        foreach (HeadLine line in lines.Where(line => !layout.IsLabelled || !layout.RowLines.Contains(line.Number)))
        {
            // After a comma the digits may be the next column's.
            Match match = Setting()
                .Match(layout.Splitter.Delimiter == ',' && !Splitter.IsComment(line.Text) ? line.Text.Replace(',', '\t') : line.Text);
            if (match.Success && Rate(match) is { } hz)
            {
                return (hz, line.Number);
            }
        }

        // Or a row of keys stands over a row of values.
        foreach ((HeadLine above, HeadLine below) in lines.Zip(lines.Skip(1)).Where(pair =>
            pair.First.Number < firstRow && !layout.IsLabelled))
        {
            layout.Splitter.Split(above.Text);
            string[] keys = [.. Enumerable.Range(0, layout.Splitter.Count).Select(i => layout.Splitter[i].ToString())];
            layout.Splitter.Split(below.Text);
            foreach (int i in Enumerable.Range(0, keys.Length).Where(i =>
                below.Number < firstRow || layout.Columns.All(column => column.Index != i)))
            {
                if (Setting().Match($"{keys[i]}={layout.Splitter[i]}") is { Success: true, Index: 0 } match && Rate(match) is { } hz)
                {
                    return (hz, below.Number);
                }
            }
        }

        return null;
    }

    private static double? Rate(Match match)
    {
        bool isRate = match.Groups["rate"].Success;
        string unit = match.Groups["after"].Success ? match.Groups["after"].Value : match.Groups["before"].Value;
        Cell cell = Cell.Parse(match.Groups["value"].ValueSpan);
        double value = cell.Read(
            isRate && unit.Length <= 2 && match.Groups["value"].Value.EndsWith("00", StringComparison.Ordinal) ? Mark.Point : Mark.None);
        double? hz = RateUnit().Match(unit) is { Success: true } rate && (isRate || unit.Length > 0)
            ? value * (rate.Groups["prefix"].Value.ToUpperInvariant() switch { "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 })
            : 1 / (value * (unit.Length == 0 ? 1 : TimeAxis.SecondsPer(unit)));
        return hz is > 0 and < 1e15 ? Significant(hz.Value, 12) : null;
    }

    /// <summary>A value without the noise beyond so many digits.</summary>
    public static double Significant(double value, int digits) =>
        double.Parse(Show(value, digits), System.Globalization.CultureInfo.InvariantCulture);

    [GeneratedRegex(Keys
        + @"[ _]?([(\[](?<before>[^)\]]{1,12})[)\]]|(?<before>k?hz|[mµμun]?s))?(\s(is|of))?[\s:=,;""]{1,12}(?<value>[0-9]{0,12}[.,]?[0-9]{1,20}(e[-+]?[0-9]{1,3})?)"
        + @"([\s,;""]{0,3}(?<after>[kmg]?(hz|sa?/s(ec)?|sps|samples/s(ec(ond)?)?)|(milli|micro|nano|[mµμun])?s(ec(ond)?s?)?|min(ute)?s?)(?![\p{L}]))?",
        AnyCase)]
    private static partial Regex Setting();

    [GeneratedRegex(@"^((?<prefix>[kmg])?(hz|sa?/s(ec)?|sps|samples/s(ec(ond)?)?))?\z", AnyCase)]
    private static partial Regex RateUnit();
}
