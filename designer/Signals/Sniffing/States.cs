using System.Text.RegularExpressions;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>
/// Finds the words before a label that say what one sensor is doing, as in "STABLE Weight" and "MOVING Weight", and not
/// which of two sensors speaks, as in "Left Weight" and "Right Weight".
/// </summary>
internal static partial class States
{
    /// <summary>
    /// A state lasts for at least so many lines on average. Sensors that take turns get one line each.
    /// </summary>
    private const double LeastMeanStay = 3;

    /// <summary>
    /// It takes so many stays to show that they differ in length, as those of sensors in turn would not.
    /// </summary>
    private const int LeastStays = 5;

    /// <summary>The words that are states, among the first words of each line's first label.</summary>
    public static HashSet<string> In(IEnumerable<Field[]> lines)
    {
        string[] labels = [.. lines
            .Select(fields => Array.Find(fields, field => field.Label.Any(char.IsLetter)).Label).OfType<string>()];
        HashSet<string> rests = [.. labels.Select(label => Split(label).Tail)];
        HashSet<string> states = [];
        foreach (var family in labels.Select(label => rests.Contains(label) ? (First: "", Tail: label) : Split(label))
            .GroupBy(label => label.Tail, label => label.First))
        {
            string[] words = [.. family];
            if (AreStates(words, hasLabel: family.Key.Length > 0))
            {
                states.UnionWith(words.Where(word => word.Length > 0));
            }
        }

        return states;
    }

    public static bool IsKnown(string word) => KnownState().IsMatch(word);

    private static (string First, string Tail) Split(string label) =>
        label.Split([' ', ':'], 2) is [var first, var rest] ? (first, rest) : (label, "");

    private static bool AreStates(string[] words, bool hasLabel)
    {
        string[] distinct = [.. words.Distinct()];
        List<(string Word, int Length)> stays = [];
        foreach (string word in words)
        {
            if (stays is [.., var last] && last.Word == word)
            {
                stays[^1] = (word, last.Length + 1);
            }
            else
            {
                stays.Add((word, 1));
            }
        }

        if (distinct.Length < 2 || stays.Count == words.Length)
        {
            return false;
        }

        if (distinct.All(word => word.Length == 0 || IsKnown(word)))
        {
            return true;
        }

        var byWord = stays.Skip(1).SkipLast(1).GroupBy(stay => stay.Word, stay => stay.Length).ToList();
        bool allLast = stays.GroupBy(stay => stay.Word).All(each => each.Average(stay => stay.Length) >= LeastMeanStay);
        bool areUneven = stays.Count >= LeastStays && byWord.Exists(lengths => lengths.Max() > 2 * lengths.Min());
        return hasLabel && allLast && (areUneven || distinct.Any(IsKnown));
    }

    [GeneratedRegex(
        @"^((un)?(stable|steady|settled|loaded|locked)|moving|motion|settling|changing|still|idle|active|busy|hold|ok"
        + @"|rising|falling|heating|cooling|(dis)?charging|filling|draining|running|stopped|waiting|measuring|st|us)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex KnownState();
}
