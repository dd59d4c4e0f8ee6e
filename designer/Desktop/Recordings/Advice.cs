using NanoIir.Desktop.Designing;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Desktop.Recordings;

/// <summary>
/// What is suggested for a recording, worked out in the background whenever the user's wishes change.
/// </summary>
internal sealed class Advice : IDisposable
{
    private readonly LatestWork _work;

    /// <param name="ended">Told when the newest suggestion is ready, or refused.</param>
    public Advice(Action ended) => _work = new(refusal =>
    {
        Refusal = refusal;
        ended();
    });

    public bool IsBusy => _work.IsBusy;

    public Trial? Offered { get; private set; }

    /// <summary>Where nothing says what is measured, a suggestion for each likely answer.</summary>
    public IReadOnlyList<Trial> Choices { get; private set; } = [];

    public RefusalException? Refusal { get; private set; }

    public void Start(Study study, Func<Wishes> readWishes)
    {
        Clear();
        _work.Start(async cancellation =>
        {
            Wishes wishes = readWishes();
            Trial offered = await _work.Step(() => study.Suggest(wishes, cancellation), cancellation);
            Choices = await _work.Step(() => study.Choices(offered, wishes, cancellation), cancellation);
            Offered = offered;
        });
    }

    public void Clear()
    {
        _work.Cancel();
        (Offered, Choices, Refusal) = (null, [], null);
    }

    public void Dispose() => _work.Dispose();
}
