using System.Text.RegularExpressions;
using NanoIir.Signals.Layouts;
using NanoIir.Signals.Lines;

namespace NanoIir.Signals.Sniffing;

/// <summary>
/// Finds the cells that say whose reading a row holds, such as a device's number, a log's tag or a heading on a line of its own,
/// and makes a column for each device, so that two sensors are never merged.
/// </summary>
internal sealed partial class Devices
{
    private const int MostDevices = 32, MostUnnamedNumbers = 8, LongestRound = 32;

    /// <summary>A cell separates readings if, taken device by device, they move by less than this share of what they do together.</summary>
    private const double MostSeparatedMovement = 0.3;

    /// <summary>Shares of the rows on which a cell changes: devices that interleave at all, that mostly do, and that always do.</summary>
    private const double SometimesChanges = 0.2, OftenChanges = 0.4, AlwaysChanges = 0.9;

    /// <summary>The share of the rows that stands for all of them, since a few may be lost or damaged.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>A pattern must come round so often before it is taken for one.</summary>
    private const int LeastRounds = 3;

    /// <summary>
    /// A device's bare number stands within so many cells of an end of its row, and shows in the readings as near to
    /// it. Holding every cell against every other would make a wide file slow.
    /// </summary>
    private const int Nearby = 12;

    private readonly Fit _fit;
    private readonly bool _isGiven;
    private readonly Func<int, Title> _titleAt;
    private readonly Dictionary<Slot, int[]> _placesBySlot = [];
    private readonly Dictionary<int, string[]> _speakers = [];
    private readonly int[] _namedPlaces;

    /// <param name="fit">The rows.</param>
    /// <param name="titleAt">What the file calls a place.</param>
    /// <param name="headingPlaces">The places of lines that are only words.</param>
    /// <param name="given">The name or number of the column that the user says names the device, or "none".</param>
    /// <param name="fileName">For a refusal.</param>
    public Devices(Fit fit, Func<int, Title> titleAt, int[] headingPlaces, string? given, string fileName)
    {
        (_fit, _titleAt, _isGiven) = (fit, titleAt, given is not null);
        Headings = headingPlaces.ToDictionary(place => place, RecurringTexts);
        int width = fit.Rows.Max(row => row.Count);
        _namedPlaces = [.. Enumerable.Range(0, width).Where(place => DeviceName().IsMatch(titleAt(place).Name ?? ""))];
        bool IsLikely(int place) => place < Nearby || place >= width - Nearby || _namedPlaces.Contains(place)
            || fit.Rows[^1].CellAt(place).Kind != CellKind.Number;
        int[] candidates = [.. Enumerable.Range(0, width).Prepend(Row.TagPlace)
            .Where(place => (_isGiven || IsLikely(place)) && HasFewTexts(place))];
        if (given is not null)
        {
            Column[] named = [.. candidates.Where(place => place >= 0).Select(place => new Column(NameAt(place), place + 1))];
            candidates = ColumnChoice.IsNone(given) ? [] : [ColumnChoice.One(given, named, fileName, "device-column").Number - 1];
        }

        foreach (int place in candidates)
        {
            var tracker = new SourceTracker([place], Headings);
            _speakers[place] = Array.ConvertAll(fit.Rows, row => tracker.Follow(row)[place]);
        }

        Slot[] readings = Array.FindAll(fit.Slots, slot => slot.Kind == CellKind.Number);
        IEnumerable<Slot> ReadingsNear(int place) => readings.Where(slot => slot.Place != place)
            .OrderBy(slot => Math.Abs(slot.Place - place))
            .Take(place < 0 || Headings.ContainsKey(place) ? width : Nearby);
        Places = [.. candidates.Where(place => _isGiven || ReadingsNear(place).Any(slot => Tells(place, slot)))];
        foreach (Slot slot in Places is [] ? [] : readings)
        {
            _placesBySlot[slot] = Needed(slot);
        }
    }

    /// <summary>The places that name a device.</summary>
    public int[] Places { get; }

    /// <summary>The headings that recur, by their place.</summary>
    public IReadOnlyDictionary<int, HashSet<string>> Headings { get; }

