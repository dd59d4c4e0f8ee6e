using NanoIir.Core.Chain;
using static NanoIir.Core.Specification.StageBasis;

namespace NanoIir.Core.Specification;

/// <summary>
/// One thing that a SPEC can say. The command line's options and the window's fields are made from this list.
/// </summary>
/// <param name="Name">The TOML key, and the option without its dashes.</param>
/// <param name="Label">A short caption.</param>
/// <param name="Unit">The unit of a bare number; empty if it has none.</param>
/// <param name="Help">One line of explanation.</param>
public sealed record SpecKey(string Name, string Label, string Unit, string Help)
{
    /// <summary>True when the key belongs to the whole filter, and not to one stage.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>The allowed words, the default first; empty for a free value.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    /// <summary>The value used when the key is absent, if there is one.</summary>
    public string? Default { get; private init; }

    /// <summary>The kinds of stage that take this key. Any other refuses it.</summary>
    internal StageBasis TakenBy { get; private init; }

    /// <summary>The kinds of stage that usually have this key, so that a form shows it even when it is empty.</summary>
    internal StageBasis UsualFor { get; private init; }

    /// <summary>Another key that this one says in a different way. Setting either clears the other.</summary>
    internal string? StandsFor { get; private init; }

    /// <summary>How the value is written down.</summary>
    internal ValueShape Shape { get; private init; }

    /// <summary>The heading that a form puts a key of the sensor's signal under; null for any other key.</summary>
    internal string? Topic => Name == InputRange.Key
        ? BlockKind.OfReadings
        : Registry.Kinds.FirstOrDefault(kind => kind.Keys.Any(key => key.Name == Name))?.Topic;

    /// <summary>What stands when the key is absent, where that is no single value.</summary>
    internal string? Otherwise { get; private init; }

    /// <summary>The first format version that has this key.</summary>
    internal int Version { get; private init; } = 1;

    /// <summary>Every key, in the order that files and help list them.</summary>
    public static IReadOnlyList<SpecKey> All { get; } =
    [
        Whole("fs", "Sample rate", "Hz", "Sample rate in Hz; 1 if every frequency is in pi form"),
        Whole("period", "Sample period", "s", "Time between samples, instead of fs: 0.001 or 1ms").Or("fs").Since(2),
        Stage("settle", "Settling time", "s",
            "The quietest low-pass that is steady this soon after a step: 0.5 or 500ms", Settle, Settle)
            .Since(2),
        Stage("settle-within", "Step tolerance", "%", "How near is steady, in percent of the step", Settle, Settle)
        .Defaulting("1").Since(2),
        Stage("settle-fit", "Time covers", "",
            "Whether this stage takes all of settle, or leaves the other stages their time", Settle)
            .OneOf(["auto", "stage", "whole"]).Since(3),
        Stage("type", "Type", "", "Which frequencies pass; or a size that this stage's low-pass averages", Any,
            Prototype | Notch | Settle)
            .OneOf([.. Choices.Words<BandType>(), .. Registry.StageTypes.Select(type => type.Word)]),
        Stage("family", "Family", "", "The analog prototype", Prototype, Prototype)
        .OneOf(Choices.Words<FilterFamily>()),
        Stage("method", "Method", "", "The bilinear transform, or impulse invariance", Prototype | Transfer | Notch,
            Prototype | Transfer)
            .OneOf(Choices.Words<DesignMethod>()),
        Stage("impulse-scale", "Impulse scale", "", "With method impulse, h[n] = T·h(nT) or h[n] = h(nT)",
            Prototype | Transfer)
            .OneOf(["t", "none"]).Since(2),
        Stage("pass", "Passband edge", "Hz", "Passband edge: 40, 1.5kHz, 0.2pi, pi/2 or 20rad/s; a pair is 20,150",
            Masked, Edges),
        Stage("stop", "Stopband edge", "Hz", "Stopband edge, or a pair", Masked, Edges),
        Stage("ripple", "Ripple", "dB", "The most that the passband may differ from unity, positive dB", Masked),
        Stage("atten", "Attenuation", "dB", "The least stopband attenuation, positive dB", Masked),
        Stage("pass-gain", "Passband gain", "linear", "The least passband gain, linear, instead of ripple", Masked)
        .Or("ripple"),
        Stage("stop-gain", "Stopband gain", "linear", "The most stopband gain, linear, instead of atten", Masked)
        .Or("atten"),
        Stage("match", "Match", "", "Where the cutoff goes; passband and stopband are the textbook choices",
            Prototype, Edges)
            .OneOf(Choices.Words<EdgeMatch>()),
        Stage("analog-cutoff", "Analog cutoff", "rad/s", "Choose the analog cutoff yourself, rad/s", Prototype),
        Stage("order", "Order", "", "Prototype order, 1 to 40; with settle, the most that may be used (6)",
            Prototype | Settle, Order),
        Stage(
            "cutoff", "Cutoff", "Hz",
            "With order: -3 dB point (Butterworth, Bessel), passband edge (Chebyshev I, elliptic) or stopband edge "
                + "(Chebyshev II); a notch's centre",
            Order | Notch, Order | Notch),
        Stage("q", "Q", "", "A notch's centre frequency over its -3 dB width", Notch, Notch),
        Stage("harmonics", "Harmonics", "", "Notch at 1 to so many times the cutoff, each as wide as the first",
            Notch, Notch)
            .Defaulting("1").Since(2),
        Stage("transfer", "H(s)", "", "Your own H(s) as an expression: (s+0.1)/((s+0.1)^2+9)", Transfer, Transfer)
        .As(ValueShape.Text).Since(2),
        Stage("numerator", "H(s) numerator", "", "Your own H(s), highest power first: 1,2,1", Transfer),
        Stage("denominator", "H(s) denominator", "", "Your own H(s), highest power first", Transfer),
        Stage("sos", "Sections", "",
            "Existing digital sections: rows b0,b1,b2,a0,a1,a2 joined by ';', or a file of them", Given, Given)
            .As(ValueShape.Sections).Since(2),
        Stage("b", "Numerator b", "",
            "An existing digital filter's numerator, as scipy and MATLAB give it, or a file", Given, Given)
            .As(ValueShape.Coefficients).Since(2),
        Stage("a", "Denominator a", "", "Its denominator, or a file", Given, Given).As(ValueShape.Coefficients)
        .Since(2),
        Stage("equalize-delay", "Delay equaliser", "sections",
            "All-pass sections that flatten the passband delay, 0 to 8", Masked | Notch)
            .Defaulting("0"),
        .. Registry.Keys.Select(OfBlock),
        Whole("format", "Format", "", "The firmware's arithmetic").OneOf(["auto", .. Choices.Words<NumberFormat>()]),
        Whole("input-range", "Input range", "counts",
            "What the input can be, MIN:MAX: counts of up to 24 bits, or real values (0:3.3)")
            .Defaulting("0:4095"),
        Whole("max-error", "Largest error", "counts",
            "The most that rounding may move the output; a design that exceeds it fails")
            .Defaulting("0.5"),
        Whole("name", "Class name", "", "Name of the generated class").Defaulting("SensorFilter").As(ValueShape.Text),
        Whole("namespace", "Namespace", "", "Namespace of the generated class").Defaulting("NanoIir.Generated")
        .As(ValueShape.Text),
        Whole(Languages.Key, "Language", "", "Write a C# class, a C header for ESP-IDF and Arduino, or both")
            .OneOf(["csharp", "c", Languages.Both]).Since(2),
    ];

