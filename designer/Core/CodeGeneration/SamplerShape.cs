using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// What a generated sampler is, besides its design. The user's code depends on all of it, so it stays when the design
/// changes.
/// </summary>
/// <param name="Namespace">Its namespace.</param>
/// <param name="Name">Its class.</param>
/// <param name="Channels">1 to 4.</param>
/// <param name="ReadsAdcCounts">Whether a reading is an int from 0 to 4095, and not a double.</param>
internal sealed partial record SamplerShape(string Namespace, string Name, int Channels, bool ReadsAdcCounts)
{
    private const string Counts = "ADC counts", Doubles = "doubles";

    public string FileName => Name + ".g.cs";

    public string ReadingType => ReadsAdcCounts ? "int" : "double";

    /// <summary>What the user's methods call each channel, where there are several.</summary>
    public string[] ChannelNames => new[] { "x", "y", "z", "w" }[..Channels];

    /// <summary>The user's method that reads the sensor, without its body.</summary>
    public string ReadSignature => Channels == 1
        ? $"private partial {ReadingType} Read()"
        : $"private partial void Read({string.Join(", ", ChannelNames.Select(name => $"out {ReadingType} {name}"))})";

    /// <summary>The shape of a generated sampler, and the name of its filter; null for any other text.</summary>
    public static (SamplerShape Shape, string Filter)? Find(string text)
    {
        if (LineForm().Match(text) is not { Success: true, Groups: var found })
        {
            return null;
        }

        int channels = int.Parse(found["channels"].Value, CultureInfo.InvariantCulture);
        bool readsCounts = found["kind"].Value == Counts;
        return (new(found["space"].Value, found["name"].Value, channels, readsCounts), found["filter"].Value);
    }

    /// <summary>The line from which <see cref="Find"/> reads it again.</summary>
    public string Line(string filter) =>
        $"Sampler {Namespace}.{Name} of {filter}: {Counted(Channels, "channel")} of "
        + (ReadsAdcCounts ? Counts : Doubles);

    [GeneratedRegex(
        $@"(?m)^// Sampler (?<space>[\w.]+)\.(?<name>\w+) of (?<filter>\w+): (?<channels>[1-4]) channels? of "
        + $@"(?<kind>{Counts}|{Doubles})\r?$")]
    private static partial Regex LineForm();
}
