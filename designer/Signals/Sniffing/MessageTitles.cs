using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Names the values of messages: by their own label where that is enough, and otherwise with their line's heading too.</summary>
internal static class MessageTitles
{
    /// <summary>A title for each place.</summary>
    public static Title[] Of(MessageFit messages) => [.. messages.Labels.Select((_, place) => TitleAt(place, messages))];

    private static Title TitleAt(int place, MessageFit messages)
    {
        List<Label> labels = messages.Labels;
        Label label = labels[place];
        if (label.Words.Length == 0 || label.Kind == MessageScanner.HeadingKey)
        {
            return new(null);
        }

        string words = label.Words.Replace(':', ' ');
        bool IsSibling(Label other) =>
            other.Words == label.Words && other.Heading == label.Heading && other.Kind != MessageScanner.HeadingKey;
        bool isListed = labels.Exists(other => IsSibling(other) && other.Position != label.Position);
        string own = label.Position > 0 && isListed ? $"{words} {label.Position + 1}" : words;

        HeadRow row = messages.Fit.Rows.Last(each => each.TextAt(place).Length > 0);
        int opening = Enumerable.Range(0, labels.Count).First(each => row.TextAt(each).Length > 0 && labels[each].Words.Length > 0);
        string heading = (label.Heading.Length > 0 ? label.Heading : labels[opening].Words).Replace(':', ' ');
        string full = words.StartsWith(heading, StringComparison.Ordinal) ? own : $"{heading} {own}";
        bool isShared = labels.Count(other => other.Words == label.Words && other.Position == label.Position) > 1;

        string[] aliases = [own, full, $"{words} {label.Position + 1}"];
        string[] shortened = label.Position > 0 ? [] : [.. label.Words.Split(':'), Units.Bare(words).Split(' ')[^1]];
        return new(isShared ? full : own, SharedUnit(place, row, messages), [.. aliases, .. shortened]);
    }

    // In "X: 1, Y: 2, Z: 3 g" and "acc: 1, 2, 3 g", the last unit is that of all three.
    private static string? SharedUnit(int place, HeadRow row, MessageFit messages)
    {
        Label label = messages.Labels[place];
        bool IsAxis(Label each) => each.Words.Split(' ', ':')[^1] is "X" or "Y" or "Z" or "x" or "y" or "z";
        bool isAxis = IsAxis(label);
        bool IsAlike(Label other) =>
            other.Heading == label.Heading && (other.Words == label.Words || (isAxis && IsAxis(other)));
        Slot[] alike = Array.FindAll(messages.Fit.Slots, slot => row.TextAt(slot.Place).Length > 0 && IsAlike(messages.Labels[slot.Place]));
        return alike.Length >= 3 && alike[..^1].All(slot => slot.Suffix is null) ? alike[^1].Suffix : null;
    }
}
