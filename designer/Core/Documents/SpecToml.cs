using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace NanoIir.Core.Specification;

/// <summary>Reads and writes a SPEC as TOML. Comments survive the round trip.</summary>
public static partial class SpecToml
{
    private const int PointsOnOneLine = 4;

    /// <summary>How deeply the parser lets lists and tables nest. A SPEC needs two levels.</summary>
    private const int DeepestNesting = 64;

    /// <summary>Reads TOML text. Keys may be in any letter case.</summary>
    public static SpecDocument Parse(string text)
    {
        string[] lines = [.. text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n').Select(PlainSpaces)];
        DocumentSyntax syntax = Syntax(string.Join('\n', lines) + "\n");
        if (syntax.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            int line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            throw new RefusalException(
                $"Line {line + 1} is not valid TOML: {Quoted(lines[line].Trim())} "
                    + $"({error.Message.ReplaceLineEndings(" ").TrimEnd('.')}). Write key = value once per key, with a "
                    + "decimal point in numbers and straight quotes around text, as in pass = \"1.5kHz\".");
        }

        var comments = new CommentReader(lines);
        SpecTable top =
            ReadTable(syntax.KeyValues, SpecTable.Empty.WithComments(comments.Heading()), comments, isTop: true);
        var stages = new List<SpecTable>();
        foreach (TableSyntaxBase table in syntax.Tables)
        {
            string name = KeyName(table.Name);
            if (SpecKey.Fold(name) != "stage")
            {
                throw new RefusalException(
                    $"Unknown table {Quoted(name)} on line {table.Span.Start.Line + 1}. The only table is [[stage]].");
            }

            stages.Add(ReadTable(
                table.Items, SpecTable.Empty.WithComments(comments.Through(table.Name!.Span)), comments, isTop: false));
        }

        (SpecTable whole, SpecTable shared) = SpecDocument.Split(top.WithComments(comments.Rest()), stages.Count);
        return new(
            whole,
            stages.Count == 0
                ? [SpecTable.Empty.OverriddenBy(shared)]
                : [.. stages.Select(stage => stage.OverriddenBy(shared.OverriddenBy(stage)))]);
    }

    /// <summary>Writes TOML that <see cref="Parse"/> reads back as the same SPEC.</summary>
    public static string Write(SpecDocument document, bool withComments = true)
    {
        var text = new StringBuilder();
        void Comment(SpecTable table, string key)
        {
            if (withComments && table.Comments.TryGetValue(key, out string? comment))
            {
                text.AppendJoin("", comment.ReplaceLineEndings("\n").Split('\n')
                    .Select(line => ("# " + PlainText(line)).TrimEnd() + "\n"));
            }
        }

        void Entries(SpecTable table)
        {
            foreach (SpecKey key in SpecKey.All)
            {
                Comment(table, key.Name);
                if (table[key.Name] is { } value)
                {
                    text.Append(key.Name).Append(" = ").Append(ToToml(key, value)).Append('\n');
                }
            }
        }

        Comment(document.Whole, "");
        text.Append(text.Length > 0 ? "\n" : "").Append("format-version = ").Append(document.Version).Append('\n');
        bool single = document.Stages.Count == 1 && document.Stages[0].Comments.IsEmpty;
        Entries(single ? document.Whole.OverriddenBy(document.Stages[0]) : document.Whole);
        foreach (SpecTable stage in single ? [] : document.Stages)
        {
            text.Append('\n');
            Comment(stage, "");
            text.Append("[[stage]]\n");
            Entries(stage);
        }

        return text.ToString();
    }

    private static DocumentSyntax Syntax(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, "SPEC", true);
        }
        catch (Tomlyn.TomlException failure) when (failure.Message.Contains("depth", StringComparison.Ordinal))
        {
            throw new RefusalException(
                $"Lists or tables are nested deeper than the limit of {DeepestNesting}. A SPEC has at most a list of "
                    + "lists.");
        }
    }

    private static SpecTable ReadTable(
        IEnumerable<KeyValueSyntax> items, SpecTable table, CommentReader comments, bool isTop)
    {
        foreach (KeyValueSyntax item in items.OrderBy(item => SpecKey.Fold(KeyName(item.Key)) != "formatversion"))
        {
            string name = KeyName(item.Key);
            string value = ValueText(name, item.Value);
            if (isTop && SpecKey.Fold(name) == "formatversion")
            {
                SpecDocument.RefuseIfNewer(SpecValue.Whole("format-version", value, 1, int.MaxValue), "SPEC");
                continue;
            }

            SpecKey key = SpecKey.Named(name);
            if (table[key.Name] is not null)
            {
                throw new RefusalException(
                    $"Line {item.Span.Start.Line + 1} gives {key.Name} a second time. Keep one.", key.Name);
            }

            if (key.IsWhole && !isTop)
            {
                throw new RefusalException(
                    $"{key.Name} on line {item.Span.Start.Line + 1} belongs to the whole filter. Move it above the "
                        + "first [[stage]].",
                    key.Name);
            }

            table = table.With(key.Name, key.Tidy(value)).WithComments(comments.Through(item.Value!.Span), key.Name);
        }

        return table;
    }

    private static SpecTable WithComments(this SpecTable table, IEnumerable<string> lines, string key = "") =>
        lines.Aggregate(table, (commented, line) => commented.WithComment(line, key));

    private static string KeyName(KeySyntax? key)
    {
        static string Part(BareKeyOrStringValueSyntax? part) =>
            (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";
        return key is null
            ? ""
            : string.Join('.', key.DotKeys.Select(dotted => Part(dotted.Key)).Prepend(Part(key.Key)));
    }

    private static string ValueText(string name, ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax integer => integer.Value.ToString(CultureInfo.InvariantCulture),
        BooleanValueSyntax truth when SpecKey.Named(name).Shape == ValueShape.Flag => truth.Value ? "true" : "false",
        FloatValueSyntax real => Exact(real.Value),
        ArraySyntax array when array.Items.All(item => item.Value is not ArraySyntax) =>
            string.Join(',', array.Items.Select(item => ValueText(name, item.Value))),
        ArraySyntax rows when SpecKey.Named(name).Shape is ValueShape.Points or ValueShape.Sections
            && rows.Items.All(
                row => row.Value is ArraySyntax cells && cells.Items.All(cell => cell.Value is not ArraySyntax)) =>
            $"[{string.Join(", ", rows.Items.Select(row => $"[{ValueText(name, row.Value)}]"))}]",
        _ => throw new RefusalException(
            $"{Quoted(name)} must be a number, text in quotes, or a list such as [20, 150]. Stages are written as "
                + "[[stage]] tables."),
    };

    private static string ToToml(SpecKey key, string value)
    {
        if (key.Rows(value) is { } rows)
        {
            string[] lists = [.. rows.Select(row => $"[{string.Join(", ", row.Select(TomlFloat))}]")];
            return key.Shape switch
            {
                ValueShape.Coefficients => lists[0],
                ValueShape.Points when lists.Length <= PointsOnOneLine => $"[{string.Join(", ", lists)}]",
                _ => $"[\n{string.Concat(lists.Select(list => $"  {list},\n"))}]",
            };
        }

        if (key.Shape == ValueShape.Flag && value is "true" or "false")
        {
            return value;
        }

        string[] parts = value.Split(',', StringSplitOptions.TrimEntries);
        if (key.Shape == ValueShape.Plain && parts.All(part => TomlNumber().IsMatch(part)))
        {
            return parts.Length == 1 ? parts[0] : $"[{string.Join(", ", parts)}]";
        }

        return $"\"{PlainText(value).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
    }

    private static string TomlFloat(double value) => Exact(value + 0.0).Replace('E', 'e');

    private static string PlainText(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    // Text pasted from a page or a word processor often carries no-break spaces.
    private static string PlainSpaces(string line) => line.Replace('\u00A0', ' ').Replace('\u202F', ' ');

    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?\z")]
    private static partial Regex TomlNumber();

    /// <summary>A line up to its first '#' that is not in quotes.</summary>
    [GeneratedRegex("""^(?>[^#"']+|"(?>[^"\\]+|\\.)*"|'[^']*')*#""")]
    private static partial Regex BeforeComment();

    /// <summary>Hands out the comments of a file in reading order.</summary>
    private sealed class CommentReader(string[] lines)
    {
        private int _next;

        /// <summary>The opening comment, if a blank line sets it apart from the first key.</summary>
        public List<string> Heading()
        {
            int end = Array.FindIndex(lines, line => !line.TrimStart().StartsWith('#'));
            return end > 0 && lines[end].Trim().Length == 0 ? Take(end) : [];
        }

        public List<string> Through(SourceSpan span) => Take(span.End.Line + 1);

        public List<string> Rest() => Take(lines.Length);

        private List<string> Take(int end)
        {
            var found = new List<string>();
            for (; _next < Math.Min(end, lines.Length); _next++)
            {
                if (BeforeComment().Match(lines[_next]) is { Success: true } before)
                {
                    string comment = lines[_next][before.Length..].TrimEnd();
                    found.Add(comment.StartsWith(' ') ? comment[1..] : comment);
                }
            }

            return found;
        }
    }
}
