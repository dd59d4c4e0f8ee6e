using MathNet.Numerics.Statistics;
using NanoIir.Core.Designs;
using NanoIir.Desktop.Designing;
using NanoIir.Desktop.Editing;
using NanoIir.Desktop.Plotting;
using NanoIir.Desktop.Sheets;
using NanoIir.Desktop.Shell;
using NanoIir.Harness.Filtering;
using NanoIir.Reports;
using NanoIir.Reports.Pages;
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
    private readonly KeptDesign _kept;
    private readonly IFilePicker _picker;
    private readonly Exporter _exporter;
    private readonly Notices _notices;
    private readonly LatestWork _reading, _filtering;
    private readonly Advice _advice;
    private RefusalException? _unread, _unfiltered;
    private RecordingSource? _source;
    private Filtered? _filtered;
    private Outlook[] _outlooks = [];
    private string? _channel;

    /// <summary>Null until the user picks one.</summary>
    private string? _outlook;

    /// <summary>A list that is given new items selects its old one again, which is no choice of the user's.</summary>
    private bool _isListing;

    public RecordingSheet(
        SpecHistory history, LiveDesign design, KeptDesign kept, IFilePicker picker, Exporter exporter, Notices notices)
    {
        (_history, _design, _kept, _picker, _exporter, _notices) = (history, design, kept, picker, exporter, notices);
        Form = new(wishChanged: Suggest, layoutChanged: Read);
        Calibrator = new(history);
        _reading = new(refusal =>
        {
            _unread = refusal;
            Form.Mark(Form.Layout, refusal);
            Suggest();
            Invalidate();
        });
        _advice = new(Publish);
        _filtering = new(refusal =>
        {
            (_unfiltered, _filtered) = (refusal, refusal is null ? _filtered : null);
            Publish();
        });
        design.ResultChanged += Invalidate;
        kept.Changed += Invalidate;
    }

    public string? Location { get; private set; }

    public string? FileName => Path.GetFileName(Location);

    public bool IsOpen => Location is not null;

    public bool IsRead => _source is not null;

    /// <summary>Until the user has one, it is the suggestion that is shown at work.</summary>
    public bool HasDesign => !_history.IsBlank;

    public bool AsksMeasures => IsRead && !HasDesign;

    public bool IsSuggested => _advice.Offered is not null;

    public bool HasFigures => Figures is not null;

    public bool IsFiltered => _filtered is not null;

    public bool IsBusy => _reading.IsBusy || _advice.IsBusy || _filtering.IsBusy;

    public RecordingSource? Source => _source;

    public RecordingForm Form { get; }

    public Calibrator Calibrator { get; }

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
        get => _isListing ? null : Shown?.Name;
        set
        {
            if (value is not null && value != Outlook && !_isListing)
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

    public string? Problem => Form.Names.In(_unread ?? _unfiltered ?? UnmarkedRefusal);

    public bool RatesDiffer => _unread is null && _unfiltered?.Key == "fs";

    public string? RateNote => Analysis is { SampleRateHz: null }
        ? $"The file does not give its sample rate{(HasDesign ? ", so the design's is taken" : "")}. "
            + "Enter it under “Recorded at”, at the foot of the column on the right."
        : null;

    public FactGroup? Contents { get; private set; }

    public TextTable? Figures { get; private set; }

    public string FiguresTitle => HasDesign ? "What this design does" : "What the suggestion does";

    public string? Verdict => Benefit?.Summary;

    /// <summary>What the signal is taken to be, and why.</summary>
    public string? Guess => Form.Names.In(_advice.Offered?.Suggestion.Assumptions[0]);

    public string SuggestionTitle =>
        _advice.Offered is { } offered ? $"The suggestion, {offered.Suggestion.Purpose}" : "";

    public string Assumptions => _advice.Offered is { } offered
        ? Form.Names.In(string.Join('\n', [.. offered.Suggestion.Assumptions, offered.Losses[ChannelIndex].Sentence]))
        : "";

    public string Notes =>
        string.Join('\n', (_source?.Notes ?? []).Concat(_filtered?.Notes ?? []).Select(note => Form.Names.In(note)));

    public Figure? Figure => Shown?.Figure;

    public IReadOnlyList<Candidate> Candidates => Shown?.Candidates ?? [];

    /// <summary>Three fit side by side, and four make a square.</summary>
    public int CandidateColumns => Candidates.Count == 3 ? 3 : 2;

    /// <summary>A refusal of the suggestion that no field in view can show.</summary>
    private RefusalException? UnmarkedRefusal =>
        Form.Wishes.Any(wish => wish.IsVisible && wish.Key.Name == _advice.Refusal?.Key) ? null : _advice.Refusal;

    private Outlook? Shown => Array.Find(_outlooks, outlook => outlook.Name == _outlook) ?? _outlooks.FirstOrDefault();

    private FilterOptions Options => new() { ZeroPhase = ZeroPhase, IgnoreRate = IgnoreRate };

    private int ChannelIndex => Math.Max(0, _source?.Study.Names.ToList().IndexOf(_channel ?? "") ?? 0);

    private Analysis? Analysis => _source?.Study.Channels[ChannelIndex];

    private Benefit? Benefit => (HasDesign ? _filtered?.Channels : _advice.Offered?.Benefits)?[ChannelIndex];

    public void Open(string path)
    {
        Forget();
        (Location, _source, _channel, _unread, _outlook) = (path, null, null, null, null);
        Form.Clear();
        IgnoreRate = false;
        Read();
    }

    /// <summary>The work of showing the recording in a design's report, if one is open.</summary>
    public Func<RecordingPart>? ForReport(FilterDesign design)
    {
        FilterOptions options = Options;
        return _source is { } source ? () => source.ForReport(design, options) : null;
    }

    public void Dispose() => Array.ForEach<IDisposable>([_reading, _advice, _filtering], work => work.Dispose());

    protected override void Update()
    {
        if (_source is { } source && _design.Result?.Design is { } design)
        {
            (FilterOptions options, FilterDesign? kept) = (Options, _kept.Curves?.Rounded);
            Filtered Filter(CancellationToken cancellation)
            {
                Filtered filtered = source.Through(design, options, cancellation);
                return kept is null ? filtered : source.Beside(filtered, kept, cancellation);
            }

            _filtering.Start(async cancellation =>
                _filtered = await _filtering.Step(() => Filter(cancellation), cancellation));
        }
        else
        {
            _filtering.Cancel();
            (_filtered, _unfiltered) = (null, null);
        }

        Publish();
    }

    // A list that is given again, however alike, loses its selection.
    private static IReadOnlyList<string> Unchanged(IReadOnlyList<string> old, string[] items) =>
        old.SequenceEqual(items) ? old : items;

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

    [RelayCommand]
    private void TakeSuggestion()
    {
        var adoption =
            new Adoption(_advice.Offered!.Suggestion.Spec, _history.Document.Whole, Analysis!.Valid.Median());
        _outlook = RecordingFigures.Waveform;
        _history.Edit(adoption.Spec, isAnotherFilter: true);
        if (adoption.LeftOut is not [])
        {
            string captions = string.Join(", ", adoption.LeftOut.Select(key => $"“{key.Label}”"));
            _notices.Say(
                $"Left out, as not fitting this recording or its suggestion: {captions}. Undo brings your design "
                    + "back.");
        }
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
        _advice.Clear();
        _filtering.Cancel();
        (_filtered, _unfiltered) = (null, null);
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
        if (_source?.Study is { } study)
        {
            _advice.Start(study, Form.ReadWishes);
            Publish();
        }
    }

    private void Choose(Quantity? measures)
    {
        _outlook = HasDesign ? RecordingFigures.Suggestion : RecordingFigures.Waveform;
        Form.Measures.Text = measures?.Word;
        OnPropertyChanged("");
    }

    private List<Outlook> OutlooksOf(Analysis analysis)
    {
        IdealFilter? filter = _filtered?.Design.Ideal ?? _advice.Offered?.Filter;
        List<Outlook> outlooks = Benefit is { } benefit
            ? [.. RecordingFigures.Filtered(benefit, filter!, _filtered?.Kept.ElementAtOrDefault(ChannelIndex))]
            : [.. RecordingFigures.Unfiltered(analysis)];
        if (_advice.Offered is not { } offered)
        {
            return outlooks;
        }

        if (HasDesign)
        {
            outlooks.Add(RecordingFigures.Suggested(offered, ChannelIndex));
        }

        if (_advice.Choices is not [])
        {
            // The first outlook is shown until the user picks one, and with no design this is the question at hand.
            Outlook choices = RecordingFigures.Choices([.. _advice.Choices, offered], ChannelIndex, Choose);
            outlooks.Insert(HasDesign ? outlooks.Count : 0, choices);
        }

        return outlooks;
    }

    private void Publish()
    {
        Figures = Benefit is null ? null : new(["", "Before", "After", "Average"], Benefit.Rows);
        Contents = Analysis is null ? null : new("What is in it", Fact.List(Analysis.Facts));
        _outlooks = Analysis is null ? [] : [.. OutlooksOf(Analysis)];
        Form.Mark(Form.Wishes, _advice.Refusal);
        Form.Measures.IsVisible = HasDesign;
        Calibrator.Offer(Analysis);

        IReadOnlyList<string> signals = _source?.Columns ?? [];
        Columns = Unchanged(Columns, signals.Count > 1 ? [.. signals.Append(AllColumns).Distinct()] : [.. signals]);
        IReadOnlyList<string> outlooks = Outlooks;
        Outlooks = Unchanged(Outlooks, Array.ConvertAll(_outlooks, outlook => outlook.Name));
        OnPropertyChanged(nameof(Columns));
        _isListing = outlooks != Outlooks;
        OnPropertyChanged(nameof(Outlook));
        OnPropertyChanged(nameof(Outlooks));
        _isListing = false;
        OnPropertyChanged("");
    }
}
