using System.Text.RegularExpressions;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;
using NanoIir.Signals.Recordings;

namespace NanoIir.Signals.Sniffing;

/// <summary>Chooses how a file's lines split. Where the file does not settle it, this asks instead of guessing.</summary>
internal sealed partial class DialectChoice
{
    private const int LinesForDashes = 200;

    /// <summary>
    /// The share of the lines that stands for all of them, since any log has a few stray or damaged ones.
    /// </summary>
    private const double NearlyAll = 0.9;

    /// <summary>
    /// Read whole, a line is a rival to its pieces if it gives this share of their digits. Some rows may not parse.
    /// </summary>
    private const double LeastRivalScore = 0.7;

    /// <summary>A table that has to leave out one labelled line in six is too ragged to be one.</summary>
    private const double MostLinesPerRow = 1.2;

    /// <summary>Two columns have their comma in every row but the odd damaged one. A whole number needs none.</summary>
    private const double LeastRowsWithComma = 0.95;

    /// <summary>
    /// So many rows, or one in so many of a short file, may be damaged in a way that only splitting can read.
    /// </summary>
    private const int MostDamagedRows = 2, RowsPerDamagedRow = 20;

    private readonly IReadOnlyList<HeadLine> _head;
    private readonly HeadLine[] _lines;
    private readonly ReadOptions _options;
    private readonly string _name;
    private readonly bool _dashSeparates;

    public DialectChoice(IReadOnlyList<HeadLine> head, ReadOptions options, string name)
    {
        (_head, _options, _name) = (head, options, name);
        _lines = [.. head.Where(line => !Splitter.IsComment(line.Text))];

        // A minus sign would not stand in every row, and always one space from its number.
        string[] numbered = [.. _lines.Select(line => line.Text).Where(text => text.Any(char.IsAsciiDigit)).TakeLast(LinesForDashes)];
        int dashed = numbered.Count(text => text.Contains("- ", StringComparison.Ordinal) && LoneDash().IsMatch(LogLine.Parse(text).Body));
        _dashSeparates = dashed > NearlyAll * numbered.Length;
    }

    /// <summary>The best reading as a table; null if there is none.</summary>
    public Fit? Table()
    {
        if (_options.Delimiter is { } word)
        {
            return IsLabels(word) ? null : TableFit.Of(Delimiter(word), _dashSeparates, _lines);
        }

        // With no tab in a line, cutting at tabs reads it whole.
        Fit? Try(char delimiter) =>
            delimiter == '\t' || _lines.Any(line => line.Text.Contains(delimiter)) ? TableFit.Of(delimiter, _dashSeparates, _lines) : null;
        Fit[] fits = [.. TableDialect.Delimiters.Select(known => Try(known.Delimiter)).OfType<Fit>()];
        Fit? With(char delimiter) => Array.Find(fits, fit => ((TableDialect)fit.Dialect).Delimiter == delimiter);
        (Fit? best, Fit? whole, Fit? split) = (fits.MaxBy(fit => fit.Score()), With('\t'), With(','));
        if (best == whole && best is { Slots.Length: 1 } && With(' ') is { Slots.Length: > 1 } spaced && AreColumnsNotThousands(spaced, best))
        {
            return spaced;
        }

        if (whole is not { Slots: [var only] } || split is null || (best != whole && best != split))
        {
            return best;
        }

        // "12,5" on each line is one column or two, and "1,2,3,4" may be "1,234,567".
        bool isRival = whole.Score() >= LeastRivalScore * best.Score()
            && whole.TextsOf(only).Any(text => text.Contains(','));
        if (!isRival)
        {
            return best;
        }

        return AreTwoColumns(whole, split) ? split : whole;
    }

