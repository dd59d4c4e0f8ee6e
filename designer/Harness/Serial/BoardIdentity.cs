using System.ComponentModel;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>What a board says of itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record BoardIdentity(FilterInfo Filter, bool SelfTestPassed, bool RunsTrial, bool IsSimulated, int HighestRateHz)
{
    public string Description =>
        (IsSimulated ? "the simulated board" : "the board") + (RunsTrial ? ", with a filter loaded for a trial," : "");

    public IEnumerable<string> Warnings => new[]
    {
        SelfTestPassed ? null : "The board failed its self-test: its filter does not give the designer's reference outputs.",
        Filter.SampleRateHz > HighestRateHz
            ? $"The board can hold about {Hz(HighestRateHz)} and the filter needs {Hz(Filter.SampleRateHz)}, so samples will be missed."
            : null,
    }.OfType<string>();

    internal int Channels { get; private init; } = 1;

    /// <summary>The identity of its whole chain; null from older firmware, and while a filter is on trial.</summary>
    internal string? Chain { get; private init; }

    /// <summary>Whether the firmware is from before channels, medians and real-valued input.</summary>
    internal bool IsFirstRelease { get; private init; }

    /// <summary>A program of the user's own need not say which filter it runs.</summary>
    internal bool NamesFilter => Filter.Fingerprint.Length > 0;

    /// <summary>What it samples, in words.</summary>
    internal string Sampling => $"{Counted(Channels, "channel")} at {Hz(Filter.SampleRateHz)}"
        + (NamesFilter ? $", filter {Filter.Fingerprint} in {Filter.Format}" : "");

    /// <summary>Reads what <see cref="BoardInfo"/> wrote.</summary>
    /// <exception cref="RefusalException">The board speaks another version.</exception>
    internal static BoardIdentity Read(Frame frame, string lineName)
    {
        long version = frame.Take(1) & 0xFF;
        if (version != Protocol.Version || frame.Remaining < 5 + FilterInfo.WireLength)
        {
            throw new RefusalException(
                $"The board on '{lineName}' speaks protocol version {version}, and this release speaks {Protocol.Version}. Update NanoIir.");
        }

        (long flags, int highest) = (frame.Take(1), (int)frame.Take(4));
        var filter = FilterInfo.Read(frame);
        bool isExtended = frame.Remaining > FilterInfo.ExtensionLength;
        filter.ReadExtension(frame);
        bool Has(int flag) => (flags & flag) != 0;
        return new(filter, Has(Protocol.SelfTestPassed), Has(Protocol.RunsTrial), Has(Protocol.IsSimulated), highest)
        {
            Channels = isExtended ? Math.Clamp((int)frame.Take(1), 1, Protocol.MaxChannels) : 1,
            Chain = isExtended && BoardInfo.ReadChainIdentity(frame) is [_, ..] chain ? chain : null,
            IsFirstRelease = !isExtended,
        };
    }

    /// <summary>What a board that ran this design would say of its filter.</summary>
    internal static FilterInfo Describe(FilterDesign design)
    {
        InputRange range = design.Spec.InputRange;
        return new(
            design.Fingerprint, design.Rounded.Format.Word(), design.Spec.SampleRateHz, range.Min, range.Max,
            design.Rounded.OutputFractionBits, design.Rounded.OutputBits)
        {
            MedianLength = design.Spec.MedianLength,
            InputIsReal = range.IsReal,
            InputLow = range.Span.Low,
            InputHigh = range.Span.High,
        };
    }
}