    /// <summary>This key, and every other that says the same thing.</summary>
    internal IEnumerable<string> WithTwins =>
        All.Where(other => other.Name == Name || other.StandsFor == Name || other.Name == StandsFor)
            .Select(other => other.Name);

    /// <summary>The key with this name, in any letter case and with dashes, underscores or neither.</summary>
    public static SpecKey Named(string name)
    {
        string folded = Fold(name);
        return All.FirstOrDefault(key => key.Name == name) ?? All.FirstOrDefault(key => Fold(key.Name) == folded)
            ?? throw new RefusalException(
                $"Unknown key {Quoted(name)}. Did you mean "
                    + $"'{Nearest(name, All.Select(key => key.Name).Append("stage"))}'?");
    }

    internal static string Fold(string word) =>
        string.Concat(word.Where(c => c is not ('-' or '_' or ' '))).ToLowerInvariant();

    /// <summary>The choice that a key's text names, or its default.</summary>
    internal static T Choice<T>(string key, string? text) where T : struct, Enum
    {
        string word = Fold(text ?? Named(key).Words[0]);
        foreach (T choice in Enum.GetValues<T>().Where(choice => choice.Word() == word))
        {
            return choice;
        }

        IReadOnlyList<string> words = Named(key).Words;
        throw new RefusalException(
            $"Unknown {key} {Quoted(text ?? "")}. Did you mean '{Nearest(word, words)}'? The choices are "
                + $"{string.Join(", ", words)}.", key);
    }

    private static SpecKey Whole(string name, string label, string unit, string help) =>
        new(name, label, unit, help) { IsWhole = true };

    private static SpecKey OfBlock(BlockKey key) =>
        Whole(key.Name, key.Label, key.Unit, key.Help).As(key.Shape)
            .Since(key.Version) with
        { Otherwise = key.Otherwise };

    private static SpecKey Stage(
        string name, string label, string unit, string help, StageBasis takenBy, StageBasis usualFor = None) =>
        new(name, label, unit, help) { TakenBy = takenBy, UsualFor = usualFor };

    private SpecKey OneOf(string[] words) => this with { Words = words, Default = words[0] };

    private SpecKey Defaulting(string value) => this with { Default = value };

    private SpecKey Or(string other) => this with { StandsFor = other };

    private SpecKey As(ValueShape shape) => this with { Shape = shape };

    private SpecKey Since(int version) => this with { Version = version };
}
