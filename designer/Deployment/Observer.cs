namespace NanoIir.Deployment;

/// <summary>Work that reports the fraction done, or null if it cannot know.</summary>
internal delegate void TrackedWork(Action<double?> report);

/// <summary>Whoever watches a build or a deployment. Everything is called on the thread that does the work.</summary>
internal sealed record Observer
{
    public Action<string> Note { get; init; } = _ => { };

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Takes the board's console, piece by piece. A line ends in a line feed alone.</summary>
    public Action<string> Console { get; init; } = _ => { };

    /// <summary>Runs a long step under its title. Nothing else is called meanwhile.</summary>
    public Action<string, TrackedWork> Track { get; init; } = (_, work) => work(_ => { });

    /// <summary>Puts a question whose answer is yes or no; null where there is nobody to ask.</summary>
    public Func<string, bool>? Ask { get; init; }

    public CancellationToken Cancellation { get; init; }

    public T Tracked<T>(string title, Func<T> work)
    {
        T result = default!;
        Track(title, report =>
        {
            report(null);
            result = work();
        });
        return result;
    }
}
