using NanoIir.Core.Chain;
using NanoIir.Core.Designs;
using NanoIir.Harness.Serial;
using NanoIir.Signals.Benefits;

namespace NanoIir.Desktop.Board;

/// <summary>
/// The kept design at work on a board's raw samples, to be drawn behind what the board itself makes of them.
/// </summary>
internal sealed class KeptStream(IdealFilter filter)
{
    private readonly List<SampleRow> _rows = [];
    private IdealChain[] _channels = [];

    public IdealFilter Filter => filter;

    /// <summary>The same samples, with the kept design's output in place of the board's.</summary>
    /// <param name="recent">The newest samples. Those that were given before are not filtered again.</param>
    public SampleRow[] Follow(SampleRow[] recent)
    {
        if (recent is [])
        {
            return [];
        }

        // After a new stream, or a time out of sight, it starts settled on the oldest sample at hand.
        int last =
            _rows is [.., var newest] ? Array.FindLastIndex(recent, row => ReferenceEquals(row.Raw, newest.Raw)) : -1;
        if (last < 0)
        {
            _rows.Clear();
            _channels = Array.ConvertAll(recent[0].Raw, Settled);
        }

        SampleRow[] fresh = recent[(last + 1)..];
        double[][] outputs = [.. _channels.Select((chain, channel) =>
            SampleMarks.Output(chain.Run([.. fresh.Select(row => row.Raw[channel])])))];
        _rows.AddRange(
            fresh.Select((row, n) => row with { Filtered = Array.ConvertAll(outputs, output => output[n]) }));
        _rows.RemoveRange(0, Math.Max(0, _rows.Count - recent.Length));
        return [.. _rows];
    }

    private IdealChain Settled(double reading)
    {
        var chain = new IdealChain(filter.Chain);
        if (chain.Gate.HasValue && double.IsFinite(reading))
        {
            chain.Reset(reading);
        }

        return chain;
    }
}
