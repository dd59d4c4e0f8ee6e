using System.Text.RegularExpressions;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>A sample rate or interval that a file states in a comment or among an instrument's settings.</summary>
internal static partial class StatedRate
{
    /// <summary>Settings stand above the data, or in spare columns beside so many of its first rows.</summary>
    private const int RowsBeside = 40;

    /// <summary>Two rates that differ by more than this share are not one rate, rounded in two ways.</summary>
    private const double OtherRate = 0.01;

    public static bool IsSetting(string line) => Setting().IsMatch(line);

    /// <param name="head">The file's first lines.</param>
    /// <param name="fit">Its rows of data.</param>
    /// <param name="decimalMark">The mark that those show, if any.</param>
    /// <param name="channel">The name of the column to be read, in case each sensor states its own rate.</param>
    public static RateStatement? Find(IReadOnlyList<HeadLine> head, Fit fit, Mark? decimalMark, string channel)
    {
        (Match Match, RateStatement Statement)[] found = [.. Settings(head, fit)
            .Select(setting => (setting.Match, Statement: Read(setting.Match, setting.Line, decimalMark)))
            .Where(setting => setting.Statement is not null)!];

        // A key that speaks of sampling outranks one such as "interval", which could be about something else.
        found = Preferring(found, setting => !setting.Match.Groups["vague"].Success);
        found = Preferring(found, setting => Owns(setting.Match.Groups["owner"].Value, channel));
        found = Preferring(found, setting => setting.Statement.Hz is not null);
        if (found is not [var (firstMatch, first), ..])
        {
            return null;
        }

        bool IsRival((Match Match, RateStatement Statement) other) =>
            other.Match.Groups["owner"].Value != firstMatch.Groups["owner"].Value
                && Math.Abs((other.Statement.Hz / first.Hz ?? 1) - 1) > OtherRate;
        return Array.Find(found, IsRival).Statement is { } rival
            ? first with
            {
                Hz = null,
                Doubt = $"line {rival.Line} has {Quoted(rival.Text)}",
                CouldBeHz = [.. found.Select(setting => setting.Statement.Hz).OfType<double>()],
            }
            : first;
    }

    private static T[] Preferring<T>(T[] items, Predicate<T> test) => Array.FindAll(items, test) is [_, ..] preferred ? preferred : items;

