using System.Text.RegularExpressions;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Core.CodeGeneration;

/// <summary>What the top of a generated file says of its design, in any language.</summary>
internal static partial class FileHeader
{
    /// <summary>What tells a generated file from a user's own.</summary>
    public const string Signature = "Written by NanoIir.";

    /// <summary>The command that makes this design again, run in the folder of the generated file.</summary>
    public static string Command(SpecDocument document)
    {
        IEnumerable<string> options = document.Whole.OverriddenBy(document.Stages[0]).Entries.Select(entry =>
            $"--{entry.Key} {Argument(SpecKey.Named(entry.Key).Tidy(entry.Value))}");
        if (document.Stages.Count > 1)
        {
            options = ["design.json", .. options.Where(option => option.StartsWith("--" + Languages.Key, StringComparison.Ordinal))];
        }

        return $"nanoiir design {string.Join(' ', options)} --out .";
    }

    /// <param name="spec">The specification.</param>
    /// <param name="isAskedFor">Whether it names this file's language. If not, as in an export from the window, the command adds it.</param>
    public static IEnumerable<string> Origin(FilterSpec spec, bool isAskedFor)
    {
        SpecDocument document = isAskedFor ? spec.Document : spec.Document.OverriddenBy(SpecTable.Empty.With(Languages.Key, Languages.Both));
        return [Signature + " Do not edit; to regenerate, run this in the file's folder:", "  " + Command(document)];
    }

    public static IEnumerable<string> Design(FilterDesign design)
    {
        FilterSpec spec = design.Spec;
        foreach ((StageSpec stage, StageSummary summary, StageVerdict verdict) in design.Spec.Stages.Zip(design.Ideal.Stages, design.Verdicts))
        {
            yield return $"{stage.Title}, {(stage.Kind is AnalogStage ? "prototype " : "")}order {summary.Order}";
            yield return "  Asked: " + stage.Demand;
            yield return $"  Rounded: {(verdict.Met ? "meets" : "MISSES")} it; {Standing(verdict)}";
        }

        IEnumerable<string> ofWhole =
        [
            .. design.WholeMisses.Select(miss => "The whole MISSES its specification. " + miss),
            .. design.Chain.Facts.Concat(Unguarded(design)).Select(fact => $"{fact.Caption}: {fact.Value}."),
        ];
        foreach (string line in ofWhole.SelectMany(Wrapped).Prepend(""))
        {
            yield return line;
        }

        yield return "";
        yield return $"Format {design.Rounded.Format.Word()}, for input from {Exact(spec.InputSpan.Low)} to {Exact(spec.InputSpan.High)} {spec.InputUnit}.";
        yield return $"Error bound {spec.ErrorText(design.Error.Worst)} against the unrounded design; "
            + $"typical noise {Show(design.Error.RmsNoise, 2)} {spec.InputUnit} RMS.";
    }

    /// <summary>What a bad reading does to a chain that has no guard to say so.</summary>
    private static IEnumerable<(string Caption, string Value)> Unguarded(FilterDesign design)
    {
        if (!design.Spec.Chain.Blocks.OfType<Guard>().Any())
        {
            string fate = design.Chain.IsFixed
                ? "one outside the input range is taken as its nearer end"
                : "one that is NaN or infinite spoils the output until the next reset";
            yield return (Guard.Caption, $"none is rejected, and {fate}. To reject them, design with valid or invalid");
        }
    }

    /// <summary>A paragraph as lines of comment, of which the later ones are indented.</summary>
    private static List<string> Wrapped(string paragraph)
    {
        const int Width = 115;
        List<string> lines = [];
        foreach (string word in paragraph.Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < Width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(lines is [] ? word : "  " + word);
            }
        }

        return lines;
    }

    private static string Standing(StageVerdict verdict) => verdict switch
    {
        { Settling: { } settling } =>
            $"off by at most {Show(100 * settling.WorstError, 3)}% by then, with white noise {Show(1 / settling.NoiseGain, 3)} times lower",
        { Margins: { } margins } => $"passband margin {Db(margins.PassDb)}, stopband margin {Db(margins.StopDb)}",
        _ => $"the response is within {Show(Math.Max(0.001, 100 * verdict.Deviation), 1)}% of the design's",
    };

    /// <summary>Double quotes work in every shell. Text that a shell would act on even there goes in single ones.</summary>
    private static string Argument(string value)
    {
        string oneLine = Spaces().Replace(value, " ");
        if (NeedsNoQuotes().IsMatch(value))
        {
            return value;
        }

        return oneLine.IndexOfAny(['"', '$', '`', '\\', '!']) < 0 ? $"\"{oneLine}\"" : $"'{oneLine.Replace("'", @"'\''")}'";
    }

    [GeneratedRegex(@"^[A-Za-z0-9_.,:+-]+\z")]
    private static partial Regex NeedsNoQuotes();

    [GeneratedRegex(@"[\s\p{C}]+")]
    private static partial Regex Spaces();
}
