using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;
using NanoIir.Signals.Recordings;

namespace NanoIir.Signals.Sniffing;

/// <summary>
/// Makes every decision about a text recording from its first lines, in this order: how a line splits, what the cells are called,
/// which device a row belongs to, what each column is for, which to read, and the clock and the rate of that one.
/// </summary>
internal sealed class Sniffer
{
    /// <summary>
    /// A failure that is printed beside this share of the readings takes the place of none: it is another sensor's.
    /// </summary>
    private const double MostFailureRuns = 0.8;

    private readonly IReadOnlyList<HeadLine> _head;
    private readonly ReadOptions _options;
    private readonly string _name;
    private readonly List<string> _notes = [];

    private Sniffer(IReadOnlyList<HeadLine> head, ReadOptions options, string name) => (_head, _options, _name) = (head, options, name);

    /// <param name="head">The first lines that are not blank.</param>
    /// <param name="options">What the user has said, which overrides what the lines show.</param>
    /// <param name="name">The file's name, for refusals.</param>
    public static TextLayout Sniff(IReadOnlyList<HeadLine> head, ReadOptions options, string name) =>
        new Sniffer(head, options, name).Layout();

    private TextLayout Layout()
    {
        (Fit fit, Func<int, Title> titleAt, int[] headingPlaces) = Cut();
        var devices = new Devices(fit, titleAt, headingPlaces, _options.DeviceColumn, _name);
        Series[] slots = [.. fit.Slots.Where(slot => !devices.Places.Contains(slot.Place))
            .Select(slot => new Series(slot, titleAt(slot.Place), fit.RowsWith(slot)))
            .Where(series => series.Rows.Length > 0)];
        Series[] numbers = [.. slots.Where(series => series.Slot.Kind == CellKind.Number).SelectMany(devices.Split)];
        if (numbers.Length == 0)
        {
            throw new RefusalException($"{_name} has no rows of numbers below its heading.");
        }

        var marks = new DecimalMarks(slots, fit.Dialect, _options, _name);
        var clocks = new ClockChoice(slots, marks, _options);
        Dictionary<Series, Role> roles = Roles.Of(numbers, clocks.TimeParts);
        Series? givenClock = ApplyTimeColumn(slots, roles);
        bool keepsPositions = fit.Dialect is TableDialect && devices.Places.Length == 0;
        Column[] columns = Describe(numbers, roles, keepsPositions);
        Series SeriesOf(Column column) => numbers[Array.IndexOf(columns, column)];

        Column[] channels = _options.Column is { } wanted
            ? ColumnChoice.Several(wanted, columns, _name)
            : [columns[Array.IndexOf(numbers, DefaultColumn.Among(numbers, roles))]];
        Series first = SeriesOf(channels[0]);
        if (_options.Column is null)
        {
            DefaultColumn.RefuseIfSignalIsSilent(first, roles[first], fit, titleAt, _name);
        }

        Clock? clock = givenClock is null ? null : clocks.Named(givenClock);
        if (_options.TimeColumn is null)
        {
            clock = clocks.For(first, numbers.Where(series => roles[series] == Role.Time && IsCount(series)));
            _notes.AddRange(numbers.Where(series => clock is null && roles[series] != Role.Time && Roles.CouldBeTimeOrTemperature(series))
                .Select(series => $"Column {Quoted(series.Name!)} is taken to be a temperature. If it is the time, choose --time-column {series.Name}."));
        }

        if (_options.DeviceColumn is null)
        {
            _notes.AddRange(channels.Select(channel => Turns.Check(SeriesOf(channel), channel, clock, _name)).OfType<string>());
        }

        return new(
            fit.Dialect,
            fit.Rows[0].Number,
            columns,
            [.. channels.Select(channel => channel with { DecimalMark = marks.Of(SeriesOf(channel)) })],
            clock,
            StatedRate.Find(_head, fit, marks.OfFile, channels[0].Name),
            _notes)
        { Headings = devices.Headings, FailuresAreOwn = CountFailureRuns(fit) < MostFailureRuns * first.Rows.Length };
    }

    private int CountFailureRuns(Fit fit)
    {
        HashSet<long> withValues = [.. fit.Rows.Where(row => row.HasValue).Select(row => row.Number)];
        bool[] fails = [.. _head.Select(line => !withValues.Contains(line.Number) && FailureWords.AreIn(line.Text))];
        return fails.Where((isFailure, i) => isFailure && (i == 0 || !fails[i - 1])).Count();
    }

    private static bool IsCount(Series series) => series.Trend.Rises || series.Trend.AlwaysFalls;

    private static Column[] Describe(Series[] numbers, Dictionary<Series, Role> roles, bool keepsPositions)
    {
        List<Column> columns = [];
        HashSet<string> names = [];
        foreach ((int index, Series series) in numbers.Index())
        {
            int number = keepsPositions ? series.Slot.Place + 1 : index + 1;
            string name = series.Name ?? $"column {number}";
            bool isTaken = !names.Add(name);
            columns.Add(new(isTaken ? $"{name} #{number}" : name, number)
            {
                Aliases = [name, .. series.Title.Aliases],
                Unit = series.Unit is { } unit && Units.CouldBeUnit(unit) ? Units.Symbol(unit) : null,
                Role = roles[series],
                Slot = series.Slot,
                Sources = series.Sources,
            });
        }

        return [.. columns];
    }

    private (Fit Fit, Func<int, Title> TitleAt, int[] HeadingPlaces) Cut()
    {
        var choice = new DialectChoice(_head, _options, _name);
        Fit? table = choice.Table();
        if (choice.Messages(table) is { } messages)
        {
            Title[] titles = MessageTitles.Of(messages);
            int[] headings = [.. Enumerable.Range(0, titles.Length).Where(place => messages.Labels[place].IsLineOfWords)];
            return (messages.Fit, place => titles[place], headings);
        }

        var heading = new Heading(table ?? throw choice.NoNumbers(), _head);
        Misreadings.Refuse(table, heading, _options, _name);
        if (heading.TooFewNames is { } line)
        {
            _notes.Add($"Line {line} has fewer names than the rows have values, so they are not used.");
        }

        if (table.Dialect.DashSeparates)
        {
            _notes.Add("The dash that stands apart in every row is taken as a separator, not a minus sign.");
        }

        return (table.From(heading.FirstLine), heading.TitleAt, []);
    }

    /// <summary>Gives the column that the user named the role of the clock, or takes that role from all.</summary>
    private Series? ApplyTimeColumn(Series[] slots, Dictionary<Series, Role> roles)
    {
        if (_options.TimeColumn is not { } wanted)
        {
            return null;
        }

        Column[] candidates = [.. slots.Select(series =>
            new Column(series.Name ?? $"column {series.Slot.Place + 1}", series.Slot.Place + 1) { Aliases = series.Title.Aliases })];
        Series? clock = ColumnChoice.IsNone(wanted)
            ? null
            : slots[Array.IndexOf(candidates, ColumnChoice.One(wanted, candidates, _name, "time-column"))];
        foreach (Series series in roles.Keys.ToList())
        {
            if (series.Slot == clock?.Slot)
            {
                roles[series] = Role.Time;
            }
            else if (clock is null && roles[series] == Role.Time)
            {
                roles[series] = Role.Signal;
            }
        }

        return clock;
    }
}
