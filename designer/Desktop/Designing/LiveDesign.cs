using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Editing;

namespace NanoIir.Desktop.Designing;

/// <summary>
/// The design that follows the SPEC. Its curves come first and its rounding after, and a refusal leaves the last good ones
/// in place.
/// </summary>
internal sealed class LiveDesign : IDisposable
{
    /// <summary>Rounding takes far longer than the curves, so it waits until they are drawn and the hand has paused.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(60);

    /// <summary>A design that a newer edit has overtaken may go on for so long, since a quick one is still worth drawing.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    private readonly LatestWork _work;
    private RefusalException? _unreadable, _impossible;
    private long _begun, _shown;

    public LiveDesign(SpecHistory history)
    {
        _work = new(refusal =>
        {
            _impossible = refusal;
            Changed?.Invoke();
        });
        history.Changed += change => Follow(history.IsBlank ? null : history.Document, change);
    }

    /// <summary>Anything here has changed.</summary>
    public event Action? Changed;

    public event Action? CurvesChanged;

    public event Action? ResultChanged;

    /// <summary>The sample rate of the last SPEC that could be read.</summary>
    public double SampleRateHz { get; private set; } = 1;

    public DesignCurves? Curves { get; private set; }

    /// <summary>The last design that was rounded. It can be older than the curves.</summary>
    public DesignResult? Result { get; private set; }

    /// <summary>Why the SPEC as it stands gives no design.</summary>
    public RefusalException? Refusal => _unreadable ?? _impossible;

    public bool IsBusy => _work.IsBusy;

    public Task Idle() => _work.Idle();

    /// <summary>The design of the SPEC as it stands, once it is ready; never an older one.</summary>
    public async Task<DesignResult> Finished()
    {
        await Idle();
        const string HowToBegin = "Use a recording's suggestion, or choose New in the File menu.";
        return Refusal is null && Result is not null
            ? Result
            : throw new RefusalException($"There is no design to use. {FieldNames.In(Refusal?.Message ?? HowToBegin)}");
    }

    public void Dispose() => _work.Dispose();

    private void Follow(SpecDocument? document, Change change)
    {
        if (change == Change.Opened)
        {
            _work.Cancel();
            (Curves, Result, _shown) = (null, null, _begun);
            CurvesChanged?.Invoke();
            ResultChanged?.Invoke();
        }

        try
        {
            (_unreadable, _impossible) = (null, null);
            if (document is not null)
            {
                SampleRateHz = new FilterSpec(document).SampleRateHz;
                _work.Start(cancellation => Design(document, ++_begun, cancellation));
            }
        }
        catch (RefusalException refusal)
        {
            _unreadable = refusal;
        }

        Changed?.Invoke();
    }

    private async Task Design(SpecDocument document, long number, CancellationToken cancellation)
    {
        using var tooLate = new CancellationTokenSource();
        using CancellationTokenRegistration overtaken = cancellation.Register(() => tooLate.CancelAfter(Grace));

        // The SPEC is designed as it would be read from its file, so that every export has the command line's bytes.
        DesignCurves curves = await _work.StepToItsEnd(
            () => new DesignCurves(new(new(SpecToml.Parse(SpecToml.Write(document))), tooLate.Token)), cancellation);

        // In a long drag every design is overtaken, and the plot must follow all the same.
        if (number > _shown)
        {
            (Curves, _shown) = (curves, number);
            CurvesChanged?.Invoke();
            Changed?.Invoke();
        }

        await Task.Delay(Pause, cancellation);
        Result = await _work.Step(() => new DesignResult(curves.Workings, cancellation), cancellation);
        ResultChanged?.Invoke();
    }
}
