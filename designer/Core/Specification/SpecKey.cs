namespace NanoIir.Core.Specification;

/// <summary>One thing that a SPEC can say. The command line's options and the window's fields are made from this list.</summary>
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

    /// <summary>Every key, in the order that files and help list them.</summary>
    public static IReadOnlyList<SpecKey> All { get; } =
    [
        new("fs", "Sample rate", "Hz", "Sample rate in Hz; 1 if every frequency is in pi form") { IsWhole = true },
        Choice("type", "Type", "Which frequencies pass", Choices.Words<BandType>()),
        Choice("family", "Family", "The analog prototype", Choices.Words<FilterFamily>()),
        Choice("method", "Method", "The bilinear transform, or impulse invariance", Choices.Words<DesignMethod>()),
        new("pass", "Passband edge", "Hz", "Passband edge: 40, 1.5kHz or 0.2pi; a pair is 20,150"),
        new("stop", "Stopband edge", "Hz", "Stopband edge, or a pair"),
        new("ripple", "Ripple", "dB", "The most that the passband may differ from unity, positive dB"),
        new("atten", "Attenuation", "dB", "The least stopband attenuation, positive dB"),
        new("pass-gain", "Passband gain", "linear", "The least passband gain, linear, instead of ripple"),
        new("stop-gain", "Stopband gain", "linear", "The most stopband gain, linear, instead of atten"),
        Choice("match", "Match", "Where the cutoff goes; passband and stopband are the textbook choices", Choices.Words<EdgeMatch>()),
        new("analog-cutoff", "Analog cutoff", "rad/s", "Choose the analog cutoff yourself, rad/s"),
        new("order", "Order", "", "Prototype order, 1 to 40"),
        new(
            "cutoff",
            "Cutoff",
            "Hz",
            "With order: -3 dB point (Butterworth, Bessel), passband edge (Chebyshev I, "
            + "elliptic) or stopband edge (Chebyshev II); a notch's centre"),
        new("q", "Q", "", "A notch's centre frequency over its -3 dB width"),
        new("numerator", "H(s) numerator", "", "Your own H(s), highest power first: 1,2,1"),
        new("denominator", "H(s) denominator", "", "Your own H(s), highest power first"),
        new("equalize-delay", "Delay equaliser", "sections", "All-pass sections that flatten the passband delay, 0 to 8") { Default = "0" },
        Choice("format", "Format", "The firmware's arithmetic", ["auto", .. Choices.Words<NumberFormat>()]) with { IsWhole = true },
        new(
            "input-range",
            "Input range",
            "counts",
            "Counts that the input can take, MIN:MAX, up to 24 bits") { IsWhole = true, Default = "0:4095" },
        new(
            "max-error",
            "Largest error",
            "counts",
            "Worst-case output error that format auto may accept, counts") { IsWhole = true, Default = "0.5" },
        new("name", "Class name", "", "Name of the generated class") { IsWhole = true, Default = "SensorFilter" },
        new("namespace", "Namespace", "", "Namespace of the generated class") { IsWhole = true, Default = "NanoIir.Generated" },
    ];

    /// <summary>The key with this name, in any letter case and with dashes, underscores or neither.</summary>
    public static SpecKey Named(string name) =>
        All.FirstOrDefault(key => Fold(key.Name) == Fold(name))
        ?? throw new RefusalException(
            $"Unknown key {Quoted(name)}. Did you mean '{Nearest(name, All.Select(key => key.Name).Append("stage"))}'?");

    internal static string Fold(string word) => string.Concat(word.Where(c => c is not ('-' or '_' or ' '))).ToLowerInvariant();

    private static SpecKey Choice(string name, string label, string help, string[] words) =>
        new(name, label, "", help) { Words = words, Default = words[0] };
}
