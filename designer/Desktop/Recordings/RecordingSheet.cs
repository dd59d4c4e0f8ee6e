using NanoIir.Core.Specification;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;
using NanoIir.Desktop.Plotting;
using NanoIir.Desktop.Sheets;
using NanoIir.Desktop.Shell;
using NanoIir.Harness.Filtering;
using NanoIir.Reports;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>A recording before and after the design, what is in it, and the specification that it suggests.</summary>
internal sealed partial class RecordingSheet : Sheet, IDisposable
{
    private const string AllColumns = "all";

    private readonly SpecHistory _history;
    private readonly LiveDesign _design;
    private readonly IFilePicker _picker;
    private readonly Exporter _exporter;
    private readonly LatestWork _reading, _suggesting, _filtering;
    private RefusalException? _unread, _unsuggested, _unfiltered;
    private RecordingSource? _source;
    private Suggestion? _suggestion;
    private (Trial Suggested, Trial Other)? _rivals;
    private Filtered? _filtered;
    private Outlook[] _outlooks = [];
    private string? _channel;
    private string _outlook = RecordingFigures.Waveform;

    public RecordingSheet(SpecHistory history, LiveDesign design, IFilePicker picker, Exporter exporter)
    {
        (_history, _design, _picker, _exporter) = (history, design, picker, exporter);
        Form = new(wishChanged: Suggest, layoutChanged: Read);
        _reading = new(refusal =>
        {
            _unread = refusal;
            Form.Mark(Form.Layout, refusal);
            Suggest();
            Invalidate();
        });
        _suggesting = new(refusal =>
        {
            _unsuggested = refusal;
            Form.Mark(Form.Wishes, refusal);
            Publish();
        });
        _filtering = new(refusal =>
        {
            (_unfiltered, _filtered) = (refusal, refusal is null ? _filtered : null);
            Publish();
        });
        design.ResultChanged += Invalidate;
    }

    public string? Location { get; private set; }

    public string? FileName => Path.GetFileName(Location);

    public bool IsOpen => Location is not null;

    public bool IsRead => _source is not null;

    public bool IsSuggested => _suggestion is not null;

    public bool IsFiltered => _filtered is not null;

    public bool IsBusy => _reading.IsBusy || _suggesting.IsBusy || _filtering.IsBusy;

    public RecordingSource? Source => _source;

    public RecordingForm Form { get; }

    /// <summary>What the list of columns offers.</summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    /// <summary>The column that is shown. One that is not among those read, or all, is then read.</summary>
    public string? Column
    {
        get => _source?.Study.Names[ChannelIndex];
        set
        {
            if (value is null || value == Column)
            {
                return;
            }

            _channel = value;
            if (_source?.Study.Names.Contains(value) is true)
            {
                Publish();
            }
            else
            {
                Form.Columns = value;
            }
        }
    }

    public IReadOnlyList<string> Outlooks { get; private set; } = [];

    public string? Outlook
    {
        get => Shown?.Name;
        set
        {
            if (value is not null && value != Outlook)
            {
                _outlook = value;
                OnPropertyChanged("");
            }
        }
    }

    [ObservableProperty]
    public partial bool ZeroPhase { get; set; }

    [ObservableProperty]
    public partial bool IgnoreRate { get; set; }

    public string? Problem => Form.Names.In((_unread ?? _unfiltered ?? (_unsuggested is { Key: null } ? _unsuggested : null))?.Message);

    public bool RatesDiffer => _unread is null && _unfiltered?.Key == "fs";

    public bool LacksRate => Analysis is { SampleRateHz: null };

    public FactGroup? Contents { get; private set; }

    public TextTable? Figures { get; private set; }

    public string? Verdict => Benefit?.Summary;

    public string SuggestionTitle => _suggestion is null ? "" : $"The suggestion, {_suggestion.Purpose}";

    public string Assumptions => Form.Names.In(string.Join('\n', _suggestion?.Assumptions ?? []));

    public string Notes => string.Join('\n', (_source?.Notes ?? []).Concat(_filtered?.Notes ?? []).Select(Form.Names.In));

    public Figure? Figure => Shown?.Figure;

    public Figure? Beside => Shown?.Beside;

    private Outlook? Shown => Array.Find(_outlooks, outlook => outlook.Name == _outlook) ?? _outlooks.FirstOrDefault();

    private int ChannelIndex => Math.Max(0, _source?.Study.Names.ToList().IndexOf(_channel ?? "") ?? 0);

    private Analysis? Analysis => _source?.Study.Channels[ChannelIndex];

    private Benefit? Benefit => _filtered?.Channels[ChannelIndex];