    /// <summary>The reading as messages, if that is better than this table; otherwise null.</summary>
    public MessageFit? Messages(Fit? table)
    {
        if (_options.Delimiter is { } word)
        {
            return IsLabels(word) ? ReadMessages() : null;
        }

        if (table is null)
        {
            return ReadMessages() is { LabelledLines: > 0 } only ? only : null;
        }

        int worded = _lines.Count(line => !LogLine.IsBare(line.Text));
        bool isNamedTable = table.Slots.Length > 1 && new Heading(table, _head).HasNames
            && table.Rows.Length > NearlyAll * worded;
        if (2 * worded < table.Rows.Length || isNamedTable || ReadMessages() is not { } messages)
        {
            return null;
        }

        // Values are labelled if most lines say so with a colon, or if the lines have words and are too unlike for a table.
        bool mostAreAssigned = 2 * messages.AssignedLines > table.Rows.Length
            && messages.ValueLines >= NearlyAll * table.Rows.Length;
        bool areRagged = messages.LabelledLines > MostLinesPerRow * table.Rows.Length || HasRaggedRows(table, messages);
        return mostAreAssigned || areRagged ? messages : null;
    }

    public RefusalException NoNumbers()
    {
        if (_head.Count == 0)
        {
            return new($"{_name} is empty.");
        }

        string remedy = Splitter.IsComment(_head[^1].Text)
            ? ", which looks like a comment. Print the values with no mark before them."
            : ". Give a file with one sample to a row, or name its --delimiter.";
        return new($"{_name} has no column of numbers in its first {Counted(_head.Count, "line")}; "
            + $"line {_head[^1].Number} is {Quoted(_head[^1].Text)}{remedy}");
    }

    // "ACC 1 2 3" and "TEMP 21" in turn: a table would keep only the columns that the short lines have.
    private static bool HasRaggedRows(Fit table, MessageFit messages) =>
        messages.LabelledLines >= NearlyAll * table.Rows.Length
        && table.Rows.Count(
            row => row.CellAt(table.Slots[^1].Place + 1).HasValue) > (1 - NearlyAll) * table.Rows.Length;

    // "128 302" could be one number, but then some rows would have a group such as "007", or decimals.
    private static bool AreColumnsNotThousands(Fit spaced, Fit whole) => spaced.Score() >= whole.Score()
        && whole.TextsOf(whole.Slots[0]).All(text => !text.Contains(','))
        && !spaced.Slots.Skip(1).Any(slot => spaced.TextsOf(slot).Any(DecimalMarks.HasLeadingZero));

    private static bool IsLabels(string word) => word.Equals(MessageDialect.Labels, StringComparison.OrdinalIgnoreCase);

    private static char Delimiter(string word)
    {
        foreach ((string known, char delimiter) in TableDialect.Delimiters)
        {
            if (known.Equals(word, StringComparison.OrdinalIgnoreCase) || word == delimiter.ToString())
            {
                return delimiter;
            }
        }

        string choices = string.Join(", ", TableDialect.Delimiters.Select(known => known.Word));
        throw new RefusalException($"Unknown delimiter {Quoted(word)}. The choices are {choices} and {MessageDialect.Labels}.", "delimiter");
    }

    // Decimals are printed to a fixed length, or else without zeros at their end.
    private static bool CannotBeFractions(string[] digits) =>
        digits.DistinctBy(text => text.Length).Count() > 1 && digits.Any(text => text is [_, .., '0']);

    /// <summary>
    /// In one number such as "335,338,408", the last digits run through all their values before those above them
    /// change. Groups that move by themselves are columns.
    /// </summary>
    private static bool MoveApart(string[] texts)
    {
        // After so many carries, the digits would have spread over more than this; after many, one would start with 0.
        const int FewCarries = 8, ManyCarries = 60, LeastDigits = 3;
        const double NarrowSpread = 0.3;
        string[][] rows = [.. texts.Select(text => text.Split(',')).Where(groups => groups.Length > 1)];
        if (!rows.All(groups => groups[^1].Length >= LeastDigits && groups[^1].All(char.IsAsciiDigit)))
        {
            return false;
        }

        int carries =
            rows.Zip(rows.Skip(1)).Count(pair => !pair.First.SkipLast(1).SequenceEqual(pair.Second.SkipLast(1)));
        double[] last = Array.ConvertAll(rows, groups => Cell.Parse("0." + groups[^1]).Value);
        return (carries >= ManyCarries && last.Distinct().Count() > FewCarries)
            || (carries >= FewCarries && last.Max() - last.Min() is > 0 and < NarrowSpread);
    }