    /// <summary>A slot's values, device by device.</summary>
    public IEnumerable<Series> Split(Series whole)
    {
        int[] places = _placesBySlot.GetValueOrDefault(whole.Slot, []);
        if (places.Length == 0)
        {
            Source[] only = _isGiven ? [] : [.. OnlyDevice(whole)];
            return [only is [] ? whole : new(whole.Slot, whole.Title, whole.Rows) { Sources = only }];
        }

        // A device that speaks once is a damaged line.
        IGrouping<string, int>[] devices = [.. RowsWith(whole.Slot).GroupBy(row => SpeakersAt(row, places)).Where(rows => rows.Count() > 1)];

        Series Part(IGrouping<string, int> rows, bool isCommon)
        {
            Source[] sources = [.. places.Select(place => new Source(place, _speakers[place][rows.First()]))];
            Title title = isCommon ? whole.Title : TitleOf(whole, sources);
            return new(whole.Slot, title, [.. rows.Select(row => _fit.Rows[row])]) { Sources = sources };
        }

        // What never falls while devices take turns is their common clock, counter or setting. One device's rows are enough.
        bool takeTurns = devices.Length > 1 && devices[1].First() < devices[0].Last();
        bool isCommon = takeTurns && (whole.Trend.Rises || whole.Trend.Min == whole.Trend.Max);
        return devices.Take(isCommon ? 1 : devices.Length).Select(rows => Part(rows, isCommon));
    }

    private static bool RepeatsInRounds(string[] speakers) => Enumerable.Range(2, LongestRound - 1).Any(round =>
        speakers.Length >= LeastRounds * round
        && Enumerable.Range(round, speakers.Length - round).Count(i => speakers[i] == speakers[i - round])
            >= NearlyAll * (speakers.Length - round));

    private static bool Separates(string[] speakers, double[] values)
    {
        Dictionary<string, double> last = [];
        double together = 0, apart = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (last.TryGetValue(speakers[i], out double before))
            {
                together += Math.Abs(values[i] - values[i - 1]);
                apart += Math.Abs(values[i] - before);
            }

            last[speakers[i]] = values[i];
        }

