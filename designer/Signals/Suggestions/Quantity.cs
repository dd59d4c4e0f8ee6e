using NanoIir.Core.Numerics;
using NanoIir.Signals.Events;
using NanoIir.Signals.Lines;
using NanoIir.Signals.Spectra;

namespace NanoIir.Signals.Suggestions;

/// <summary>A row of the table of what is measured. The row decides, and a recording supplies only numbers.</summary>
/// <param name="Word">Its word in <c>--measures</c> or <c>--goal</c>.</param>
/// <param name="Goal">The goal that comes nearest.</param>
/// <param name="Subject">What it is, in words that follow "taken to be".</param>
/// <param name="Plan">Adds the blocks that serve it.</param>
internal sealed record Quantity(string Word, Goal Goal, string Subject, Action<Draft> Plan)
{
    /// <summary>What a user can say is measured. A column's name is held against the rows in this order.</summary>
    public static IReadOnlyList<Quantity> All { get; } =
    [
        new("temperature", Goal.Level, "a temperature", LevelPlan.FollowAnySteps)
        {
            Names = @"temps?|temperatur\w*|thermo\w*|celsius|fahrenheit|ds18b20|\[([°º*]|deg) ?[cf]\]",
        },
        new("weight", Goal.Level, "a weight, which can be tared", LevelPlan.Follow)
        {
            Names = @"weight|mass[ae]?|load ?cell|hx711|(kilo)?grams?|peso|gewicht|poids|load.*\[g\]|\[(kg|lbs?|oz)\]",
            Zero = Zero.True, IsScale = true, IsLikely = found => found.Steps.Count > 0,
        },
        new("distance", Goal.Level, "a distance, for which 0 means no echo", LevelPlan.Follow)
        {
            Names = @"dist|distan[cz]\w*|range|sonar|ultrasonic|lidar|tof|abstand"
                + @"|(?<!(rain|precip|displ|pos|travel|defl|vib).*)\[[cm]m\]",
            Zero = Zero.Invalid,
        },
        new("angle", Goal.Level, "an angle, which is filtered the short way round", LevelPlan.Follow)
        {
            Names = @"(?<!(gyro|rate).*)(angle|heading|yaw|azimuth|compass|wind dir\w*)(?!.*(rate|speed|vel|/|dps))",
            Zero = Zero.True, IsAngle = true, IsLikely = found => found.Turn is not null,
            Fits = found => Angles.RangeOf(found.Valid, found.Unit) is not null,
        },
        new("current", Goal.Wave, "a mains current, of which the RMS is wanted", BandPlan.TakeRms)
        {
            Names = @"current|amps?|clamp|ct|sct\w*|strom|corr?i?ente|\[m?a\]", LeastRateHz = 70,
            Zero = Zero.True, Fits = found => found.IsMains, IsLikely = found => found.IsMains,
        },
        Band("ecg", "an ECG", new(0.5, 40), "ecg|ekg", 50, found => found.TopHz > 10 && !found.HasBursts),
        Band("emg", "an EMG", new(20, 450), "s?emg", 200, found => found.HasBursts),
        Band("eeg", "an EEG", new(0.5, 45), "eeg", 50, found => found.DriftRms > 0 && found.TopHz > 4),
        Band("pulse", "a pulse", new(0.5, 8), @"(pulse|ppg|pleth\w*)(?!.*(rate|bpm|count|width|\[[mµu]?s\]))", 12,
            found => found.TopHz > 0.7),
        new("vibration", Goal.Wave, "a vibration", draft => BandPlan.KeepSwings(draft, hasHum: false))
        {
            Names = @"vib|vibration\w*(?!.*(rms|level))", Fits = found => found.TopHz > found.DriftBelowHz,
            IsLikely = found => found.TopHz > found.DriftBelowHz && found.Steps is [],
        },
        new("level", Goal.Level, "a steady quantity", LevelPlan.Follow)
        {
            Names = @"level|hum|humidity|pressure|altitude|moisture|co2|ph|lux|tilt|\[(%rh|hpa|ppm|lx)\]",
            IsLikely = _ => true,
        },
    ];

    /// <summary>What each goal asks for. <see cref="Goal.Auto"/> is for a signal of which nothing is known.</summary>
    public static IReadOnlyList<Quantity> OfGoals { get; } =
    [
        new("auto", Goal.Auto, "the mean and all that stands above the noise floor", BandPlan.KeepAll),
        new("level", Goal.Level, "a level, without what swings", draft => LevelPlan.Smooth(draft, keepsTones: false)),
        new("wave", Goal.Wave, "what swings, without the mean", draft => BandPlan.KeepSwings(draft, hasHum: true)),
        new("hum", Goal.Hum, "everything but the mains hum", HumNotches.Fill),
    ];

    /// <summary>What a reading of exactly 0 means.</summary>
    public Zero Zero { get; private init; }

    public bool IsAngle { get; private init; }

    /// <summary>Whether it has a tare, and a steady swing is its shaking.</summary>
    public bool IsScale { get; private init; }

    /// <summary>The slowest sampling that can show it; 0 if even an unknown rate will do.</summary>
    public double LeastRateHz { get; private init; }

    /// <summary>Whether it ends in an average, which can be given a settling time.</summary>
    public bool Settles => Goal == Goal.Level || Plan == BandPlan.TakeRms;

    /// <summary>A pattern for a column's words, as <see cref="ColumnWords"/> gives them.</summary>
    private string Names { get; init; } = "";

    /// <summary>Whether a recording allows what its name says.</summary>
    private Predicate<Analysis> Fits { get; init; } = _ => true;

    /// <summary>Whether it is worth showing for a recording with no telling name.</summary>
    private Predicate<Analysis> IsLikely { get; init; } = _ => false;

    public static Quantity Parse(string word) =>
        All.FirstOrDefault(row => row.Word.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusalException($"Unknown quantity {Quoted(word)}. The choices are {Words(All)}.", "measures");

    public static string Words(IEnumerable<Quantity> rows) => string.Join(", ", rows.Select(row => row.Word));

    /// <summary>The row that a column's name and unit settle; null if they settle none.</summary>
    public static Quantity? Named(string name, Analysis found) => All.FirstOrDefault(row =>
        row.CanBeSeenIn(found) && ColumnWords.Match(name, found.Unit, row.Names) && row.Fits(found));

    public static IEnumerable<Quantity> LikelyIn(Analysis found) =>
        All.Where(row => row.CanBeSeenIn(found) && row.IsLikely(found));

    public bool CanBeSeenIn(Analysis found) => LeastRateHz == 0 || found.SampleRateHz >= LeastRateHz;

    private static Quantity Band(
        string word, string subject, Interval hz, string names, double leastRateHz, Predicate<Analysis> isLikely) =>
        new(word, Goal.Wave, $"{subject}, of {Hz(hz.Low, hz.High)}", draft => BandPlan.Keep(draft, hz.Low, hz.High))
        {
            Names = names,
            LeastRateHz = leastRateHz,
            Fits = found => found.Steps is [] || !Levels.OnlySteps(found),
            IsLikely = found => !found.IsMains && found.Steps is [] && isLikely(found),
        };
}
