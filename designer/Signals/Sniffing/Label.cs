using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>What a message calls one of its values.</summary>
/// <param name="Heading">The words that head it on its line: "Rotation" for the Y of "Rotation X: 1, Y: 2".</param>
/// <param name="Words">Its own label, or else the last before it; empty if there is none.</param>
/// <param name="Position">0 for the value right after those words, 1 for the next, and so on.</param>
/// <param name="Kind">Its unit, or what else sets it apart.</param>
internal sealed record Label(string Heading, string Words, int Position, string Kind)
{
    /// <summary>Whether it is a line of words with no number, though it may have a time.</summary>
    public bool IsLineOfWords => Kind == MessageScanner.HeadingKey && Words.Length == 0;

    public static Label[] OfLine(Field[] fields)
    {
        var labels = new Label[fields.Length];
        var last = new Label("", "", -1, "");
        HashSet<Label> taken = [];
        foreach ((int index, Field field) in fields.Index())
        {
            string kind = field.Key[(field.Key.LastIndexOf(MessageScanner.LabelEnd) + 1)..];
            if (field.Label.Length == 0)
            {
                last = last with { Position = last.Position + 1, Kind = kind };
            }
            else
            {
                int cut = field.Label.Contains(':') ? field.Label.LastIndexOf(':') : Units.Bare(field.Label).LastIndexOf(' ');
                last = new(cut > 0 ? field.Label[..cut] : last.Heading, field.Label, 0, kind);
            }

            // A label may stand twice on a line.
            while (!taken.Add(last))
            {
                last = last with { Position = last.Position + 1 };
            }

            labels[index] = last;
        }

        return labels;
    }
}
