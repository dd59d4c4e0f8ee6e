using NanoIir.Core.Specification;
using NanoIir.Desktop.Editing;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>The tab's fields: what is wanted of the recording, and what overrides the layout that was found.</summary>
internal sealed class RecordingForm
{
    private readonly Field _goal, _settle, _columns, _rate, _delimiter, _decimal, _timeColumn, _timeUnit, _deviceColumn,
        _sheet, _skip;

    /// <param name="wishChanged">Told when another suggestion is needed.</param>
    /// <param name="layoutChanged">Told when the file must be read again.</param>
    public RecordingForm(Action wishChanged, Action layoutChanged)
    {
        Field Text(string name, string label, string unit, string help, Action? changed = null) =>
            new(new(name, label, unit, help), _ => (changed ?? layoutChanged)()) { Placeholder = "auto" };
        Field Choose(string name, string label, string help, IEnumerable<string> words, Action? changed = null) =>
            new(new(name, label, "", help), _ => (changed ?? layoutChanged)(), words.Prepend("auto").Select(word => new Choice(word)));
        static string Help(IEnumerable<Quantity> rows) =>
            string.Join('\n', rows.Select(row => $"{row.Word}: {row.Subject}"));
        Wishes =
        [
            Measures =
                Choose("measures", "Measures", Help(Quantity.All), Quantity.All.Select(row => row.Word), wishChanged),
            _goal = Choose(
                "goal", "Goal", Help(Quantity.OfGoals), Quantity.OfGoals.Skip(1).Select(row => row.Word), wishChanged),
            _settle = Text("settle", "Longest wait", "s",
                "How soon after a step the suggestion must give a steady value", wishChanged),
        ];
        Layout =
        [
            _columns = Text("column", "Columns", "", "One or more names or numbers, such as ax, ay, az; or all"),
            _rate = Text("fs", "Recorded at", "Hz", "The recording's sample rate, where the file does not give it or gives it wrongly"),
            _delimiter = Choose(
                "delimiter", "Delimiter", "What separates the columns",
                [.. TableDialect.Delimiters.Select(known => known.Word), MessageDialect.Labels]),
            _decimal = Choose("decimal", "Decimal mark", "The decimal mark, where the file is ambiguous", ["point", "comma"]),
            _timeColumn = Text("time-column", "Time column", "", "The column that is the clock, by name or number; or none"),
            _timeUnit = Choose("time-unit", "Time unit", "The unit of the time column", ["s", "ms", "us", "ns", "min", "hours", "days"]),
            _deviceColumn = Text("device-column", "Device column", "", "The column that says which device a row is from; or none"),
            _sheet = Text("sheet", "Sheet", "", "A workbook's sheet, by name or number"),
            _skip = new(new("skip", "Skip", "samples", "How many samples to drop at the start"), _ => layoutChanged()) { Placeholder = "0" },
        ];
        Names = new([.. Wishes.Concat(Layout).Select(field => field.Key), new("ignore-rate", "Ignore the rate", "", "")]);
    }

    public IReadOnlyList<Field> Wishes { get; }

    public IReadOnlyList<Field> Layout { get; }

    public OptionCaptions Names { get; }

    public string? Columns
    {
        get => _columns.Value;
        set => _columns.Text = value;
    }

    public Field Measures { get; }

    /// <exception cref="RefusalException">A field holds no time.</exception>
    public Wishes ReadWishes() => new(
        Measures.Value is { } word ? Quantity.Parse(word) : null,
        Goals.Parse(_goal.Value),
        _settle.Value is { } time ? SpecValue.Seconds("settle", time) : null);

    /// <exception cref="RefusalException">A number is malformed.</exception>
    public ReadOptions ReadOptions() => new()
    {
        Column = Columns,
        SampleRateHz = _rate.Value is { } rate ? SpecValue.Frequency("fs", rate) : null,
        Delimiter = _delimiter.Value,
        DecimalMark = _decimal.Value,
        TimeColumn = _timeColumn.Value,
        TimeUnit = _timeUnit.Value,
        DeviceColumn = _deviceColumn.Value,
        Sheet = _sheet.Value,
        Skip = SpecValue.Whole("skip", _skip.Value ?? "0", 0, Recording.MaxSamplesInMemory),
    };

    public void Clear() => Wishes.Concat(Layout).ToList().ForEach(field => field.Display(null));

    public void Mark(IEnumerable<Field> fields, RefusalException? refusal)
    {
        foreach (Field field in fields)
        {
            field.Error = refusal?.Key == field.Key.Name ? Names.In(refusal) : null;
        }
    }
}