    private MessageFit? ReadMessages() => MessageFit.Of(CommasAreInNumbers(), _dashSeparates, _lines);

    private bool CommasAreInNumbers()
    {
        string[][] runs = [.. Fit.Deciding(_lines)
            .SelectMany(line => CommaRun().Matches(LogLine.Parse(line.Text).Body))
            .Select(run => run.Value.Split(','))];
        bool areThousands = runs.All(parts =>
            parts.Length == 2 && Cell.Parse(string.Join(',', parts)).Mark is Mark.CommaOrThousands or Mark.Point);
        bool areDecimals = runs.All(parts => parts.Length == 2 && parts.All(part => !part.Contains('.') && part is not ['-', ..]));
        return DecimalMarks.Given(_options) switch
        {
            Mark.Comma => true,
            Mark.Point => areThousands,
            _ => areThousands || (areDecimals && !CannotBeFractions([.. runs.Select(parts => parts[1])])),
        };
    }

    private bool AreTwoColumns(Fit whole, Fit split)
    {
        HeadRow[] rows = whole.RowsWith(whole.Slots[0]);
        string[] texts = whole.TextsOf(whole.Slots[0]);
        if (DecimalMarks.Given(_options) is { } mark)
        {
            bool areThousands = texts.All(text => !text.Contains(',') || Cell.Parse(text).Mark is Mark.CommaOrThousands or Mark.Point);
            return mark == Mark.Point && !areThousands;
        }

        if (split.Slots.Length > 1 && new Heading(split, _head).HasNames)
        {
            return true;
        }

        if (split.Slots.Length == 1 || rows.Any(row => row.Text.Contains('"')))
        {
            return false;
        }

        string[] fractions = [.. texts.Where(text => text.Contains(',')).Select(text => text.Split(',')[1])];
        bool looksDecimal = fractions.Any(text => DecimalMarks.HasLeadingZero(text) || text.AsSpan().ContainsAny('e', 'E'))
            || texts.Any(text => text.StartsWith("-0,", StringComparison.Ordinal))
            || fractions.Length < LeastRowsWithComma * texts.Length;
        int onlyWhenSplit = split.Rows.ExceptBy(whole.Rows.Select(row => row.Number), row => row.Number).Count();
        var first = new Series(split.Slots[0], new(null), split.RowsWith(split.Slots[0]));
        bool looksSplit = onlyWhenSplit > Math.Min(MostDamagedRows, split.Rows.Length / RowsPerDamagedRow)
            || (texts.Length > 3 && first.Trend.RisesEvenly)
            || CannotBeFractions(fractions)
            || (!looksDecimal && MoveApart(texts));
        if (looksSplit != looksDecimal || (!looksSplit && new Heading(whole, _head).HasNames))
        {
            return looksSplit;
        }

        int example = Array.FindIndex(texts, text => text.Contains(','));
        string doubt = split.Slots.Length == 2
            ? "two columns or one number with a decimal comma. Say which with --delimiter comma or --decimal comma."
            : "several columns or one number with thousands. Say which with --delimiter comma or --decimal point.";
        throw new RefusalException(
            $"Line {rows[example].Number} of {_name} is {Quoted(texts[example])}, which could be {doubt}", "delimiter");
    }

    [GeneratedRegex(@"(^|\s)- [-+]?\.?[0-9]")]
    private static partial Regex LoneDash();

    [GeneratedRegex(@"(?<![0-9.])(?>[0-9.]+)(,-?[0-9.]+)+")]
    private static partial Regex CommaRun();
}
