// The namespace is that of the released Suggestion.
namespace NanoIir.Signals.Spectra;

/// <summary>What a user wants out of a recording.</summary>
public enum Goal
{
    /// <summary>All that stands above the noise floor.</summary>
    Auto,

    /// <summary>A steady reading, with its steps kept.</summary>
    Level,

    /// <summary>An oscillation or a pulse, without drift and the mean.</summary>
    Wave,

    /// <summary>Everything but the mains hum.</summary>
    Hum,
}

internal static class Goals
{
    public static string Word(this Goal goal) => goal.ToString().ToLowerInvariant();

    public static Goal Parse(string? word) =>
        Enum.GetValues<Goal>().Cast<Goal?>()
            .FirstOrDefault(goal => goal!.Value.Word() == (word?.Trim().ToLowerInvariant() ?? "auto"))
        ?? throw new RefusalException(
            $"Unknown goal {Quoted(word!)}. The choices are auto, level, wave and hum.", "goal");
}
