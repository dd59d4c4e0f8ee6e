using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Shell;

/// <summary>
/// One way to begin, with the tab that shows it best, and a SPEC that works as it stands if it has one.
/// </summary>
internal sealed record WayIn(string Title, string Description, Tab Tab, SpecDocument? Spec)
{
    private static readonly SpecDocument Steady = SpecDocument.Of(("fs", "80"), ("settle", "0.5"), ("despike", "5"));

    public static IReadOnlyList<WayIn> All { get; } =
    [
        new("A recording", "Open a log of your sensor. NanoIir finds its spikes, hum and noise, and suggests a filter.",
            Tab.Recording, null),
        new("A settling time", "The quietest reading that is steady within half a second, or any time that you choose.", Tab.Time, Steady),
        new(
            "Band edges", "Keep some frequencies and remove others. The lowest order that does it is found for you.", Tab.Frequency,
            SpecDocument.Of(("fs", "1000"), ("pass", "50"), ("stop", "120"), ("ripple", "1"), ("atten", "40"))),
        new(
            "A textbook problem", "Type it as the book prints it, and follow every step to the difference equation.", Tab.Derivation,
            SpecDocument.Of(
                ("method", "impulse"), ("pass", "0.2pi"), ("stop", "0.3pi"), ("pass-gain", "0.89125"), ("stop-gain", "0.17783"),
                ("match", "passband"))),
        new(
            "Existing coefficients",
            "Paste sos, or b and a, from scipy, MATLAB or Octave, and have them rounded and checked.", Tab.Frequency,
            SpecDocument.Of(("fs", "1000"), ("b", "0.1"), ("a", "1,-0.9"))),
    ];
}
