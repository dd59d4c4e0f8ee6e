using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>Reads the first lines as messages that name their values, and gives a place to each value that recurs.</summary>
internal sealed class MessageFit
{
    /// <summary>A value recurs if one line in so many has it, or so many lines in all. A boot message does neither.</summary>
    private const int LinesPerValue = 40, SurelyEnough = 10;

    private readonly Field[][] _scanned;
    private readonly Dictionary<string, int> _places = [];

    private MessageFit(MessageScanner scanner, bool dashSeparates, HeadLine[] lines)
    {
        var finder = new MessageSplitter(scanner, _places, dashSeparates);
        _scanned = [.. lines.Select(line =>
        {
            finder.Split(line.Text);
            return finder.Fields.ToArray();
        })];
        PlaceRecurringValues();

        var dialect = new MessageDialect(scanner, _places, dashSeparates);
        HeadRow[] rows = [.. lines.Select(line => new HeadRow(line, finder)).Where(dialect.IsRow)];
        Slot[] slots = [.. Enumerable.Range(0, Labels.Count)
            .Select(place => TableFit.CommonestAt(place, rows))
            .Where(commonest => commonest.Count > 0 && 2 * commonest.Count >= rows.Count(row => IsReadable(row, commonest.Slot.Place)))
            .Select(commonest => commonest.Slot)];
        Fit = new(dialect, slots, rows);
        ValueLines = rows.Count(row => row.HasValue);
        AssignedLines = CountLines(field => field.IsAssigned);
        LabelledLines = CountLines(_ => true);
    }

    public Fit Fit { get; }

    /// <summary>The label of each place.</summary>
    public List<Label> Labels { get; } = [];

    public int ValueLines { get; }

    /// <summary>How many lines have a recurring number with words before it.</summary>
    public int LabelledLines { get; }

    /// <summary>How many of those tie the number to the words with a colon or an equals sign.</summary>
    public int AssignedLines { get; }

    /// <summary>Null if no number recurs.</summary>
    public static MessageFit? Of(bool commasInNumbers, bool dashSeparates, HeadLine[] lines)
    {
        // "Motor 2: 17" has a number in its label. Read that way, the lines of "Reading 2: 17" would each be unique, and be lost.
        var plain = new MessageFit(new(commasInNumbers, NumbersInLabels: false), dashSeparates, lines);
        var numbered = new MessageFit(new(commasInNumbers, NumbersInLabels: true), dashSeparates, lines);
        MessageFit best = numbered.LabelledLines >= plain.LabelledLines || numbered.ValueLines == plain.ValueLines ? numbered : plain;
        if (States.In(best._scanned) is { Count: > 0 } states)
        {
            best = new(((MessageDialect)best.Fit.Dialect).Scanner with { States = states }, dashSeparates, lines);
        }

        return best.Fit.Slots.Any(slot => slot.Kind == CellKind.Number) ? best : null;
    }

    private static bool IsReadable(HeadRow row, int place) => row.CellAt(place).Kind is not (CellKind.Empty or CellKind.Missing);

    private int CountLines(Func<Field, bool> test) => _scanned.Count(fields => fields.Any(field =>
        test(field) && field.Label.Any(char.IsLetter) && _places.ContainsKey(field.Key) && Cell.Parse(field.Text).Kind == CellKind.Number));

    // Two keys are one value if they have the same label and one's line only lacks some values of the other's.
    private void PlaceRecurringValues()
    {
        Dictionary<string, Value> byKey = [];
        List<Value> values = [];
        Dictionary<Label, Value> latest = [];
        int firstDeciding = _scanned.Length - Fit.Deciding(_scanned).Length;
        foreach ((int index, Field[] fields) in _scanned.Index())
        {
            Label[] labels = Label.OfLine(fields);
            HashSet<Label> company = [.. labels];
            foreach ((Field field, Label label) in fields.Zip(labels))
            {
                if (!byKey.TryGetValue(field.Key, out Value? value))
                {
                    value = latest.GetValueOrDefault(label);
                    if (value is null || !(company.IsSubsetOf(value.Company) || company.IsSupersetOf(value.Company)))
                    {
                        values.Add(value = new(label, company));
                    }

                    byKey[field.Key] = value;
                }

                latest[label] = value;
                value.Count += index >= firstDeciding ? 1 : 0;
            }
        }

        int deciding = _scanned.Length - firstDeciding;
        int enough = Math.Clamp(deciding / LinesPerValue, Math.Min(2, deciding), SurelyEnough);
        foreach (Value value in values.Where(value => value.Count >= enough).Take(Splitter.MaxColumns))
        {
            value.Place = Labels.Count;
            Labels.Add(value.Label);
        }

        foreach ((string key, Value value) in byKey)
        {
            if (value.Place is { } place)
            {
                _places[key] = place;
            }
        }
    }

    private sealed class Value(Label label, HashSet<Label> company)
    {
        public Label Label => label;

        /// <summary>The labels of the line where it was first met.</summary>
        public HashSet<Label> Company => company;

        public int Count { get; set; }

        public int? Place { get; set; }
    }
}