    public void Open(string path)
    {
        Forget();
        (Location, _source, _channel, _unread, _outlook) = (path, null, null, null, RecordingFigures.Waveform);
        Form.Clear();
        IgnoreRate = false;
        Read();
    }

    public void Dispose() => Array.ForEach([_reading, _suggesting, _filtering], work => work.Dispose());

    protected override void Update()
    {
        if (_source is { } source && _design.Result?.Design is { } design)
        {
            var options = new FilterOptions { ZeroPhase = ZeroPhase, IgnoreRate = IgnoreRate };
            _filtering.Start(async cancellation =>
                _filtered = await _filtering.Step(() => source.Through(design, options, cancellation), cancellation));
        }
        else
        {
            _filtering.Cancel();
            (_filtered, _unfiltered) = (null, null);
        }

        Publish();
    }

    // A list that is given again, however alike, loses its selection.
    private static IReadOnlyList<string> Kept(IReadOnlyList<string> old, string[] items) => old.SequenceEqual(items) ? old : items;

    partial void OnZeroPhaseChanged(bool value) => Invalidate();

    partial void OnIgnoreRateChanged(bool value) => Invalidate();

    [RelayCommand]
    private async Task Browse()
    {
        if (await _picker.Open(new("recording", "csv", "tsv", "txt", "dat", "log", "xlsx", "xls", "wav")) is { } path)
        {
            Open(path);
        }
    }

    /// <summary>The suggestion knows nothing of the user's project, so the class keeps its name.</summary>
    [RelayCommand]
    private void TakeSuggestion()
    {
        SpecDocument suggested = _suggestion!.Spec;
        SpecTable old = _history.Document.Whole;
        _history.Edit(
            suggested with { Whole = suggested.Whole.With("name", old["name"]).With("namespace", old["namespace"]) },
            isAnotherFilter: true);
    }

    [RelayCommand]
    private void TakeRate() => _history.EditWhole("fs", Show(Analysis!.Rate));

    [RelayCommand]
    private Task Export() => (_source, _filtered) is ({ } source, { } filtered)
        ? _exporter.Save(
            new("CSV", "csv"), Path.GetFileNameWithoutExtension(Location) + "-filtered.csv", file => source.WriteCsv(filtered, file.Writer))
        : Task.CompletedTask;

    /// <summary>Drops all that was made from the channels last read.</summary>
    private void Forget()
    {
        _suggesting.Cancel();
        _filtering.Cancel();
        (_suggestion, _rivals, _unsuggested, _filtered, _unfiltered) = (null, null, null, null, null);
    }

    private void Read()
    {
        _reading.Start(async cancellation =>
        {
            (string path, var options) = (Location!, Form.ReadOptions());
            _source = await _reading.Step(() => new RecordingSource(path, options, cancellation), cancellation);
            Forget();
        });
        Publish();
    }

    private void Suggest()
    {
        if (_source?.Study is not { } study)
        {
            return;
        }

        (_suggestion, _rivals) = (null, null);
        _suggesting.Start(async cancellation =>
        {
            var wishes = new Wishes(Form.Measures, Form.Goal, Form.SettleSeconds());
            Trial offered = await _suggesting.Step(() => study.Suggest(wishes, cancellation), cancellation);
            _suggestion = offered.Suggestion;
            _rivals = await _suggesting.Step<(Trial, Trial)?>(
                () => study.Choices(offered, wishes, cancellation) is [var other, ..] ? (offered, other) : null, cancellation);
        });
        Publish();
    }

    private void Publish()
    {
        (_outlooks, Contents, Figures) = ([], null, Benefit is null ? null : new(["", "Before", "After", "Average"], Benefit.Rows));
        if (Analysis is { } analysis)
        {
            _outlooks =
            [
                .. Benefit is { } benefit
                    ? RecordingFigures.Filtered(benefit, _filtered!.Design.Ideal)
                    : RecordingFigures.Unfiltered(analysis),
                .. _rivals is var (suggested, other) ? [RecordingFigures.Rivals(ChannelIndex, suggested, other)] : (Outlook[])[],
            ];
            Contents = new("What is in it", Fact.List(analysis.Facts));
        }

        IReadOnlyList<string> signals = _source?.Columns ?? [];
        Columns = Kept(Columns, signals.Count > 1 ? [.. signals.Append(AllColumns).Distinct()] : [.. signals]);
        Outlooks = Kept(Outlooks, Array.ConvertAll(_outlooks, outlook => outlook.Name));
        OnPropertyChanged(nameof(Columns));
        OnPropertyChanged(nameof(Outlooks));
        OnPropertyChanged("");
    }
}