    // "Accel" owns "acc_x" and "Acceleration X".
    private static bool Owns(string owner, string channel) =>
        owner.Length >= 3 && channel.Contains(owner[..3], StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<(Match Match, long Line)> Settings(IReadOnlyList<HeadLine> head, Fit fit)
    {
        long firstRow = fit.Rows[0].Number;
        HeadLine[] lines = [.. head.TakeWhile(line => line.Number < firstRow + RowsBeside)];
        bool isTable = fit.Dialect is TableDialect;
        foreach (HeadLine line in lines.Where(line => isTable || !fit.Rows.Any(row => row.Number == line.Number && row.HasValue)))
        {
            foreach (Match match in Setting().Matches(LogLine.IsBare(line.Text) ? "" : line.Text))
            {
                yield return (match, line.Number);
            }
        }

        // Or a row of keys stands over a row of values.
        Splitter splitter = fit.Dialect.NewSplitter();
        foreach ((HeadLine above, HeadLine below) in lines.Zip(lines.Skip(1)).Where(pair => isTable && pair.First.Number < firstRow))
        {
            (HeadRow keys, HeadRow values) = (new(above, splitter), new(below, splitter));
            for (int place = 0; place < keys.Count; place++)
            {
                bool isData = below.Number >= firstRow && fit.Slots.Any(slot => slot.Place == place);
                if (!isData && Setting().Match($"{keys.TextAt(place)}={values.TextAt(place)}") is { Success: true, Index: 0 } match)
                {
                    yield return (match, below.Number);
                }
            }
        }
    }

    private static RateStatement? Read(Match match, long line, Mark? decimalMark)
    {
        string number = match.Groups["value"].Value, after = match.Groups["after"].Value;
        bool hasUnitAfter = RateUnit().IsMatch(after) || SecondsPer(after) is not null;
        string unit = hasUnitAfter && after.Length > 0 ? after : match.Groups["before"].Value;
        if (!hasUnitAfter && Units.IsUnit(after) && match.Groups["attached"].Success)
        {
            // "FS: 2 g" is a full scale.
            return null;
        }

        var doubtful = new RateStatement(line, match.Value.Trim(), null);
        Match rateUnit = RateUnit().Match(unit);
        string prefix = rateUnit.Groups["prefix"].Value;
        Cell cell = Cell.Parse(number);
        Mark? mark = MarkOf(cell, number, decimalMark, isPlainHertz: rateUnit.Success && prefix.Length == 0 && match.Groups["rate"].Success);
        if (mark is null)
        {
            return doubtful with
            {
                Doubt = $"the mark in {number} could be for decimals or for thousands",
                CouldBeHz = rateUnit.Success && prefix.Length == 0 ? [cell.Value, 1000 * cell.Value] : [],
            };
        }

        double value = cell.Read(mark.Value) / (match.Groups["divisor"].Success ? Cell.Parse(match.Groups["divisor"].ValueSpan).Value : 1);
        double? hz;
        if (rateUnit.Success && (unit.Length > 0 || match.Groups["rate"].Success))
        {
            if (prefix == "m" && !unit.EndsWith("Hz", StringComparison.Ordinal))
            {
                return doubtful with
                {
                    Doubt = "its m could mean milli or mega",
                    CouldBeHz = [value / 1e3, value * 1e6]
                };
            }

            hz = value * Multiple(prefix) / (SecondsPer(rateUnit.Groups["per"].Value) ?? 1);
        }
        else if (unit.Length == 0 && value > 1 && number.All(char.IsAsciiDigit))
        {
            return doubtful with
            {
                Doubt = "it could be in seconds or in milliseconds",
                CouldBeHz = [1 / (60 * value), 1 / value, 1e3 / value, 1e6 / value],
            };
        }
        else
        {
            hz = 1 / (value * (unit.Length == 0 ? 1 : SecondsPer(unit)));
        }

        return hz is > 0 and < 1e15 ? doubtful with { Hz = Rounding.Significant(hz.Value, 12) } : null;
    }

    private static double? SecondsPer(string unit) => unit == "h" ? 3600 : Units.SecondsPer(unit);

    // Only a plain number of hertz is likely to have thousands. Nobody writes 44.1 as 44,100.
    private static Mark? MarkOf(Cell cell, string number, Mark? ofFile, bool isPlainHertz) => (cell.Mark, ofFile) switch
    {
        _ when !isPlainHertz && ofFile != Mark.Point => Mark.None,
        (Mark.CommaOrThousands, null) => number.EndsWith("00", StringComparison.Ordinal) ? Mark.Point : null,
        (Mark.CommaOrThousands, _) => ofFile,
        (Mark.PointOrThousands, Mark.Comma) => null,
        _ => Mark.None,
    };

    private static double Multiple(string prefix) => prefix switch
    {
        "m" => 1e-3,
        "k" or "K" => 1e3,
        "M" => 1e6,
        "g" or "G" => 1e9,
        _ => 1,
    };

    [GeneratedRegex(
        """
        (?<![\p{L}])((?<owner>\p{L}+)[\ _.])??(
            (?<rate>sampl(e|ing)[\ _-]?(rate|freq(uency)?)|sampled\ at|samples\ per\ second|f_?s|odr|srate|abtastrate
              |(?<vague>(data|scan|update|log(ging)?|acquisition)[\ _]rate|(?<=^\W{0,4})rate))
          | sampl(e|ing)[\ _-]?(interval|period|time)|(time|x)[\ _-]?(increment|incr|step|interval)|delta[\ _]?[xt]|tinc
          | (?<vague>(log(ging)?|record(ing)?|measur(e|ing|ement)|scan|read(ing)?|poll(ing)?|storage|horizontal|update
                |capture|acquisition|collection|data|output|print|loop)[\ _]?interval
              |(?<!\p{L}[\ _])(increment|interval|dt))                       # not "sync interval"
        )(?![\p{L}]{3})
        [\ _]?([(\[](?<before>[^)\]]{1,12})[)\]]|(?<before>[kmg]?hz|[mµμun]?s))?(\s(is|of))?
        (   [\s:=;"]{0,6}(,[\s:=]{0,6})+(?<value>[0-9]{0,12}\.?[0-9]{1,20}(e[-+]?[0-9]{1,3})?)   # after a comma, the next starts a column
          | [\s:=,;"]{1,12}(?<value>[1-9][0-9]{0,2}([\ '\u00A0\u202F][0-9]{3})+(?![0-9])|[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+|,[0-9]{3})
              |[0-9]{0,12}[.,]?[0-9]{1,20}(e[-+]?[0-9]{1,3})?))
        (/(?<divisor>[0-9]{1,9}))?
        (((?<attached>\ ?)|[\s,;"]{1,3})(?<after>[\p{L}]{1,12}((/|\ per\ )\p{L}{1,7})?|(/|per\ )\p{L}{1,7})(?![\p{L}]|\s?[:=]))?
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Setting();

    [GeneratedRegex(@"^((?<prefix>[kmg])?(hz|hertz|sps|(sa?|samples?|readings?|1)?(/| ?per )(?<per>s|sec|second|min|minute|h|hr|hour))|(?<prefix>k))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex RateUnit();
}
