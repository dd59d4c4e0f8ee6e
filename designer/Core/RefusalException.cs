namespace NanoIir.Core;

/// <summary>Input that cannot be used. The message names the cause and the fix, and is shown to the user as it is.</summary>
/// <param name="message">The cause and the fix.</param>
/// <param name="key">The option at fault, if one is.</param>
public sealed class RefusalException(string message, string? key = null) : Exception(message)
{
    /// <summary>The option at fault, without dashes, so that an editor can mark its field.</summary>
    public string? Key { get; } = key;

    /// <summary>The zero-based stage at fault, or null when the fault is in the whole.</summary>
    public int? Stage { get; private init; }

    /// <summary>True when the input is sound but the result asked for cannot be had: a miss rather than bad input.</summary>
    public bool IsMiss { get; init; }

    /// <summary>Any failure as a message that a user can act on.</summary>
    /// <param name="failure">What was thrown.</param>
    /// <param name="evidence">What to send with a report, if the fault is NanoIir's own.</param>
    public static RefusalException From(Exception failure, string evidence) => failure switch
    {
        RefusalException refusal => refusal,
        IOException or UnauthorizedAccessException => new($"Reading or writing failed: {failure.Message}"),
        _ when failure is OutOfMemoryException || failure.GetBaseException() is OutOfMemoryException => new(
            $"This needs more than the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB of memory that "
                + "NanoIir may use here. Use a shorter recording or fewer columns, or give it more memory."),
        _ => new($"NanoIir itself failed ({failure.GetType().Name} in {failure.TargetSite?.DeclaringType?.Name}: "
            + $"{failure.Message}). Please report this with {evidence}."),
    };

    /// <summary>Runs one stage's work, and says in any refusal which stage it was.</summary>
    internal static T InStage<T>(int stage, int stageCount, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RefusalException refusal)
        {
            string prefix = stageCount > 1 ? $"Stage {stage + 1}: " : "";
            throw new RefusalException(prefix + refusal.Message, refusal.Key) { Stage = stage, IsMiss = refusal.IsMiss };
        }
    }
}