        // What is constant for each speaker is only another name for it.
        return apart > 0 && apart < MostSeparatedMovement * together;
    }

    /// <summary>The tag and the device that all of a slot's first rows name. Another that speaks later is then kept out.</summary>
    private IEnumerable<Source> OnlyDevice(Series series) => _namedPlaces
        .Where(place => place != series.Slot.Place)
        .Prepend(Row.TagPlace)
        .Select(place => new Source(place, series.Rows[0].TextAt(place)))
        .Where(source => source.Text.Length > 0 && !States.IsKnown(source.Text))
        .Where(source => series.Rows.All(row => row.TextAt(source.Place) == source.Text));

    private string NameAt(int place) => _titleAt(place).Name ?? $"column {place + 1}";

    private int[] RowsWith(Slot slot) => [.. Enumerable.Range(0, _fit.Rows.Length).Where(i => slot.Holds(_fit.Rows[i].CellAt(slot.Place)))];

    private string SpeakersAt(int row, IEnumerable<int> places) => string.Join('\n', places.Select(place => _speakers[place][row]));

    private HashSet<string> RecurringTexts(int place) =>
        [.. _fit.Rows.CountBy(row => row.TextAt(place)).Where(text => text.Key.Length > 0 && text.Value > 1).Select(text => text.Key)];

    private bool HasFewTexts(int place)
    {
        HashSet<string> texts = [];
        int filled = 0;
        foreach (HeadRow row in _fit.Rows.Where(row => row.TextAt(place).Length > 0))
        {
            Cell cell = row.CellAt(place);
            bool isName = cell.Kind is CellKind.Text or CellKind.Missing || cell is { Kind: CellKind.Number, Mark: Mark.None };
            texts.Add(row.TextAt(place));
            filled++;
            if (!isName || (texts.Count > MostDevices && !Headings.ContainsKey(place)))
            {
                return false;
            }
        }

        return texts.Count > 1 && filled >= 2 * texts.Count;
    }

    /// <summary>Whether a cell stands on a slot's lines, or heads each of them from a line above.</summary>
    private bool Governs(int place, int[] rows)
    {
        bool isOnItsLines = rows.Count(row => _fit.Rows[row].TextAt(place).Length > 0) >= NearlyAll * rows.Length;
        int linesWithCell = _fit.Rows.Count(row => row.TextAt(place).Length > 0);
        return isOnItsLines || Headings.ContainsKey(place)
            || (place >= 0 && rows.Length >= NearlyAll * linesWithCell && _fit.Dialect is MessageDialect);
    }

    /// <summary>Whether a cell says whose readings a slot holds. A state, such as "stable", changes seldom and names nobody.</summary>
    private bool Tells(int place, Slot slot)
    {
        int[] rows = RowsWith(slot);
        string[] speakers = Array.ConvertAll(rows, row => _speakers[place][row]);
        string[] distinct = [.. speakers.CountBy(text => text).Where(text => text.Key.Length > 0 && text.Value > 1).Select(text => text.Key)];
        if (distinct.Length < 2 || distinct.All(States.IsKnown) || !Governs(place, rows))
        {
            return false;
        }

        if (place == Row.TagPlace)
        {
            return true;
        }

        string name = _titleAt(place).Name ?? "";
        int changes = speakers.Zip(speakers.Skip(1)).Count(pair => pair.First != pair.Second);
        double changing = changes / (speakers.Length - 1.0);
        bool interleaves = changing >= SometimesChanges;
        bool InRounds() => interleaves && RepeatsInRounds(speakers);
        bool SeparatesReadings() =>
            interleaves && Separates(speakers, Array.ConvertAll(rows, row => _fit.Rows[row].CellAt(slot.Place).Value));

        // An id could as well number trials, which follow one another and do not keep coming back.
        bool keepsComingBack = interleaves || changes >= LeastRounds * distinct.Length;
        if (DeviceName().IsMatch(name) || (IdName().IsMatch(name) && keepsComingBack && changes >= distinct.Length))
        {
            return true;
        }

        if (distinct.Any(text => Cell.Parse(text).Kind != CellKind.Number))
        {
            bool isNamed = SignalOrDeviceName().IsMatch(name) || distinct.All(DeviceText().IsMatch);
            return isNamed || changing > AlwaysChanges || InRounds() || SeparatesReadings();
        }

        // A number could as well be a quiet signal or a counter that wraps, so it takes more evidence.
        bool areFew = distinct.Length <= MostUnnamedNumbers;
        return SignalOrDeviceName().IsMatch(name)
            ? SeparatesReadings() || (areFew && InRounds())
            : areFew && changing > OftenChanges && SeparatesReadings();
    }

    /// <summary>The places that split a slot, without those that only repeat what another says.</summary>
    private int[] Needed(Slot slot)
    {
        int[] rows = RowsWith(slot);
        int Groups(IEnumerable<int> places) => rows.CountBy(row => SpeakersAt(row, places)).Count(group => group.Value > 1);
        List<int> needed = [];
        foreach (int place in Places.Where(place => Governs(place, rows)))
        {
            if (Groups([.. needed, place]) > Math.Max(1, Groups(needed)))
            {
                needed.Add(place);
            }
        }

        return [.. needed];
    }

    private Title TitleOf(Series whole, Source[] sources)
    {
        string? NameOf(Source source) => source.Place >= 0 ? _titleAt(source.Place).Name : null;
        string Describe(Source source) =>
            Cell.Parse(source.Text).Kind == CellKind.Number
                ? $"{NameOf(source) ?? "device"} {source.Text}"
                : source.Text.Replace(':', ' ').Trim('\'', '"');
        string device = string.Join(' ', sources.Select(Describe)).Trim();

        // In "device: 0  77.07" the reading has no label of its own.
        bool IsBorrowed(Source source) => NameOf(source) is { } label && _fit.Dialect is MessageDialect
            && whole.Name == $"{label} {whole.Slot.Place - source.Place + 1}";
        string? own = sources.Any(IsBorrowed) ? null : whole.Name;
        string[] aliases = [device, own ?? device, .. whole.Title.Aliases];
        return new($"{device} {own}".Trim(), whole.Title.Unit ?? Units.In(own), aliases);
    }

    [GeneratedRegex(@"^(dev(ice)?|probe|node|station|slave|addr(ess)?|mac|rom|topic"
        + @"|(sensor|channel|dev(ice)?|probe|node|station|board|mote|beacon|can)[\ _]?(id|no|nr|num(ber)?|index|\#))\z|\ (device|probe|node)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex DeviceName();

    [GeneratedRegex(
        @"(^|[\ _])id\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex IdName();

    [GeneratedRegex(@"(^|[\ _])(sensor|channel|chan|ch|pin|axis|name|variable|field|series|source|metric|measurement|location|room|\#)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex SignalOrDeviceName();

    // An address, a topic, or a numbered device: "28-0316a2799aff", "home/kitchen", "sensor2".
    [GeneratedRegex($@"^({MessageScanner.AddressSyntax}|\p{{L}}[\w-]*/[\w/-]+"
        + @"|(?i:sensor|device|dev|probe|node|channel|ch|adc|imu)[\ _#-]?[0-9A-Z]{1,3})\z",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex DeviceText();
}
